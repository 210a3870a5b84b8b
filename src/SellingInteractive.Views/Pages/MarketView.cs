using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class MarketView
{
    private const int ValueColumns = 6;
    private const int ListedValues = 2;
    private const string HowToSeeAll = "export the market to a table";

    public static IEnumerable<Block> Of(Market market) =>
        Of(market, [.. market.Remarks.Where(remark => !remark.IsSure).Select(Notices.Warning), .. Notices.Reading(market.Remarks)]);

    public static IEnumerable<Block> Of(Market market, IEnumerable<Block> remarks)
    {
        var products = Screenful.First(Screenful.Products, market.ProductCount).ToList();
        var buyers = Screenful.First(Screenful.Buyers, market.BuyerCount).ToList();
        var wantedBy = WantedBy(market);
        return
        [
            new Heading(market.Title()),
            new Paragraph(Summary(market)),
            .. remarks,
            Table.Of<int>(
                products,
                [
                    new("Product", product => Cell.Product(market, product), IsText: true),
                    Columns.Supplies(products, product => market.Products[product]),
                    .. ProductAttribute.All.Select(attribute => Columns.Attribute(attribute, market, products)),
                    new("Wanted by", product => Count(wantedBy[product], "buyer")),
                ]
            ),
            .. Screenful.Rest(Screenful.Products, market.ProductCount, "product", HowToSeeAll),
            .. RulesView.All(market),
            new Heading(Wording.Of(market).Values, Minor: true),
            Table.Of<int>(
                buyers,
                [
                    new("Buyer", row => Label.Short(market.Names[row]), IsText: true),
                    market.Terms.AnyCounts ? new("Count", row => Count(market.Terms.Count(row))) : null,
                    market.Terms.AnyUnits ? new("Units", row => Count(market.Terms.Units(row))) : null,
                    market.Terms.AnyWeights ? Columns.Quantities("Weight", buyers, row => market.Terms.Weight(row)) : null,
                    Columns.Budgets(market, buyers, row => row),
                    .. Values(market, buyers),
                ]
            ),
            .. Screenful.Note(
                buyers.Count < market.BuyerCount,
                $"The first {Count(buyers.Sum(market.Terms.Count))} of {Count(market.Heads(), "buyer")}.",
                advice: $"For all of them, {HowToSeeAll}."
            ),
        ];
    }

    private static string Summary(Market market)
    {
        var size = $"{Count(market.ProductCount, "product")} and {Count(market.Heads(), "buyer")}";
        return market.WholeUnits
            ? $"{size} of whole units. The goal is the greatest {market.GoalName()}."
            : $"{size}, with a total budget of {Number(TotalBudget(market))}."
                + (market.KeepMoney ? " Buyers keep their money if every price is above their value." : "");
    }

    private static IEnumerable<TableColumn<int>> Values(Market market, List<int> buyers) =>
        market.ProductCount > ValueColumns
            ? [new("Highest values", row => HighestValues(market, row), IsText: true)]
            : market.Products.Select(
                (product, index) =>
                    Columns.Money(
                        Label.Short(product.Name),
                        buyers,
                        row => market.Values.Find(row, index).IsNone ? default(Rational?) : market.Values[row, index],
                        (_, value) => Number(value)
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

    private static long[] WantedBy(Market market)
    {
        var counts = new long[market.ProductCount];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            foreach (var wish in market.Values.Of(row))
            {
                counts[wish.Product] += market.IsActive(row) ? market.Terms.Count(row) : 0;
            }
        }

        return counts;
    }
}
