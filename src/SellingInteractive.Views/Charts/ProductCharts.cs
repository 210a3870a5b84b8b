using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>The charts with one bar for each product.</summary>
internal static class ProductCharts
{
    private const int MostBars = 30;

    public static Figure Sales(Solution solution)
    {
        var all = Products(solution);
        var shown = all.OrderByDescending(product => product.Sale.Revenue).Take(MostBars).OrderBy(product => product.Index);
        return BarChart.Of(
            "Sold against supply",
            $"{Count(all.Count(product => product.Sale.SoldOut))} of {Count(all.Count, "product")} sold out."
                + $"{(all.All(product => product.Sale.SoldOut) ? "" : " Grey is supply left unsold.")}"
                + $"{Cut(all.Count, "with most revenue")}",
            "Sold, % of supply",
            "Product",
            [
                .. shown.Select(product =>
                    product.Bar(
                        100 * product.Sale.Sold / product.Sale.Supply,
                        product.Sale.SoldOut
                            ? $"all {Number(product.Sale.Supply)}"
                            : $"{Apart(product.Sale.Sold, product.Sale.Supply)} of {Apart(product.Sale.Supply, product.Sale.Sold)}"
                    )
                ),
            ],
            track: 100
        );
    }

    public static Figure Prices(Solution solution)
    {
        var relaxed = solution.Relaxation?.Prices
            ?? throw new MarketException(
                "the prices chart needs the relaxation, which the time limit cut short; solve again with more time"
            );
        var wanted = Products(solution).FindAll(product => !product.Sale.Price.IsZero);
        Rational Markup(Entry product) => (product.Sale.Price / relaxed[product.Index]) - 1;

        return BarChart.Of(
            "Price against relaxation price",
            "In the relaxation, buyers may split their budgets, and no semi equilibrium has a lower price for any product. "
                + (
                    wanted.All(product => Markup(product).IsZero)
                        ? "Here every price equals its relaxation price."
                        : "Each bar is how far this solution's price lies above that."
                )
                + Cut(wanted.Count, "that lie furthest above"),
            "Price above the relaxation price, %",
            "Product",
            [
                .. wanted
                    .OrderByDescending(Markup)
                    .Take(MostBars)
                    .Select(product =>
                        product.Bar(
                            100 * Markup(product),
                            $"{Apart(product.Sale.Price, relaxed[product.Index])} against "
                                + $"{Apart(relaxed[product.Index], product.Sale.Price)}"
                        )
                    ),
            ]
        );
    }

    public static Figure Revenue(Solution solution)
    {
        var ranked = Products(solution).OrderByDescending(product => product.Sale.Revenue).ToList();
        var total = Rational.Sum(ranked.Select(product => product.Sale.Revenue));
        var rest = Rational.Sum(ranked.Skip(MostBars).Select(product => product.Sale.Revenue));
        return BarChart.Of(
            "Where the money goes",
            $"Every active buyer spends a whole budget, so revenue totals {Number(total)} at any prices; "
                + $"they decide only which product gets it."
                + (ranked.Count > MostBars ? $"{Cut(ranked.Count, "with most revenue")} The others take {Share(rest / total)}." : ""),
            "Revenue",
            "Product",
            [
                .. ranked
                    .Take(MostBars)
                    .Select(product =>
                        product.Bar(
                            product.Sale.Revenue,
                            $"{Share(product.Sale.Revenue / total)}, {Count(product.Sale.BuyerCount, "buyer")}"
                        )
                    ),
            ]
        );
    }

    private static List<Entry> Products(Solution solution) => [.. solution.Products.Select((sale, index) => new Entry(index, sale))];

    private static string Cut(int count, string which) =>
        count > MostBars ? $" Drawn are the {Count(MostBars)} of {Count(count)} products {which}." : "";

    private sealed record Entry(int Index, Sale Sale)
    {
        public BarRow Bar(Rational length, string words) => new(Sale.Name, Palette.Product(Index), length.ToDouble(), words);
    }
}
