using SellingInteractive.Input;

namespace SellingInteractive.Output;

/// <summary>A solution's prices as the table that a seller posts. It leaves the rivals out.</summary>
internal static class PriceList
{
    public static OutputTable Of(Solution solution, bool isWorkbook)
    {
        var sales = solution.Products.Where(sale => !sale.Product.IsRival).ToList();
        var unwanted = Unpriced(solution).ToHashSet();
        Func<Sale, OutputCell> IfWanted(Func<Sale, OutputCell> cell) => sale => unwanted.Contains(sale.Name) ? "" : cell(sale);
        List<(string Title, Func<Sale, OutputCell> Cell)> columns =
        [
            ("product", sale => Tabulation.Harmless(sale.Name, isWorkbook)),
            ("price", IfWanted(OutputCell.Price)),
        ];

        if (sales.Any(sale => sale.Product.Sku is not null))
        {
            columns.Add(("sku", sale => Tabulation.Harmless(sale.Product.Sku ?? "", isWorkbook)));
        }

        if (solution.Market.HasToday)
        {
            columns.Add(("today", sale => OutputCell.Money(sale.Product, sale.Product.TodayPrice)));
            columns.Add(("change", IfWanted(sale => OutputCell.Money(sale.Product, sale.Price - sale.Product.TodayPrice))));
        }

        // The last digit of a price can decide whether it oversells.
        if (sales.Any(sale => Rational.Parse(OutputCell.Price(sale).Text) != sale.Price))
        {
            columns.Add(("exact price", IfWanted(sale => sale.Price.ToString())));
        }

        if (sales.Exists(sale => sale.Sold.IsZero))
        {
            columns.Add(("note", Tabulation.Note));
        }

        return new OutputTable("Price list", [.. columns.Select(column => new OutputCell(column.Title))], sales.Count, product =>
            [.. columns.Select(column => column.Cell(sales[product]))]
        );
    }

    /// <summary>A warning that names the products whose price is left empty; null if there is none.</summary>
    public static string? Omission(Solution solution) =>
        Unpriced(solution).ToList() is [_, ..] names ? $"no buyer wants {Phrase.List(names)}, so the list gives no price there" : null;

    // Any price suits these, and a shop that imported the least one would give them away. Today's and a fixed one are safe, and a relation
    // needs its own.
    private static IEnumerable<string> Unpriced(Solution solution) =>
        solution
            .Products.Where((sale, product) => !solution.Market.IsWanted(product) && sale.Price != sale.Product.TodayPrice)
            .Where(sale => sale.Product.OwnRules?.Prices.Highest != sale.Product.LeastPrice)
            .Select(sale => sale.Name)
            .Except(solution.Market.PriceRules.Where(rule => rule.Kind.IsRelation).SelectMany(rule => rule.Products));
}
