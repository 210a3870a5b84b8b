using System.Globalization;
using System.Text.RegularExpressions;
using SellingInteractive.Documents;
using SellingInteractive.Pages;

namespace SellingInteractive.Tests.Viewing;

public class ViewTests
{
    [Fact]
    public void A_solution_reads_as_an_answer() =>
        Assert.Equal(
            """
            Prices for untied

            A sells out at 3 and B sells out at 2. Revenue is 70.

            Product  Price  Sold  Supply  Share sold           Revenue  Buyers
            -------  -----  ----  ------  -------------------  -------  ------
            A            3    10      10  ██████████ sold out       30       1
            B            2    20      20  ██████████ sold out       40       1

            Proven optimal. Total utility 100, by the exact method. The checker verified the proof.

            Who buys what
            Buyer  Buys  Quantity  Spends  Utility
            -----  ----  --------  ------  -------
            ann    A           10      30       40
            bob    B           20      40       60
            """,
            Samples.Untied.Solve().ToText()
        );

    [Fact]
    public void Almost_sold_out_and_almost_optimal_are_not_rounded_away()
    {
        var text = Samples.Stopped(Samples.Untied, [3, Rational.Parse("2.0000000002")], [0, 1], 100, null).ToText();

        Assert.Matches(@"19\.99 +20 ", text);
        Assert.Contains("█████████░ >99.999%", text);
        Assert.Contains("Not proven optimal.", text);
        Assert.Contains("a gap of at most 0.001%", text.Unwrapped());
    }

    [Fact]
    public void Products_that_all_but_sell_out_are_counted_first()
    {
        var market = SmallMarkets.Build(
            [1, 1, 1, 1],
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(own => ((Rational)1, Enumerable.Range(0, 4).Select(product => (Rational)(product == own ? 1 : 0)).ToArray())),
            ]
        );

        var text = Samples.Stopped(market, [1, 1.000001, 1.000002, 2], [0, 1, 2, 3], 4, null).ToText();

