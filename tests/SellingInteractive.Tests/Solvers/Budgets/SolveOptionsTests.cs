namespace SellingInteractive.Tests.Solvers;

public class SolveOptionsTests
{
    private static readonly Market Paper = SmallMarkets.AllTied([1, 1.5], [1, 1]);

    [Theory]
    [InlineData(Method.Iterative, "'iterative' is for two products")]
    [InlineData(Method.Ptas, "'ptas' is for two products")]
    public void The_papers_methods_say_that_they_are_for_two_products(Method method, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<MarketException>(() => SmallMarkets.AllTied([1, 2, 3], [1]).Solve(new() { Method = method })).Message
        );

    [Fact]
    public void Options_out_of_range_are_refused_by_name()
    {
        Assert.Contains("epsilon", Assert.Throws<MarketException>(() => Paper.Solve(new() { Epsilon = 0 })).Message);
        Assert.Contains(
            "time limit",
            Assert.Throws<MarketException>(() => Paper.Solve(new() { TimeLimit = TimeSpan.FromSeconds(-1) })).Message
        );
        Assert.Contains("no method", Assert.Throws<MarketException>(() => Paper.Solve(new() { Method = (Method)9 })).Message);
    }

    [Fact]
    public void The_longest_time_limit_is_no_limit() =>
        Assert.Equal(
            SolutionStatus.Optimal,
            SmallMarkets.AllTied([1, 2, 3], [1, 2, 4]).Solve(new() { TimeLimit = TimeSpan.MaxValue }).Status
        );

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Progress_never_worsens_and_cancelling_from_it_ends_an_endless_search(int products)
    {
        var random = new Random(1);
        var market = SmallMarkets.AllTied(
            [.. Enumerable.Repeat((Rational)1, products)],
            Enumerable.Range(0, 80).Select(_ => Rational.Parse("1" + random.GetString("0123456789", 34)))
        );
        using var cancellation = new CancellationTokenSource();
        List<SolveProgress> seen = [];
        var progress = new Listener(report =>
        {
            seen.AddRange(report.Utility is null ? [] : [report]);
            if (seen.Count >= 3)
            {
                cancellation.Cancel();
            }
        });

        Assert.ThrowsAny<OperationCanceledException>(() =>
            market.Solve(new() { TimeLimit = Timeout.InfiniteTimeSpan, Progress = progress }, cancellation.Token)
        );

        Assert.Equal(seen.Select(report => report.Utility).Order(), seen.Select(report => report.Utility));
        Assert.All(seen, report => Assert.True(report.Utility <= report.UpperBound));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void A_search_that_ends_early_says_whether_the_limit_or_a_stop_ended_it(int products)
    {
        var random = new Random(1);
        var market = SmallMarkets.AllTied(
            [.. Enumerable.Repeat((Rational)1, products)],
            Enumerable.Range(0, 80).Select(_ => Rational.Parse("1" + random.GetString("0123456789", 34)))
        );
        using var stop = new CancellationTokenSource();
        var progress = new Listener(report => (report.Utility is null ? null : stop)?.Cancel());

        var stopped = market.Solve(
            new()
            {
                TimeLimit = Timeout.InfiniteTimeSpan,
                Stop = stop.Token,
                Progress = progress,
            }
        );
        var late = market.Solve(new() { TimeLimit = TimeSpan.FromMilliseconds(200) });

        Assert.Equal((SolutionStatus.Feasible, true, false), (stopped.Status, stopped.WasStopped, stopped.ReachedTimeLimit));
        Assert.Equal((SolutionStatus.Feasible, false, true), (late.Status, late.WasStopped, late.ReachedTimeLimit));
    }

    [Fact]
    public void A_search_on_two_threads_gives_the_same_allocation_every_time()
    {
        var market = MarketGenerator.Generate(
            new()
            {
                Buyers = 400,
                Products = 30,
                Seed = 1,
            }
        );
        string Allocation() =>
            string.Join(' ', market.Solve(new() { TimeLimit = Timeout.InfiniteTimeSpan }).Buyers.Select(buyer => buyer.Product));

        Assert.Equal(Allocation(), Allocation());
    }

    [Fact]
    public void A_long_sweep_is_thinned_but_keeps_its_first_and_last_step()
    {
        var market = SmallMarkets.Build([1, 1], [.. Enumerable.Range(1, 6000).Select(i => ((Rational)1, new Rational[] { i, 3000 }))]);

        var solution = market.Solve(new() { Method = Method.Iterative });

        Assert.All(solution.Steps.GroupBy(step => step.SweepFrom), sweep =>
        {
            Assert.InRange(sweep.Count(), 1000, 2000);
            Assert.Equal((StepKind.Start, solution.Utility), (sweep.First().Kind, sweep.Last().Utility));
        });
    }

    [Fact]
    public void Prices_and_buyers_are_found_by_name_in_any_letter_case()
    {
        var solution = Paper.Solve();

        Assert.Equal(1, solution.Price("p2"));
        Assert.Equal((1, 1), (solution.Buyer("B1").Quantity, solution.Buyer("B1").Utility));
        Assert.Equal("no product 'P3'; did you mean 'P1'?", Assert.Throws<MarketException>(() => solution.Price("P3")).Message);
    }

    private sealed class Listener(Action<SolveProgress> hear) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => hear(value);
    }
}
