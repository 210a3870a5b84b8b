using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue;

namespace SellingInteractive.Tests.Solvers;

/// <summary>What holds of a search that ends before its proof. Work ends each of them, and not time.</summary>
public class UnprovenRevenueTests
{
    public static TheoryData<int> Seeds => [0, 1, 2, 3, 5, 7];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Revenue_is_at_least_that_of_the_least_prices(int seed)
    {
        var market = SurveyMarkets.Draw(seed, 300, 14);
        var looks = new LookLimit(long.MaxValue);
        var least = Pricing.Solve(market.WithGoal(Goal.Utility), new SolveOptions(), Counting(looks));

        var hurried = Pricing.Solve(market, new SolveOptions(), Counting(new LookLimit(looks.Count + 1)));

        Assert.Equal((SolutionStatus.Optimal, SolutionStatus.Feasible), (least.Status, hurried.Status));
        Assert.True(hurried.Revenue >= least.Revenue, $"{hurried.Revenue} against {least.Revenue}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Revenue_is_at_least_that_of_valid_prices_of_today(int seed)
    {
        var market = SurveyMarkets.Draw(seed, 120, 14);
        var good = Search(market, turns: 8);
        var today = market
            .Products.Index()
            .Aggregate(market, (rest, product) => rest.WithTodayPrice(product.Item.Name, good.Prices[product.Index]));
        var demand = Demand.At(today, good.Prices, Clock.Endless());
        var looks = new LookLimit(long.MaxValue);
        Demand.At(today, good.Prices, Counting(looks));

        var hurried = Pricing.Solve(today, new SolveOptions(), Counting(new LookLimit(looks.Count)));

        Assert.True(hurried.Revenue >= demand.Tally.Value(today, good.Prices));
        Assert.True(hurried.Revenue > Pricing.Solve(market, new SolveOptions(), Counting(new LookLimit(looks.Count))).Revenue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void More_stock_never_earns_less_than_a_neighbour(int seed)
    {
        var market = SurveyMarkets.Draw(seed, 120, 14);
        var known = Pricing.Solve(market, new SolveOptions(), Counting(new LookLimit(2_000)));
        var more = market.WithSupply("P2", market.Products[2].Supply + 3);

        var unsearched = Pricing.Solve(more, new SolveOptions { Neighbours = [known] }, Counting(new LookLimit(0)));

        Assert.True(unsearched.Revenue >= known.Revenue);
        Assert.True(Pricing.Solve(more, new SolveOptions(), Counting(new LookLimit(0))).Revenue < known.Revenue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_sweep_of_stock_gives_all_its_points_and_never_falls(int seed)
    {
        var market = SurveyMarkets.Draw(seed, 200, 14);

        var sweep = market.SweepSupply("P2", 10, 30, steps: 10, new SolveOptions { MostLooks = 150, TimeLimit = Timeout.InfiniteTimeSpan });

        Assert.Equal((11, 0), (sweep.Points.Count, sweep.Skipped));
        Assert.Contains(sweep.Points, point => point.Status == SolutionStatus.Feasible);
        Assert.Equal(sweep.Points.Select(point => point.Revenue).Order(), sweep.Points.Select(point => point.Revenue));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_core_gives_the_same_prices_as_two(int seed)
    {
        var market = SurveyMarkets.Draw(seed, 100, seed < 3 ? 9 : 14);

        var alone = Search(market, turns: 8, cores: 1);
        var together = Search(market, turns: 8, cores: 2);

        Assert.Equal(alone.Prices, together.Prices);
        Assert.Equal(alone.Choices, together.Choices);
    }

    // Without the annealers, each of these falls short.
    [Theory]
    [InlineData(0, 60_300, 0.05)]
    [InlineData(1, 53_500, 0.045)]
    [InlineData(2, 134_000, 0.065)]
    [InlineData(3, 124_500, 0.065)]
    public void A_few_turns_earn_much_and_leave_a_narrow_gap(int seed, int leastRevenue, double widestGap)
    {
        var market = SurveyMarkets.Draw(seed, 400, 24);

        var answer = Search(market, turns: 10);

        var value = Checker.Check(market, answer.Prices, answer.Allotment).Tally.Value(market, answer.Prices);
        var bound = Certifier.Certify(market, answer, value, new SolveOptions(), Clock.Endless()).Bound;
        Assert.True(value >= leastRevenue && (bound / value).ToDouble() - 1 <= widestGap, $"{value} under a bound of {bound}");
    }

    [Theory]
    [InlineData("five-buyers-sixteen-products.market")]
    [InlineData("two-crowds.market")]
    public void Few_kinds_of_buyer_are_proven_and_checked(string name)
    {
        var solution = Pricing.Solve(MarketFile.Read(TestFiles.Case(name)), new SolveOptions(), Counting(new LookLimit(200_000)));

        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Checked), (solution.Status, solution.Proof));
    }

    [Fact]
    public void Enumeration_agrees_with_branching_on_prices()
    {
        var enumerated = 0;
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var market = UnitMarkets.Random(seed, seed % 2 == 0 ? Goal.Revenue : Goal.Profit);
            var solution = WithDecoys(market).Solve(new SolveOptions { MostLooks = 20_000, TimeLimit = Timeout.InfiniteTimeSpan });
            var best = market.Solve().Value;

            Assert.True(solution.Proof != ProofStatus.Failed && solution.UpperBound >= best && solution.Value <= best, $"{seed}");
            var steps = ((RevenueEvidence)solution.Certificate.Evidence).Groups.SelectMany(group => group.Steps);
            enumerated += steps.OfType<EnumerationStep>().Count();
        }

        Assert.InRange(enumerated, 10, 1_000);
    }

    [Fact]
    public void An_enumerated_bound_that_is_too_low_is_refused()
    {
        var solution = MarketFile.Read(TestFiles.Case("five-buyers-sixteen-products.market")).Solve();
        var evidence = (RevenueEvidence)solution.Certificate.Evidence;
        TreeStep Lowered(TreeStep step) => step is EnumerationStep leaf ? new EnumerationStep(leaf.Bound - 1) : step;
        var spoilt = evidence with { Groups = [.. evidence.Groups.Select(tree => tree with { Steps = [.. tree.Steps.Select(Lowered)] })] };

        var certificate = Certifier.Certify(solution.Market, solution.Answer with { Evidence = spoilt }, 0, new(), Clock.Endless());

        Assert.Contains("some choices of its buyers may beat", certificate.Fault);
    }

    [Fact]
    public void Floors_that_no_rise_proves_are_refused()
    {
        var market = SurveyMarkets.Draw(1, 60, 5);
        var solution = market.Solve();
        var evidence = (RevenueEvidence)solution.Certificate.Evidence;
        var spoilt = evidence with { Rises = [.. evidence.Rises, new UnitRise([0], [10_000])] };

        var certificate = Certifier.Certify(market, solution.Answer with { Evidence = spoilt }, 0, new(), Clock.Endless());

        Assert.NotEmpty(evidence.Rises);
        Assert.Contains("does not rule out its price for 'P0'", certificate.Fault);
    }

    // Eight more products that every buyer wants, and whose floors nobody would pay.
    private static Market WithDecoys(Market market)
    {
        var most = market.Buyers.SelectMany(buyer => buyer.Values).Max();
        var builder = new MarketBuilder().WholeUnits().Goal(market.Goal);
        string[] decoys = [.. Enumerable.Range(0, 8).Select(decoy => $"D{decoy}")];
        foreach (var product in market.Products)
        {
            _ = product.IsUnlimited ? builder.UnlimitedProduct(product.Name) : builder.Product(product.Name, product.Supply);
            builder.Tick(product.Name, product.Tick.Value).Floor(product.Name, product.Floor ?? 0);
            _ = product.Cost is { } cost ? builder.Cost(product.Name, cost) : builder;
        }

        Array.ForEach(decoys, name => builder.Product(name, 1).Tick(name, market.Products[0].Tick.Value).Floor(name, 2 * most));
        foreach (var buyer in market.Buyers)
        {
            var values = market.Products.Zip(buyer.Values, (product, value) => (product.Name, value));
            var budget = buyer.HasBudget ? buyer.Budget : default(Rational?);
            builder.Buyer(buyer.Name, [.. values, .. decoys.Select(name => (name, most))], buyer.Units, buyer.Count, budget);
        }

        return builder.Build();
    }

    private static Clock Counting(LookLimit looks) => new(Timeout.InfiniteTimeSpan, null, default) { Looks = looks };

    private static Answer Search(Market market, int turns, int cores = 2)
    {
        var plan = KnownOutcomes.Of(market, new SolveOptions(), Clock.Endless()) with { MostTurns = turns, Cores = cores };
        return RevenueSolver.Solve(market, plan, Clock.Endless());
    }
}
