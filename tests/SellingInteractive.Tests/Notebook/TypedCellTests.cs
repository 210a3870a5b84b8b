using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using SellingInteractive.Commands;
using SellingInteractive.Tests.Cli;
using SellingInteractive.Text;

namespace SellingInteractive.Tests.Notebook;

/// <summary>Cells as an editor leaves them, with their completion and their help.</summary>
[Collection(nameof(NotebookSession))]
public sealed class TypedCellTests : IDisposable
{
    private const string Bikes = "product E-bike supply 1\nproduct \"City bike\" supply 1\nbuyer ann budget 3 wants E-bike, \"City bike\"";

    private readonly NotebookSession _notebook = new();

    public void Dispose() => _notebook.Dispose();

    [Theory]
    [InlineData("#!market\n  RIDES\n    #!solve", "Market Solution")]
    [InlineData("#!market\r\nRIDES\r\n\t#!solve\r\n\t#!explain\r\n", "Market Solution Explanation")]
    [InlineData("#!market\nRIDES\n#!solve\n    #!explain\n#!check\n\n  #!compare", "Market Solution Explanation Verdict Comparison")]
    [InlineData("  #!market\n  RIDES\n  #!solve", "Market Solution")]
    [InlineData("#!generate g\n    #!solve\n    #!market\n    RIDES\n    #!check", "Market Solution Market Note Verdict")]
    [InlineData("#!market\nRIDES\n  #!help solve\n  #! a comment\n  # #!solve", "Market Note")]
    public async Task An_indented_magic_runs(string cell, string results)
    {
        var shown = await _notebook.RunAsync(cell.Replace("RIDES", HostSamples.Rides));

        Assert.Equal(results, string.Join(' ', shown.Select(each => each.Value.GetType().Name)));
    }

    [Fact]
    public async Task Each_indented_market_takes_the_name_on_its_own_line()
    {
        await _notebook.RunAsync($"#!market a\n{Bikes}\n  #!solve\n  #!market b\n{Bikes}\n#!market c\n{Bikes}");

        Assert.Contains("choose from 'a', 'b', 'c'", await _notebook.FailAsync("#!solve unknown"));
    }

    [Theory]
    [InlineData("#!market\n\n  product A supply x\n  #!solve", "line 3, column 20")]
    [InlineData("#!generate g\n  #!solve\n  #!market\n  product A supply x", "line 4, column 20")]
    [InlineData("#!generate g\n  #!solve --metod ptas\n  #!explain", "did you mean '--method'?")]
    public async Task An_error_among_indented_magics_has_its_place_and_ends_the_cell(string cell, string expected) =>
        Assert.Contains(expected, await _notebook.FailAsync(cell));

    [Fact]
    public async Task Code_below_an_indented_magic_runs_and_a_magic_inside_code_stays_text()
    {
        const string Code = "  var text = \"\"\"\n    #!explain\n    \"\"\";";

        var shown = await _notebook.RunAsync($"#!generate g\n  #!solve\n{Code}");

        Assert.IsType<Solution>(shown[^1].Value);
        Assert.Equal("\n\n" + Code, _notebook.Objects["code"]);
    }

    [Theory]
    [InlineData("  #!slove", "line 7 was not run: no magic '#!slove'; did you mean '#!solve'?")]
    [InlineData("  #!objects", "line 7 was not run: the host's #!objects must start its line")]
    public async Task An_indented_line_that_cannot_run_is_not_passed_over_in_silence(string line, string warning) =>
        Assert.Contains(warning, await _notebook.TextAsync($"#!market\n{HostSamples.Rides}\n{line}"));

    [Theory]
    [InlineData("#!slove", "no magic '#!slove'; did you mean '#!solve'?")]
    [InlineData("#!markt\nproduct A supply 1", "did you mean '#!market'?")]
    [InlineData("#!generate g\n#!explian --buyer b1", "did you mean '#!explain'?")]
    [InlineData("#!report", "#!export --out report.html")]
    [InlineData("#!help slove", "no magic 'slove'; did you mean 'solve'?")]
    public async Task A_misspelt_magic_gets_the_nearest_one(string cell, string expected) =>
        Assert.Contains(expected, await _notebook.FailAsync(cell));

