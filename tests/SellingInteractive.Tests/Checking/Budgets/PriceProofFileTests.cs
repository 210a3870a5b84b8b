using System.Text.Json.Nodes;
using SellingInteractive.Tests.Formats;

namespace SellingInteractive.Tests.Checking;

public sealed class PriceProofFileTests : IDisposable
{
    private const string Text = """
        tick 0.01
        product Sedan supply 10
        product Van supply 5
        product Bus supply 2
        buyer Ann budget 20 values Sedan 3, Van 1, Bus 2
        buyer Bob budget 16 values Sedan 1, Van 2
        buyer Cy budget 12 values Sedan 3, Van 4, Bus 5
        """;

    private static readonly Market Rides = MarketText.Parse(Text);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_saved_proof_is_verified_without_solving()
    {
        for (var seed = 0; seed < 128; seed++)
        {
            var solution = CrossedMarkets.Small(seed).Solve();

            var verdict = Check(solution.Market, ProofOf(solution));

            Assert.Equal((seed, VerdictStatus.Valid, solution.Utility), (seed, verdict.Status, verdict.UpperBound));
        }
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused()
    {
        var proof = ProofOf(Rides.Solve()).TrimEnd();
        for (var length = 0; length < proof.Length; length += 3)
        {
            Assert.Throws<MarketException>(() => Check(Rides, proof[..length]));
        }
    }

    [Fact]
    public void A_proof_for_another_market_is_refused_with_its_step_although_its_outcome_is_valid()
    {
        var larger = MarketText.Parse(Text.Replace("supply 10", "supply 20").Replace("supply 5", "supply 10"));

        var refusal = Assert.Single(Check(larger, ProofOf(Rides.Solve())).Violations);

        Assert.StartsWith("Step 1 fails: it does not rule out lower prices for ", refusal.Message);
    }

    [Theory]
    [InlineData("null", "Step 1 fails: it needs one price for each of its products.")]
    [InlineData("""{"products":[0,1],"prices":["1"]}""", "Step 1 fails: it needs one price for each of its products.")]
    [InlineData("""{"products":[3],"prices":["1"]}""", "Step 1 fails: it names a product that is not there.")]
    [InlineData("""{"products":[0],"prices":["1"]}""", "Step 1 fails: it has no price for 'Van'.")]
    [InlineData("""{"products":[0,0],"prices":["1","1"]}""", "Step 1 fails: it names a product twice.")]
    [InlineData("""{"products":[0],"prices":["-1"]}""", "Step 1 fails: a price lies outside 1e-246 to 1e246.")]
    [InlineData("""{"products":[0,1,2],"prices":["99","99","99"],"refutation":[null]}""", "Step 1 fails: move 1 is of no known kind.")]
    [InlineData(
        """{"products":[0,1,2],"prices":["99","99","99"],"refutation":[{"kind":"includes"}]}""",
        "Step 1 fails: move 1 names no product that rises."
    )]
    [InlineData("""{"products":[0,1,2],"prices":["0.1","0.1","0.1"]}""", "The last step leaves a bound of ")]
    public void An_altered_step_is_refused_with_its_cause(string step, string expected)
    {
        var proof = JsonNode.Parse(ProofOf(Rides.Solve()));
        proof["claim"]["evidence"]["steps"] = JsonNode.Parse($"[{step}]");

        Assert.StartsWith(expected, Assert.Single(Check(Rides, proof.ToJsonString()).Violations).Message);
    }

    [Fact]
    public void Suppositions_without_end_are_refused_before_they_fill_the_memory()
    {
        var proof = JsonNode.Parse(ProofOf(Rides.Solve()));
        var moves = string.Join(',', Enumerable.Repeat("""{"kind":"includes","product":0}""", 20_000));
        proof["claim"]["evidence"]["steps"] = JsonNode.Parse(
            $$"""[{"products":[0,1,2],"prices":["99","99","99"],"refutation":[{{moves}}]}]"""
        );

        var verdict = Check(Rides, proof.ToJsonString(), Timeout.InfiniteTimeSpan);

        Assert.Contains("bounded memory", Assert.Single(verdict.Violations).Message);
    }

    [Fact]
    public void A_check_that_runs_out_of_time_proves_nothing()
    {
        var verdict = Check(Rides, ProofOf(Rides.Solve()), TimeSpan.Zero);

        Assert.Equal((VerdictStatus.Undecided, null), (verdict.Status, verdict.UpperBound));
    }

    [Fact]
    public void A_subset_sum_rests_on_the_search_and_its_file_is_undecided()
    {
        var solution = MarketFile.Read(TestFiles.Case("ties-huge-36.csv")).Solve(new() { TimeLimit = TimeSpan.FromMinutes(2) });

        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Search), (solution.Status, solution.Proof));
        Assert.Equal(VerdictStatus.Undecided, Check(solution.Market, ProofOf(solution)).Status);
    }

    private string ProofOf(Solution solution)
    {
        solution.SaveProof(_folder["saved.json"]);
        return File.ReadAllText(_folder["saved.json"]);
    }

    private Verdict Check(Market market, string proof, TimeSpan? timeLimit = null) =>
        market.Check(MarketFile.ReadProof(_folder.Write("proof.json", proof)), timeLimit);
}
