using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using SellingInteractive.Drawing;
using SellingInteractive.Notebook;
using SellingInteractive.Tests.Cli;

namespace SellingInteractive.Tests.Notebook;

[Collection(nameof(NotebookSession))]
public sealed class MagicTests : IAsyncLifetime
{
    private readonly NotebookSession _notebook = new();
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("selling ");

    public async ValueTask InitializeAsync() => await _notebook.RunAsync("#!market\n" + HostSamples.Rides);

    public ValueTask DisposeAsync()
    {
        _notebook.Dispose();
        _folder.Delete(recursive: true);
        return ValueTask.CompletedTask;
    }

    [Theory]
    [MemberData(nameof(HostSamples.Cases), MemberType = typeof(HostSamples))]
    public async Task Every_case_is_proven_at_its_exact_optimum(string name)
    {
        var solution = await _notebook.ResultAsync<Solution>($"#!market\nbuyers from \"{TestFiles.Case(name)}\"\n#!solve --time-limit 300");

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        HostSamples.AssertOptimum(name, solution.Products.Select(sale => sale.Price.ToString()), solution.Utility.ToDouble());
    }

    [Theory]
    [MemberData(nameof(HostSamples.PublicData), MemberType = typeof(HostSamples))]
    public async Task Markets_from_public_data_are_proven(string name, double utility)
    {
        var solution = await _notebook.ResultAsync<Solution>($"#!market\nbuyers from \"{TestFiles.SharedData(name)}\"\n#!solve");

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(utility, solution.Utility.ToDouble(), 1e-6);
    }

    [Fact]
    public async Task A_magic_takes_the_market_defined_last_unless_it_names_one()
    {
        await _notebook.RunAsync("#!generate \"my market\" --buyers 5");

        Assert.Equal("my market", (await _notebook.ResultAsync<Solution>("#!solve")).Market.Name);
        Assert.Equal("rides", (await _notebook.ResultAsync<Solution>("#!solve --method ptas RIDES  # a comment")).Market.Name);
        Assert.Equal("my market", (await _notebook.ResultAsync<Solution>("#!solve --name “my market”")).Market.Name);
    }

    [Fact]
    public async Task A_magic_with_no_market_says_how_to_make_one()
    {
        using var empty = new NotebookSession();

        Assert.Contains("run a #!market cell first", await empty.FailAsync("#!solve"));
    }

    [Theory]
    [InlineData("#!solve ride", "no market 'ride'; did you mean 'rides'?")]
    [InlineData("#!solve my market", "'market' is one word too many")]
    [InlineData("#!solve \"rides", "is not closed")]
    [InlineData("#!solve --method", "--method needs a value; write --method METHOD")]
    [InlineData("#!solve --method fast", "no method 'fast'; choose from 'exact', 'iterative', 'ptas'")]
    [InlineData("#!explain\n#!solve --metod ptas", "error: no option '--metod'; did you mean '--method'?")]
    [InlineData("#!solve --catalog rooms.csv", "write `catalog` on the market's `buyers from` line")]
    [InlineData("#!solve --method=ptas", "write --method ptas")]
    [InlineData("#!solve --method ptas --method exact", "--method is given twice")]
    [InlineData("#!solve --method ptas\n#!other", "Unknown magic command '#!other'")]
    [InlineData("#!solve --time-limit @objects:nothing", "@objects:nothing has no value")]
    [InlineData("#!solve --time-limit @nowhere:x", "names no kernel")]
    [InlineData("#!plot --products Sedan", "--products needs 2 values")]
    [InlineData("#!plot --products Sedan Minivan", "did you mean 'Mini van'?")]
    [InlineData("#!plot --chart pie", "no chart 'pie'")]
    [InlineData("#!check --choice ann=Sedan", "--choice needs prices too")]
    [InlineData("#!generate big --buyers 1e9", "limit of 20,000,000 buyers")]
    [InlineData("#!solve --supply Sedan=unlimited", "give one, as in --floor \"Sedan=PRICE\"")]
    [InlineData("#!solve --floor Sedna=1", "--floor: no product 'Sedna'")]
    [InlineData("#!diff", "say what to compare it with")]
    [InlineData("#!diff rides rides rides", "'rides' is one word too many")]
    [InlineData("#!export", "say which file to write")]
    public async Task A_faulty_magic_fails_with_a_plain_message(string cell, string expected) =>
        Assert.Contains(expected, await _notebook.FailAsync(cell));

    [Fact]
    public async Task An_option_can_take_its_value_from_another_kernel()
    {
        _notebook.Objects["count"] = 7.0;

        Assert.Equal(7, (await _notebook.ResultAsync<Market>("#!generate g --buyers @objects:count")).Buyers.Count);
    }

