using System.Text.Json.Nodes;
using static SellingInteractive.Tests.Samples;

namespace SellingInteractive.Tests.Analysing;

public sealed class TodayTests
{
    private const string Rooms = """
        buyers want whole units
        goal utility
        tick 1
        product Room supply 2 cost 2
        buyer ann values Room 10
        buyer bob values Room 8
        buyer cy values Room 6
        """;

    [Fact]
    public void Prices_that_fit_are_counted_exactly()
    {
        var solution = MarketText.Parse(Rooms).WithTodayPrice("Room", 9).Solve();

        var text = OneLine(solution.ToText());

        Assert.Equal(6, solution.Price("Room"));
        Assert.Contains("The new prices give 5 more total surplus (+500%). Today, total surplus is 1, profit is 7 and revenue is 9.", text);
        Assert.Contains("Room 9 6 1 2 9 12 3", text);
        Assert.Contains("1 buyer switches. From nothing to Room: bob.", text);
        Assert.Contains(
            """
            "today": { "oversold": false, "utility": 1, "revenue": 9, "profit": 7, "gain": 5, "sold": [1] }
            """,
            solution.ToJson()
        );
    }

    [Fact]
    public void Prices_that_oversell_are_served_first_come_and_the_view_says_why_they_can_win()
    {
        var solution = MarketText.Parse(Rooms).WithTodayPrice("Room", 3).Solve();

        var text = OneLine(solution.ToText());

        // Any two of three get a room, so the mean surplus is 2/3 of 7 + 5 + 3.
        var today = JsonNode.Parse(solution.ToJson())["today"];
        Assert.InRange((double)today["utility"], 9.6, 10.4);
        Assert.Equal(6, (double)today["revenue"]);
        Assert.Contains("Today's prices oversell Room by 50%. So today's sales are counted first come, first served", text);
        Assert.Contains("1 of the buyers who would gain are turned away", text);
        Assert.Contains("nobody who would gain is turned away", text);
    }

    [Fact]
    public void A_mean_keeps_its_whole_units_so_that_the_row_adds_up()
    {
        var market = MarketText.Parse(
            "buyers want whole units\ntick 1\nproduct Room supply 1 today 1001\nbuyer b count 2 values Room 2346"
        );

        Assert.Contains("Room 1,001 2,346 1 1 1,001 2,346 1,345", OneLine(market.Solve().ToText()));
    }

    [Fact]
    public void Every_reason_that_lets_today_win_is_given()
    {
        var text = OneLine(MarketText.Parse(Rooms).WithTodayPrice("Room", 1).Solve().ToText());

        Assert.Contains("nobody who would gain is turned away. Today's prices break a rule that the new ones obey.", text);
    }

    [Fact]
    public void Buyers_who_spend_budgets_get_what_is_left_in_stock()
    {
        var solution = Rides.WithTodayPrice("Sedan", 1).WithTodayPrice("Van", 1).Solve();

        var today = JsonNode.Parse(solution.ToJson())["today"];

        Assert.Equal(Rides.Solve().Utility, solution.Utility);
        Assert.Equal([10, 5], today["sold"].AsArray().Select(sold => (double)sold));
        Assert.Contains("Beside today's prices", solution.ToReport().Replace("&#39;", "'"));
    }

    [Fact]
    public void A_free_product_that_a_budget_would_be_spent_on_is_a_warning()
    {
        var solution = Rides.WithTodayPrice("Van", 0).Solve();

        Assert.Contains("today's prices cannot be tried. 'Van' has price 0", OneLine(solution.ToText()));
        Assert.Contains("\"today\": null", solution.ToJson());
    }

    [Fact]
    public void A_market_with_no_price_of_today_does_not_speak_of_it()
    {
        var solution = Rides.Solve();

        Assert.DoesNotContain("today", solution.ToText() + solution.ToJson(), StringComparison.OrdinalIgnoreCase);
    }
}
