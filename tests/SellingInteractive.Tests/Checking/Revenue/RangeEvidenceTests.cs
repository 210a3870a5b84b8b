using System.Numerics;
using SellingInteractive.Checking;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Json;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;
using SellingInteractive.Solvers.WholeUnits.Shared;
using SellingInteractive.Tests.Formats;
using SellingInteractive.Tests.Solvers;

namespace SellingInteractive.Tests.Checking;

public class RangeEvidenceTests
{
    // Earns 13, at 8 and 5. Buyer multipliers bound it by 15, as if ann would pay 10 for A while B is at 5.
    private static readonly Market Two = MarketText.Parse(
        """
        buyers want whole units
        tick 1
        product A supply unlimited
        product B supply unlimited
        buyer ann values A 10, B 7
        buyer bo values B 5
        """
    );

    // A has the ranges 0-8 and 9-11, and B has 0-5 and 6-8. No stock multipliers.
    private static readonly long[] Ranges = [2, 0, 9, 0, 0, 2, 0, 6, 0, 0];

    [Theory]
    [InlineData(0, 15)]
    [InlineData(5, 15)]
    [InlineData(9, 19)]
    public void A_link_multiplier_gives_the_bound_that_one_finds_by_hand(long bosMultiplier, long bound) =>
        Assert.Equal(bound, Verify([.. Ranges, 0, 0, 0, 0, bosMultiplier]));

    // B pays ann 2 for its low range, where she can only be charged 8, and gets 5 from bo.
    [Fact]
    public void Ranges_see_that_a_cheap_rival_holds_a_price_down() => Assert.Equal(13, Verify([.. Ranges, 0, 0, -2, 0, 5]));

    [Fact]
    public void Ranges_of_the_wrong_form_are_refused()
    {
        static void AssertFails(string cause, params long[] money) =>
            Assert.Contains(cause, Assert.Throws<EvidenceFault>(() => Verify(money)).Message);

        AssertFails("lacks ranges or multipliers");
        AssertFails("lacks ranges or multipliers", -1);
        AssertFails("lacks ranges or multipliers", long.MaxValue);
        AssertFails("lacks ranges or multipliers", [.. Ranges, 0, 0, 0, 0]);
        AssertFails("more link multipliers", [.. Ranges, 0, 0, 0, 0, 0, 0]);
        AssertFails("rise from the least price", 0);
        AssertFails("rise from the least price", 1, 1, 0);
        AssertFails("rise from the least price", 2, 0, 0, 0, 0);
        AssertFails("negative stock multiplier", 1, 0, -1);

        StoredStep[] steps = [new(StoredKind.Cut, [1, 0], [5]), new(StoredKind.Ladder, [], []), new(StoredKind.End, [], [])];
        var fault = Assert.Throws<EvidenceFault>(() => Verify(Two, new StoredTrees(1, [new StoredTree([0, 1], steps)])));
        Assert.Contains("Step 2 of group 1 bounds all prices", fault.Message);
    }

    [Fact]
    public void Every_mix_of_rules_is_bounded_truly_and_most_often_tightly()
    {
        var tight = 0;
        for (var seed = 0; seed < RevenueTests.Markets / 2; seed++)
        {
            var market = UnitMarkets.Random(seed, seed % 2 == 0 ? Goal.Revenue : Goal.Profit);
            var optima = UnitBruteForce.Solve(market);
            var most = seed % 2 == 0 ? optima.Revenue : optima.Profit;
            var (claimed, evidence) = ByRanges(market);
            var bound = Verify(market, evidence);
            Assert.True(most <= bound && bound <= claimed, $"{market.Name}: {most}, {bound}, {claimed}");
            tight += bound == most ? 1 : 0;
        }

        Assert.True(tight > RevenueTests.Markets / 6, $"only {tight} bounds were tight");
    }

    [Fact]
    public void Every_mix_of_price_rules_is_bounded_truly()
    {
        var tight = 0;
        foreach (
            var (market, most) in PriceRuleTests.Solvable(RevenueTests.Markets / 2).Select(solution => (solution.Market, solution.Value))
        )
        {
            var (claimed, evidence) = ByRanges(market);
            var bound = Verify(market, evidence);
            Assert.True(most <= bound && bound <= claimed, $"{market.Name}: {most}, {bound}, {claimed}");
            tight += bound == most ? 1 : 0;
        }

        Assert.True(tight > RevenueTests.Markets / 10, $"only {tight} bounds were tight");
    }

