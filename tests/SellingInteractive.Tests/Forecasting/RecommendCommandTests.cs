using SellingInteractive.Tests.Cli;
using SellingInteractive.Tests.Notebook;

namespace SellingInteractive.Tests.Forecasting;

public sealed class RecommendCommandTests : IDisposable
{
    private static readonly string Table =
        "buyer,Tea,Cake\nsupply,12,20\ntoday,20,25\n"
        + string.Concat(
            Enumerable.Range(0, 40).Select(row => $"p{(char)('a' + (row % 26))}{row},{22 + (row * 7 % 19)},{20 + (row * 5 % 23)}\n")
        );

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public RecommendCommandTests() => File.WriteAllText(In("shop.csv"), Table);

    private Market Shop => MarketFile.Read(In("shop.csv"), new ReadOptions { WholeUnits = true });

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task The_verb_the_magic_and_the_call_agree()
    {
        var options = new ForecastOptions
        {
            Customers = 50,
            Alternatives =
            [
                ["Tea", "Cake"],
            ],
            OverstatedPercent = 10,
        };
        var expected = Shop.WithPriceRules(PriceRule.Ending(9)).Recommend(options);
        const string Typed = "--customers 50 --alternatives Tea,Cake --overstated 10% --ending 9";
        var run = Run($"recommend shop.csv {Typed} --json").Succeeded();
        Assert.Equal(expected.ToJson().Trim(), run.Output.Trim());
        Assert.Equal(("revenue", 50, 40), ((string)run.Json["goal"], (int)run.Json["customers"], (int)run.Json["respondents"]));
        Assert.Equal(expected.Gain.Low, (double)run.Json["gain"]["low"], 4);
        Assert.Equal(
            ["name", "price", "exactPrice", "sold", "sellOutChance", "low", "high"],
            run.Json["products"][0].AsObject().Select(field => field.Key)
        );

        using var notebook = await OpenAsync();
        Assert.Equal(expected.ToJson(), (await notebook.ResultAsync<Forecast>($"#!recommend {Typed}")).ToJson());
    }

