using SellingInteractive.Drawing;
using SellingInteractive.Tests.Formats;
using SellingInteractive.Tests.Notebook;
using SellingInteractive.Tests.Solvers;

namespace SellingInteractive.Tests.Cli;

public class PriceRuleOptionTests
{
    private const string Plans = """
        buyers want whole units
        product Basic supply unlimited today 19
        product Pro supply unlimited today 49
        product Team supply 3 today 79
        buyer ann values Basic 25, Pro 50, Team 70, Acme 45
        buyer bo count 3 values Basic 15, Pro 20, Team 25
        buyer cy count 2 values Basic 20, Pro 80, Team 85, Acme 40
        buyer di values Pro 45, Team 40, Acme 50
        buyer ed values Team 140

        """;

    private const string Rules = "rival Acme 29\nceiling Pro 55\nending 9\norder Basic, Pro, Team";

    [Theory]
    [InlineData("--ceiling Pro=55", "ceiling Pro 55")]
    [InlineData("--fixed Pro=12 --fixed Basic=today", "fixed Pro 12\nfixed Basic today")]
    [InlineData("--allow Team=49,79,99", "allow Team 49, 79, 99")]
    [InlineData("--ending .99 --ending Pro=4.99,9.99 --ending .49", "ending .49, .99\nending Pro 4.99, 9.99")]
    [InlineData("--max-rise 20% --max-cut Team=10%", "max-rise 20%\nmax-cut Team 10%")]
    [InlineData("--order Basic,Pro,Team", "order Basic, Pro, Team")]
    [InlineData("--same-price Pro,Team", "same-price Pro, Team")]
    [InlineData("--gap Basic,Pro=5..15 --gap Pro,Team=..-1", "gap Basic, Pro from 5 to 15\ngap Pro, Team to -1")]
    public async Task An_option_says_what_its_line_does_in_both_hosts(string options, string lines)
    {
        var expected = MarketText.Parse($"{Plans}rival Acme 29\n{lines}").Solve();
        var fromTool = Run(Plans, $"solve - --rival Acme=29 {options} --json").Succeeded().Output;
        Assert.Equal(expected.ToJson().Trim(), fromTool.Trim());
        using var notebook = new NotebookSession();
        await notebook.RunAsync($"#!market\n{Plans}rival Acme 5");
        Assert.Equal(expected.Market, (await notebook.ResultAsync<Solution>($"#!solve --rival Acme=29 {options}")).Market);
    }

