using SellingInteractive.Results;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>
/// Problem: the best semi equilibrium of three or more products, or under selling rules, which the paper leaves open.
/// Promise: the optimum, or at the time limit the best answer found and a proven bound. No constant factor is promised.
/// </summary>
internal static class ManyProductSolver
{
    // What a last pass and the checker can cost where most buyers are tied, and the exact sums, in ticks of 100 ns.
    private const double TicksPerValue = 0.5;
    private const double TicksPerProduct = 1000;

    public static Answer Solve(Market market, Clock clock)
    {
        clock.Reserve = TimeSpan.FromTicks(
            (long)Math.Min((TicksPerValue * market.Values.Given) + (TicksPerProduct * market.ProductCount), clock.Left.Ticks * 0.6)
        );
        clock.Report("seeking a first answer");
        var groups = Group.Independent(market);
        var solvers = groups.ConvertAll(group =>
            group.Market is { ProductCount: <= 2, HasRules: false }
                ? (IGroupSolver)new TwoProductGroup(group.Market, clock)
                : new GroupSearch(group.Market, clock)
        );
        try
        {
            while (solvers.FindAll(solver => !solver.IsFinished) is [_, ..] unfinished)
            {
                foreach (var solver in unfinished)
                {
                    clock.ThrowIfExpired();
                    solver.Advance(isAlone: solvers.Count == 1);
                }

                Report(solvers, clock);
            }
        }
        catch (TimeoutException)
        {
            // Each solver keeps its best answer and its bound.
        }

        return Join(market, groups, solvers.ConvertAll(solver => solver.Answer())) with
        {
            ReachedTimeLimit = !solvers.TrueForAll(solver => solver.IsFinished),
        };
    }

    public static Relaxation Relax(Market market, Clock clock)
    {
        var groups = Group.Independent(market);
        return Join(market, groups, groups.ConvertAll(group => GroupSearch.Relax(group.Market, clock)));
    }

    private static void Report(List<IGroupSolver> solvers, Clock clock)
    {
        if (
            clock.IsWatched
            && solvers.Select(solver => solver.Standing).OfType<(double Utility, double Bound)>().ToList() is var standings
            && standings.Count == solvers.Count
        )
        {
            clock.Report("searching", standings.Sum(standing => standing.Utility), standings.Sum(standing => standing.Bound));
        }
    }

    private static Answer Join(Market market, List<Group> groups, List<Answer> answers)
    {
        if (groups[0].Products.Length == market.ProductCount)
        {
            return answers[0];
        }

        var choices = new short[market.BuyerCount];
        Array.Fill(choices, Market.NoProduct);
        foreach (var (group, answer) in groups.Zip(answers))
        {
            group.CopyChoices(answer.Choices, choices);
        }

        var relaxations = answers.Select(answer => answer.Relaxation).OfType<Relaxation>().ToList();
        return new Answer(
            JoinPrices(market, product => product.LeastPrice, groups, answers.Select(answer => answer.Prices)),
            choices,
            Rational.Sum(answers.Select(answer => answer.UpperBound)),
            relaxations.Count == groups.Count ? Join(market, groups, relaxations) : null
        );
    }

    private static Relaxation Join(Market market, List<Group> groups, List<Relaxation> parts) =>
        new(
            market,
            JoinPrices(market, product => product.Floor ?? 0, groups, parts.Select(part => part.Prices)),
            Rational.Sum(parts.Select(part => part.Utility)),
            () =>
                groups
                    .Zip(parts)
                    .SelectMany(pair =>
                        pair.Second.Split()
                            .Select(share => (Row: pair.First.RowInWhole(share.Row), pair.First.Products[share.Product], share.Spend))
                    )
                    .OrderBy(share => share.Row)
        );

    private static Rational[] JoinPrices(
        Market market,
        Func<Product, Rational> unwanted,
        List<Group> groups,
        IEnumerable<IReadOnlyList<Rational>> parts
    )
    {
        var prices = market.Products.Select(unwanted).ToArray();
        foreach (var (product, price) in groups.Zip(parts).SelectMany(pair => pair.First.Products.Zip(pair.Second)))
        {
            prices[product] = price;
        }

        return prices;
    }
}
