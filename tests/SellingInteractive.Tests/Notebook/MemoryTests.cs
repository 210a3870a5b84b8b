using SellingInteractive.Tests.Cli;
using SellingInteractive.Tests.Formats;

namespace SellingInteractive.Tests.Notebook;

/// <summary>Only a solve changes a market's solution, and each answer says what it is about.</summary>
[Collection(nameof(NotebookSession))]
public sealed class MemoryTests : IDisposable
{
    private const string Table = "buyer,budget,A\nsupply,,2\nann,6,1\n";

    private static readonly string[] RuleOptions =
    [
        "",
        "",
        "--tick 7",
        "--tick 10",
        "--supply A=1",
        "--floor B=33 --tick 4",
        "--goal utility",
    ];

    private static readonly string[] Questions =
    [
        "explain",
        "explain --time-limit 30",
        "plot --chart sales",
        "try --price A=20",
        "try --price B=31 --time-limit 0",
        "check",
        "compare",
        "sweep --product A --steps 1",
        "diff --supply B=4",
        "export --out OTHER.json",
        "export --out OTHER.json --time-limit 0",
        "export --out OTHER.market",
    ];

    private readonly NotebookSession _notebook = new();
    private readonly ScratchFolder _folder = new();

    private string Export => $"#!export --price-list --out \"{_folder["p.csv"]}\"";

    private Rational[] Exported => [.. MarketFile.ReadOutcome(_folder["p.csv"]).Prices.Values];