    [Theory]
    [InlineData("", "give --customers N: how many people will come")]
    [InlineData("--customers 0", "the number of customers ")]
    [InlineData("--customers 1.5", "--customers needs a whole number")]
    [InlineData("--customers 9 --overstated 20", "--overstated needs a per cent sign; write 20%")]
    [InlineData("--customers 9 --overstated 100%", "from 0% to under 100%")]
    [InlineData("--customers 9 --overstated much", "--overstated needs a number")]
    [InlineData("--customers 9 --alternatives Tea", "needs two products or more")]
    [InlineData("--customers 9 --alternatives Tea,Cak", "did you mean 'Cake'?")]
    [InlineData("--customers 9 --alternatives Tea,Cake --alternatives Cake,Tea", "is named twice")]
    [InlineData("--customers 9 --separately --whole-units --budget 30", "buyers with budgets cannot buy separately")]
    [InlineData("--customers 9 --goal utility", "for the goal revenue or profit")]
    [InlineData("--customers 9 --out shop.csv", "--force")]
    public void Bad_input_is_refused_with_its_cause(string options, string cause)
    {
        var run = Run($"recommend shop.csv {options}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_market_of_spent_budgets_is_refused_in_one_line()
    {
        Run("generate --buyers 40 --out budgets.market").Succeeded();
        var error = Assert.Single(Run("recommend budgets.market --customers 9").Error.Trim().Split('\n'));
        Assert.Contains("these spend whole budgets; use solve", error);
    }

    [Theory]
    [InlineData("export shop.csv --customers 50 --out saved.csv")]
    [InlineData("export shop.csv --customers 50 --out saved.xlsx")]
    [InlineData("export shop.csv --customers 50 --price-list --out saved.csv")]
    [InlineData("recommend shop.csv --customers 50 --out saved.json")]
    public void A_saved_recommendation_can_be_tried(string command)
    {
        Run(command).Succeeded();
        var tried = Run($"try shop.csv --customers 50 --json --solution {command.Split(' ')[^1]}").Succeeded().Json;
        var recommended = Shop.Recommend(new() { Customers = 50 });
        Assert.Equal(
            recommended.Products.Select(product => product.Price.ToString()),
            tried["products"].AsArray().Select(product => (string)product["exactPrice"])
        );
        Assert.Equal(recommended.OnSample, (double)tried["expected"]["value"], 4);
    }

    [Fact]
    public void An_explanation_moves_to_allowed_prices_or_says_that_one_is_ruled_out() =>
        Assert.Matches(
            @"Tea sells 12.0 at 19\. At 9 it sells .* At 21, which is ruled out, it sells 12.0, and revenue rises",
            Run("explain shop.csv --customers 50 --ending 9 --ceiling Tea=20").Succeeded().Output.ReplaceLineEndings(" ")
        );

    [Fact]
    public void The_report_holds_the_forecast_and_a_chart_for_each_product()
    {
        Run("report shop.csv --customers 50 --out page.html").Succeeded();
        Assert.Matches(
            "(?s)Forecast: revenue of about.*against the price of Tea.*against the price of Cake",
            File.ReadAllText(In("page.html"))
        );
    }

    [Fact]
    public async Task Later_magics_are_about_the_recommendation_until_a_solve()
    {
        using var notebook = await OpenAsync();
        var recommended = await notebook.ResultAsync<Forecast>("#!recommend --customers 50 --tick 5");
        await notebook.RunAsync($"#!export --out \"{In("last.json")}\"");
        Assert.Equal(recommended.ToJson(), File.ReadAllText(In("last.json")));

        var tried = await notebook.ResultAsync<Forecast>("#!try --price Tea=21");
        Assert.Equal((50, 21, recommended.Price("Cake")), (tried.Customers, tried.Price("Tea"), tried.Price("Cake")));
        Assert.Contains("Forecast revenue against the price of Tea", await notebook.TextAsync("#!plot"));
        Assert.Contains("Why these prices are recommended", await notebook.TextAsync("#!explain"));
        Assert.Contains("Recommended prices, before and after", await notebook.TextAsync("#!diff --ceiling Tea=20"));
        Assert.Contains("keep every rule", await notebook.TextAsync("#!check"));
        Assert.Contains("It is no forecast", await notebook.TextAsync("#!sweep --product Tea --steps 1"));
        await notebook.RunAsync("#!set --value @market:recommendation --name kept --byref");
        Assert.Same(recommended, notebook.Objects["kept"]);

        Assert.Contains("hold for these buyers alone", await notebook.TextAsync("#!solve"));
        await notebook.ResultAsync<Trial>("#!try --price Tea=21");
        Assert.Contains("run #!recommend", await notebook.FailAsync("#!set --value @market:recommendation --name kept --byref"));
    }

    [Fact]
    public async Task A_recommendation_can_keep_its_rules()
    {
        using var notebook = await OpenAsync();
        await notebook.RunAsync("#!recommend --customers 50 --tick 5 --keep");
        Assert.Equal(5, (await notebook.ResultAsync<Solution>("#!solve")).Market.Products[0].Tick);
    }

    [Fact]
    public void The_help_groups_options_by_who_needs_them() =>
        Assert.Matches(
            "(?s)sample of your customers\n- --customers N.*must keep rules\n.*- --ceiling.*to be read\n.*- --sheet.*as in the "
                + "paper\n.*- --method",
            Run("try --help").Succeeded().Output
        );

    private string In(string file) => Path.Combine(_folder.FullName, file);

    private ToolRun Run(string line) =>
        ToolRun.Of([
            .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => char.IsLetter(word[0]) && Path.HasExtension(word) ? In(word) : word),
        ]);

    private async Task<NotebookSession> OpenAsync()
    {
        var notebook = new NotebookSession();
        await notebook.RunAsync($"#!market shop\nbuyers want whole units\nbuyers from \"{In("shop.csv")}\"");
        return notebook;
    }
}
