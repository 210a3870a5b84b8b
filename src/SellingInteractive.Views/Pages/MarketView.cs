using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class MarketView
{
    private const int ValueColumns = 6;
    private const int ListedValues = 2;
    private const string HowToSeeAll = "export the market to a table";

    public static IEnumerable<Block> Of(Market market)
    {
        var products = Screenful.First(Screenful.Products, market.ProductCount).ToList();
        var buyers = Screenful.First(Screenful.Buyers, market.BuyerCount).ToList();
        var wantedBy = WantedBy(market);
        return
        [
            new Heading(market.Title()),
            new Paragraph(
                $"{Count(market.ProductCount, "product")} and {Count(market.BuyerCount, "buyer")}, "
                    + $"with a total budget of {Number(TotalBudget(market))}."
                    + (market.KeepMoney ? " Buyers keep their money if every price is above their value." : "")
            ),
            .. market.Warnings.Select(Notices.Warning),
            Table.Of<int>(
                products,
                new("Product", product => Cell.Product(market, product), IsText: true),
                Columns.Supplies(products, product => market.Products[product]),
                Columns.Floors(market, products),
                market.HasTicks
                    ? new("Tick", product => market.Products[product].Tick is { } tick ? Price(tick, tick) : Columns.None)
                    : null,
                new("Wanted by", product => Count(wantedBy[product], "buyer"))
            ),
            .. Screenful.Rest(Screenful.Products, market.ProductCount, "product", HowToSeeAll),
            new Heading("Budgets, and the value of one unit", Minor: true),
            Table.Of<int>(
                buyers,
                [
                    new("Buyer", row => Label.Short(market.Names[row]), IsText: true),
                    Columns.Amounts("Budget", buyers, row => market.Budgets[row]),
                    .. Values(market),
                ]
            ),
            .. Screenful.Rest(Screenful.Buyers, market.BuyerCount, "buyer", HowToSeeAll),
        ];
    }

    private static IEnumerable<TableColumn<int>> Values(Market market) =>
        market.ProductCount > ValueColumns
            ? [new("Highest values", row => HighestValues(market, row), IsText: true)]
            : market.Products.Select(
                (product, index) =>
                    new TableColumn<int>(Label.Short(product.Name), row =>
                        market.Values.Find(row, index).IsNone ? Columns.None : Number(market.Values[row, index])
                    )
            );

    private static string HighestValues(Market market, int row)
    {
        var wanted = market.Values.Of(row).OrderByDescending(wish => wish.Value).ToList();
        return wanted.Count == 0
            ? Columns.None
            : List(
                wanted.Take(ListedValues).Select(wish => $"{Label.Short(market.Products[wish.Product].Name)}: {Number(wish.Value)}"),
                wanted.Count
            );
    }

    // In floating point, since the exact sum of many unlike fractions is enormous and only a few digits are shown.
    private static Rational TotalBudget(Market market) =>
        market.Budgets.IsUniform ? market.Budgets.Sum() : Enumerable.Range(0, market.BuyerCount).Sum(market.Budgets.Near);

    private static int[] WantedBy(Market market)
    {
        var counts = new int[market.ProductCount];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            foreach (var wish in market.Values.Of(row))
            {
                counts[wish.Product] += market.Budgets.IsZero(row) ? 0 : 1;
            }
        }

        return counts;
    }
}