    [Theory]
    [InlineData("--max-rise 20", "--max-rise: the greatest rise, '20', needs a per cent sign; write 20%")]
    [InlineData("--ceiling 20", "--ceiling: write NAME=PRICE, not '20'")]
    [InlineData("--ceiling Prro=20", "--ceiling: no product 'Prro'; did you mean 'Pro'?")]
    [InlineData("--allow Pro=", "--allow: the list of allowed prices of 'Pro' is empty")]
    [InlineData("--ending 0", "--ending: the ending, '0', must be above 0")]
    [InlineData("--gap Basic,Pro=5", "--gap: write A,B=FROM..TO")]
    [InlineData("--order Team,Basic", "--order: the orders go in a circle")]
    [InlineData("--goal utility", "needs the goal revenue or profit")]
    [InlineData("--supply Team=1 --ceiling Team=30", "even at 29, the most that the rules allow for 'Team', buyers ask for")]
    public void A_faulty_option_is_refused_with_its_name(string options, string error)
    {
        var run = Run(Plans + Rules, $"solve - {options}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(error, run.Error);
    }

    [Fact]
    public void An_option_replaces_what_it_contradicts()
    {
        Assert.Equal(55, (int)Run(Plans + Rules, "solve - --tick Pro=5 --json").Succeeded().Json["products"][1]["price"]);
        Assert.Equal(
            9,
            (int)Run(Plans + Rules, "solve - --order Pro,Basic,Team --ceiling Pro=9 --json").Succeeded().Json["products"][1]["price"]
        );
    }

    [Fact]
    public void A_search_that_is_out_of_time_does_not_say_that_there_are_no_prices()
    {
        var market = MarketFile.Read(TestFiles.Case("PriceRules/ceiling-needs-a-cut-elsewhere.market")).WithSupply("Balcony", 1);
        var refusal = Assert.Throws<MarketException>(() => market.Solve(new SolveOptions { TimeLimit = TimeSpan.Zero }));
        Assert.StartsWith("the time limit came before any valid prices were found, and there may well be some", refusal.Message);
        Assert.Equal(SolutionStatus.Optimal, market.Solve().Status);
    }

    [Theory]
    [InlineData(
        "solve -",
        "The rival Acme takes 1 buyer.",
        "Against today, you win 1 buyer (ann) from Acme, and lose nobody to it.",
        "Acme (rival)"
    )]
    [InlineData(
        "explain -",
        "`ceiling Pro 55` binds. Lifting it would earn 40 more, with Pro at 69.",
        "`order Basic, Pro, Team` does not bind.",
        "All the rules together cost 50."
    )]
    [InlineData("try - --price Pro=80", "'Pro' has price 80, which breaks `ceiling Pro 55`.", "The rival Acme takes", "lose nobody to it")]
    [InlineData(
        "sweep - --price-of Acme --steps 4",
        "what if the price of Acme changes?",
        "Buyers of Acme",
        "revenue goes from 264 to 282"
    )]
    [InlineData(
        "sweep - --floor-of Pro --from 40 --to 60 --steps 2",
        "The rules leave no valid prices at a floor of 50 and 60.",
        "1 point"
    )]
    [InlineData("compare -", "The goal utility is left out", "To rivals")]
    [InlineData("diff - --rival Acme=40", "Revenue rises from 273 to 282", "Acme (rival)")]
    [InlineData("read -", "Price rules", "order Basic, Pro, Team")]
    public void Each_view_tells_of_the_rules_and_the_rival(string command, params string[] sentences)
    {
        var output = Run(Plans + Rules, command).Succeeded().Output.ReplaceLineEndings(" ");
        Assert.All(sentences, sentence => Assert.Contains(sentence, output));
    }

    [Fact]
    public void Check_names_each_breach_and_needs_no_price_for_a_rival()
    {
        var run = Run(Plans + Rules + "\nmax-cut Team 10%", "check - --price Basic=59 --price Pro=59 --price Team=69");
        var output = run.Output.ReplaceLineEndings(" ").Replace("   ", " ");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("3 violations", output);
        Assert.Contains("breaks `max-cut Team 10%`: from 79 today, it may go to 71.1.", output);
        Assert.Contains("'Basic' has price 59 and 'Pro' has 59, which breaks `order Basic, Pro, Team`.", output);
    }

    [Theory]
    [InlineData("Mug 10", "14.99", "It keeps today's price, 14.99")]
    [InlineData("Mug 50", "50.01", "50.01 is only a price at which nobody takes it")]
    [InlineData("Mug 14.99", "15.00", "15.00 is only a price")]
    public void A_product_that_sells_nothing_is_marked_and_keeps_todays_price_if_nobody_would_take_it(
        string value,
        string price,
        string why
    )
    {
        using var folder = new ScratchFolder();
        var text =
            $"buyers want whole units\nproduct Mug supply 1 today 14.99\nproduct Jug supply 1\nrival Acme 5\nbuyer ann values {value}, "
            + "Jug 90";
        var output = Run(text, "solve -").Succeeded().Output.ReplaceLineEndings(" ");
        Assert.Contains("Mug sells nothing.", output);
        Assert.Contains(why, output);
        ToolRun.WithInput(text, ["export", "-", "--price-list", "--out", folder["list.csv"]]).Succeeded();
        var rows = File.ReadAllLines(folder["list.csv"]);
        Assert.Equal(3, rows.Length);
        Assert.Matches($"^Mug,{price},14.99,.*,sells nothing$", rows[1]);
    }

    [Fact]
    public void Todays_figures_are_those_of_the_json()
    {
        var today = MarketText.Parse(Plans + Rules).Solve().BesideToday();
        Assert.Equal((false, 177, 96), (today.Oversold, today.Revenue, today.Gain));
        Assert.Equal([0, 2, 1, 2], today.Sold);
        Assert.Null(MarketFile.Read(TestFiles.Case("PriceRules/gap.market")).Solve().BesideToday());
    }

    [Fact]
    public void The_chart_of_earnings_rings_the_allowed_prices_and_shades_the_rest()
    {
        var figure = MarketText
            .Parse(Plans + Rules)
            .Solve()
            .Plot(ChartKind.Earnings)
            .Figures.Single(figure => figure.Title.EndsWith("Pro", StringComparison.Ordinal));
        Assert.Equal([29, 39, 49], figure.Layers.Single(layer => layer.Name == "Allowed").Marks.Select(mark => mark.X));
        Assert.Equal(49, figure.Layers.OfType<Bars>().Single().Marks[^1].Base);
    }

    [Fact]
    public void Every_view_of_any_ruled_market_can_be_made()
    {
        var options = new SolveOptions();
        foreach (var solution in PriceRuleTests.Solvable(RevenueTests.Markets / 8))
        {
            var market = solution.Market;
            string[] views =
            [
                solution.ToReport(),
                solution.Explain(options).ToText(),
                market.ToText(),
                market.Compare().ToText(),
                solution.Explain("b0").ToText(),
            ];
            Assert.All(views, view => Assert.DoesNotContain("NaN ", view[..Math.Min(view.Length, 5_000)]));
        }
    }

    private static ToolRun Run(string market, string command) => ToolRun.WithInput(market, command.Split(' '));
}
