using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts;

/// <summary>
/// Problem: the best semi equilibrium of three or more products, or under selling rules, which the paper leaves open.
/// Promise: the optimum, or at the time limit the best answer found and a proven bound. No constant factor is promised.
/// Cost: no search unless ties coincide, and exponential at worst. docs/algorithms.md describes the stages and their sources.
/// </summary>
internal static class ManyProductSolver
{
    // What the passes cost where most buyers are tied.
    private const double CheckSecondsPerValue = 5e-8;

    // What the exact sums cost.
    private const double CheckSecondsPerProductSquared = 1e-8;

    // So much of the checks may run past the limit, since a short search is worth more.
    private const double GraceSeconds = 0.03;

    // The search always keeps the rest of the limit.
    private const double MostShareForChecks = 0.6;

    // Checking the raises over ticks takes up to this share of a solve that ends at its limit.
    private const double ShareForCheckingRaises = 0.15;

    public static Answer Solve(Market market, Clock clock)
    {
        clock.Reserve = TimeForChecks(market, clock.Left);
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
        return Join(market, groups, groups.ConvertAll(group => FisherSolver.Relax(group.Market, clock)));
    }

    private static TimeSpan TimeForChecks(Market market, TimeSpan limit)
    {
        var passes = CheckSecondsPerValue * market.Values.Given;
        var sums = CheckSecondsPerProductSquared * market.ProductCount * market.ProductCount;
        var raises = market.HasTicks ? ShareForCheckingRaises * limit.TotalSeconds : 0;
        return TimeSpan.FromSeconds(Math.Clamp(passes + sums + raises - GraceSeconds, 0, MostShareForChecks * limit.TotalSeconds));
    }

    private static void Report(List<IGroupSolver> solvers, Clock clock)
    {
        if (!clock.IsWatched)
        {
            return;
        }

        var standings = solvers.Select(solver => solver.Standing).OfType<(double Utility, double Bound)>().ToList();
        if (standings.Count == solvers.Count)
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
            Join(groups, answers.ConvertAll(answer => ((PriceSteps)answer.Evidence).Steps)),
            relaxations.Count == groups.Count ? Join(market, groups, relaxations) : null
        )
        {
            RefutingEffort = answers.Sum(answer => answer.RefutingEffort),
        };
    }

    // The first step must price every product, so the groups take that one together.
    private static PriceSteps Join(List<Group> groups, List<PriceStep[]> proofs)
    {
        if (proofs.Exists(steps => steps.Length == 0))
        {
            return new PriceSteps([]);
        }

        var inWhole = groups.Zip(proofs, (group, steps) => Array.ConvertAll(steps, group.InWhole)).ToList();
        var first = new PriceStep([.. inWhole.SelectMany(steps => steps[0].Products)], [.. inWhole.SelectMany(steps => steps[0].Prices)]);
        return new PriceSteps([first, .. inWhole.SelectMany(steps => steps.Skip(1))]);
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
