using SellingInteractive.Documents;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class SolutionView
{
    private const long LargestShown = 9_999_999;
    private const string HowToSeeAll = "export the solution with --out FILE.csv";

    public static IEnumerable<Block> Of(Solution solution) =>
        [.. Prices(solution, Screenful.Products), .. Buyers(solution, Screenful.Buyers, minor: true)];

    public static IEnumerable<Block> Prices(Solution solution, int products) =>
        [
            new Heading($"Prices for {solution.Market.Name}"),
            Sales(solution, [.. Screenful.First(products, solution.Products.Count)]),
            .. Screenful.Rest(products, solution.Products.Count, "product", HowToSeeAll),
            Status(solution),
        ];

    public static IEnumerable<Block> Buyers(Solution solution, int buyers, bool minor) =>
        [
            new Heading("Who buys what", minor),
            Table.Of<int>(
                Screenful.First(buyers, solution.Buyers.Count),
                new("Buyer", row => Label.Short(solution.Buyers[row].Name), IsText: true),
                new(
                    "Buys",
                    row => solution.Choices[row] < 0 ? "nothing" : Cell.Product(solution.Market, solution.Choices[row]),
                    IsText: true
                ),
                new("Quantity", row => Number(solution.Buyers[row].Quantity)),
                new("Spends", row => Number(solution.Buyers[row].Spend)),
                new("Utility", row => Number(solution.Buyers[row].Utility))
            ),
            .. Screenful.Rest(buyers, solution.Buyers.Count, "buyer", HowToSeeAll),
        ];

    /// <summary>The fractions behind rounded prices, unless they are too long to read.</summary>
    public static TableColumn<int>? ExactPrices(IReadOnlyList<int> shown, Func<int, Rational> price) =>
        shown.All(product => IsShownExactly(price(product)))
        || shown.Select(price).Any(exact => exact.Numerator > LargestShown || exact.Denominator > LargestShown)
            ? null
            : new("Exactly", product => price(product).ToString());

    private static Table Sales(Solution solution, IReadOnlyList<int> shown)
    {
        var sales = solution.Products;
        return Table.Of<int>(
            shown,
            new("Product", product => Cell.Product(solution.Market, product), IsText: true),
            new("Price", product => new Cell(Number(sales[product].Price)) { Strong = true }),
            ExactPrices(shown, product => sales[product].Price),
            new("Sold", product => Apart(sales[product].Sold, sales[product].Supply)),
            new("Supply", product => Apart(sales[product].Supply, sales[product].Sold)),
            new("Share sold", product => SoldBar(sales[product], product), IsText: true),
            new("Buyers", product => Count(sales[product].BuyerCount))
        );
    }

    private static Cell SoldBar(Sale sale, int product) =>
        new(
            sale.SoldOut ? "sold out"
            : sale.Price.IsZero ? "unwanted"
            : Share(sale.Sold / sale.Supply)
        )
        {
            Bar = sale.SoldOut ? 1 : Math.Min((sale.Sold / sale.Supply).ToDouble(), Math.BitDecrement(1)),
            Colour = Palette.Product(product),
        };

    private static Paragraph Status(Solution solution)
    {
        var (utility, bound) = (solution.Utility, solution.UpperBound);
        var method =
            solution.Method == Method.Ptas ? $"ptas method (ε = {Number(solution.Epsilon)})" : $"{MethodNames.Of(solution.Method)} method";
        var found = $"Total utility {Apart(utility, bound)}, by the {method}.";
        var advice =
            solution.ReachedTimeLimit ? " The time limit ended the search; a longer one may narrow the gap."
            : solution.Method == Method.Exact ? ""
            : " The exact method searches for the optimum.";
        return solution.Status == SolutionStatus.Optimal
            ? new Paragraph(found, Tone.Good, "Proven optimal.")
            : new Paragraph(
                $"{found} The proven upper bound is {Apart(bound, utility)}, a gap of at most {Gap(utility, bound)}.{advice}",
                Tone.Caution,
                "Not proven optimal."
            );
    }
}