    [Fact]
    public async Task Later_magics_use_the_last_solution_until_the_market_changes()
    {
        var file = Path.Combine(_folder.FullName, "s.json");
        var export = $"#!export --out \"{file}\"";

        await _notebook.RunAsync($"#!solve --method iterative\n#!explain\n#!plot\n#!check\n{export}");
        Assert.Contains("\"iterative\"", File.ReadAllText(file));

        await _notebook.RunAsync(export + " --method ptas");
        Assert.Contains("\"ptas\"", File.ReadAllText(file));

        await _notebook.RunAsync($"#!market\n{HostSamples.Rides}\n{export}");
        Assert.Contains("\"exact\"", File.ReadAllText(file));
    }

    [Fact]
    public async Task A_solution_is_reused_only_under_the_rules_that_it_was_found_under()
    {
        var plain = await _notebook.ResultAsync<Solution>("#!solve");
        var ticked = await _notebook.ResultAsync<Solution>("#!solve --tick 0.7");

        Assert.Same(ticked, (await _notebook.ResultAsync<Trial>("#!try --price Sedan=3 --tick 7/10")).Optimum);
        Assert.Same(plain, (await _notebook.ResultAsync<Difference>("#!diff --tick 0.7")).Before);
        Assert.Equal(4, (await _notebook.ResultAsync<Trial>("#!try --price Sedan=3 --tick 2")).Optimum.Price("Sedan"));
        Assert.Equal(2, (await _notebook.ResultAsync<Trial>("#!try --price Sedan=3 --supply Sedan=15")).Optimum.Price("Sedan"));
    }

    [Theory]
    [InlineData("#!explain", "At 3.50 it sells")]
    [InlineData("#!explain --product Sedan", "At 3.50 it sells")]
    [InlineData("#!explain --time-limit 60", "At 3.50 it sells")]
    [InlineData("#!plot --chart prices", "ticks are ignored")]
    [InlineData("#!try --price Sedan=7", "4.20")]
    [InlineData("#!check", "obeys the selling rules")]
    public async Task A_magic_with_no_rule_options_follows_the_last_solve_and_says_so(string magic, string expected)
    {
        await _notebook.RunAsync("#!solve --tick 0.7\n#!try --price Sedan=3 --supply Sedan=15");

        var shown = await _notebook.RunAsync(magic);

        Assert.Contains("with --tick 0.7.", shown[0].Text());
        Assert.Contains(expected, shown[^1].Text().ReplaceLineEndings(" "));
    }

    [Fact]
    public async Task Export_writes_the_prices_of_the_last_solve_until_a_plain_solve_drops_its_options()
    {
        var file = Path.Combine(_folder.FullName, "prices.csv");
        var export = $"#!export --price-list --out \"{file}\"";

        await _notebook.RunAsync($"#!solve --tick 0.7\n{export}");
        Assert.Equal("product,price\nSedan,3.50\nMini van,4.20\n", File.ReadAllText(file));

        await _notebook.RunAsync("#!solve");
        Assert.Single(await _notebook.RunAsync(export));
        Assert.Equal("product,price\nSedan,3\nMini van,4\n", File.ReadAllText(file));
    }

    [Fact]
    public async Task Check_takes_a_last_solution_in_which_equal_buyers_choose_differently()
    {
        const string Market =
            "buyers want whole units\ngoal utility\nproduct A supply 2\nproduct B supply 1\nbuyer b count 5 values A 4, B 3";

        var verdict = await _notebook.ResultAsync<Verdict>($"#!market\n{Market}\n#!solve\n#!check");

        Assert.Equal(VerdictStatus.Valid, verdict.Status);
    }

    [Fact]
    public async Task Help_lists_every_magic()
    {
        var listed = Assert.Single(await _notebook.RunAsync("#!help")).Text();

        Assert.All("market solve explain plot compare sweep try diff check generate export".Split(' '), magic =>
            Assert.Contains($"\n#!{magic} ", listed)
        );
    }

    [Theory]
    [InlineData("#!diff", "rides", "more", 2)]
    [InlineData("#!diff rides", "rides", "more", 2)]
    [InlineData("#!diff more rides", "more", "rides", 3)]
    [InlineData("#!diff more \"rides\" --floor Sedan=4", "more", "rides", 4)]
    [InlineData("#!diff --supply Sedan=12", "more", "more", 2.5)]
    [InlineData("#!diff rides --supply Sedan=unlimited --floor Sedan=2.5", "rides", "rides", 2.5)]
    public async Task Diff_takes_two_markets_or_one_and_a_change(string cell, string before, string after, double priceAfter)
    {
        await _notebook.RunAsync("#!solve\n#!market more\n" + HostSamples.Rides.Replace("supply 10", "supply 15"));

        var difference = await _notebook.ResultAsync<Difference>(cell);

        Assert.Equal(
            (before, after, priceAfter),
            (difference.Before.Market.Name, difference.After.Market.Name, difference.After.Price("Sedan").ToDouble())
        );
    }