    public void Dispose()
    {
        _notebook.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task After_any_magics_an_export_holds_the_prices_of_that_markets_last_solve(int seed)
    {
        var random = new Random(seed);
        string Pick(params string[] options) => options[random.Next(options.Length)];
        await _notebook.RunAsync(Units("one", 23) + Units("two", 41));
        Dictionary<string, Solution> solved = [];
        List<string> typed = [];
        for (var step = 0; step < 60; step++)
        {
            var name = Pick("one", "two", "");
            var rules = Pick(RuleOptions);
            var verb = random.Next(4) == 0 ? "solve" : Pick([.. Questions, "diff one two"]).Replace("OTHER", _folder["other"]);
            var keep = verb == "solve" && rules != "" ? Pick("", "", "--keep") : "";
            typed.Add(
                verb == "diff one two" ? $"#!{verb} {rules}" : $"#!{verb.Insert($"{verb} ".IndexOf(' '), $" {name}")} {rules} {keep}"
            );

            var result = (await _notebook.RunAsync(typed[^1]))[^1].Value;

            if (verb == "solve")
            {
                solved[name == "" ? "two" : name] = (Solution)result;
            }

            foreach (var (market, solution) in solved)
            {
                await _notebook.RunAsync($"{Export} {market}");
                Assert.True(solution.Products.Select(sale => sale.Price).SequenceEqual(Exported), string.Join('\n', typed));
            }
        }

        Assert.Equal(2, solved.Count);
    }

    [Theory]
    [InlineData("#!diff --supply Suite=4")]
    [InlineData("#!explain --supply Suite=4")]
    [InlineData("#!plot --chart sales --tick 1")]
    [InlineData("#!sweep --product Suite --steps 1")]
    [InlineData("#!compare")]
    [InlineData("#!export --out MARKET")]
    public async Task A_question_says_which_options_it_leaves_out_and_the_export_keeps_them(string question)
    {
        await _notebook.RunAsync($"#!market\n{HostSamples.Hotel}\n#!solve --tick 10");

        var answer = await _notebook.TextAsync(question.Replace("MARKET", _folder["m.market"]));

        Assert.Contains("This leaves out --tick 10,", answer);
        Assert.Contains("run #!solve hotel --tick 10 --keep.", answer);
        Assert.StartsWith("Market hotel, as last solved with --tick 10. Wrote the price list for hotel", await _notebook.TextAsync(Export));
        Assert.Equal([90, 190, 340, 590], Exported);
    }

    [Fact]
    public async Task Kept_options_hold_on_both_sides_of_a_diff_and_until_the_market_is_defined_again()
    {
        var define = $"#!market\n{HostSamples.Hotel}";
        Assert.Contains("Market hotel now keeps --tick 10,", await _notebook.TextAsync($"{define}\n#!solve --tick 10 --keep"));

        var shown = await _notebook.RunAsync("#!diff --supply Suite=4");

        var difference = (Difference)shown[^1].Value;
        Assert.Equal("Market hotel, which keeps --tick 10, with --supply Suite=4.", shown[0].Text());
        Assert.Equal((590, 10), (difference.Before.Price("Suite"), difference.After.Market.Products[0].Tick));
        Assert.Equal(590, (await _notebook.ResultAsync<Solution>("#!solve")).Price("Suite"));
        Assert.Contains("This leaves out --tick 10,", await _notebook.TextAsync($"{define}\n{Export}"));
        Assert.Equal([105, 200, 345, 605], Exported);
    }

    [Fact]
    public async Task Keep_needs_something_to_keep() =>
        Assert.Contains("--keep needs a rule option", await _notebook.FailAsync(Units("one", 23) + "#!solve --keep"));

    [Fact]
    public async Task Before_any_solve_the_last_questions_solution_stands_in()
    {
        await _notebook.RunAsync($"#!market\n{HostSamples.Hotel}\n#!plot --chart sales --tick 10\n#!try --price Suite=500 --tick 7");

        Assert.Contains("with --tick 10.", await _notebook.TextAsync(Export));
        Assert.Equal([90, 190, 340, 590], Exported);
    }

    [Theory]
    [InlineData("#!explain", true)]
    [InlineData("#!plot --chart sales", true)]
    [InlineData("#!solve", true)]
    [InlineData("#!solve two", false)]
    [InlineData("#!explain one", false)]
    [InlineData("#!diff one two", false)]
    public async Task An_answer_about_another_market_than_the_one_solved_last_says_so(string magic, bool saysSo)
    {
        await _notebook.RunAsync(Units("one", 23) + Units("two", 41) + "#!solve one");

        var answer = await _notebook.TextAsync(magic);

        Assert.Equal(
            saysSo,
            answer.StartsWith(
                $"Market two. The market solved last is one; for that one, write {magic.Split(' ')[0]} one.",
                StringComparison.Ordinal
            )
        );
    }

    [Theory]
    [InlineData("#!export --out")]
    [InlineData("#!export --price-list --out")]
    [InlineData("#!export --market --out")]
    [InlineData("#!sweep --product A --out")]
    [InlineData("#!solve --proof")]
    public async Task No_output_replaces_a_file_that_any_market_read(string magic)
    {
        var file = _folder.Write("in.csv", Table);
        await _notebook.RunAsync($"#!market first\nbuyers from \"{file}\"\n{Units("first", 23)}{Units("second", 41)}");

        Assert.Contains("market 'first' was read from this file", await _notebook.FailAsync($"{magic} \"{file}\""));
        Assert.Equal(Table, File.ReadAllText(file));
    }

    [Fact]
    public async Task A_file_that_changed_since_it_was_read_gets_a_warning()
    {
        var define = $"#!market m\nbuyers from \"{_folder.Write("in.csv", Table)}\"\n#!solve";
        Assert.DoesNotContain("Warning", await _notebook.TextAsync(define));

        File.AppendAllText(_folder["in.csv"], "bob,4,1\n");

        Assert.Contains("in.csv has changed on disk since market m was read", await _notebook.TextAsync(Export));
        Assert.DoesNotContain("Warning", await _notebook.TextAsync(define));
    }

    private static string Units(string name, int value) =>
        $"""
            #!market {name}
            buyers want whole units
            product A supply 2
            product B supply 2
            buyer ann values A {value}, B {value + 16}
            buyer bob values A {value + 8}, B 5
            buyer cy count 2 values A 12, B {value + 3}

            """;
}
