namespace SellingInteractive.Tests.Analysing;

public class WhatIfTests
{
    [Fact]
    public void A_comparison_has_each_methods_utility_ratio_and_promise()
    {
        var comparison = Samples.Greedy.Compare(new SolveOptions { Epsilon = 0.25 });

        Assert.Equal([Method.Exact, Method.Iterative, Method.Ptas], comparison.Results.Select(result => result.Method));
        Assert.Equal([12, new Rational(72, 7), 12], comparison.Results.Select(result => result.Solution.Utility));
        Assert.Equal([1, new Rational(7, 6), 1], comparison.Results.Select(result => result.RatioToBest.Value));
        Assert.Equal([1, 1.5, 1.25], comparison.Results.Select(result => result.Promise.ToDouble()));
        Assert.Equal(Method.Exact, comparison.Best.Method);
        Assert.Matches(@"iterative +10\.2857 +1\.16667 +within 1\.5 .* gap at most 16\.7%", comparison.ToText());
    }

    [Fact]
    public void Two_product_methods_do_not_apply_to_three()
    {
        var comparison = new MarketBuilder().Product("A", 1).Product("B", 1).Product("C", 1).Buyer("ann", 1, 3, 2, 1).Build().Compare();

        Assert.Equal([3, null, null], comparison.Results.Select(result => result.Solution?.Utility.ToDouble()));
        Assert.Matches("ptas .* not applicable", comparison.ToText());
    }

    [Fact]
    public void A_supply_sweep_solves_each_point()
    {
        var sweep = Samples.Untied.SweepSupply("a", 10, 30, steps: 2);

        Assert.Equal<Rational>([10, 20, 30], sweep.Points.Select(point => point.Value));
        Assert.Equal<Rational>([3, 1.5, 1], sweep.Points.Select(point => point.Products[0].Price));
        Assert.Equal<Rational>([100, 140, 180], sweep.Points.Select(point => point.Utility));
        Assert.Matches(@"20 +1\.50 +140 +2 +optimal", sweep.ToText());
    }

    [Fact]
    public void A_budget_sweep_may_start_from_nothing() =>
        Assert.Equal<Rational>(
            [1, 2, 4],
            Samples.Untied.SweepBudget("bob", 0, 80, steps: 2).Points.Select(point => Rational.Max(point.Products[1].Price, 1))
        );

    [Theory]
    [InlineData(null, null, 5.0, 15.0)]
    [InlineData(8.0, null, 8.0, 15.0)]
    [InlineData(40.0, null, 40.0, 80.0)]
    [InlineData(null, 4.0, 2.0, 4.0)]
    public void A_missing_end_gets_a_usable_value(double? from, double? to, double first, double last)
    {
        var points = Samples.Untied.SweepSupply("A", from, to).Points;

        Assert.Equal((21, first, last), (points.Count, points[0].Value.ToDouble(), points[^1].Value.ToDouble()));
    }

    [Fact]
    public void A_buyer_with_no_budget_is_swept_up_to_the_largest()
    {
        var points = Samples.Untied.WithBudget("ann", 0).SweepBudget("ann").Points;

        Assert.Equal<Rational>([0, 40], [points[0].Value, points[^1].Value]);
    }

    [Theory]
    [InlineData("0", "5", 4, "start must be above 0")]
    [InlineData("5", "5", 4, "must be below its end")]
    [InlineData("1", "1e61", 4, "end is above the limit")]
    [InlineData("1", "2", 0, "from 1 to 1,000 steps")]
    [InlineData("1", "2", int.MaxValue, "from 1 to 1,000 steps")]
    public void A_faulty_range_is_refused_before_any_solve(string from, string to, int steps, string cause)
    {
        var heard = new Listener();

        var fault = Assert.Throws<MarketException>(() =>
            Samples.Untied.SweepSupply("A", Rational.Parse(from), Rational.Parse(to), steps, new SolveOptions { Progress = heard })
        );

        Assert.Contains(cause, fault.Message);
        Assert.Empty(heard.Stages);
    }

    [Fact]
    public void Unproven_points_are_marked()
    {
        var sweep = Samples.Greedy.SweepSupply("A", 5, 6, steps: 1, new SolveOptions { Method = Method.Iterative });

        Assert.Equal(SolutionStatus.Feasible, sweep.Points[1].Status);
        Assert.Contains("gap ≤ 16.7%", sweep.ToText());
        Assert.Contains("Not proven", sweep.ToHtml());
    }

