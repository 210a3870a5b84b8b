using System.Net;
using System.Text.RegularExpressions;
using SellingInteractive.Pages;
using SellingInteractive.Tests.Cli;
using SellingInteractive.Tests.Formats;

namespace SellingInteractive.Tests.Viewing;

/// <summary>Warnings are for what may be wrong, and a report is for people who have neither the files nor the commands.</summary>
public sealed class RemarkTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_clean_example_draws_one_note_and_no_warning()
    {
        var run = ToolRun.Of("read", TestFiles.Tutorial("answers.csv"), "--whole-units", "--catalog", TestFiles.Tutorial("rooms.csv"));
        var html = MarketText.Parse(HostSamples.Hotel).ToHtml();

        Assert.Matches(@"\Anote: From .*rooms.csv: took 'Room' .* Took 'Guest' .* Ignored 1 column: 'Timestamp'.\n\z", run.Error);
        Assert.DoesNotContain("Warning", html);
        Assert.Matches("<p class=aside>From .*Ignored 1 column", html);
    }

    [Theory]
    [InlineData("buyer,Tea,Scone\nann,3,4\nbob,2,7\n", "product,stock\nTea,1\n", "ignored 1 column: 'Scone'")]
    [InlineData("buyer,Tea,Scone\nann,3,about 4\nbob,2,up to 7\n", "product,stock\nTea,1\n", "ignored 1 column: 'Scone'")]
    [InlineData("buyer,Tea\nann,3\nbob,2\n", "product,stock,EK\nTea,1,2\n", "ignored 1 column: 'EK'")]
    [InlineData("buyer,Tea\nann,3\nbob,2\n", "product,stock,member price\nTea,1,2\n", "'member price' for today's prices")]
    [InlineData("buyer,Tea\nann,3\nbob,2\n", "product,stock\nTea,1\nJam,2\n", "1 row matched no product")]
    public void A_reading_that_may_be_wrong_is_still_a_warning(string answers, string catalog, string warning)
    {
        var run = ToolRun.Of("read", _folder.Write("a.csv", answers), "--whole-units", "--catalog", _folder.Write("c.csv", catalog));

        Assert.Matches($"(?m)^warning: .*{warning}", run.Succeeded().Error);
    }

    [Fact]
    public void No_finding_about_a_sample_table_names_an_option()
    {
        var options = new ReadOptions
        {
            DefaultSupply = 5,
            DefaultBudget = 10,
            Surface = Input.Surface.CommandLine,
        };
        var files = new[] { "Inputs", "Misread" }.SelectMany(folder => Directory.GetFiles(Reading.Sample(folder, "")));
        var remarks = files
            .SelectMany(file =>
                Record.Exception(() => MarketFile.Read(file, options)) is null ? MarketFile.Read(file, options).Remarks : []
            )
            .ToList();

        Assert.InRange(remarks.Count(remark => remark.Text.Contains(" --")), 10, int.MaxValue);
        Assert.All(remarks, remark => Assert.DoesNotContain(" --", remark.Finding));
    }

    [Theory]
    [InlineData("--budget 10")]
    [InlineData("--whole-units --goal utility")]
    public void A_report_folds_the_remarks_away_and_holds_no_path_or_flag(string options)
    {
        var titles = string.Concat(Enumerable.Range(1, 12).Select(product => $",Price you would pay [P{product}]"));
        var rows = Enumerable
            .Range(1, 40)
            .Select(row => $"g{row}x" + string.Concat(Enumerable.Range(1, 12).Select(product => $",${1 + (row * product % 7)}")));
        var answers = _folder.Write("answers.csv", string.Join('\n', rows.Prepend("Who" + titles)));
        var supplies = _folder.Write(
            "stock.csv",
            "product,supply\nGone,1\n" + string.Concat(Enumerable.Range(1, 12).Select(product => $"P{product},{product}\n"))
        );

        var run = ToolRun.Of(["report", answers, "--supplies", supplies, "--out", _folder["r.html"], .. options.Split(' ')]).Succeeded();

        var page = Words(File.ReadAllText(_folder["r.html"]));
        Assert.Contains("--name-column", run.Error);
        Assert.Matches("(?s)<details><summary>About the data: . warnings?</summary>.*1 name in stock matched no product: 'Gone'", page);
        Assert.DoesNotMatch(@"\s--[a-z]|\.csv|selling-\w{6}/|in C#", page);
        Assert.Contains("<h3>Why these prices</h3>", page);
    }

    [Fact]
    public void The_report_of_a_sweep_holds_no_flag()
    {
        var sweep = Samples.Untied.SweepFloor("A", 1, 2, steps: 50);

        Assert.Contains("--out", sweep.ToHtml());
        Assert.DoesNotMatch(@"\s--[a-z]", Words(Report.Page(sweep)));
    }

    private static string Words(string page) => WebUtility.HtmlDecode(Regex.Replace(page, "(?s)<script(?! type).*?</script>", ""));
}
