using SellingInteractive.Input;

namespace SellingInteractive.Output;

/// <summary>The prices that a seller posts, from a solution or a forecast. It leaves the rivals out.</summary>
internal sealed class PriceList
{
    private PriceList(Market market, IEnumerable<(Rational Price, bool SellsNothing)> products)
    {
        // Any price suits a product that nobody wants, and a shop that imported the least one would give it away. Today's and a fixed one
        // are safe, and a relation needs its own.
        var related = market.PriceRules.Where(rule => rule.Kind.IsRelation).SelectMany(rule => rule.Products).ToHashSet();
        Line LineOf((Rational Price, bool SellsNothing) sale, int index)
        {
            var product = market.Products[index];
            var isPriced =
                market.IsWanted(index)
                || sale.Price == product.TodayPrice
                || product.OwnRules?.Prices.Highest == product.LeastPrice
                || related.Contains(product.Name);
            return new Line(product, sale.Price, sale.SellsNothing, isPriced);
        }

        Market = market;
        Lines = [.. products.Select(LineOf).Where(line => !line.Product.IsRival)];
    }

    public Market Market { get; }

    public List<Line> Lines { get; }

    /// <summary>A warning that names the products whose price is left empty; null if there is none.</summary>
    public string? Omission =>
        Lines.Where(line => !line.IsPriced).Select(line => line.Product.Name).ToList() is [_, ..] names
            ? $"no buyer wants {Phrase.List(names)}, so the list gives no price there"
            : null;

    public static PriceList Of(Solution solution) => new(solution.Market, solution.Products.Select(sale => (sale.Price, sale.Sold.IsZero)));

    public static PriceList Of(Forecast forecast) => new(forecast.Market, forecast.Products.Select(each => (each.Price, each.Sold <= 0)));

    public OutputTable ToTable(bool isWorkbook)
    {
        static Func<Line, OutputCell> IfPriced(Func<Line, OutputCell> cell) => line => line.IsPriced ? cell(line) : "";
        static OutputCell Price(Line line) => OutputCell.Price(line.Product, line.Price);

        List<(string Title, Func<Line, OutputCell> Cell)> columns =
        [
            ("product", line => Tabulation.Harmless(line.Product.Name, isWorkbook)),
            ("price", IfPriced(Price)),
        ];
        if (Lines.Exists(line => line.Product.Sku is not null))
        {
            columns.Add(("sku", line => Tabulation.Harmless(line.Product.Sku ?? "", isWorkbook)));
        }

        if (Market.HasToday)
        {
            columns.Add(("today", line => OutputCell.Money(line.Product, line.Product.TodayPrice)));
            columns.Add(("change", IfPriced(line => OutputCell.Money(line.Product, line.Price - line.Product.TodayPrice))));
        }

        // The last digit of a price can decide whether it oversells.
        if (Lines.Exists(line => Rational.Parse(Price(line).Text) != line.Price))
        {
            columns.Add(("exact price", IfPriced(line => line.Price.ToString())));
        }

        if (Lines.Exists(line => line.SellsNothing))
        {
            columns.Add(("note", line => Tabulation.Note(line.Product, line.SellsNothing)));
        }

        return new OutputTable("Price list", [.. columns.Select(column => new OutputCell(column.Title))], Lines.Count, row =>
            [.. columns.Select(column => column.Cell(Lines[row]))]
        );
    }

    internal sealed record Line(Product Product, Rational Price, bool SellsNothing, bool IsPriced);
}
