using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>The solutions for each goal side by side: what the seller gains, and what the buyers lose.</summary>
internal static class GoalsView
{
    public static IEnumerable<Block> Of(Comparison comparison)
    {
        var market = comparison.Market;
        var solutions = comparison.ByGoal;
        var fairest = solutions[0];
        var limits = Assurance.LimitsOf(solutions.Select(Assurance.Of));
        var products = Screenful.Foremost(market.ProductCount, product => comparison.Best.Products[product].Revenue);
        TableColumn<int> Prices(Solution solution) =>
            Columns.MarkedPrices($"For {GoalNames.Of(solution.Goal)}", products, product => solution.Products[product]);
        return
        [
            new Heading($"Goals compared on {market.Called()}"),
            .. fairest.Goal == Goal.Utility ? solutions.Skip(1).Reverse().Select(solution => Trade(fairest, solution)) : [],
            .. Screenful.Note(
                fairest.Goal != Goal.Utility,
                "The goal utility is left out, since price rules and rivals do not go with it."
            ),
            Table.Of<Solution>(
                solutions,
                [
                    new("Goal", solution => GoalNames.Of(solution.Goal), IsText: true),
                    .. solutions.Reverse().Select(best => Total(solutions, best)),
                    new("Buyers served", solution => Count(Served(solution))),
                    market.Rivals().Count > 0
                        ? new("To rivals", solution => Count(market.Rivals().Sum(rival => solution.Products[rival].Heads)))
                        : null,
                    new("Result", solution => Result(solution), IsText: true),
                ]
            ),
            .. Screenful.Note(limits.Length > 0, limits),
            new Heading("The prices", Minor: true),
            Table.Of<int>(
                products,
                [
                    new("Product", product => Cell.Product(market, product), IsText: true),
                    .. solutions.Select(Prices),
                    Columns.Attribute(ProductAttribute.Today, market, products),
                ]
            ),
            .. Screenful.Note(
                products.Count < market.ProductCount,
                $"The {Count(products.Count)} of {Count(market.ProductCount)} products with most revenue."
            ),
        ];
    }

    private static long Served(Solution solution) => solution.Products.Where(sale => !sale.Product.IsRival).Sum(sale => sale.Heads);

    private static string Result(Solution solution) =>
        solution.Status == SolutionStatus.Optimal
            ? Assurance.Of(solution).OptimalInBrief
            : $"gap at most {Gap(solution.Value, solution.UpperBound)}";

    private static TableColumn<Solution> Total(IReadOnlyList<Solution> solutions, Solution best)
    {
        var column = Columns.Money(best.Market.GoalTitle(), solutions, solution => solution.Total(best.Goal));
        return column.StrongWhere(solution => solution == best);
    }

    private static Paragraph Trade(Solution fairest, Solution solution)
    {
        static string Moves(Rational change, string up, string down) => $"{(change.Sign >= 0 ? up : down)} {Money(change * change.Sign)}";
        var goal = GoalNames.Of(solution.Goal);
        var seller = Moves(solution.Value - fairest.Total(solution.Goal), "gains", "loses");
        var buyers = Moves(fairest.Utility - solution.Utility, "lose", "gain");
        return new Paragraph(
            $"That is against the least fair prices, which serve {Count(Served(fairest), "buyer")}; these serve {Count(Served(solution))}.",
            Lead: $"Pricing for {goal}, the seller {seller} of {goal}, and the buyers {buyers} of surplus."
        );
    }
}
