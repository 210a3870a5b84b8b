using System.Text.Json;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.LeastPrices;
using SellingInteractive.Checking.Revenue;
using SellingInteractive.Model;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.LeastPrices;
using SellingInteractive.Solvers.WholeUnits.Revenue;

namespace SellingInteractive.Tests.Solvers;

public class PriceRuleTests(ITestOutputHelper output)
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(TestFiles.Case("PriceRules"), "*.market").Select(Path.GetFileNameWithoutExtension).Order()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_known_market_earns_its_most_under_its_rules(string name)
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(TestFiles.Case("PriceRules/expected.json")));
        foreach (var goal in expected.RootElement.GetProperty(name).EnumerateObject())
        {
            Market Read() =>
                MarketFile.Read(TestFiles.Case($"PriceRules/{name}.market")).WithGoal(Enum.Parse<Goal>(goal.Name, ignoreCase: true));
            if (goal.Value.ValueKind == JsonValueKind.Null)
            {
                Assert.Equal(NoPrices.NoneExist, Assert.Throws<MarketException>(() => Read().Solve()).NoPrices);
                continue;
            }

            var earns = Rational.Parse(goal.Value.GetProperty("earns").GetString());
            var prices = goal
                .Value.GetProperty("prices")
                .EnumerateObject()
                .ToDictionary(each => each.Name, each => Rational.Parse(each.Value.GetString()));
            var solution = Read().Solve();
            Assert.Equal((earns, SolutionStatus.Optimal, ProofStatus.Checked), (solution.Value, solution.Status, solution.Proof));
            Assert.Equal(earns, Read().Check(new Outcome(prices)).Value);
        }
    }

    [Fact]
    public void Every_mix_of_price_rules_agrees_with_exhaustive_search()
    {
        var (clashing, overselling, searched) = (0, 0, 0);
        for (var seed = 0; seed < RevenueTests.Markets; seed++)
        {
            var plain = new RuledMarket(seed);
            var lists = RuledBruteForce.PriceLists(plain);
            if (lists.Count == 0)
            {
                Assert.Equal(
                    (seed, NoPrices.NoneExist),
                    (
                        seed,
                        Record.Exception(() => MarketText.Parse(plain.Text)) is MarketException { NoPrices: { } cause }
                            ? cause
                            : default(NoPrices?)
                    )
                );
                clashing++;
                continue;
            }

            var market = MarketText.Parse(plain.Text);
            var optimum = RuledBruteForce.Optimum(plain, market, lists);
            Assert.Equal((seed, optimum), (seed, ByTreeAlone(market, byPairs: seed % 2 == 0)));
            if (optimum is null)
            {
                Assert.Equal((seed, NoPrices.NoneExist), (seed, Assert.Throws<MarketException>(() => market.Solve()).NoPrices));
                overselling++;
                continue;
            }

            var solution = market.Solve(new SolveOptions { TimeLimit = TimeSpan.FromMinutes(1) });
            Assert.Equal((seed, optimum, SolutionStatus.Optimal), (seed, solution.Value, solution.Status));
            searched += solution.Proof == ProofStatus.Checked ? 0 : 1;
        }

        output.WriteLine($"Of {RevenueTests.Markets}: {clashing} clash, {overselling} oversell, {searched} rest on a search.");
        Assert.InRange(clashing, RevenueTests.Markets / 20, RevenueTests.Markets / 2);
        Assert.InRange(overselling, RevenueTests.Markets / 100, RevenueTests.Markets / 4);
        Assert.InRange(searched, 0, RevenueTests.Markets / 100);
    }

    // The two know nothing of each other, and the checker follows each.
    [Fact]
    public void On_larger_markets_the_ascent_and_the_tree_agree_on_whether_any_prices_are_valid()
    {
        var (valid, overselling) = (0, 0);
        foreach (var market in Possible(RevenueTests.Markets, size: 2))
        {
            var least = LeastUnitPrices.Solve(market, Clock.Endless());
            var inquiry = new Inquiry(market, [], 0, () => { });
            var floors = UnitRiseCheck.LowestPrices(inquiry, ((UnitRises)least.Evidence).Steps).Prices;
            var optimum = ByTreeAlone(market, byPairs: valid % 2 == 0);
            Assert.Equal((market.Name, optimum is null), (market.Name, floors is null));
            if (floors is not null)
            {
                Assert.Equal(least.Prices, floors);
                Assert.Equal((market.Name, optimum), (market.Name, market.Solve().Value));
            }

            (valid, overselling) = floors is null ? (valid, overselling + 1) : (valid + 1, overselling);
        }

        output.WriteLine($"{valid} valid, {overselling} oversell.");
        Assert.True(valid > RevenueTests.Markets / 10 && overselling > RevenueTests.Markets / 100, $"{valid}, {overselling}");
    }

    /// <summary>Those of so many seeded markets whose rules do not clash.</summary>
    internal static IEnumerable<Market> Possible(int seeds, int size = 1)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            Market market = null;
            if (Record.Exception(() => market = MarketText.Parse(new RuledMarket(seed, size).Text)) is { } refusal)
            {
                Assert.Equal(NoPrices.NoneExist, Assert.IsType<MarketException>(refusal).NoPrices);
                continue;
            }

            yield return market;
        }
    }

    /// <summary>The solutions of those that have valid prices too.</summary>
    internal static IEnumerable<Solution> Solvable(int seeds, int size = 1)
    {
        foreach (var market in Possible(seeds, size))
        {
            Solution solution = null;
            if (Record.Exception(() => solution = market.Solve(new SolveOptions { FullProof = true })) is { } refusal)
            {
                Assert.Equal(NoPrices.NoneExist, Assert.IsType<MarketException>(refusal).NoPrices);
                continue;
            }

            yield return solution;
        }
    }

    /// <summary>The checked bound of a search with no floors and no starts; null if it shows that no prices are valid.</summary>
    private static Rational? ByTreeAlone(Market market, bool byPairs)
    {
        var answer = RevenueSolver.Solve(market, new RevenuePlan { InsistsOnPairs = byPairs, Cores = 1 }, Clock.Endless());
        var evidence = (RevenueEvidence)answer.Evidence;
        var inquiry = new Inquiry(market, [], 0, () => { }) { IsFresh = true };
        Assert.Equal((market.Name, !answer.HasPrices), (market.Name, RevenueCheck.RulesOutAllPrices(inquiry, evidence)));
        return answer.HasPrices ? RevenueCheck.Verify(inquiry, evidence).Bound : default(Rational?);
    }
}
