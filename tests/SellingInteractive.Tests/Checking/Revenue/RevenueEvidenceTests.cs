using SellingInteractive.Checking;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Json;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Tests.Formats;
using SellingInteractive.Tests.Solvers;

namespace SellingInteractive.Tests.Checking;

public class RevenueEvidenceTests
{
    // Earns 21, at 9 and 6.
    private static readonly Market Three = MarketText.Parse(
        """
        buyers want whole units
        tick 1
        product A supply 1
        product B supply 2
        buyer three count 3 values A 9, B 6
        """
    );

    private static readonly StoredStep End = new(StoredKind.End, [], []);

    [Theory]
    [InlineData(0, 21)]
    [InlineData(7, 23)]
    [InlineData(9, 27)]
    [InlineData(-5, 36)]
    public void A_buyer_multiplier_gives_the_bound_that_one_finds_by_hand(long multiplier, long bound) =>
        Assert.Equal(bound, Verify(Three, 1, new StoredStep(StoredKind.Weigh, [], [multiplier]), End).Bound);

    // A lone point is bounded with no slack, so there a step that leaves a buyer out would fall under the truth.
    [Fact]
    public void Any_multipliers_of_pairs_bound_any_domain_around_the_optimum()
    {
        var random = new SplitMix(1);
        var tight = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var solution = RevenueTests.Proven(UnitMarkets.Random(seed, Goal.Profit, size: 1 + (seed % 2)));
            var unit = ((RevenueEvidence)solution.Certificate.Evidence).Unit;
            for (var attempt = 0; attempt < 10; attempt++)
            {
                var tree = new StoredTree(
                    [.. Enumerable.Range(0, solution.Products.Count)],
                    PairAround(solution, unit, attempt, ref random)
                );
                var bound = Verify(solution.Market, new StoredTrees(unit, [tree])).Bound;
                Assert.True(bound >= solution.Value, solution.Market.Name);
                tight += bound == solution.Value ? 1 : 0;
            }
        }

