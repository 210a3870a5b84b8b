using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class MarketView
{
    private const int ValueColumns = 6;
    private const int ListedValues = 2;
    private const string HowToSeeAll = "export the market to a table";

    public static IEnumerable<Block> Of(Market market) =>
        [
            new Heading($"Market {market.Name}"),
            new Paragraph(
                $"{Count(market.ProductCount, "product")} and {Count(market.BuyerCount, "buyer")}, "
                    + $"with a total budget of {Number(TotalBudget(market))}."
            ),
            .. market.Warnings.Select(Notices.Warning),
            Table.Of<int>(
                Screenful.First(Screenful.Products, market.ProductCount),
                new("Product", product => Cell.Product(market, product), IsText: true),
                new("Supply", product => Number(market.Products[product].Supply)),
                new("Wanted by", product => Count(WantedBy(market, product), "buyer"))
            ),
            .. Screenful.Rest(Screenful.Products, market.ProductCount, "product", HowToSeeAll),
            new Heading("Budgets, and the value of one unit", Minor: true),
            Table.Of<int>(
                Screenful.First(Screenful.Buyers, market.BuyerCount),
                [
                    new("Buyer", row => Label.Short(market.Names[row]), IsText: true),
                    new("Budget", row => Number(market.Budgets[row])),
                    .. Values(market),
                ]
            ),
            .. Screenful.Rest(Screenful.Buyers, market.BuyerCount, "buyer", HowToSeeAll),
        ];

    private static IEnumerable<TableColumn<int>> Values(Market market) =>
        market.ProductCount > ValueColumns
            ? [new("Highest values", row => HighestValues(market, row), IsText: true)]
            : market.Products.Select(
                (product, index) =>
                    new TableColumn<int>(Label.Short(product.Name), row =>
                        market.Values.Find(row, index).IsNone ? "–" : Number(market.Values[row, index])
                    )
            );

    private static string HighestValues(Market market, int row)
    {
        var wanted = Enumerable
            .Range(0, market.ProductCount)
            .Where(product => !market.Values.Find(row, product).IsNone)
            .OrderByDescending(product => market.Values[row, product])
            .ToList();
        return wanted.Count == 0
            ? "–"
            : List(
                wanted
                    .Take(ListedValues)
                    .Select(product => $"{Label.Short(market.Products[product].Name)}: {Number(market.Values[row, product])}"),
                wanted.Count
            );
    }

    // In floating point, since the exact sum of many unlike fractions is enormous and only a few digits are shown.
    private static Rational TotalBudget(Market market) =>
        market.Budgets.IsUniform ? market.Budgets.Sum() : Enumerable.Range(0, market.BuyerCount).Sum(market.Budgets.Near);

    private static int WantedBy(Market market, int product)
    {
        var count = 0;
        for (var row = 0; row < market.BuyerCount; row++)
        {
            count += market.Values.Find(row, product).IsNone || market.Budgets.IsZero(row) ? 0 : 1;
        }

        return count;
    }
}
