using System.Globalization;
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

            Proven optimal. Total utility 100, by the exact method.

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
        Assert.Contains("a gap of at most 0.001%", text.Replace('\n', ' '));
    }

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
        Assert.Contains($"<li>{Markup.Escape(Assert.Single(Check(2).Violations).Message)}</li>", Check(2).ToHtml());
    }

    [Fact]
    public void A_relaxation_shows_its_prices_and_a_split_budget()
    {
        var text = Samples.Paper.Relax().ToText();

        Assert.Contains("total utility is 2.5.", text);
        Assert.Matches(@"B +0\.8 +1\.5", text);
        Assert.Matches(@"b\d +B +0\.25 +0\.2\b", text);
    }

    [Fact]
    public void Progress_shows_the_best_utility_and_the_bound() =>
        Assert.Equal(
            "1.5 s, searching: best utility 1,000, bound 1,010, gap 1%",
            Notices.ProgressText(new SolveProgress("searching", 1000, 1010, TimeSpan.FromSeconds(1.5)))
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
