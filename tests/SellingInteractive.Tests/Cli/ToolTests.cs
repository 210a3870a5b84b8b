using System.Text.RegularExpressions;

namespace SellingInteractive.Tests.Cli;

public sealed class ToolTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("selling-");

    public ToolTests() => File.WriteAllText(Rides, HostSamples.Rides);

    private string Rides => In("rides.market");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(HostSamples.Cases), MemberType = typeof(HostSamples))]
    public void Every_case_is_proven_at_its_exact_optimum(string name)
    {
        var json = ToolRun.Of("solve", TestFiles.Case(name), "--json", "--time-limit", "300").Succeeded().Json;

        Assert.Equal("optimal", (string)json["status"]);
        HostSamples.AssertOptimum(
            name,
            json["products"].AsArray().Select(product => (string)product["exactPrice"]),
            (double)json["utility"]
        );
    }

    [Theory]
    [MemberData(nameof(HostSamples.PublicData), MemberType = typeof(HostSamples))]
    public void Markets_from_public_data_are_proven(string name, double utility)
    {
        var json = ToolRun.Of("solve", TestFiles.SharedData(name), "--json").Succeeded().Json;

        Assert.Equal("optimal", (string)json["status"]);
        Assert.Equal(utility, (double)json["utility"], 1e-6);
    }

    [Fact]
    public void Solve_prints_the_prices()
    {
        var run = ToolRun.Of("solve", Rides).Succeeded();

        Assert.Matches(@"Sedan +3 .*\nMini van +4 ", run.Output);
        Assert.EndsWith("\n", run.Output);
        Assert.DoesNotMatch("warning|error", run.Error);
    }

    [Theory]
    [InlineData("iterative")]
    [InlineData("ptas")]
    public void The_method_can_be_chosen_in_any_letter_case(string method) =>
        Assert.Equal(
            method,
            (string)ToolRun.Of("solve", Rides, "--json", "--method", method.ToUpperInvariant()).Succeeded().Json["method"]
        );

    [Fact]
    public void Standard_input_and_the_reading_flags_reach_the_reader()
    {
        var run = ToolRun.WithInput(
            "note;who;cash;A;B=C\nx;ann;1,500;1;0\ny;bob;3;0;1\n",
            [
                "solve",
                "-",
                "--json",
                "--supply",
                "A=3",
                "--supply",
                "B=C=1/2",
                "--name-column",
                "who",
                "--budget-column",
                "cash",
                "--decimal",
                "comma",
                "--encoding",
                "utf-8",
            ]
        );

        Assert.Equal(["1/2", "6"], run.Succeeded().Json["products"].AsArray().Select(product => (string)product["exactPrice"]));
        Assert.Equal("ann", (string)run.Json["buyers"][0]["name"]);
    }

    [Fact]
    public void Read_shows_the_roles_and_the_buyers_and_the_roles_alone_before_a_refusal()
    {
        const string Table = "No.,buyer,budget,A\n1,ann,4,3\n2,bob,5,1\n3,cy,9,2\n";

        var (read, refused) = (
            ToolRun.WithInput(Table, ["read", "-", "--supply", "5"]).Succeeded(),
            ToolRun.WithInput(Table, ["read", "-"])
        );

        Assert.Matches(@"(?s)No\. +row numbers.*\nann +4 +3", read.Output);
        Assert.DoesNotContain("Prices", read.Output);
        Assert.Equal(2, refused.ExitCode);
        Assert.Matches(@"No\. +row numbers", refused.Output);
        Assert.Contains("--supply", refused.Error);
    }

    [Fact]
    public void Diff_of_one_table_without_supplies_says_why_the_given_ones_do_not_count() =>
        Assert.Contains("is the change to compare", ToolRun.WithInput("buyer,budget,A\nann,1,1\n", ["diff", "-", "--supply", "A=2"]).Error);

    [Fact]
    public void Warnings_stay_out_of_the_results()
    {
        var run = ToolRun
            .WithInput("buyer,budget,A\nsupply,,1\nann,1,1\nidle,0,1\n", ["solve", "-", "--json", "--epsilon", "0.5"])
            .Succeeded();

        Assert.Contains("warning: 1 buyer will buy nothing", run.Error);
        Assert.Contains("warning: --epsilon has no effect without --method ptas", run.Error);
        Assert.Null(run.Json["buyers"][1]["product"]);
    }

    [Theory]
    [InlineData("slove FILE", "no command 'slove'; did you mean 'solve'?")]
    [InlineData("plot FILE", "selling report FILE --out PAGE.html")]
    [InlineData("solve", "See 'selling solve --help'.")]
    [InlineData("solve nowhere.csv", "nowhere.csv")]
    [InlineData("solve FILE --metod ptas", "no option '--metod'; did you mean '--method'?")]
    [InlineData("solve --jsno", "no option '--jsno'; did you mean '--json'?")]
    [InlineData("solve FILE --method exat", "no method 'exat'; did you mean 'exact'?")]
    [InlineData("solve FILE --method", "--method")]
    [InlineData("solve FILE --time-limit 1,5", "--time-limit needs a number, not '1,5'")]
    [InlineData("solve FILE --time-limit -1", "--time-limit is negative")]
    [InlineData("solve FILE --method ptas --epsilon 0", "epsilon must be above 0")]
    [InlineData("solve FILE --supply Sedan", "--supply needs NAME=AMOUNT, not 'Sedan'")]
    [InlineData("solve FILE --supply Sedan=1 --supply sedan=2", "--supply is given twice for 'sedan'")]
    [InlineData("solve nowhere.csv --tick 0", "--tick: 0 must be above 0")]
    [InlineData("solve FILE --tick Sedan=-1", "--tick: -1 must be above 0")]
    [InlineData("solve FILE --tick cents", "--tick needs a number, not 'cents'")]
    [InlineData("solve FILE --tick 1 --tick 2", "--tick is given twice for all products")]
    [InlineData("solve FILE --tick Sedan=1 --tick sedan=2", "--tick is given twice for 'sedan'")]
    [InlineData("solve FILE --tick Sedna=1", "--tick: no product 'Sedna'; did you mean 'Sedan'?")]
    [InlineData("solve FILE --floor Sedan=-1", "--floor: -1 is negative")]
    [InlineData("solve FILE --floor 2", "--floor needs NAME=PRICE, not '2'")]
    [InlineData("solve FILE --supply Sedan=unlimited", "needs a floor above 0")]
    [InlineData("solve FILE --keep-money --method ptas", "use the method 'exact'")]
    [InlineData("solve FILE --out x.pdf", "x.pdf")]
    [InlineData("explain FILE --buyer anne", "no buyer 'anne'; did you mean 'ann'?")]
    [InlineData("report FILE", "say which file to write, with --out FILE")]
    [InlineData("report FILE --out page.csv", "should end in .html")]
    [InlineData("sweep FILE", "give either --product PRODUCT for a supply or --buyer BUYER for a budget")]
    [InlineData("sweep FILE --product Sedan --steps 2.5", "--steps needs a whole number")]
    [InlineData("sweep FILE --product Sedan --steps 1e12", "1,000")]
    [InlineData("sweep FILE --product Sedan --floor-of Sedan", "a sweep varies one thing")]
    [InlineData("sweep FILE --product Sedan --out s.pdf", "s.pdf")]
    [InlineData("sweep FILE --floor Sedan", "--floor-of PRODUCT for a floor")]
    [InlineData("try FILE", "say which prices to try")]
    [InlineData("try FILE --price Sedna=3", "did you mean 'Sedan'?")]
    [InlineData("diff FILE", "say what to compare it with")]
    [InlineData("diff FILE FILE FILE", "See 'selling diff --help'.")]
    [InlineData("check FILE", "say what to check")]
    [InlineData("check FILE --solution s.json --price A=1", "--price cannot go with --solution")]
    [InlineData("generate --buyers 1e12", "limit of 20,000,000 buyers")]
    [InlineData("generate --seed 1e30", "--seed is too large")]
    [InlineData("generate --kind partition", "needs its numbers")]
    [InlineData("generate --numbers 1,2 --buyers 5", "--buyers has no effect on a partition market")]
    [InlineData("generate --kind uniform --ratios 3", "--ratios is for --kind few-ratios")]
    public void Bad_input_ends_with_code_2_and_a_message_that_says_what_to_do(string line, string expected)
    {
        var run = ToolRun.Of([.. line.Split(' ').Select(word => word == "FILE" ? Rides : word)]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("error: ", run.Error);
        Assert.Contains(expected, run.Error);
    }

    [Fact]
    public void Every_fault_of_a_file_is_listed_with_its_place()
    {
        File.WriteAllText(Rides, "product Sedan supply 1\nbuyer a budget x wants Sedan\nbuyer b budget 1 wants Sedna\n");

        var error = ToolRun.Of("solve", Rides).Error;

        Assert.Contains($"error: {Rides}, line 2, column 16: ", error);
        Assert.Contains($"error: {Rides}, line 3, column 24: no product 'Sedna'; did you mean 'Sedan'?", error);
    }

    [Fact]
    public void A_name_cannot_send_control_codes_to_the_terminal() =>
        Assert.DoesNotContain('\e', ToolRun.Of("explain", Rides, "--buyer", "\e[2J").Error);

    [Theory]
    [InlineData("s.json")]
    [InlineData("s.csv")]
    [InlineData("s.xlsx")]
    public void Solve_writes_the_file_and_still_prints_the_answer(string name)
    {
        Assert.Equal(ToolRun.Of("solve", Rides).Output, ToolRun.Of("solve", Rides, "--out", In(name)).Succeeded().Output);
        Assert.NotEmpty(File.ReadAllBytes(In(name)));
    }

    [Theory]
    [InlineData("m.csv")]
    [InlineData("m.xlsx")]
    [InlineData("m.json")]
    [InlineData("m.market")]
    public void An_exported_market_reads_back_equal(string name)
    {
        ToolRun.Of("export", Rides, "--market", "--out", In(name)).Succeeded();

        Assert.Equal(MarketFile.Read(Rides), MarketFile.Read(In(name)));
    }

    [Fact]
    public void An_input_is_replaced_only_with_force()
    {
        const string Table = "buyer,budget,A\nann,1,1\n";
        File.WriteAllText(In("buyers.csv"), Table);
        File.WriteAllText(Rides, "product A supply 1\nbuyers from \"buyers.csv\"");

        var refused = ToolRun.Of("solve", Rides, "--out", In("buyers.csv"));
        Assert.Equal((2, Table), (refused.ExitCode, File.ReadAllText(In("buyers.csv"))));
        Assert.Contains("--force", refused.Error);

        ToolRun.Of("solve", Rides, "--out", In("buyers.csv"), "--force").Succeeded();
        Assert.NotEqual(Table, File.ReadAllText(In("buyers.csv")));
    }

    [Fact]
    public void A_saved_solution_passes_the_check()
    {
        ToolRun.Of("solve", Rides, "--out", In("s.json")).Succeeded();

        Assert.Contains("40", ToolRun.Of("check", Rides, "--solution", In("s.json")).Succeeded().Output);
    }

    [Fact]
    public void A_failed_check_ends_with_code_1_and_names_the_violation()
    {
        var run = ToolRun.Of(
            "check",
            Rides,
            "--price",
            "Sedan=3",
            "--price",
            "Mini van=4",
            "--choice",
            "ann=Sedan",
            "--choice",
            "bob=Sedan"
        );

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("bob", run.Output);
    }

    [Fact]
    public void The_other_verbs_print_what_the_library_returns()
    {
        var market = MarketFile.Read(Rides);

        Assert.Equal(market.Solve().Explain(new SolveOptions()).ToText() + "\n", ToolRun.Of("explain", Rides).Output);
        Assert.Equal(market.Solve().Explain("bob").ToText() + "\n", ToolRun.Of("explain", Rides, "--buyer", "BOB").Output);
        Assert.Equal(
            market.SweepSupply("Sedan", 5, 15, 2).ToText() + "\n",
            ToolRun.Of("sweep", Rides, "--product", "Sedan", "--from", "5", "--to", "15", "--steps", "2").Output
        );
        Assert.Equal(market.SweepBudget("ann").ToText() + "\n", ToolRun.Of("sweep", Rides, "--buyer", "ann").Output);
        Assert.Matches(@"(?s)exact +40 .*iterative +40 .*ptas +40 ", ToolRun.Of("compare", Rides).Output);
    }

    [Fact]
    public void Rule_options_override_the_markets_own_and_a_named_tick_wins()
    {
        File.WriteAllText(Rides, HostSamples.Rides + "\ntick Sedan 7\nfloor \"Mini van\" 9");
        string[] rules =
        [
            "--tick",
            "mini van=0.25",
            "--tick",
            "0.1",
            "--floor",
            "Mini van=1",
            "--supply",
            "Mini van=unlimited",
            "--keep-money",
        ];

        ToolRun.Of(["export", Rides, "--out", In("ruled.market"), .. rules]).Succeeded();

        var expected = MarketText.Parse(HostSamples.Rides).WithTick(new Rational(1, 10)).WithTick("Mini van", new Rational(1, 4));
        Assert.Equal(
            expected.WithFloor("Mini van", 1).WithUnlimitedSupply("Mini van").WithKeepMoney(),
            MarketFile.Read(In("ruled.market"))
        );
    }

    [Fact]
    public void Solve_and_check_obey_the_rule_options()
    {
        var json = ToolRun.Of("solve", Rides, "--tick", "0.7", "--json").Succeeded().Json;
        var check = ToolRun.Of("check", Rides, "--tick", "0.7", "--price", "Sedan=3", "--price", "Mini van=4.2");

        Assert.Equal([3.5, 4.2], json["products"].AsArray().Select(product => (double)product["price"]));
        Assert.Equal(1, check.ExitCode);
        Assert.Matches("'Sedan'.*tick", check.Output);
    }

    [Fact]
    public void Try_ends_with_0_even_where_a_product_is_oversold_and_check_points_to_it()
    {
        var products = ToolRun.Of("try", Rides, "--price", "Sedan=2.5", "--json").Succeeded().Json["products"].AsArray();

        Assert.Equal(
            [(2.5, 12, true), (4, 5, false)],
            products.Select(product => ((double)product["price"], (double)product["demand"], (bool)product["oversold"]))
        );
        Assert.Matches(@"\btry\b", ToolRun.Of("check", Rides, "--price", "Sedan=2.5", "--price", "Mini van=4").Output);
    }

    [Fact]
    public void Diff_takes_two_files_or_one_and_a_change()
    {
        var market = MarketFile.Read(Rides);
        market.WithSupply("Sedan", 12).Save(In("more.market"));
        var expected = market.Diff(market.WithSupply("Sedan", 12)).ToText() + "\n";

        Assert.Equal(expected, ToolRun.Of("diff", Rides, In("more.market")).Succeeded().Output);
        Assert.Equal(expected, ToolRun.Of("diff", Rides, "--supply", "Sedan=12").Succeeded().Output);
    }

    [Theory]
    [InlineData(".csv")]
    [InlineData(".json")]
    public void A_sweep_of_a_floor_is_saved_as_the_library_saves_it(string ending)
    {
        MarketFile.Read(Rides).SweepFloor("Sedan", 3, 5, 2).Save(In("expected" + ending));

        ToolRun
            .Of("sweep", Rides, "--floor-of", "Sedan", "--from", "3", "--to", "5", "--steps", "2", "--out", In("s" + ending))
            .Succeeded();

        Assert.Equal(File.ReadAllText(In("expected" + ending)), File.ReadAllText(In("s" + ending)));
    }

    [Fact]
    public void A_sweep_can_be_written_as_a_page_with_its_charts()
    {
        ToolRun.Of("sweep", Rides, "--product", "Sedan", "--out", In("sweep.html")).Succeeded();

        var page = File.ReadAllText(In("sweep.html"));
        Assert.StartsWith("<!DOCTYPE html>", page);
        Assert.Equal(Pages.Report.Page(MarketFile.Read(Rides).SweepSupply("Sedan")), page);
        Assert.Equal(2, Regex.Count(page, "<figure"));
    }

    [Theory]
    [InlineData("solve", "--out", "s.json")]
    [InlineData("solve", "--proof", "s.json")]
    [InlineData("report", "--out", "r.html")]
    public void A_folder_that_takes_no_file_is_refused_before_the_search(string verb, string option, string name)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has a folder that even an administrator cannot write to.");
        ToolRun.Of("generate", "--numbers", HostSamples.HardNumbers, "--out", In("hard.csv")).Succeeded();

        var run = ToolRun.Of(verb, In("hard.csv"), "--time-limit", "1e20", option, $"/proc/{name}");

        Assert.Equal(2, run.ExitCode);
        Assert.EndsWith("in the folder '/proc'; choose another\n", run.Error);
    }

    [Fact]
    public void A_report_is_one_page_with_the_charts_asked_for()
    {
        ToolRun.Of("report", Rides, "--out", In("all.html")).Succeeded();
        ToolRun.Of("report", "--products", "Mini van", "Sedan", Rides, "--chart", "buyers", "--out", In("one.html")).Succeeded();

        Assert.True(Regex.Count(File.ReadAllText(In("all.html")), "<figure") > 3);
        Assert.Equal(1, Regex.Count(File.ReadAllText(In("one.html")), "<figure"));
    }

    [Fact]
    public void Generate_prints_or_writes_the_market_that_the_library_makes()
    {
        var expected = MarketGenerator.Generate(
            new()
            {
                Kind = MarketKind.FewRatios,
                Buyers = 30,
                Products = 3,
                Ratios = 2,
                Seed = -5,
            }
        );
        string[] line = ["generate", "mine", "--buyers", "30", "--products", "3", "--ratios", "2", "--seed", "-5"];

        File.WriteAllText(In("printed.csv"), ToolRun.Of(line).Succeeded().Output);
        ToolRun.Of([.. line, "--out", In("written.market")]).Succeeded();

        Assert.Equal(expected, MarketFile.Read(In("printed.csv")));
        Assert.Equal((expected, "mine"), (MarketFile.Read(In("written.market")), MarketFile.Read(In("written.market")).Name));
    }

    [Theory]
    [InlineData(false, @"\A[^\r]*best utility[^\r]*\n\z")]
    [InlineData(true, @"\A\r[^\n]*best utility[^\n]*\r +\r\z")]
    public void A_long_search_shows_progress_and_ends_at_its_time_limit(bool onScreen, string progress)
    {
        var hard = ToolRun.Of("generate", "--numbers", HostSamples.HardNumbers).Output;

        var run = ToolRun.WithInput(hard, ["solve", "-", "--json", "--time-limit", "3"], onScreen).Succeeded();

        Assert.Equal("feasible", (string)run.Json["status"]);
        Assert.Matches(progress, run.Error);
    }

    [Theory]
    [InlineData("solve --json")]
    [InlineData("solve --method ptas --epsilon 0.25 --time-limit 100.5")]
    [InlineData("explain")]
    [InlineData("sweep --product A --from 0.5 --to 1234.5")]
    public void Output_is_the_same_in_German(string command)
    {
        string[] line = [.. command.Split(' '), TestFiles.Case("decimal-ties.csv")];

        Assert.Equal(ToolRun.Of(line).Succeeded().Output, HostSamples.InGerman(() => ToolRun.Of(line)).Output);
    }

    [Fact]
    public void The_manual_has_every_verb_and_option()
    {
        var manual = File.ReadAllText(Path.Combine(TestFiles.Repository, "docs", "commands.md"));
        var verbs = Regex
            .Matches(ToolRun.Of().Succeeded().Output, @"^  ([a-z]+) <", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.Equal(
            ["read", "recommend", "solve", "explain", "report", "compare", "sweep", "try", "diff", "check", "generate", "export"],
            verbs
        );
        foreach (var verb in verbs)
        {
            Assert.Contains($"selling {verb}", manual);
            Assert.All(Regex.Matches(ToolRun.Of(verb, "--help").Succeeded().Output, "--[a-z-]+"), option =>
                Assert.Contains($"`{option.Value}", manual)
            );
        }
    }

    private string In(string name) => Path.Combine(_folder.FullName, name);
}
