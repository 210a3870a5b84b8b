using SellingInteractive.Commands;
using SellingInteractive.Pages;

namespace SellingInteractive.Tests.Cli;

/// <summary>Answers lead with what matters, and give no advice that would be refused.</summary>
public sealed class WordingTests
{
    private const string Rides = "buyer,budget,Sedan,Van\nsupply,,10,5\nann,20,3,1\nbob,16,1,2\ncy,12,3,4\n";

    [Fact]
    public void Try_names_a_product_that_nobody_would_buy_and_lists_it_first()
    {
        var shown = Run("try - --price Van=40").Output;

        Assert.Contains("Demand for Van falls to nothing.", shown);
        Assert.Matches(@"--\nVan +40\.00 .*\nSedan ", shown);
    }

    [Fact]
    public void A_sweep_leads_with_the_price_and_the_goal()
    {
        var shown = Run("sweep - --product Van --from 4 --to 8 --steps 2").Output;

        Assert.Contains("the price of Van goes from 4.26667 to 3.5, and total utility goes from 37.5", shown.ReplaceLineEndings(" "));
        Assert.Contains("Supply  Price of Van  Utility  Price of Sedan", shown);
    }

    [Fact]
    public void Supply_that_adds_nothing_is_not_said_to_add_a_share()
    {
        var shown = Run("explain -").Output.ReplaceLineEndings(" ");

        Assert.Contains("More of Van would not help.", shown);
        Assert.DoesNotContain("add 0%", shown);
    }

    [Fact]
    public void One_product_is_explained_alone()
    {
        var shown = Run("explain - --product van").Output.ReplaceLineEndings(" ");

        Assert.Contains("The price of Van is held up by the price of Sedan.", shown);
        Assert.Contains("10% more supply of Van would not help.", shown);
    }

    [Fact]
    public void A_method_that_refuses_ticks_does_not_advise_one()
    {
        Assert.Contains("--tick", Run("solve -").Output);
        Assert.DoesNotContain("--tick", Run("solve - --method iterative").Output);
    }

    [Fact]
    public void A_diff_of_several_options_says_that_they_are_one_change()
    {
        Assert.Contains("note: The change is all of --tick 1 --supply Van=8.", Run("diff - --supply Van=8 --tick 1").Error);
        Assert.DoesNotContain("note:", Run("diff - --supply Van=8").Error);
    }

    [Fact]
    public async Task Progress_names_the_goal()
    {
        var shown = new TaskCompletionSource<SolveProgress>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var heartbeat = new Heartbeat(TimeSpan.FromHours(1), shown.SetResult, () => { });

        heartbeat.Report(new SolveProgress("searching", 5, null, default) { Goal = Goal.Profit });

        Assert.EndsWith("searching: best profit 5", Notices.ProgressText(await shown.Task));
    }

    [Theory]
    [InlineData("solve - --time 3", "did you mean '--time-limit'?")]
    [InlineData("solve - --column x", "'--name-column' or '--budget-column' or '--product-column' or '--value-column'")]
    [InlineData("solve - --zzz", "--encoding")]
    public void An_unknown_option_gets_the_nearest_ones_or_all(string line, string expected) => Assert.Contains(expected, Run(line).Error);

    private static ToolRun Run(string line) => ToolRun.WithInput(Rides, line.Split(' '));
}