    [Theory]
    [InlineData("#!sweep --cost-of |", "#!sweep --cost-of E-bike")]
    [InlineData("#!solve\n    #!sweep --cost-of |", "#!solve\n    #!sweep --cost-of E-bike")]
    [InlineData("#!solve\n#!sweep --cost-of ci|\n#!plot", "#!solve\n#!sweep --cost-of \"City bike\"\n#!plot")]
    [InlineData("#!sweep --cost-of \"City b|", "#!sweep --cost-of \"City bike\"")]
    [InlineData("#!try --price E-| --tick 1", "#!try --price E-bike= --tick 1")]
    [InlineData("#!try --price e-|", "#!try --price e-bike=")]
    [InlineData("#!try --price \"E-|", "#!try --price \"E-bike=\"")]
    [InlineData("#!plot --products E-bike C|", "#!plot --products E-bike \"City bike\"")]
    [InlineData("#!explain rides --product |", "#!explain rides --product Sedan")]
    [InlineData("#!solve --ti|", "#!solve --time-limit")]
    [InlineData("#!solve --time-limit 1 --ti|", "#!solve --time-limit 1 --tick")]
    [InlineData("#!solve --whole-units b|", "#!solve --whole-units bikes")]
    [InlineData("#!market\nmarket m\n  #!sw|", "#!market\nmarket m\n  #!sweep")]
    [InlineData("#!help ex|", "#!help explain")]
    [InlineData("#!market\nproduct \"City bike\" supply 1\nproduct E-bike supply 1\nfloor E-|", "floor E-bike")]
    public async Task The_first_completion_follows_what_was_typed_and_replaces_just_that(string cell, string ending)
    {
        await _notebook.RunAsync($"#!market\n{HostSamples.Rides}\n#!market bikes\n{Bikes}");

        var answer = await _notebook.AskAsync<CompletionsProduced>(cell, (code, position) => new RequestCompletions(code, position));

        var lines = ((RequestCompletions)answer.Command).Code.Split('\n');
        var (start, end) = (answer.LinePositionSpan.Start, answer.LinePositionSpan.End);
        lines[start.Line] = lines[start.Line][..start.Character] + answer.Completions.First().InsertText + lines[end.Line][end.Character..];
        Assert.EndsWith(ending, string.Join('\n', lines));
    }

    [Fact]
    public async Task After_a_mark_a_completion_keeps_what_was_typed_and_still_runs()
    {
        await _notebook.RunAsync($"#!market\n{Bikes.Replace("City bike", "E-cargo bike")}");

        var answer = await _notebook.AskAsync<CompletionsProduced>("#!explain --product E-c|", (code, position) =>
            new RequestCompletions(code, position)
        );

        var inserted = Assert.Single(answer.Completions).InsertText;
        Assert.Equal("E-c\"argo bike\"", inserted);
        Assert.StartsWith("Product E-cargo bike", await _notebook.TextAsync($"#!explain --product {inserted} --time-limit 9"));
    }

    [Fact]
    public async Task Help_on_a_magic_is_its_own_help()
    {
        Assert.Contains("--keep:", await _notebook.TextAsync("#!help solve"));
        Assert.Equal(await _notebook.TextAsync("#!solve --help"), await _notebook.TextAsync("#!help #!solve"));
        Assert.Equal(await _notebook.TextAsync("#!market --help"), await _notebook.TextAsync("#!help market"));
    }

    [Fact]
    public async Task The_help_of_market_and_the_manual_cover_every_word_of_the_language()
    {
        var help = Regex.Replace(await _notebook.TextAsync("#!market --help"), " +", " ");
        var manual = File.ReadAllText(Path.Combine(TestFiles.Repository, "docs", "market-text.md"));
        Keyword[] words = [.. Statement.All, .. Statement.ProductTerms, .. BuyerHead.Terms, .. BuyerHead.Lists, .. TableOption.All];

        Assert.All(["goal GOAL", "buyers want whole units", "today PRODUCT", "count N", "catalog \"FILE\""], form =>
            Assert.Contains(form, help)
        );
        Assert.All(words, word => Assert.Contains(word.Meaning, help));
        Assert.All(words, word => Assert.Matches($"`[^`\n]*{word.Words}", manual));
    }

    [Theory]
    [InlineData("--products 40 --buyers 60")]
    [InlineData("--products 40 --buyers 60 --whole-units --goal utility")]
    public async Task No_magic_advises_an_option_that_it_refuses(string market)
    {
        await _notebook.RunAsync($"#!generate g {market}");
        (Verb Verb, string Options)[] magics =
        [
            (Verbs.Solve, ""),
            (Verbs.Explain, "--time-limit 0"),
            (Verbs.Plot, "--chart sales"),
            (Verbs.Compare, "--time-limit 0"),
            (Verbs.Sweep, "--product A --steps 1"),
            (Verbs.Try, "--price A=0.01"),
            (Verbs.Diff, "--supply A=1"),
            (Verbs.Check, ""),
        ];

        foreach (var (verb, options) in magics)
        {
            var advised = Regex
                .Matches(await _notebook.TextAsync($"#!{verb.Name} {options}"), "(?<= )--[a-z][a-z-]*")
                .Select(flag => flag.Value);
            Assert.Empty(advised.Except(verb.Flags.Select(flag => flag.Name)));
        }
    }

    [Fact]
    public async Task A_faulty_file_of_prices_or_market_is_not_told_to_use_options_that_it_lacks()
    {
        using var folder = new Formats.ScratchFolder();
        var file = folder.Write("p.csv", "product;price\nSedan;1.250\n");
        await _notebook.RunAsync($"#!market\n{HostSamples.Rides}");

        Assert.EndsWith("with two decimals or four", await _notebook.FailAsync($"#!try --solution \"{file}\""));
        Assert.EndsWith(
            "a line `floor A PRICE`",
            await _notebook.FailAsync("#!market\nproduct A supply unlimited\nbuyer a budget 1 wants A")
        );
    }
}
