using System.Text.Json;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using SellingInteractive.Tests.Cli;

namespace SellingInteractive.Tests.Notebook;

// The host keeps its formatters and the console in static state, so notebook tests run one at a time.
[Collection(nameof(NotebookSession))]
public sealed class MarketKernelTests : IDisposable
{
    private const string Rides = "#!market\n" + HostSamples.Rides;

    private readonly NotebookSession _notebook = new();

    public void Dispose() => _notebook.Dispose();

    [Fact]
    public async Task A_market_cell_shows_its_market_as_HTML_and_as_text()
    {
        var shown = Assert.Single(await _notebook.RunAsync(Rides));

        var market = Assert.IsType<Market>(shown.Value);
        Assert.Equal("rides: 2 products, 2 buyers", market.ToString());
        Assert.Equal((market.ToHtml(), market.ToText()), (shown.Html(), shown.Text()));
    }

    [Fact]
    public async Task Market_cells_never_load_the_CSharp_compiler()
    {
        using var alone = new CompositeKernel();
        await new SellingExtension().OnLoadAsync(alone);

        var result = await alone.SubmitCodeAsync(
            Rides + "\n#!solve\n#!explain\n#!plot\n#!compare\n#!sweep --buyer ann\n#!check\n#!generate g"
        );

        Assert.IsType<CommandSucceeded>(result.Events[^1]);
        Assert.Equal(40, result.Events.OfType<DisplayEvent>().Select(shown => shown.Value).OfType<Solution>().Single().Utility);
        var loaded = AppDomain.CurrentDomain.GetAssemblies();
        Assert.DoesNotContain(loaded, assembly =>
            assembly.GetName().Name.StartsWith("Microsoft.CodeAnalysis.CSharp", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(
            new[] { typeof(SellingExtension), typeof(Market), typeof(MarketFile), typeof(Views) }.SelectMany(type =>
                type.Assembly.GetReferencedAssemblies()
            ),
            reference => reference.Name.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("#!market mine", "mine")]
    [InlineData("#!market \"my market\"", "my market")]
    [InlineData("#!market --name mine", "mine")]
    [InlineData("#!market  # a comment", "market")]
    public async Task The_name_may_follow_the_magic(string line, string name) =>
        Assert.Equal(name, (await _notebook.ResultAsync<Market>($"{line}\nproduct A supply 1\nbuyer a budget 1 wants A")).Name);

    [Fact]
    public async Task A_name_of_two_bare_words_is_refused_not_dropped() =>
        Assert.Contains(
            "'words' is one word too many",
            await _notebook.FailAsync("#!market two words\nproduct A supply 1\nbuyer a budget 1 wants A")
        );

    [Theory]
    [InlineData("#!market one --name two\nproduct A supply 1\nbuyer a budget 1 wants A")]
    [InlineData("#!generate one --name two")]
    public async Task A_second_name_is_refused_not_dropped(string cell) =>
        Assert.Contains("--name gives a second name", await _notebook.FailAsync(cell));

    [Theory]
    [InlineData("#!market\nproduct A supply 1\nbuyer a budget 1 wants A", "#!market\nproduct B supply 1\nbuyer a budget 1 wants B", true)]
    [InlineData("#!generate", "#!generate --seed 2", true)]
    [InlineData("#!generate", "#!generate", false)]
    [InlineData("#!generate g", "#!generate g --seed 2", false)]
    [InlineData(Rides, Rides + "\nproduct Bus supply 1", false)]
    public async Task A_market_that_replaces_another_for_want_of_a_name_says_so(string first, string second, bool warns)
    {
        await _notebook.RunAsync(first);

        Assert.Equal(warns, (await _notebook.RunAsync(second)).Exists(shown => shown.Text().Contains("replaces an earlier one")));
    }

    [Theory]
    [InlineData("#!market --help", 1)]
    [InlineData("#!market --help\n" + HostSamples.Rides, 2)]
    public async Task The_market_magic_has_help(string cell, int outputs)
    {
        var shown = await _notebook.RunAsync(cell);

        Assert.Contains("product Sedan supply 10", shown[0].Text());
        Assert.Equal(outputs, shown.Count);
    }

    [Fact]
    public async Task A_market_from_a_table_shows_the_reading_folded()
    {
        var shown = await _notebook.RunAsync($"#!market\nbuyers from \"{TestFiles.Case("paper-example.csv")}\"");

        Assert.IsType<Market>(shown[0].Value);
        Assert.Matches("(?s)<details.*How the table was read.*budgets", shown[1].Html());
    }

    [Fact]
    public void Lists_from_a_solution_show_as_tables_cut_to_a_screenful()
    {
        var solution = MarketGenerator.FromPartition(Enumerable.Repeat<Rational>(2, 40)).Solve();

        Assert.Matches(@"\nA +1 +40 +40 +40 +20\n", solution.Products.ToDisplayString());
        Assert.Matches(@"\nb30 +[AB] +2 +2 +2\nThe first 30\.", solution.Buyers.Where(buyer => buyer.Spend > 1).ToDisplayString());
        Assert.Contains("<td><div align=left>b1</div></td>", solution.Buyers.ToDisplayString("text/html"));
    }

    [Fact]
    public async Task Loading_twice_keeps_the_markets()
    {
        await _notebook.RunAsync(Rides);
        await new SellingExtension().OnLoadAsync(_notebook.Kernel);

        Assert.Equal(40, (await _notebook.ResultAsync<Solution>("#!solve")).Utility);
    }

    [Theory]
    [InlineData("#!market\nproduct Sedan supply 1\nbuyer a budget 1 wants Sedna", "line 3, column 24")]
    [InlineData("\n\n#!market\n\n\n  buyer a budget 1 wants Sedna\nproduct Sedan supply 1", "line 6, column 26")]
    [InlineData("#!market\r\n\r\nproduct Sedan supply 1\r\nbuyer a budget 1 wants Sedna\r\n", "line 4, column 24")]
    [InlineData(
        "#!market\nproduct Sedan supply 1\nbuyer a budget 1 wants Sedan\n#!solve\n\nproduct Sedan supply 1\nbuyer a budget 1 wants Sedna",
        "line 7, column 24"
    )]
    public async Task An_error_has_the_line_and_column_that_the_cell_shows(string cell, string place) =>
        Assert.Equal($"error: {place}: no product 'Sedna'; did you mean 'Sedan'?", await _notebook.FailAsync(cell));

    [Fact]
    public async Task A_cell_sent_straight_to_the_market_kernel_keeps_its_lines()
    {
        var result = await _notebook.Kernel.SendAsync(new SubmitCode("\n\nproduct A supply x", "market"));

        Assert.StartsWith("error: line 3, column 18: ", Assert.IsType<CommandFailed>(result.Events[^1]).Message);
    }

    [Fact]
    public async Task A_faulty_cell_lists_all_its_errors_and_leaves_the_earlier_market()
    {
        await _notebook.RunAsync(Rides);

        var message = await _notebook.FailAsync(
            "#!market\nmarket rides\nproduct Sedan supply 0\nbyuer a budget 1 wants Sedan\n#!generate never"
        );

        Assert.Matches(@"\Aerror: line 3, column 22: .*\nerror: line 4, column 1: .*did you mean 'buyer'", message);
        Assert.Equal(40, (await _notebook.ResultAsync<Solution>("#!solve")).Utility);
    }

    [Fact]
    public async Task A_comment_after_a_magic_defines_no_market() =>
        Assert.Equal(2, (await _notebook.RunAsync(Rides + "\n#!solve\n# the end\n")).Count);

    [Theory]
    [InlineData("rides", typeof(Market))]
    [InlineData("RIDES.solution", typeof(Solution))]
    [InlineData("solution", typeof(Solution))]
    public async Task Set_with_byref_hands_over_the_object_itself(string name, Type type)
    {
        var shown = await _notebook.RunAsync(Rides + "\n#!solve");

        await _notebook.RunAsync($"#!set --value @market:{name} --name x --byref");

        Assert.Same(shown.Single(each => each.Value.GetType() == type).Value, _notebook.Objects["x"]);
    }

    [Fact]
    public async Task Set_without_byref_hands_over_JSON()
    {
        await _notebook.RunAsync(Rides + "\n#!solve");

        await _notebook.RunAsync("#!set --value @market:solution --name x");

        Assert.Equal(40, Assert.IsType<JsonDocument>(_notebook.Objects["x"]).RootElement.GetProperty("utility").GetInt32());
    }

    [Theory]
    [InlineData("ride", "no market 'ride'; did you mean 'rides'?")]
    [InlineData("solution", "market 'rides' has no solution yet")]
    public async Task Set_says_which_value_is_missing(string name, string expected)
    {
        await _notebook.RunAsync(Rides);

        Assert.Contains(expected, await _notebook.FailAsync($"#!set --value @market:{name} --name x --byref"));
    }

    [Theory]
    [InlineData("market", "--byref")]
    [InlineData("market", "")]
    [InlineData("text", "--byref")]
    [InlineData("text", "")]
    [InlineData("solution", "--byref")]
    public async Task Set_defines_a_market_under_the_given_name(string name, string byRef)
    {
        var market = MarketText.Parse(HostSamples.Rides).WithSupply("Sedan", new Rational(31, 3));
        (_notebook.Objects["market"], _notebook.Objects["text"], _notebook.Objects["solution"]) = (
            market,
            market.ToMarketText(),
            market.Solve()
        );

        await _notebook.RunAsync($"#!market\n#!set --value @objects:{name} --name mine {byRef}");

        Assert.Equal(market, (await _notebook.ResultAsync<Solution>("#!solve mine")).Market);
    }

    [Theory]
    [InlineData("solution", "", "for a Solution, add --byref")]
    [InlineData("number", "--byref", "takes a Market, a Solution or market text")]
    public async Task Set_refuses_what_is_no_market(string name, string byRef, string expected)
    {
        (_notebook.Objects["solution"], _notebook.Objects["number"]) = (MarketText.Parse(HostSamples.Rides).Solve(), 3);

        Assert.Contains(expected, await _notebook.FailAsync($"#!market\n#!set --value @objects:{name} --name mine {byRef}"));
    }

    [Fact]
    public async Task Completions_offer_the_products_and_replace_the_word_in_the_whole_cell()
    {
        var answer = await _notebook.AskAsync<CompletionsProduced>(
            "#!market\n\nproduct Sedan supply 1\nproduct \"Sea van\" supply 1\nbuyer a budget 1 wants Se|\n#!solve",
            (code, position) => new RequestCompletions(code, position)
        );

        Assert.Equal(["Sedan", "\"Sea van\""], answer.Completions.Select(item => item.InsertText));
        Assert.Equal(new LinePositionSpan(new(4, 23), new(4, 25)), answer.LinePositionSpan);
        Assert.StartsWith("#!market", ((RequestCompletions)answer.Command).Code);
    }

    [Fact]
    public async Task Hover_describes_a_product_with_no_markup_from_its_name()
    {
        var answer = await _notebook.AskAsync<HoverTextProduced>(
            "#!market\nproduct \"<b>x\" supply 17\nbuyer a budget 1 wants \"<b|>x\"",
            (code, position) => new RequestHoverText(code, position)
        );

        Assert.Matches(@"\\<b\\>x.*17", Assert.Single(answer.Content).Value);
        Assert.Equal(2, answer.LinePositionSpan.Start.Line);
    }

    [Theory]
    [InlineData("3/2", "1.5")]
    [InlineData("2/3", "2/3 ≈ 0.6666666666666666")]
    [InlineData("1e50/3", "≈ 3.333333333333333E+49")]
    public void An_exact_number_shows_as_a_number(string number, string expected) =>
        Assert.Equal(expected, Rational.Parse(number).ToDisplayString());
}
