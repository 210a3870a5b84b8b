using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Numbers;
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
        var (claim, detail) = SellOut.Of(solution);
        return BarChart.Of(
            "Sold against supply",
            $"{claim} {detail}".TrimEnd()
                + (all.All(product => product.Sale.SoldOut) ? "" : " Grey is supply left unsold.")
                + (all.Any(product => product.Sale.Product.IsUnlimited) ? " An unlimited product has no share to draw." : "")
                + Cut(all.Count, "with most revenue"),
            "Sold, % of supply",
            "Product",
            [
                .. shown.Select(product =>
                    product.Sale switch
                    {
                        { Product.IsRival: true } sale => product.Bar(0, Count(sale.Heads, "buyer")),
                        { Product.IsUnlimited: true } sale => product.Bar(0, $"{Number(sale.Sold)}, unlimited"),
                        { SoldOut: true } sale => product.Bar(100, $"all {Number(sale.Supply)}"),
                        var sale => product.Bar(100 * sale.Sold / sale.Supply, $"{RoundedDown(sale.Sold)} of {Number(sale.Supply)}"),
                    }
                ),
            ],
            track: 100
        );
    }

    public static Figure Prices(Solution solution)
    {
        var relaxed = solution.Relaxation?.Prices
            ?? throw new MarketException(
                "the prices chart needs the relaxation, and this solve ended without one; allow more time, or pick another chart"
            );
        var wanted = Products(solution).FindAll(product => solution.Market.IsWanted(product.Index));
        var markups = wanted.ToDictionary(
            product => product.Index,
            product => Shortened.Change(relaxed[product.Index], product.Sale.Price)
        );
        Rational Markup(Entry product) => markups[product.Index];
        string Against(Sale sale, Rational least) =>
            $"{(sale.Product.Tick is null ? Number(sale.Price) : Price(sale.Price, sale.Product.Tick))} against "
            + $"{(least == sale.Price ? Number(least) : RoundedDown(least))}";

        return BarChart.Of(
            "Price against relaxation price",
            $"In the relaxation, buyers may split their "
                + $"budgets{(wanted.Exists(product => product.Sale.Product.Tick is not null) ? " and ticks are ignored" : "")}, "
                + "and no semi equilibrium has a lower price for any product. "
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
                    .Select(product => product.Bar(100 * Markup(product), Against(product.Sale, relaxed[product.Index]))),
            ]
        );
    }

    public static Figure Revenue(Solution solution)
    {
        var ranked = Products(solution).OrderByDescending(product => product.Sale.Revenue).ToList();
        string Part(Rational revenue) => Share(revenue.IsZero ? 0 : revenue / solution.Revenue);
        var rest = Rational.Sum(ranked.Skip(MostBars).Select(product => product.Sale.Revenue));
        return BarChart.Of(
            "Where the money goes",
            (
                solution.Market.BuyersKeepChange()
                    ? $"Revenue totals {Number(solution.Revenue)}. The money that buyers keep is not drawn."
                    : $"Every active buyer spends a whole budget, so revenue totals {Number(solution.Revenue)} at any prices; "
                        + $"they decide only which product gets it."
            ) + (ranked.Count > MostBars ? $"{Cut(ranked.Count, "with most revenue")} The others take {Part(rest)}." : ""),
            "Revenue",
            "Product",
            [
                .. ranked
                    .Take(MostBars)
                    .Select(product =>
                        product.Bar(product.Sale.Revenue, $"{Part(product.Sale.Revenue)}, {Count(product.Sale.Heads, "buyer")}")
                    ),
            ]
        );
    }

    private static List<Entry> Products(Solution solution) => [.. solution.Products.Select((sale, index) => new Entry(index, sale))];

    private static string Cut(int count, string which) =>
        count > MostBars ? $" Drawn are the {Count(MostBars)} of {Count(count)} products {which}." : "";

    private sealed record Entry(int Index, Sale Sale)
    {
        public BarRow Bar(Rational length, string words) => new(Sale.Product.Called(), Palette.Product(Index), length.ToDouble(), words);
    }
}
