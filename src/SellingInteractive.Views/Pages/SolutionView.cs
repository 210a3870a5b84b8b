using SellingInteractive.Analysing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class SolutionView
{
    private const string HowToSeeAll = "For all of them, export the solution to a table.";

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
            .. ModelDoubt.Of(solution) is { } doubt ? [Notices.Warning(doubt)] : Array.Empty<Block>(),
            SolutionFinding.Sales(solution),
            sales.Count <= shown
                ? Table.Of(rows, columns)
                : Screenful.Searchable(rows, columns, Screenful.Products, "products", count =>
                    count < sales.Count ? $"The {Count(count)} of {Count(sales.Count)} products with most revenue." : null
                ) with
                {
                    Advice = HowToSeeAll,
                },
            .. SolutionFinding.Remarks(solution),
            .. RulesView.Kept(solution.Market),
            SolutionFinding.Status(solution),
            .. ExactFigures.Of(solution, [.. rows.Take(sales.Count <= shown ? shown : Screenful.Products)]),
            .. TodayView.Of(solution),
            .. Screenful.Note(
                solution.Market.WholeUnits && solution.Goal != Goal.Utility,
                $"These figures hold for these buyers alone{(solution.Market.Terms.AnyWeights ? ", whose weights they ignore" : "")}.",
                advice: "If they are a sample of your customers, recommend says what to expect from the others."
            ),
        ];
    }

    // In floating point, since there may be very many rows, and prices of hundreds of digits.
    public static Block Buyers(Solution solution, int shown, int searched)
    {
        var market = solution.Market;
        var lines = solution.Lines.Take(searched).ToList();
        double Kept(PurchaseLine line) =>
            solution.WalksAway(line.Row) ? market.Budgets.Near(line.Row)
            : solution.PartSpends.TryGetValue(line.Row, out var part) ? (market.Budgets[line.Row] - part).ToDouble()
            : 0;
        Cell Bought(PurchaseLine line) =>
            line.Product >= 0 ? Cell.Product(market, line.Product)
            : solution.WalksAway(line.Row) ? "walks away"
            : "nothing";

        return Screenful.Searchable(
            lines,
            [
                new("Buyer", line => Cell.Name(market.Names[line.Row]), IsText: true),
                new("Buys", Bought, IsText: true),
                market.Terms.AnyCounts ? new("Count", line => Count(line.Count)) : null,
                Columns.NearAmounts("Quantity", lines, line => line.Quantity, isMoney: false),
                Columns.NearAmounts("Spends", lines, line => line.Spend),
                market.KeepMoney ? Columns.NearAmounts("Keeps", lines, Kept) : null,
                Columns.NearAmounts(market.UtilityTitle(), lines, line => line.Utility),
            ],
            shown,
            market.Terms.AnyCounts ? "groups" : "buyers",
            count =>
                count < solution.Buyers.Count
                    ? $"The first {Count(lines.Take(count).Sum(line => line.Count))} of {Count(market.Heads(), "buyer")}."
                    : null
        ) with
        {
            Advice = HowToSeeAll,
        };
    }

    private static TableColumn<int>?[] SalesColumns(Solution solution, List<int> rows)
    {
        var market = solution.Market;
        var sales = solution.Products;
        Sale? Own(int product) => sales[product].Product.IsRival ? null : sales[product];
        Cell ShareSold(int product)
        {
            var bar = SaleBar.Of(sales[product].Product, sales[product].Sold, product);
            return market.IsWanted(product) ? bar : bar with { Text = "unwanted" };
        }

        return
        [
            new("Product", product => Cell.Product(market, product), IsText: true),
            Columns.Prices("Price", rows, product => (sales[product].Product, sales[product].Price), strong: true),
            Columns.Attribute(ProductAttribute.Floor, market, rows),
            Columns.Attribute(ProductAttribute.Cost, market, rows),
            Columns.Sold("Sold", rows, product => sales[product]),
            market.WholeUnits
                ? Columns.Quantities("Left", rows, product => Left(sales[product]), "unlimited")
                : Columns.Supplies(rows, product => sales[product].Product),
            new("Share sold", ShareSold, IsText: true),
            Columns.Money("Revenue", rows, product => Own(product)?.Revenue),
            market.HasCosts ? Columns.Money("Profit", rows, product => Own(product)?.Profit) : null,
            market.Terms.AnyUnits || !market.WholeUnits ? new("Buyers", product => Count(sales[product].Heads)) : null,
        ];
    }

    private static Rational? Left(Sale sale) => sale.Product.IsUnlimited ? default(Rational?) : sale.Supply - sale.Sold;
}