    [Fact]
    public void The_time_limit_covers_the_whole_sweep_and_the_view_says_so()
    {
        var sweep = Samples.Untied.SweepSupply("A", options: new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.Equal((1, 20), (sweep.Points.Count, sweep.Skipped));
        Assert.Contains("The time limit left 20 more points unsolved.", sweep.ToHtml());
    }

    [Fact]
    public void Both_report_progress_and_stop_when_cancelled()
    {
        using var sweepStop = new CancellationTokenSource();
        using var compareStop = new CancellationTokenSource();
        var (sweep, compare) = (new Listener("point 3 of 21", sweepStop), new Listener("ptas", compareStop));

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Samples.Paper.SweepSupply("A", options: new SolveOptions { Progress = sweep }, cancellationToken: sweepStop.Token)
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Samples.Paper.Compare(new SolveOptions { Progress = compare }, compareStop.Token)
        );

        Assert.Equal(("point 1 of 21", "point 3 of 21"), (sweep.Stages[0], sweep.Stages[^1]));
        Assert.Equal(("iterative", "ptas"), (compare.Stages[0], compare.Stages[^1]));
    }

    [Fact]
    public void A_stopped_sweep_keeps_its_points_and_says_why_the_others_are_missing()
    {
        using var stop = new CancellationTokenSource();

        var sweep = Samples.Untied.SweepSupply(
            "A",
            options: new SolveOptions { Progress = new Listener("point 3 of 21, done", stop), Stop = stop.Token }
        );

        Assert.Equal((3, 18), (sweep.Points.Count, sweep.Skipped));
        Assert.Contains("The sweep was stopped with 18 more points unsolved.", sweep.ToText());
    }

    [Fact]
    public void A_floor_sweep_shows_the_trade_between_revenue_and_utility()
    {
        var sweep = Samples.Keeping.SweepFloor("Tea", 2, 6, steps: 2);

        Assert.Equal<Rational>([3, 4, 6], sweep.Points.Select(point => point.Products[0].Price));
        Assert.Equal<Rational>([30, 18, 0], sweep.Points.Select(point => point.Revenue));
        Assert.Equal<Rational>([55, 47.5, 43], sweep.Points.Select(point => point.Utility));
        Assert.Contains("revenue is greatest at a floor of 2, where it is 30.", sweep.ToText().Unwrapped());
        Assert.Contains("<h4>Revenue</h4>", sweep.ToHtml());
    }

    [Fact]
    public void The_usual_range_follows_the_price_of_a_floor_and_the_sales_of_an_unlimited_product()
    {
        static Rational[] Ends(Sweep sweep) => [sweep.Points[0].Value, sweep.Points[^1].Value];
        var unlimited = Samples.Untied.WithFloor("A", 1).WithUnlimitedSupply("A");

        Assert.Equal<Rational>([3, 6], Ends(Samples.Untied.SweepFloor("A")));
        Assert.Equal<Rational>([2, 6], Ends(Samples.Untied.WithFloor("A", 4).SweepFloor("A")));
        Assert.Equal<Rational>([15, 45], Ends(unlimited.SweepSupply("A")));
        Assert.Contains("since 'A' has unlimited supply", Assert.Throws<MarketException>(() => unlimited.SweepFloor("A", 0, 1)).Message);
    }

    [Fact]
    public void Only_the_exact_method_applies_under_rules() =>
        Assert.Matches("iterative .* not applicable under selling rules", Samples.Untied.WithTick(1).Compare().ToText());

    [Theory]
    [InlineData(Method.Exact)]
    [InlineData(Method.Iterative)]
    public void The_extra_supply_that_helps_most_comes_from_solving_again(Method method)
    {
        var options = new SolveOptions { Method = method };

        Assert.Contains(
            "More B would help most. With a supply of 22 in place of 20, total utility would rise by 6%. Next, A would add 4%. "
                + "Unit for unit, A adds most.",
            Samples.Untied.Solve(options).Explain(options).ToString()
        );
        Assert.Contains("10% more supply of one product would not help.", Samples.Greedy.Solve(options).Explain(options).ToString());
    }

    [Fact]
    public void A_stopped_explanation_keeps_its_reasons_and_claims_no_more_than_it_tried()
    {
        using var stop = new CancellationTokenSource();
        var options = new SolveOptions { Progress = new Listener("extra supply 1 of 2, done", stop), Stop = stop.Token };

        var (partial, none) = (Samples.Untied.Solve().Explain(options).ToString(), Samples.Untied.Solve().Explain(options).ToString());

        Assert.Contains("More B helped most in the solves that were run.", partial);
        Assert.Contains("The search was stopped before the next.", partial);
        Assert.Contains("Which extra supply helps most is not known.", none);
        Assert.StartsWith("A and B sell out.", none);
    }

    private sealed class Listener(string? stopAt = null, CancellationTokenSource? stop = null) : IProgress<SolveProgress>
    {
        public List<string> Stages { get; } = [];

        public void Report(SolveProgress value)
        {
            Stages.Add(value.Stage);
            if (value.Stage == stopAt)
            {
                stop.Cancel();
            }
        }
    }
}
