namespace SellingInteractive.Tests.Cli;

public sealed class SavedDifferenceTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("selling-");

    public SavedDifferenceTests()
    {
        File.WriteAllText(In("rides.csv"), "buyer,budget,Sedan,Van\nsupply,,10,5\nann,20,3,1\nbob,16,1,2\ncy,12,3,4\n");
        Run("solve rides.csv --out old.json").Succeeded();
        Run("solve rides.csv --supply Van=8 --out new.json").Succeeded();
        Run("solve rides.csv --out old.csv").Succeeded();
        Run("export rides.csv --price-list --out list.csv").Succeeded();
    }

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("diff old.json new.json")]
    [InlineData("diff old.json rides.csv --supply Van=8")]
    [InlineData("diff rides.csv new.json")]
    [InlineData("diff rides.csv --solution old.json --supply Van=8")]
    public void A_saved_solution_may_stand_on_either_side(string line)
    {
        var shown = Run(line).Succeeded().Output;

        Assert.Contains("Utility rises from 37.5 to 45.7143 (+21.9%).", shown);
        Assert.Matches(@"Van +4\.26667 +3\.500 +-18% +3\.75 +8\.00\n", shown);
        Assert.Matches(@"1 buyer switches\n(?s:.*)cy +Sedan +Van", shown);
    }

    [Theory]
    [InlineData("diff list.csv new.json", "2 of 2 prices changed.")]
    [InlineData("diff list.csv rides.csv", "0 of 2 prices changed.")]
    [InlineData("diff old.csv new.json", "2 of 2 prices changed.")]
    public void A_table_tells_only_the_prices(string line, string expected)
    {
        var shown = Run(line).Succeeded().Output;

        Assert.Contains(expected, shown);
        Assert.DoesNotContain("Sold", shown);
    }

    [Theory]
    [InlineData("diff old.json", "say what to compare it with")]
    [InlineData("diff old.json new.json --tick 1", "--tick has no effect on two saved solutions")]
    [InlineData("diff old.json rides.csv --solution new.json", "a diff has two sides")]
    public void A_missing_or_third_side_and_an_idle_option_are_refused(string line, string expected) =>
        Assert.Contains(expected, Run(line).Error);

    private string In(string name) => Path.Combine(_folder.FullName, name);

    private ToolRun Run(string line) => ToolRun.Of([.. line.Split(' ').Select(word => word.Contains('.') ? In(word) : word)]);
}