        Assert.True(tight > 200, $"only {tight} bounds were tight");
    }

    [Fact]
    public void Trimming_off_the_best_prices_does_not_hide_what_they_earn()
    {
        var trim = new StoredStep(StoredKind.Weigh, [1], [0, 4, 0]);
        Assert.Equal(21, Verify(Three, 1, trim, new StoredStep(StoredKind.Searched, [], [0])).Bound);
    }

    [Fact]
    public void Multipliers_whose_sums_overflow_are_added_exactly() =>
        Assert.Equal(3 * (Rational)long.MaxValue, Verify(Three, 1, new StoredStep(StoredKind.Weigh, [], [long.MaxValue]), End).Bound);

    [Fact]
    public void Only_the_word_of_a_search_is_reported_as_such()
    {
        Assert.True(Verify(Three, 1, new StoredStep(StoredKind.Searched, [], [21])).RestsOnSearch);
        Assert.False(Verify(Three, 1, new StoredStep(StoredKind.Seated, [], [24])).RestsOnSearch);
    }

    [Fact]
    public void Evidence_of_the_wrong_form_is_refused_at_its_step()
    {
        static void AssertFails(string cause, params StoredStep[] steps) =>
            Assert.Contains(cause, Assert.Throws<EvidenceFault>(() => Verify(Three, 1, steps)).Message);

        var weigh = new StoredStep(StoredKind.Weigh, [], [0]);
        var cut = new StoredStep(StoredKind.Cut, [1, 2], [3]);
        AssertFails("Step 1 of group 1 is missing");
        AssertFails("Step 1 of group 1 ends a domain that has no bound", End);
        AssertFails("Step 4 of group 1 is missing", weigh, cut, End);
        AssertFails("Step 3 of group 1 comes after the last leaf", weigh, End, End);
        AssertFails("one amount for each limit and pair", new StoredStep(StoredKind.Pair, [1, 2], [0, 0, 0]), End);
        AssertFails("a limit twice", new StoredStep(StoredKind.Pair, [1, 2, 1, 2], [0, 0, 0, 0, 0]), End);
        AssertFails("lacks a field", weigh with { Money = null });
        AssertFails("one multiplier for each kind", weigh with { Money = [0, 0] }, End);
        AssertFails("not whole", weigh with { LargeMoney = [0.5] }, End);
        AssertFails("tightens the price of nothing", weigh with { Products = [0], Money = [0, 0, 0] }, End);
        AssertFails("outside its group", cut with { Products = [1, 3] }, End, End);
        AssertFails("twice", cut with { Products = [1, 1] }, End, End);
        AssertFails("two products and one amount", cut with { Money = [] }, End, End);
        AssertFails("Step 2 of group 1 goes on in an empty domain", cut with { Money = [-100] }, weigh, End, End);
        AssertFails("stock enough", new StoredStep(StoredKind.Crowded, [1, 2], []));
        AssertFails("an allocation beats", new StoredStep(StoredKind.Seated, [], [23]));
        AssertFails("no known kind", weigh with { Kind = (StoredKind)99 });
    }

    [Fact]
    public void Groups_and_units_that_do_not_suit_the_market_are_refused()
    {
        static void AssertFails(string cause, Rational unit, params int[][] groups)
        {
            var evidence = new StoredTrees(unit, Array.ConvertAll(groups, products => new StoredTree(products, [End])));
            Assert.Contains(cause, Assert.Throws<EvidenceFault>(() => Verify(Three, evidence)).Message);
        }

        AssertFails("above 0", 0, [0, 1]);
        AssertFails("no whole multiple", 2, [0, 1]);
        AssertFails("rising order", 1, [1, 0]);
        AssertFails("each product once", 1, [0]);
        AssertFails("each product once", 1, [0, 1], [1]);
        AssertFails("'three' wants products of two groups", 1, [0], [1]);
        Assert.Throws<EvidenceFault>(() => Verify(Three.WithGoal(Goal.Utility), Three.Solve().Certificate.Evidence));
    }

    [Fact]
    public void Spoilt_evidence_never_proves_a_false_bound()
    {
        var random = new SplitMix(1);
        var noticed = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var solution = RevenueTests.Proven(UnitMarkets.Random(seed, Goal.Profit, size: 1 + (seed % 2)));
            var evidence = StoredTrees.Of(
                seed % 4 < 2 ? (RevenueEvidence)solution.Certificate.Evidence : RevenueTests.ProvenByPairs(solution.Market).Evidence
            );
            for (var attempt = 0; attempt < 20; attempt++)
            {
                StoredTree[] groups = [.. evidence.Groups];
                var group = random.Below(groups.Length);
                groups[group] = groups[group] with { Steps = Spoil([.. groups[group].Steps], ref random) };
                try
                {
                    var finding = Verify(solution.Market, evidence with { Groups = groups });
                    Assert.True(finding.Bound >= solution.Value || finding.RestsOnSearch, solution.Market.Name);
                    noticed += finding.Bound > solution.Value ? 1 : 0;
                }
                catch (EvidenceFault)
                {
                    noticed++;
                }
            }
        }

        Assert.True(noticed > 3_000, $"only {noticed} were noticed");
    }

    // A solver that believes too much in its answer prunes better ones. The same happens if the market gains by a change.
    [Fact]
    public void Evidence_for_another_market_never_proves_a_false_bound()
    {
        var gained = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var market = UnitMarkets.Random(seed, Goal.Revenue, size: 1 + (seed % 2));
            var solution = RevenueTests.Proven(market);
            var product = market.Products[seed % market.ProductCount];
            var richer = market.WithSupply(product.Name, product.Supply + 2);
            var most = RevenueTests.Proven(richer).Value;
            gained += most > solution.Value ? 1 : 0;
            try
            {
                var finding = Verify(richer, seed % 4 < 2 ? solution.Certificate.Evidence : RevenueTests.ProvenByPairs(market).Evidence);
                Assert.True(finding.Bound >= most || finding.RestsOnSearch, market.Name);
            }
            catch (EvidenceFault)
            {
                // As good as a true bound.
            }
        }

        Assert.True(gained > 50, $"only {gained} markets gained");
    }

    [Fact]
    public void A_saved_proof_is_verified_without_solving()
    {
        using var folder = new ScratchFolder();
        for (var seed = 0; seed < 40; seed++)
        {
            var market = UnitMarkets.Random(seed, Goal.Profit, size: 2);
            var solution = market.Solve(new SolveOptions { FullProof = true, TimeLimit = TimeSpan.FromMinutes(2) });
            solution.SaveProof(folder["proof.json"]);
            var verdict = market.Check(MarketFile.ReadProof(folder["proof.json"]));
            var status = solution.Proof == ProofStatus.Checked ? VerdictStatus.Valid : VerdictStatus.Undecided;
            Assert.Equal((status, solution.Value), (verdict.Status, verdict.Value));
            Assert.Equal(status == VerdictStatus.Valid ? solution.Value : default(Rational?), verdict.UpperBound);
        }
    }

    [Fact]
    public void Every_kind_of_step_is_stored_as_it_was_read()
    {
        StoredStep[] steps =
        [
            new(StoredKind.Cut, [2, 1], [-3]),
            new(StoredKind.Weigh, [3, 1], [1, 2, 3, 4, 5]),
            new(StoredKind.Weigh, [], [], [1, Rational.FromDecimal(1, 30)]),
            new(StoredKind.Pair, [1, 2], [9, 1, 2, 3, 4, 5, 6]),
            new(StoredKind.Ladder, [], [1, 0, 7, 2, 0, 5, 8, 9, 1, 0, 6, -4]),
            new(StoredKind.Crowded, [1, 3], []),
            new(StoredKind.Seated, [], [7]),
            new(StoredKind.Searched, [], [8]),
            End,
        ];
        static string Text(StoredStep step) => ProofJson.Write(new Claim(0, new StoredTrees(1, [new StoredTree([0, 1, 2], [step])])));

        Assert.All(steps, step => Assert.Equal(Text(step), Text(StoredStep.Of(step.Read(productCount: 3)))));
        var byPair = Assert.IsType<PairBoundStep>(steps[3].Read(productCount: 3));
        Assert.Equal([1, 2, 4], byPair.StockMultipliers.Small);
        Assert.Equal([3, 5, 6], byPair.DifferenceMultipliers.Small);
    }

    private static Finding Verify(Market market, Rational unit, params StoredStep[] steps) =>
        Verify(market, new StoredTrees(unit, [new StoredTree([0, 1], steps)]));

    private static Finding Verify(Market market, StoredTrees stored) => Verify(market, stored.Read());

    private static Finding Verify(Market market, Evidence evidence) =>
        EvidenceChecker.Verify(new Inquiry(market, [], 0, () => { }), evidence);

    // Cuts down to a box within so many ticks of the solution, claims 0 for the rest, and bounds the box by pairs at random.
    private static StoredStep[] PairAround(Solution solution, Rational unit, int reach, ref SplitMix random)
    {
        List<StoredStep> steps = [];
        List<Rational> multipliers = [];
        var nothing = new StoredStep(StoredKind.Searched, [], [0]);
        foreach (var (index, product) in solution.Market.Products.Index())
        {
            var price = solution.Products[index].Price / unit;
            var tick = product.Tick.Value / unit;
            steps.Add(new StoredStep(StoredKind.Cut, [index + 1, 0], [], [price + (tick * random.Below(reach + 1))]));
            steps.Add(new StoredStep(StoredKind.Cut, [0, index + 1], [], [(tick * random.Below(reach + 1)) - price]));
            multipliers.Add(tick * (random.Below(3) - 1) * reach);
            for (var other = 0; other < index; other++)
            {
                multipliers.Add(random.Below(5) - 2);
            }
        }

        return [.. steps, new StoredStep(StoredKind.Pair, [], [], [.. multipliers]), End, .. steps.Select(_ => nothing)];
    }

    private static StoredStep[] Spoil(List<StoredStep> steps, ref SplitMix random)
    {
        var at = random.Below(steps.Count);
        var step = steps[at];
        Rational[] money = [.. step.LargeMoney ?? step.Money.Select(amount => (Rational)amount)];
        switch (random.Below(5))
        {
            case 0:
                steps.RemoveAt(at);
                break;
            case 1:
                steps[at] = step with { Products = [.. step.Products.Reverse()] };
                break;
            case 2:
                steps[at] = new StoredStep(StoredKind.Crowded, [random.Below(3)], []);
                break;
            default:
                for (var index = 0; index < money.Length; index++)
                {
                    money[index] = (money[index] * new Rational(random.Below(9) - 2, 4)).Floor();
                }

                steps[at] = step with { LargeMoney = money };
                break;
        }

        return [.. steps];
    }
}
