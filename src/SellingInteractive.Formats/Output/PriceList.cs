namespace SellingInteractive.Output;

/// <summary>A solution's prices as the table that a seller posts or imports.</summary>
internal static class PriceList
{
    public static OutputTable Of(Solution solution, bool isWorkbook)
    {
        var sales = solution.Products;
        List<(string Title, Func<Sale, OutputCell> Cell)> columns =
        [
            ("product", sale => Tabulation.Harmless(sale.Name, isWorkbook)),
            ("price", OutputCell.Price),
        ];

        if (sales.Any(sale => sale.Product.Sku is not null))
        {
            columns.Add(("sku", sale => Tabulation.Harmless(sale.Product.Sku ?? "", isWorkbook)));
        }

        if (solution.Market.HasToday)
        {
            columns.Add(("today", sale => OutputCell.Money(sale.Product, sale.Product.TodayPrice)));
            columns.Add(("change", sale => OutputCell.Money(sale.Product, sale.Price - sale.Product.TodayPrice)));
        }

        // The last digit of a price can decide whether it oversells.
        if (sales.Any(sale => Rational.Parse(OutputCell.Price(sale).Text) != sale.Price))
        {
            columns.Add(("exact price", sale => sale.Price.ToString()));
        }

        return new OutputTable("Price list", [.. columns.Select(column => new OutputCell(column.Title))], sales.Count, product =>
            [.. columns.Select(column => column.Cell(sales[product]))]
        );
    }
}