        Assert.Contains("3 of 4 products sell out or nearly do. 1 sells out exactly, and 2 more are over 99.999% sold.", text.Unwrapped());
    }

    [Fact]
    public void A_stopped_solution_says_so_with_a_bound_that_is_rounded_up()
    {
        var solution = Samples.Stopped(Samples.Untied, [3, 4], [0, 1], new Rational(301, 3), null, byUser: true);

        Assert.Contains("upper bound is 100.334, a gap of at most 43.4%. The search was stopped;", solution.ToText().Unwrapped());
        Assert.Contains("The exact method was stopped", solution.Explain().ToString());
    }

    [Fact]
    public void Prices_that_are_not_whole_cents_get_one_line_of_warning_and_their_fractions_are_folded()
    {
        var solution = Samples.Rides.Solve();

        Assert.Contains("\nRounding these prices can oversell. For prices in whole cents, solve with --tick 0.01.\n", solution.ToText());
        Assert.Matches("(?s)<details><summary>Exact figures</summary>.*Price of Van: 64/15.*</details>", solution.ToHtml());
        Assert.Single(Regex.Matches(solution.ToHtml(), "64/15"));
    }

    [Fact]
    public void Prices_under_different_ticks_have_the_same_decimals()
    {
        var market = Samples.Untied.WithTick("A", 1).WithTick("B", 0.125);

        var lines = market.Solve().ToText().Split('\n');

        Assert.Contains(lines, line => line.StartsWith("A        3.000    10", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith("B        2.000    20", StringComparison.Ordinal));
    }

    [Fact]
    public void Ticks_floors_and_unlimited_supply_show_in_the_market_and_its_solution()
    {
        var market = Samples.Untied.WithTick(0.05).WithFloor("A", 4.2).WithUnlimitedSupply("A");

        var text = market.Solve().ToText();

        Assert.Matches(@"A +unlimited +4\.20 +0\.05", market.ToText());
        Assert.Contains("A sells 7.14286 units at 4.20 and B sells out at 2.00. Revenue is 70.", text);
        Assert.Matches(@"A +4\.20 +4\.20 +7\.14 +unlimited +– +30", text);
        Assert.DoesNotMatch("Rounding|21/5", text);
    }

    [Fact]
    public void With_kept_money_a_solution_shows_the_surplus_and_who_walks_away()
    {
        var text = Samples.Keeping.Solve().ToText();

        Assert.Contains("Revenue is 30, and the buyers' surplus is 12. 1 buyer walks away with 5 unspent: cy.", text.Unwrapped());
        Assert.Matches(@"bob +Tea +4 +12 +8 +20\ncy +walks away +0 +0 +5 +5", text);
    }

    [Fact]
    public void No_heading_takes_market_for_the_name_of_an_unnamed_market()
    {
        var market = SmallMarkets.Build([1, 2], (1, [1, 2]), (1, [2, 1]));

        Assert.StartsWith("Unnamed market\n", market.ToText());
        Assert.All(Awkward.EveryView(market), view =>
            Assert.DoesNotMatch("(?i)market market|(for|in|of|on) market", view.Text.Split('\n')[0])
        );
    }

    [Theory]
    [InlineData("日本", 4)]
    [InlineData("e\u0301", 1)]
    [InlineData("a\u200bb", 2)]
    [InlineData("☕", 2)]
    [InlineData("👩\u200d🔬", 2)]
    public void A_name_takes_its_terminal_width(string name, int columns) => Assert.Equal(columns, Label.Width(name));

    [Fact]
    public void A_cut_table_says_how_to_see_the_rest()
    {
        var market = MarketGenerator.Generate(new GenerateOptions { Buyers = 1500 });

        Assert.Contains("The first 10 of 1,500 buyers. For all of them, export the market", market.ToText());
        Assert.Contains("The first 10 of 1,500 buyers. For all of them, export the solution", market.Solve().ToHtml());
    }

    [Fact]
    public void A_verdict_names_each_violation_or_the_utility()
    {
        Verdict Check(Rational priceOfA) =>
            Samples.Untied.Check(
                new Outcome(
                    new Dictionary<string, Rational> { ["A"] = priceOfA, ["B"] = 2 },
                    new Dictionary<string, string?> { ["ann"] = "A", ["bob"] = "B" }
                )
            );

        Assert.Contains("<b>Valid.</b>", Check(3).ToHtml());
        Assert.Contains("Total utility 100.", Check(3).ToHtml());
        Assert.Contains("<b>Invalid.</b>", Check(2).ToHtml());
        Assert.Contains("use try with the same prices", Check(2).ToText());
        Assert.Contains($"<li>{Markup.Escape(Assert.Single(Check(2).Violations).Message)}</li>", Check(2).ToHtml());
    }

    [Fact]
    public void A_relaxation_shows_its_prices_and_a_split_budget()
    {
        var text = Samples.Paper.Relax().ToText();

        Assert.Contains("total utility is 2.5.", text);
        Assert.Matches(@"B +0\.80 +1\.5", text);
        Assert.Matches(@"b\d +B +0\.25 +0\.20\b", text);
    }

    [Fact]
    public void Progress_shows_the_best_utility_and_the_bound() =>
        Assert.Equal(
            "1.5 s, searching: best utility 1,000, bound 1,010, gap 1%",
            Notices.ProgressText(new SolveProgress("searching", 1000, 1010, TimeSpan.FromSeconds(1.5)))
        );

    [Fact]
    public void Progress_names_the_goal_and_needs_no_value_above_0() =>
        Assert.Equal(
            "1.5 s, searching: best profit 0, bound 10",
            Notices.ProgressText(new SolveProgress("searching", 0, 10, TimeSpan.FromSeconds(1.5)) { Goal = Goal.Profit })
        );

    [Fact]
    public void Names_stay_text_in_every_view() => Assert.All(Awkward.EveryView(Awkward.Market), view =>
        {
            Assert.DoesNotMatch("<b>x|<i>&|<u>|<s>|<!--|\u001b", view.Html);
            Assert.DoesNotContain(view.Text, letter => char.IsControl(letter) && letter != '\n');
        });

    [Theory]
    [InlineData("a\tb\u009b", "a\\u0009b\\u009B")]
    [InlineData("abc\u202e", "abc\\u202E")]
    [InlineData("Müller 日本 🙂", "Müller 日本 🙂")]
    public void Only_invisible_characters_are_spelled_out(string name, string shown) => Assert.Equal(shown, Label.Visible(name));

    [Fact]
    public void Half_a_surrogate_pair_does_not_break_a_chart() =>
        Assert.Contains("a\\uD83D", new MarketBuilder().Product("a\ud83d", 1).Buyer("b", 1, 1).Build().Solve().Plot().ToHtml());

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Output_is_the_same_in_every_culture(string culture)
    {
        static List<(string, string)> Under(CultureInfo culture)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return
                [
                    .. Awkward.EveryView(Awkward.Market, withTimes: false),
                    .. Awkward.EveryView(MarketGenerator.Generate(), withTimes: false),
                ];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal("1,5", 1.5.ToString(new CultureInfo(culture)));
        Assert.Equal(Under(CultureInfo.InvariantCulture), Under(new CultureInfo(culture)));
    }
}