    [Fact]
    public async Task Each_magic_shows_what_the_library_returns()
    {
        var solution = await _notebook.ResultAsync<Solution>("#!solve");

        Assert.Equal(solution.Explain("bob").ToHtml(), (await _notebook.RunAsync("#!explain --buyer bob"))[^1].Html());
        Assert.Equal(
            solution.Plot(ChartKind.Buyers, "Mini van", "Sedan").ToText(),
            (await _notebook.RunAsync("#!plot --products \"Mini van\" Sedan --chart buyers"))[^1].Text()
        );
        Assert.Equal(
            solution.Market.SweepBudget("ann", 10, 50, 4).ToText(),
            (await _notebook.RunAsync("#!sweep --buyer ann --from 10 --to 50 --steps 4"))[^1].Text()
        );
        Assert.Matches(@"(?s)exact +40 .*iterative +40 .*ptas +40 ", (await _notebook.RunAsync("#!compare"))[^1].Text());
        Assert.Equal(MarketGenerator.FromPartition([3, 1, 2]), await _notebook.ResultAsync<Market>("#!generate p --numbers 3,1,2"));
    }

    [Theory]
    [InlineData("#!check", VerdictStatus.Valid)]
    [InlineData("#!check --price Sedan=3 --price \"Mini van\"=4", VerdictStatus.Valid)]
    [InlineData("#!check --price Sedan=2.99 --price \"Mini van=4\"", VerdictStatus.Invalid)]
    [InlineData("#!check --price Sedan=3 --price \"Mini van=4\" --choice ann=Sedan --choice \"bob=Mini van\"", VerdictStatus.Valid)]
    [InlineData("#!check --price Sedan=3 --price \"Mini van=4\" --choice ann=Sedan --choice bob=", VerdictStatus.Invalid)]
    public async Task Check_takes_prices_and_choices_on_its_line(string cell, VerdictStatus expected) =>
        Assert.Equal(expected, (await _notebook.ResultAsync<Verdict>(cell)).Status);

    [Fact]
    public async Task Export_does_not_replace_the_table_that_the_market_came_from()
    {
        var file = Path.Combine(_folder.FullName, "m.csv");
        await _notebook.RunAsync($"#!export --market --out \"{file}\"\n#!market\nbuyers from \"{file}\"");

        Assert.Contains("--force", await _notebook.FailAsync($"#!export --out \"{file}\""));
        Assert.Equal(MarketText.Parse(HostSamples.Rides), MarketFile.Read(file));
    }

    [Fact]
    public async Task Plotly_comes_once_and_again_only_when_its_cell_is_run_again()
    {
        var counts = new List<int>();
        foreach (var cell in new[] { "#!solve", "#!plot\n#!plot", "#!plot --chart sales", "#!sweep --buyer ann", "#!plot\n#!plot" })
        {
            counts.Add((await _notebook.RunAsync(cell)).Count(shown => shown.Html().Contains(PlotlyLibrary.Marker)));
        }

        Assert.Equal([0, 1, 0, 0, 1], counts);
    }

    [Fact]
    public async Task A_long_search_shows_progress_in_one_place_and_ends_at_its_time_limit()
    {
        await _notebook.RunAsync($"#!generate hard --numbers {HostSamples.HardNumbers}");

        var shown = (await _notebook.Kernel.SubmitCodeAsync("#!solve --time-limit 3")).Events.OfType<DisplayEvent>().ToList();

        Assert.True(Assert.IsType<Solution>(shown[^1].Value).ReachedTimeLimit);
        Assert.Contains(shown, progress => progress.Text().Contains("best utility") && progress.Text().Contains("bound"));
        Assert.All(shown[1..^1], update => Assert.Equal(shown[0].ValueId, Assert.IsType<DisplayedValueUpdated>(update).ValueId));
        Assert.Equal("", shown[^2].Text());
    }

    [Fact]
    public async Task A_search_with_no_time_limit_can_be_cancelled_and_the_notebook_goes_on()
    {
        await _notebook.RunAsync($"#!generate hard --numbers {HostSamples.HardNumbers}");
        var running = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var subscription = _notebook.Kernel.KernelEvents.Subscribe(each => _ = each is DisplayEvent && running.TrySetResult());

        var solving = Task.Run(() => _notebook.Kernel.SubmitCodeAsync("#!solve --time-limit 1e20"));
        await running.Task;
        await _notebook.Kernel.SendAsync(new Cancel());

        Assert.Equal("Command cancelled.", (await solving).Events.OfType<CommandFailed>().Single().Message);
        Assert.Equal(40, (await _notebook.ResultAsync<Solution>("#!solve rides")).Utility);
    }

