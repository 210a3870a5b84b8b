using System.Text.Json.Nodes;

namespace SellingInteractive.Tests.Cli;

public sealed class ProofOptionTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("selling-");

    public ProofOptionTests() =>
        File.WriteAllText(In("rides.csv"), "buyer,budget,Sedan,Van\nsupply,,10,5\nann,20,3,1\nbob,16,1,2\ncy,12,3,4\n");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_saved_proof_shows_that_its_outcome_is_optimal()
    {
        Run("solve rides.csv --proof proof.json --out solution.csv").Succeeded();

        Assert.Contains("Valid and optimal. Total utility 37.5.", Run("check rides.csv --proof proof.json").Succeeded().Output);
        Assert.True(File.Exists(In("solution.csv")));
    }

    [Fact]
    public void The_proof_of_a_quick_method_shows_a_gap()
    {
        Run("solve rides.csv --method iterative --proof proof.json").Succeeded();

        Assert.Contains("a gap of at most", Run("check rides.csv --proof proof.json").Succeeded().Output.ReplaceLineEndings(" "));
    }

    [Fact]
    public void A_proof_that_claims_too_much_is_refused()
    {
        Run("solve rides.csv --method iterative --proof proof.json").Succeeded();
        var proof = JsonNode.Parse(File.ReadAllText(In("proof.json")));
        proof["claim"]["bound"] = "38";
        File.WriteAllText(In("proof.json"), proof.ToJsonString());

        var run = Run("check rides.csv --proof proof.json");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Proof refused.", run.Output);
        Assert.DoesNotContain("use try", run.Output);
    }

    [Theory]
    [InlineData("solve rides.csv --proof rides.csv", "was read from this file")]
    [InlineData("solve rides.csv --proof a.json --out a.json", "name the same file")]
    [InlineData("check rides.csv --proof a.json --price Van=1", "--price cannot go with --proof")]
    public void A_proof_replaces_no_other_file_of_the_run_and_takes_no_second_outcome(string line, string expected) =>
        Assert.Contains(expected, Run(line).Error);

    private string In(string name) => Path.Combine(_folder.FullName, name);

    private ToolRun Run(string line) => ToolRun.Of([.. line.Split(' ').Select(word => word.Contains('.') ? In(word) : word)]);
}
