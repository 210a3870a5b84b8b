using CsCheck;

namespace SellingInteractive.Tests.Solvers;

/// <summary>Two products on which everyone is tied: the subset-sum core, in each shape that has its own search.</summary>
public class SubsetSumTests
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    public static TheoryData<string> Shapes => ["small", "near-equal", "few amounts", "round with odd ones", "one giant", "wide"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_optimum_equals_that_of_a_list_of_all_sums(string shape) =>
        Gen.Int[0, int.MaxValue]
            .ForAll(25, seed =>
            {
                var random = new Random(seed);
                var budgets = Enumerable
                    .Range(0, shape == "wide" ? random.Next(10, 17) : random.Next(10, 70))
                    .Select(i =>
                        shape switch
                        {
                            "small" => random.Next(1, 300),
                            "near-equal" => 1_000_000 + random.Next(4),
                            "few amounts" => (random.Next(3) * 7_000_003L) + 5_000_011,
                            "round with odd ones" => (random.Next(1, 20) * 100_000_000L) + (i < 3 ? random.Next(1000) : 0),
                            "one giant" => i == 0 ? random.Next(1000, 4000) : 2 * random.Next(1, 60),
                            _ => random.NextInt64(1, 1L << 58),
                        }
                    )
                    .ToList();
                Rational[] supplies = [random.Next(1, 30), random.Next(1, 30)];
                var (sums, total) = (new HashSet<long> { 0 }, budgets.Sum());
                budgets.ForEach(budget => sums.UnionWith([.. sums.Select(sum => sum + budget)]));
                var even = total * supplies[0] / (supplies[0] + supplies[1]);
                var floor = (long)(even.Numerator / even.Denominator);
                Rational[] prices =
                [
                    (total - sums.Where(sum => sum <= floor).Max()) / supplies[1],
                    sums.Where(sum => sum > floor).Min() / supplies[0],
                ];

                var solution = SmallMarkets.AllTied(supplies, budgets.Select(budget => (Rational)budget)).Solve(Patient);

                Assert.Equal((prices.Min(), SolutionStatus.Optimal), (solution.Products[0].Price, solution.Status));
            });

    [Theory]
    [InlineData(44, 15)]
    [InlineData(30, 25)]
    [InlineData(22, 50)]
    public void A_perfect_split_hidden_among_long_numbers_is_found(int count, int digits)
    {
        var random = new Random(count);
        var budgets = Enumerable.Range(0, count).Select(_ => Rational.Parse("1" + random.GetString("0123456789", digits - 1))).ToList();
        Rational Sum(int remainder) => budgets.Where((_, i) => i % 2 == remainder).Aggregate((sum, budget) => sum + budget);

        var solution = SmallMarkets.AllTied([Sum(0), Sum(1)], budgets).Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.All(solution.Products, sale => Assert.Equal(1, sale.Price));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void A_crowd_in_cents_is_split_to_the_cent_even_if_one_budget_alone_is_odd(int step)
    {
        var random = new Random(1);
        var cents = Enumerable.Range(0, 50_000).Select(_ => (long)step * random.Next(100, 100_000)).Append(1).ToList();
        var half = (cents.Sum() / 200 * 100) + 1;

        var solution = SmallMarkets.AllTied([half, cents.Sum() - half], cents.Select(amount => new Rational(amount, 100))).Solve(Patient);

        Assert.Equal((new Rational(1, 100), SolutionStatus.Optimal), (solution.Products[0].Price, solution.Status));
    }

    [Fact]
    public void An_odd_count_of_nearly_equal_budgets_is_proven_by_counting()
    {
        var budgets = Enumerable.Range(0, 501).Select(i => 1_000_000_000_000 + (i * i)).ToList();

        var solution = SmallMarkets.AllTied([1, 1], budgets.Select(budget => (Rational)budget)).Solve(Patient);

        Assert.Equal((budgets.Take(251).Sum(), SolutionStatus.Optimal), (solution.Products[0].Price, solution.Status));
    }

    [Theory]
    [InlineData(Method.Exact)]
    [InlineData(Method.Ptas)]
    public void A_hard_class_ends_at_the_time_limit_with_its_true_gap(Method method)
    {
        var random = new Random(1);
        var market = SmallMarkets.AllTied(
            [1, 1],
            Enumerable.Range(0, 80).Select(_ => Rational.Parse("1" + random.GetString("0123456789", 34)))
        );

        var solution = market.Solve(
            new()
            {
                Method = method,
                Epsilon = 1e-9,
                TimeLimit = TimeSpan.FromMilliseconds(200),
            }
        );

        Assert.Equal((SolutionStatus.Feasible, true), (solution.Status, solution.ReachedTimeLimit));
        Assert.InRange(solution.UpperBound, solution.Utility, solution.Relaxation.Utility);
        Assert.InRange(solution.Gap, double.Epsilon, 0.02);
    }

    [Fact]
    public void Budgets_with_hundreds_of_denominators_get_a_close_answer_and_no_false_proof()
    {
        var market = SmallMarkets.AllTied([2, 3], Enumerable.Range(1, 400).Select(i => 1 + new Rational(1, 1_000_000_007L + i)));

        var solution = market.Solve(new() { TimeLimit = TimeSpan.FromMilliseconds(200) });

        Assert.InRange(solution.Gap, 0, 1e-9);
    }
}