    [Fact]
    public async Task Stop_keeps_the_best_answer_and_skips_the_rest_of_its_cell_only()
    {
        await _notebook.RunAsync($"#!generate hard --numbers {HostSamples.HardNumbers}");
        var (file, running) = (
            Path.Combine(_folder.FullName, "s.json"),
            new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
        );
        using var subscription = _notebook.Kernel.KernelEvents.Subscribe(each =>
            _ = each is DisplayEvent shown && shown.Text().Contains("best utility") && running.TrySetResult()
        );

        var solving = Task.Run(() => _notebook.Kernel.SubmitCodeAsync($"#!solve --time-limit 1e20\n#!export --out \"{file}\""));
        await running.Task;
        CellRun.Latest.Interruption.Press();
        var events = (await solving).Events;

        Assert.True(SellingExtension.Stop.IsCancellationRequested);
        Assert.True(events.OfType<DisplayEvent>().Select(shown => shown.Value).OfType<Solution>().Single().WasStopped);
        Assert.StartsWith("Stopped", events.OfType<CommandFailed>().Single().Message);
        Assert.False(File.Exists(file));
        await _notebook.RunAsync($"#!export --out \"{file}\"");
        Assert.Contains("\"feasible\"", File.ReadAllText(file));
    }

    [Fact]
    public void A_cell_is_known_by_its_id_where_it_has_one()
    {
        var first = Run("#!plot", "a");

        Assert.False(Run("#!plot", "b").Supersedes(first));
        Assert.True(Run("#!solve", "a").Supersedes(first));
        Assert.True(Run("#!plot", "b", "a").Supersedes(first));

        static CellRun Run(string code, string id, params object[] deleted) =>
            new(code, new Dictionary<string, object> { ["cellId"] = id, ["deletedCells"] = deleted });
    }

    [Fact]
    public async Task Every_magic_and_option_has_help_and_is_in_the_manual()
    {
        var manual = File.ReadAllText(Path.Combine(TestFiles.Repository, "docs", "commands.md"));
        var magics = _notebook.Kernel.KernelInfo.SupportedDirectives.Where(magic => magic.Name is not ("#!objects" or "#!help")).ToList();

        Assert.Equal(
            [
                "#!market",
                "#!recommend",
                "#!solve",
                "#!explain",
                "#!plot",
                "#!compare",
                "#!sweep",
                "#!try",
                "#!diff",
                "#!check",
                "#!generate",
                "#!export",
            ],
            magics.Select(magic => magic.Name)
        );
        Assert.All(magics, magic => Assert.EndsWith(".", magic.Description));
        foreach (var magic in magics.Skip(1))
        {
            var help = Assert.Single(await _notebook.RunAsync($"{magic.Name} --help")).Text();
            Assert.Contains(magic.Name, manual);
            Assert.All(magic.Parameters, option => Assert.EndsWith(".", option.Description));
            Assert.All(magic.Parameters.Select(option => option.Name).Except(["--name", "--help"]), option =>
                Assert.True(help.Contains(option) && manual.Contains($"`{option}"), option)
            );
        }
    }

    [Theory]
    [InlineData("#!solve |", "rides")]
    [InlineData("#!solve --method |", "iterative")]
    [InlineData("#!explain --buyer |", "bob")]
    [InlineData("#!sweep --product |", "\"Mini van\"")]
    [InlineData("#!sweep --floor-of |", "Sedan")]
    [InlineData("#!try --price |", "Sedan=")]
    [InlineData("#!plot --chart |", "demand")]
    public async Task A_magic_offers_the_values_that_fit(string cell, string expected)
    {
        var answer = await _notebook.AskAsync<CompletionsProduced>(cell, (code, position) => new RequestCompletions(code, position));

        Assert.Contains(expected, answer.Completions.Select(item => item.InsertText));
    }

    [Fact]
    public async Task Output_is_the_same_in_German()
    {
        var cell =
            $"#!market\nbuyers from \"{TestFiles.Case("decimal-ties.csv")}\"\n#!solve --time-limit 100.5\n#!explain\n#!sweep "
            + $"--product A --to 1234.5";

        Assert.Equal(await RunInNewNotebook(), await HostSamples.InGerman(RunInNewNotebook));

        async Task<List<string>> RunInNewNotebook()
        {
            using var notebook = new NotebookSession();
            return [.. (await notebook.RunAsync(cell)).Select(shown => shown.Value is Sweep ? shown.Text() : shown.Html())];
        }
    }
}
