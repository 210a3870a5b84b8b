using SellingInteractive.Input;

namespace SellingInteractive.Output;

/// <summary>A solution's prices as the table that a seller posts or imports.</summary>
internal static class PriceList
{
    public static OutputTable Of(Solution solution, bool isWorkbook)
    {
        var sales = solution.Products;
        var unwanted = Unwanted(solution.Market).ToHashSet();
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

        return new OutputTable("Price list", [.. columns.Select(column => new OutputCell(column.Title))], sales.Count, product =>
            [.. columns.Select(column => column.Cell(sales[product]))]
        );
    }

    /// <summary>A warning that names the products whose price is left empty; null if there is none.</summary>
    public static string? Omission(Market market) =>
        Unwanted(market).ToList() is [_, ..] names ? $"no buyer wants {Phrase.List(names)}, so the list gives no price there" : null;

    // Any price suits these, and a shop that imported the least one would give them away.
    private static IEnumerable<string> Unwanted(Market market) =>
        market.Products.Where((_, product) => !market.IsWanted(product)).Select(product => product.Name);
}