    [Fact]
    public void Spoilt_link_multipliers_never_prove_a_false_bound()
    {
        var random = new SplitMix(1);
        var raised = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var market = UnitMarkets.Random(seed, Goal.Profit, size: 2);
            var most = RevenueTests.Proven(market).Value;
            var evidence = ByRanges(market).Evidence;
            var unspoilt = Verify(market, evidence);
            var step = evidence.Groups[0].Steps[0];
            for (var attempt = 0; attempt < 20; attempt++)
            {
                Rational[] money = [.. step.LargeMoney ?? step.Money.Select(amount => (Rational)amount)];
                var at = random.Below(money.Length);
                money[at] = (money[at] * new Rational(random.Below(13) - 4, 4)).Floor();
                var spoilt = evidence.Groups[0] with { Steps = [step with { LargeMoney = money }] };
                try
                {
                    var bound = Verify(market, evidence with { Groups = [spoilt, .. evidence.Groups[1..]] });
                    Assert.True(bound >= most, market.Name);
                    raised += bound > unspoilt ? 1 : 0;
                }
                catch (EvidenceFault)
                {
                    // As good as a true bound.
                }
            }
        }

        Assert.True(raised > 100, $"only {raised} bounds rose");
    }

    [Fact]
    public void Too_many_products_to_branch_on_are_proven_by_ranges_and_the_proof_is_saved()
    {
        // Copies of the market above, joined into one group by buyers who would pay next to nothing.
        const int Copies = 25;
        var builder = new MarketBuilder().WholeUnits().Tick(1);
        for (var copy = 0; copy < Copies; copy++)
        {
            builder.UnlimitedProduct($"A{copy}").UnlimitedProduct($"B{copy}");
            builder.Buyer($"ann {copy}", [($"A{copy}", 10), ($"B{copy}", 7)]).Buyer($"bo {copy}", [($"B{copy}", 5)]);
            builder.Buyer($"link {copy}", [($"A{Math.Max(0, copy - 1)}", 1), ($"B{copy}", 1)]);
        }

        var market = builder.Build();
        var solution = RevenueTests.Proven(market);
        Assert.Equal(13 * Copies, solution.Revenue);
        Assert.IsType<RangeBoundStep>(Assert.Single(((RevenueEvidence)solution.Certificate.Evidence).Groups[0].Steps));

        using var folder = new ScratchFolder();
        solution.SaveProof(folder["proof.json"]);
        var verdict = market.Check(MarketFile.ReadProof(folder["proof.json"]));
        Assert.Equal((VerdictStatus.Valid, solution.Value), (verdict.Status, verdict.UpperBound));
    }

    // Bounds by ranges however few the products, which no option lets a user do.
    private static (Rational Claimed, StoredTrees Evidence) ByRanges(Market market)
    {
        const long WorkPerOption = 5_000;
        var searched = SearchedPrices.Above(market, market.LeastPrices);
        var unit = SearchUnit.Of(market, searched);
        var scaler = new GroupScaler<BigInteger>(market, unit, searched);
        var claimed = BigInteger.Zero;
        List<GroupTree> trees = [];
        foreach (var part in ProductGroups.Of(market))
        {
            var group = scaler.Scale(part);
            var search = new RangeRefinement<BigInteger>(
                group,
                group.BuyersBeyondSureSurplus(),
                mostLinks: 1_000,
                cores: 2,
                Clock.Endless()
            );
            search.WorkUntil(WorkPerOption * (part.Wishes + 1), bestEarnings: 0);
            claimed += BigInteger.Max(search.Best.Total, 0);
            trees.Add(new GroupTree(part.Products, [search.Best.Step()]));
        }

        return (claimed * unit.Money, StoredTrees.Of(new RevenueEvidence(unit.Money, [.. trees]) { Tops = searched.Tops }));
    }

    private static Rational Verify(long[] money) =>
        Verify(Two, new StoredTrees(1, [new StoredTree([0, 1], [new StoredStep(StoredKind.Ladder, [], money)])]));

    private static Rational Verify(Market market, StoredTrees evidence) =>
        EvidenceChecker.Verify(new Inquiry(market, [], 0, () => { }), evidence.Read()).Bound;
}
