namespace SellingInteractive.Tests.Solvers;

public class CrossedRuleTests
{
    private const int MostRounds = 300;

    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    [Theory]
    [InlineData(Mix.Any, 1_920)]
    [InlineData(Mix.Ticks | Mix.UnlimitedSupply | Mix.Giants, 1_600)]
    public void Exhaustive_search_never_beats_a_proof_or_a_bound(Mix always, int markets)
    {
        var complete = 0;
        foreach (var seed in Enumerable.Range(0, int.MaxValue).Where(seed => ((Mix)seed).HasFlag(always)).Take(markets))
        {
            var market = CrossedMarkets.Small(seed);

            var solution = market.Solve(Patient);
            var hurried = market.Solve(new() { TimeLimit = TimeSpan.Zero });

            var (best, isComplete) = BruteForce.BestUtility(market, solution.Utility, MostRounds);
            Assert.Equal(
                (seed, best, SolutionStatus.Optimal, ProofStatus.Checked),
                (seed, solution.Utility, solution.Status, solution.Proof)
            );
            Assert.True(hurried.Utility <= best && best <= hurried.UpperBound && hurried.Proof == ProofStatus.Checked, $"seed {seed}");
            complete += isComplete ? 1 : 0;
        }

        Assert.True(complete > 0.99 * markets, $"only {complete} searches were complete");
    }

    [Theory]
    [InlineData(5, 14, 192)]
    [InlineData(30, 45, 64)]
    public void Another_order_and_currency_never_contradict_a_proof_or_a_bound(int products, int buyers, int markets)
    {
        Rational[] rates = [100, new(1, 7), Rational.Parse("1e-9")];
        var brief = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.25) };
        for (var seed = 0; seed < markets; seed++)
        {
            var market = CrossedMarkets.Draw(seed, products, buyers);
            var rate = rates[seed % rates.Length];

            var solution = market.Solve(brief);
            var restated = market.Restated(rate, seed).Solve(brief);

            Assert.True(restated.Utility <= solution.UpperBound * rate && solution.Utility * rate <= restated.UpperBound, $"seed {seed}");
            Assert.True(solution.Proof != ProofStatus.Failed && restated.Proof != ProofStatus.Failed, $"seed {seed}");
        }
    }

    [Fact]
    public void A_chase_between_ticks_of_different_sizes_is_skipped_too()
    {
        var solution = MarketText
            .Parse(
                """
                product A supply 3 tick 0.05
                product B supply 2 tick 0.01
                buyer a budget 2300 values A 3, B 1
                buyer b budget 2500 values A 300, B 299.999999999999997
                buyer c budget 3900 values A 200.000004, B 200
                buyer d budget 40000 values A 200.000000000004, B 199.999999996
                """
            )
            .Solve(Patient);

        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Checked), (solution.Status, solution.Proof));
        Assert.InRange(((Proofs.PriceSteps)solution.Certificate.Evidence).Steps.Length, 1, 1_000);
    }

    // Tick by tick, these take from thousands of steps to millions.
    [Theory]
    [InlineData("near-ties-4.market")]
    [InlineData("near-ties-9.market")]
    [InlineData("near-ties-30.market")]
    public void A_chase_over_the_ticks_is_proven_in_few_steps(string file)
    {
        var solution = MarketFile.Read(TestFiles.Case(file)).Solve(Patient);

        var steps = ((Proofs.PriceSteps)solution.Certificate.Evidence).Steps;
        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Checked), (solution.Status, solution.Proof));
        Assert.Contains(steps, step => step.NearTies);
        Assert.InRange(steps.Length, 1, 1_000);
    }
}
