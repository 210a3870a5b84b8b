using System.Text.Json.Nodes;
using SellingInteractive.Numbers;
using SellingInteractive.Tests.Formats;
using SellingInteractive.Tests.Solvers;

namespace SellingInteractive.Tests.Checking;

public sealed class UnitProofFileTests : IDisposable
{
    // The twins chase each other until the third buyer drops out, so the evidence has a supposition.
    private const string Text = """
        buyers want whole units
        goal utility
        product A supply 1
        product B supply 1
        product C supply 1
        buyer twins count 2 values A 10.505, B 10, C 2
        buyer cy values C 1.5
        """;

    private static readonly Market Twins = MarketText.Parse(Text);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_saved_proof_is_verified_without_solving()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var market = seed % 2 == 0 ? UnitMarkets.Random(seed, size: 2) : LeastUnitPriceTests.ChasingMarket(seed, 1e-9m);
            var solution = market.Solve();
            var verdict = Check(market, ProofOf(solution));
            Assert.Equal((VerdictStatus.Valid, solution.Utility, solution.Utility), (verdict.Status, verdict.Value, verdict.UpperBound));
        }
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused()
    {
        var proof = ProofOf(Twins.Solve()).TrimEnd();
        for (var length = 0; length < proof.Length; length++)
        {
            Assert.Throws<MarketException>(() => Check(Twins, proof[..length]));
        }
    }

    [Fact]
    public void Evidence_that_lacks_its_last_steps_is_refused()
    {
        var proof = JsonNode.Parse(ProofOf(Twins.Solve()));
        var steps = Steps(proof);
        Assert.Contains(steps, step => step["period"] is not null);
        while (steps.Count > 0)
        {
            steps.RemoveAt(steps.Count - 1);
            Assert.Equal(ViolationKind.BadProof, Assert.Single(Check(Twins, proof.ToJsonString()).Violations).Kind);
        }
    }

    [Fact]
    public void No_change_of_one_character_proves_a_false_bound()
    {
        var solution = Twins.Solve();
        var proof = ProofOf(solution);
        var refused = 0;
        for (var at = proof.IndexOf("\"claim\"", StringComparison.Ordinal); at < proof.Length; at++)
        {
            foreach (var other in (string[])["", "0", "9", "-"])
            {
                try
                {
                    var verdict = Check(Twins, proof[..at] + other + proof[(at + 1)..]);
                    Assert.True(verdict.Status == VerdictStatus.Invalid || verdict.UpperBound >= solution.Utility);
                    refused += verdict.Status == VerdictStatus.Invalid ? 1 : 0;
                }
                catch (MarketException damage)
                {
                    Assert.NotNull(damage.Errors[0].Line);
                }
            }
        }

        Assert.True(refused > 100, $"the checker refused only {refused}");
    }

    [Theory]
    [InlineData("A supply 1", "A supply 2")]
    [InlineData("C supply 1", "C supply 2")]
    [InlineData("goal utility", "goal revenue")]
    [InlineData("A supply 1", "A supply 1 tick 0.005")]
    public void A_proof_for_another_market_is_refused_although_its_outcome_is_valid(string term, string other) =>
        Assert.Equal(
            ViolationKind.BadProof,
            Assert.Single(Check(MarketText.Parse(Text.Replace(term, other)), ProofOf(Twins.Solve())).Violations).Kind
        );

    [Fact]
    public void Evidence_for_buyers_who_spend_budgets_is_refused()
    {
        var proof = JsonNode.Parse(ProofOf(Twins.Solve()));
        proof["claim"] = JsonNode.Parse(ProofOf(MarketGenerator.Generate(new() { Products = 3 }).Solve()))["claim"].DeepClone();
        Assert.Contains("another kind of market", Assert.Single(Check(Twins, proof.ToJsonString()).Violations).Message);
    }

    [Fact]
    public void A_step_that_is_too_hard_to_verify_rests_on_the_search_and_its_file_is_undecided()
    {
        // An odd number of groups of about one size cannot be halved, and the checker can only try every way.
        var random = new SplitMix(1);
        var sizes = Enumerable.Range(0, 41).Select(_ => 10_000L + random.Below(100)).ToList();
        var half = (sizes.Sum() / 2) + 1;
        var builder = new MarketBuilder().WholeUnits().Goal(Goal.Utility).Product("A", half).Product("B", half);
        foreach (var (index, size) in sizes.Index())
        {
            builder.Buyer($"b{index}", [("A", 5 + index), ("B", 5 + index)], units: size);
        }

        var solution = builder.Build().Solve(new SolveOptions { TimeLimit = TimeSpan.FromMinutes(2) });
        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Search, 5), (solution.Status, solution.Proof, solution.Price("A")));
        var verdict = Check(solution.Market, ProofOf(solution), TimeSpan.FromMilliseconds(100));
        Assert.Equal((VerdictStatus.Undecided, null), (verdict.Status, verdict.UpperBound));
    }

    [Fact]
    public void A_value_of_0_under_a_bound_has_an_infinite_gap_and_none_in_JSON()
    {
        var market = MarketText.Parse("buyers want whole units\ngoal utility\nproduct A supply 1\nbuyer twins count 2 values A 10");
        var solution = market.Solve(new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal((0, 20, double.PositiveInfinity), (solution.Value, solution.UpperBound, solution.Gap));
        Assert.Contains("\"gap\": null", solution.ToJson());
        Assert.DoesNotMatch("∞|Infinity|NaN", solution.ToText() + solution.ToHtml() + solution.Explain().ToText());
        Assert.Equal(20, Check(market, ProofOf(solution)).UpperBound);
        Assert.Equal(0, market.Solve().Gap);
    }

    private static JsonArray Steps(JsonNode proof) => proof["claim"]["evidence"]["steps"].AsArray();

    private string ProofOf(Solution solution)
    {
        solution.SaveProof(_folder["saved.json"]);
        return File.ReadAllText(_folder["saved.json"]);
    }

    private Verdict Check(Market market, string proof, TimeSpan? timeLimit = null) =>
        market.Check(MarketFile.ReadProof(_folder.Write("proof.json", proof)), timeLimit);
}
