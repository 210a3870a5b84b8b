using System.Text.Json;
using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue;

namespace SellingInteractive.Tests.Solvers;

public class RevenueTests
{
    // UNIT_MARKETS=100000 runs the long version.
    internal static readonly int Markets = int.TryParse(Environment.GetEnvironmentVariable("UNIT_MARKETS"), out var count) ? count : 500;

    private static readonly SolveOptions Unhurried = new() { TimeLimit = TimeSpan.FromMinutes(1) };

    public static TheoryData<string> Cases => LeastUnitPriceTests.Cases;

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_known_market_earns_its_most(string name)
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(TestFiles.Case("Units/expected.json")));
        Rational Most(string goal) => Rational.Parse(expected.RootElement.GetProperty(name).GetProperty(goal).GetString());

        var market = MarketFile.Read(TestFiles.Case($"Units/{name}.market"));
        Assert.Equal(Most("revenue"), Proven(market.WithGoal(Goal.Revenue)).Revenue);
        Assert.Equal(Most("profit"), Proven(market.WithGoal(Goal.Profit)).Profit);
    }

    [Theory]
    [InlineData(Goal.Revenue, 7_320)]
    [InlineData(Goal.Profit, 6_000)]
    public void The_hotel_earns_its_most_and_a_twentieth_of_a_second_brackets_that(Goal goal, int most)
    {
        var folder = Path.Combine(TestFiles.Repository, "notebooks", "data");
        var options = new ReadOptions
        {
            WholeUnits = true,
            Goal = goal,
            CatalogFile = Path.Combine(folder, "rooms.csv"),
        };
        var market = MarketFile.Read(Path.Combine(folder, "answers.csv"), options).WithTick(1);
        var hurried = market.Solve(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.05) });
        Assert.Equal(most, Proven(market).Value);
        Assert.InRange(most, hurried.Value, hurried.UpperBound);
    }

    [Fact]
    public void Every_mix_of_rules_agrees_with_exhaustive_search()
    {
        for (var seed = 0; seed < Markets; seed++)
        {
            var market = UnitMarkets.Random(seed);
            var optima = UnitBruteForce.Solve(market);
            Assert.Equal((seed, optima.Revenue), (seed, Proven(market.WithGoal(Goal.Revenue)).Value));
            Assert.Equal((seed, optima.Profit), (seed, Proven(market.WithGoal(Goal.Profit)).Value));
            Assert.Equal((seed, optima.Revenue), (seed, ProvenByPairs(market.WithGoal(Goal.Revenue)).Bound));
            Assert.Equal((seed, optima.Profit), (seed, ProvenByPairs(market.WithGoal(Goal.Profit)).Bound));
        }
    }

    [Fact]
    public void The_bounds_by_pair_and_by_buyer_prove_the_same_optimum()
    {
        for (var seed = 0; seed < Markets / 5; seed++)
        {
            var market = UnitMarkets.Random(seed, seed % 2 == 0 ? Goal.Revenue : Goal.Profit, size: 2 + (seed / 2 % 2));
            Assert.Equal((seed, Proven(market).Value), (seed, ProvenByPairs(market).Bound));
        }
    }

    [Theory]
    [InlineData(700)]
    [InlineData(5_000)]
    public void Thousands_of_buyers_are_proven_by_pairs_and_agree_with_a_scan_of_all_prices(int supply)
    {
        var market = Survey(buyers: 3_000, products: 2, wants: 2, supply);
        var values = market.Buyers.Select(buyer => (A: (int)buyer.Values[0].ToDouble(), B: (int)buyer.Values[1].ToDouble())).ToList();
        var most = Enumerable.Range(1, 140).Max(a => Enumerable.Range(1, 140).Max(b => RevenueOfTwo(values, a, b, supply)));
        var solution = Proven(market);
        Assert.Equal(most, solution.Revenue);
        Assert.Contains(((RevenueEvidence)solution.Certificate.Evidence).Groups[0].Steps, step => step is PairBoundStep);
    }

    [Fact]
    public void Larger_markets_earn_the_same_in_any_order_and_any_currency()
    {
        Rational[] rates = [1e-15m, new(1, 7), 3, 1e15m];
        for (var seed = 0; seed < Markets / 5; seed++)
        {
            var market = UnitMarkets.Random(seed, seed % 2 == 0 ? Goal.Revenue : Goal.Profit, size: 2 + (seed % 2));
            var rate = rates[seed / 2 % rates.Length];
            Assert.Equal((seed, rate * Proven(market).Value), (seed, Proven(Reversed(market, rate)).Value));
        }
    }

    [Fact]
    public void Dozens_of_products_never_beat_their_bound_in_another_order_and_currency()
    {
        var brief = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.2) };
        for (var seed = 0; seed < Markets / 50; seed++)
        {
            var market = UnitMarkets.Random(seed, seed % 2 == 0 ? Goal.Revenue : Goal.Profit, size: 16);
            Rational rate = seed % 4 < 2 ? 1e-15m : 1e15m;
            var (one, other) = (market.Solve(brief), Reversed(market, rate).Solve(brief));
            Assert.DoesNotContain(ProofStatus.Failed, new[] { one.Proof, other.Proof });
            Assert.True(rate * one.Value <= other.UpperBound && other.Value <= rate * one.UpperBound, market.Name);
        }
    }

    [Fact]
    public void A_hurried_answer_and_its_bound_hold_the_optimum_between_them()
    {
        var unproven = 0;
        for (var seed = 0; seed < Markets / 5; seed++)
        {
            var market = UnitMarkets.Random(seed, Goal.Profit, size: 2);
            var hurried = Reversed(market, 1).Solve(new SolveOptions { TimeLimit = TimeSpan.Zero });
            Assert.Equal(ProofStatus.Checked, hurried.Proof);
            Assert.InRange(Proven(market).Value, hurried.Value, hurried.UpperBound);
            unproven += hurried.Status == SolutionStatus.Optimal ? 0 : 1;
        }

        Assert.True(unproven > Markets / 20, $"only {unproven} were cut short");
    }

    [Fact]
    public void A_search_that_ends_by_itself_always_gives_the_same_prices()
    {
        var market = Survey(buyers: 150, products: 5, wants: 3, supply: 20);
        var lists = Enumerable.Range(0, 4).AsParallel().Select(_ => string.Join(' ', Proven(market).Products.Select(sale => sale.Price)));
        Assert.Single(lists.Distinct());
    }

    [Fact]
    public void A_tick_of_a_billionth_is_not_stepped_through()
    {
        var market = Survey(buyers: 60, products: 3, wants: 2, supply: 12);
        Assert.Equal(Proven(market).Revenue, Proven(market.WithTick(1e-9m)).Revenue);
    }

    [Fact]
    public void Counts_of_a_billion_are_allocated_without_being_expanded()
    {
        var market = MarketText.Parse(
            """
            buyers want whole units
            product A supply 1000000001
            product B supply 1000000003
            buyer pairs count 1e9 units 2 values A 9, B 8
            buyer fours count 1e9 units 4 values A 9, B 8
            buyer one values A 9
            """
        );
        Assert.Equal((9 * 1_000_000_001L) + (8 * 1_000_000_002L), Proven(market).Revenue);
    }

    [Fact]
    public void A_few_huge_buyers_are_allocated_before_a_crowd_of_small_ones()
    {
        var market = MarketText.Parse(
            """
            buyers want whole units
            tick 1
            product A supply 1000000000 floor 1
            product B supply 1000000002 floor 1
            buyer one values B 2
            buyer threes units 3 count 333333335 values A 1, B 2
            buyer huge units 1e9 count 2 values A 1, B 2
            """
        );
        Assert.Equal(1_000_000_000L + (2 * 1_000_000_002L), Proven(market).Revenue);
    }

    [Fact]
    public void A_product_that_sells_nothing_gets_the_first_allowed_price_above_every_value()
    {
        var market = MarketText.Parse(
            """
            buyers want whole units
            tick 1
            product Plus supply unlimited
            product Basic supply unlimited
            product Gold supply 5 cost 40
            buyer most count 5 values Plus 10, Basic 8.5, Gold 30
            buyer thrifty values Basic 2
            """
        );
        var sales = Proven(market).Products;
        Assert.Equal([10, 9, 40], sales.Select(sale => sale.Price));
        Assert.Equal([5, 0, 0], sales.Select(sale => sale.Sold));
    }

    [Fact]
    public void Hundreds_of_products_are_proven_where_they_fall_into_small_groups()
    {
        var builder = new MarketBuilder().WholeUnits();
        for (var shop = 1; shop <= 300; shop++)
        {
            builder.Product($"A{shop}", 1).Product($"B{shop}", 2);
            builder.Buyer($"three {shop}", [($"A{shop}", 9 * shop), ($"B{shop}", 6 * shop)], count: 3);
        }

        Assert.Equal(21 * 300 * 301 / 2, Proven(builder.Build()).Revenue);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(200)]
    public void Many_products_improve_until_Stop_and_keep_a_checked_bound(int products)
    {
        using var stop = new CancellationTokenSource();
        var heard = new Listener(stop);
        var market = Survey(buyers: 10 * products, products, wants: 5, supply: 7);
        var hurried = market.Solve(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.05) });
        var solution = market.Solve(Unhurried with { Progress = heard, Stop = stop.Token });

        Assert.All([hurried, solution], each => Assert.Equal((ProofStatus.Checked, SolutionStatus.Feasible), (each.Proof, each.Status)));
        Assert.InRange(hurried.Value, 1, solution.UpperBound);
        Assert.InRange(solution.Value, 1, hurried.UpperBound);
        Assert.Equal(heard.Values.Order(), heard.Values);
        Assert.Equal(heard.Bounds.OrderDescending(), heard.Bounds);
        Assert.True(heard.Values[^1] > heard.Values[0] && heard.Bounds[^1] < heard.Bounds[0]);
    }

    [Fact]
    public void Cancelling_throws_from_any_core()
    {
        using var cancel = new CancellationTokenSource();
        var market = Survey(buyers: 300, products: 30, wants: 5, supply: 7);
        Assert.ThrowsAny<OperationCanceledException>(() => market.Solve(Unhurried with { Progress = new Listener(cancel) }, cancel.Token));
    }

    /// <summary>Only huge counts beside buyers of several units may leave a step to the word of the search.</summary>
    internal static Solution Proven(Market market)
    {
        var solution = market.Solve(Unhurried);
        var isExcused = market.Terms.AnyUnits && market.Buyers.Any(buyer => buyer.Count > 1_000_000);
        var isChecked = solution.Proof == ProofStatus.Checked || (solution.Proof == ProofStatus.Search && isExcused);
        Assert.True(solution.Status == SolutionStatus.Optimal && isChecked, $"{solution} {solution.Proof}\n{market.ToMarketText()}");
        return solution;
    }

    /// <summary>Bounds by pairs however few the buyers, which no option lets a user do.</summary>
    internal static (Rational Bound, RevenueEvidence Evidence) ProvenByPairs(Market market)
    {
        var clock = new Clock(Unhurried.TimeLimit, null, default);
        var answer = RevenueSolver.Solve(market, new RevenuePlan { FullProof = true, InsistsOnPairs = true }, clock);
        var (violations, tally) = Checker.Check(market, answer.Prices, answer.Allotment);
        var value = tally.Value(market, answer.Prices);
        var certificate = Certifier.Certify(market, answer, value, Unhurried, clock);
        Assert.Empty(violations);
        Assert.True(certificate.Fault is null && certificate.Bound == value, $"{certificate}\n{market.ToMarketText()}");
        return (value, (RevenueEvidence)certificate.Evidence);
    }

    internal static Market Survey(int buyers, int products, int wants, int supply)
    {
        var random = new SplitMix(1);
        var builder = new MarketBuilder().WholeUnits().Tick(1);
        for (var product = 0; product < products; product++)
        {
            builder.Product($"P{product}", supply);
        }

        for (var buyer = 0; buyer < buyers; buyer++)
        {
            var purse = 20 + random.Below(80);
            var wanted = Enumerable.Range(0, wants).Select(_ => random.Below(products)).Distinct().ToList();
            builder.Buyer($"b{buyer}", wanted.ConvertAll(product => ($"P{product}", (Rational)(purse + random.Below(40)))));
        }

        return builder.Build();
    }

    // 0 if the prices oversell. Stock goes first to those who must have it, and then to whoever would pay most for it.
    private static int RevenueOfTwo(List<(int A, int B)> values, int priceA, int priceB, int supply)
    {
        if (priceA < priceB)
        {
            return RevenueOfTwo(values.ConvertAll(value => (value.B, value.A)), priceB, priceA, supply);
        }

        // By the set of best choices: 1 for A, 2 for B and 4 for nothing.
        var sets = new int[8];
        foreach (var (a, b) in values)
        {
            var best = Math.Max(0, Math.Max(a - priceA, b - priceB));
            sets[(a - priceA == best ? 1 : 0) + (b - priceB == best ? 2 : 0) + (best == 0 ? 4 : 0)]++;
        }

        var fits = sets[1] <= supply && sets[2] <= supply && sets[1] + sets[2] + sets[3] <= 2 * supply;
        var soldA = Math.Min(supply, sets[1] + sets[3] + sets[5] + sets[7]);
        var sold = Math.Min(values.Count - sets[4], soldA + Math.Min(supply, sets[2] + sets[3] + sets[6] + sets[7]));
        return fits ? (soldA * priceA) + ((sold - soldA) * priceB) : 0;
    }

    private static Market Reversed(Market market, Rational rate)
    {
        var builder = new MarketBuilder().WholeUnits().Goal(market.Goal);
        foreach (var product in market.Products.Reverse())
        {
            builder.Product(product.Name, product.Supply).Tick(product.Name, rate * product.Tick.Value);
            builder.Floor(product.Name, rate * (product.Floor ?? 0)).Cost(product.Name, rate * (product.Cost ?? 0));
        }

        foreach (var buyer in market.Buyers.Reverse())
        {
            var values = market.Products.Zip(buyer.Values, (product, value) => (product.Name, rate * value));
            builder.Buyer(buyer.Name, values, buyer.Units, buyer.Count, buyer.HasBudget ? rate * buyer.Budget : default(Rational?));
        }

        return builder.Build();
    }

    /// <summary>Gives its signal once both the answer and the bound have improved.</summary>
    private sealed class Listener(CancellationTokenSource signal) : IProgress<SolveProgress>
    {
        public List<double> Values { get; } = [];

        public List<double> Bounds { get; } = [];

        public void Report(SolveProgress value)
        {
            if (value is { Utility: { } earnings, UpperBound: { } bound })
            {
                Values.Add(earnings);
                Bounds.Add(bound);
                if (earnings > Values[0] && bound < Bounds[0])
                {
                    signal.Cancel();
                }
            }
        }
    }
}
