using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class SolutionView
{
    private const string HowToSeeAll = "export the solution with --out FILE.csv";

    public static IEnumerable<Block> Of(Solution solution) =>
        [
            new Heading($"Prices for {solution.Market.Called()}"),
            .. Prices(solution, Screenful.Products, Screenful.SearchedInNotebook),
            new Heading("Who buys what", Minor: true),
            Buyers(solution, Screenful.Buyers, Screenful.SearchedInNotebook),
        ];

    public static IEnumerable<Block> Prices(Solution solution, int shown, int searched)
    {
        var sales = solution.Products;
        var all = Enumerable.Range(0, sales.Count);
        List<int> rows = [.. sales.Count <= shown ? all : all.OrderByDescending(product => sales[product].Revenue).Take(searched)];
        var columns = SalesColumns(solution, rows);
        return
        [
            SolutionFinding.Sales(solution),
            sales.Count <= shown
                ? Table.Of(rows, columns)
                : Screenful.Searchable(rows, columns, Screenful.Products, "products", count =>
                    count < sales.Count
                        ? $"The {Count(count)} of {Count(sales.Count)} products with most revenue. For all of them, {HowToSeeAll}."
                        : null
                ),
            .. SolutionFinding.Rounding(solution),
            SolutionFinding.Status(solution),
            .. ExactFigures.Of(solution, [.. rows.Take(sales.Count <= shown ? shown : Screenful.Products)]),
        ];
    }

    // In floating point, since there may be very many rows, and prices of hundreds of digits.
    public static Block Buyers(Solution solution, int shown, int searched)
    {
        var (market, prices, utility) = (solution.Market, solution.NearPrices(), solution.NearUtilities());
        List<int> rows = [.. Screenful.First(searched, market.BuyerCount)];
        double Spend(int row) =>
            solution.Choices[row] < 0 ? 0
            : solution.PartSpends.TryGetValue(row, out var part) ? part.ToDouble()
            : market.Budgets.Near(row);
        double Kept(int row) =>
            solution.WalksAway(row) ? market.Budgets.Near(row)
            : solution.PartSpends.TryGetValue(row, out var part) ? (market.Budgets[row] - part).ToDouble()
            : 0;
        Cell Bought(int row) =>
            solution.Bought(row) is >= 0 and var product ? Cell.Product(market, product)
            : solution.WalksAway(row) ? "walks away"
            : "nothing";

        return Screenful.Searchable(
            rows,
            [
                new("Buyer", row => Cell.Name(market.Names[row]), IsText: true),
                new("Buys", Bought, IsText: true),
                Columns.NearAmounts("Quantity", rows, row => solution.Choices[row] < 0 ? 0 : Spend(row) / prices[solution.Choices[row]]),
                Columns.NearAmounts("Spends", rows, Spend),
                market.KeepMoney ? Columns.NearAmounts("Keeps", rows, Kept) : null,
                Columns.NearAmounts("Utility", rows, utility),
            ],
            shown,
            "buyers",
            count => Screenful.RestText(count, market.BuyerCount, "buyer", HowToSeeAll)
        );
    }

    private static TableColumn<int>?[] SalesColumns(Solution solution, List<int> rows)
    {
        var (market, sales) = (solution.Market, solution.Products);
        return
        [
            new("Product", product => Cell.Product(market, product), IsText: true),
            Columns.Prices("Price", rows, product => (sales[product].Product, sales[product].Price), strong: true),
            Columns.Floors(market, rows),
            Columns.Sold("Sold", rows, product => sales[product]),
            Columns.Supplies(rows, product => sales[product].Product),
            new(
                "Share sold",
                product =>
                    SaleBar.Of(sales[product].Product, sales[product].Sold, product) is var bar && market.IsWanted(product)
                        ? bar
                        : bar with
                        {
                            Text = "unwanted",
                        },
                IsText: true
            ),
            Columns.Amounts("Revenue", rows, product => sales[product].Revenue),
            new("Buyers", product => Count(sales[product].BuyerCount)),
        ];
    }
}
