using SellingInteractive.Text;

namespace SellingInteractive.Tests.Formats;

public class UnitReadingTests
{
    private const string Whole = "buyers want whole units\n";
    private const string Room = "product Room supply 2\n";
    private const string Ann = "buyer ann values Room 9\n";
    private const string BudgetedAnn = "buyer ann budget 5 values Room 9\n";

    private const string HotelText = """
        goal utility
        tick 1
        buyer ann values Double 180, Suite 310
        buyer "tour group" budget 600 units 4 values Double 170
        buyer count count 25 values Double 120, cost 15
        buyer broke budget 0 wants cost
        product Double supply 15 cost 40 today 150
        product Suite supply 3 floor 200 tick 5
        product cost supply unlimited
        cost Suite 90
        buyers want whole units
        """;

    private static readonly Market Hotel = new MarketBuilder()
        .WholeUnits()
        .Goal(Goal.Utility)
        .Tick(1)
        .Product("Double", 15)
        .Cost("Double", 40)
        .TodayPrice("Double", 150)
        .Product("Suite", 3)
        .Cost("Suite", 90)
        .Floor("Suite", 200)
        .Tick("Suite", 5)
        .UnlimitedProduct("cost")
        .Buyer("ann", [("Double", 180), ("Suite", 310)])
        .Buyer("tour group", [("Double", 170)], units: 4, budget: 600)
        .Buyer("count", [("Double", 120), ("cost", 15)], count: 25)
        .Buyer("broke", [("cost", 1)], budget: 0)
        .Build();

    [Fact]
    public void Text_says_all_that_the_builder_does_in_any_order() => Assert.Equal(Hotel, MarketText.Parse(HotelText));

    [Theory]
    [InlineData("units 4", "units 5")]
    [InlineData("count 25", "count 26")]
    [InlineData("budget 0", "")]
    [InlineData("goal utility", "")]
    [InlineData("today 150", "")]
    [InlineData("cost 40", "cost 41")]
    public void Each_term_tells_markets_apart(string term, string other) =>
        Assert.NotEqual(Hotel, MarketText.Parse(HotelText.Replace(term, other)));

    [Theory]
    [InlineData("hotel.market")]
    [InlineData("hotel.json")]
    public void A_saved_market_reads_back_equal(string file)
    {
        using var folder = new ScratchFolder();
        Hotel.Save(folder[file]);
        Assert.Equal(Hotel, MarketFile.Read(folder[file]));
    }

    [Theory]
    [InlineData("random.market")]
    [InlineData("random.json")]
    public void Every_mix_of_rules_reads_back_equal(string file)
    {
        using var folder = new ScratchFolder();
        for (var seed = 0; seed < 100; seed++)
        {
            var market = UnitMarkets.Random(seed, (Goal)(seed % 3));
            market.Save(folder[file]);
            Assert.True(market.Equals(MarketFile.Read(folder[file])), market.ToMarketText());
        }
    }

    [Theory]
    [InlineData("words.market")]
    [InlineData("words.json")]
    public void Keywords_as_names_read_back_equal(string file)
    {
        using var folder = new ScratchFolder();
        foreach (var word in "units count budget values wants from want cost today goal tick floor supply unlimited name".Split(' '))
        {
            MarketBuilder Shop() => new MarketBuilder(word).WholeUnits().Product(word, 2).Cost(word, 1).Buyer("ann", [(word, 3)]);
            foreach (var builder in (MarketBuilder[])[Shop().Buyer(word, []), Shop().Buyer(word, [(word, 4)], 2, 3, 9)])
            {
                builder.Build().Save(folder[file]);
                Assert.Equal(builder.Build(), MarketFile.Read(folder[file]));
            }
        }
    }

    [Fact]
    public void The_defaults_are_a_cent_one_unit_no_budget_and_the_goal_that_the_costs_suggest()
    {
        var market = MarketText.Parse(Whole + Room + Ann);
        var ann = market.Buyer("ann");
        Assert.Equal((0.01m, 1, 1, false, Goal.Revenue), (market.Products[0].Tick.Value, ann.Units, ann.Count, ann.HasBudget, market.Goal));
        Assert.Equal(Goal.Profit, market.WithCost("Room", 0).Goal);
        Assert.Equal(Goal.Revenue, market.WithGoal(Goal.Revenue).WithCost("Room", 1).Goal);
        Assert.True(market.WithBudget("ann", 0).Buyer("ann").HasBudget);
    }

    [Fact]
    public void Options_turn_whole_units_on_and_fill_in_what_the_text_leaves_out()
    {
        var options = new ReadOptions
        {
            WholeUnits = true,
            Goal = Goal.Utility,
            DefaultCount = 7,
            Costs = new Dictionary<string, Rational> { ["room"] = 3 },
            TodayPrices = new Dictionary<string, Rational> { ["room"] = 8 },
        };
        var spelt = "goal utility\nproduct Room supply 2 cost 3 today 8\nbuyer ann count 7 values Room 9\nbuyer bo wants Room";
        Assert.Equal(MarketText.Parse(Whole + spelt), MarketText.Parse(Room + Ann + "buyer bo count 1 wants Room", options));
    }

    [Theory]
    [InlineData(Whole + Room + "buyer ann units 1.5 values Room 9", 3, 17, "the number of units, '1.5', must be a whole number")]
    [InlineData(Whole + Room + "buyer ann count 0 values Room 9", 3, 17, "the count, '0', must be a whole number, 1 or more")]
    [InlineData(Whole + Room + "buyer ann count 1e13 values Room 9", 3, 17, "above the limit of 1,000,000,000,000")]
    [InlineData(Whole + Room + "buyer ann count 2 count 3 values Room 9", 3, 19, "'count' is given twice")]
    [InlineData(Whole + Room + "buyer ann values Room 9 units 2", 3, 25, "write 'units' and its number before 'values'")]
    [InlineData(Whole + Room + "buyer ann wants Room, Count 2", 3, 23, "write 'Count' and its number before 'wants'")]
    [InlineData("whole units\n" + Room + Ann, 1, 1, "write the line as `buyers want whole units`")]
    [InlineData(Whole + Room + "buyer values Room 9", 3, 7, "the buyer's name is missing")]
    [InlineData(Whole + Room + "buyer tour group units 2 values Room 9", 3, 7, "quotes")]
    [InlineData(Whole + Room + "buyer ann units 1e12 count 1e12 wants Room", null, null, "units wanted in all")]
    [InlineData(Whole + "product Room supply 2.5\n" + Ann, 2, 21, "the supply of 'Room' must be a whole number")]
    [InlineData(Whole + "product Room supply 2 cost -1\n" + Ann, 2, 28, "is negative")]
    [InlineData(Whole + "goal fame\n" + Room + Ann, 2, 6, "utility, revenue or profit")]
    [InlineData(Whole + "goal profit\ngoal revenue\n" + Room + Ann, 3, 6, "two goals")]
    [InlineData(Whole + "buyers keep money\n" + Room + Ann, 2, 8, "always keep their change")]
    [InlineData("goal revenue\n" + Room + BudgetedAnn, 1, 6, "`buyers want whole units`")]
    [InlineData("product Room supply 2 cost 1\n" + BudgetedAnn, 1, 28, "`buyers want whole units`")]
    [InlineData(Room + "buyer ann budget 5 units 2 values Room 9", 2, 20, "`buyers want whole units`")]
    [InlineData(Room + Ann, 2, 11, "`buyers want whole units`")]
    public void Faulty_text_is_refused_at_its_place(string text, int? line, int? column, string cause) =>
        Reading.AssertRefused(() => MarketText.Parse(text), line, column, cause);

    [Theory]
    [InlineData("\"goal\": \"fame\"", "", 2, "there is no goal 'fame'")]
    [InlineData("\"keepMoney\": true", "", 2, "always keep their change")]
    [InlineData("\"goal\": null", "\"units\": 0.5,", 3, "must be a whole number")]
    public void Faulty_json_is_refused_at_its_line(string field, string buyerField, int line, string cause)
    {
        var json = $$"""
            {"products": {"Room": 2},
            {{field}},
            "buyers": [{ {{buyerField}} "values": [9]}], "wholeUnits": true}
            """;
        var error = Assert.Single(Assert.Throws<MarketException>(() => Reading.Read(json)).Errors);
        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void The_new_words_keep_their_old_meaning_in_other_markets()
    {
        var text = MarketText.Parse("product count supply 2.5\nbuyer units budget 5 values count 3");
        var json =
            """{"products": [{"name": "count", "supply": 2.5, "cost": "low"}], "buyers": [{"name": "units", "budget": 5, "count": 3}]}""";
        Assert.Equal(text, Reading.Read(json));
        Reading.Read(json).AssertWarns("ignored 1 field: 'cost'; a goal, cost, units or count needs \"wholeUnits\": true");
    }

    [Fact]
    public void A_price_of_today_is_saved_in_the_papers_market_too()
    {
        using var folder = new ScratchFolder();
        var market = MarketText.Parse(Room + BudgetedAnn + "today Room 4");
        market.Save(folder["today.json"]);
        Assert.Contains("\"format\": 3", File.ReadAllText(folder["today.json"]));
        Assert.Equal(market, MarketFile.Read(folder["today.json"]));
        Assert.Equal(new Rational(5, 2), market.Solve().Price("Room"));
    }

    [Theory]
    [InlineData(Whole + "buyer ann ", "values wants units count weight budget")]
    [InlineData(Whole + "buyer ann count 2 ", "values wants units weight budget")]
    [InlineData(Whole + Room + "buyer ann units 2 values ", "Room")]
    [InlineData("buyer ann ", "budget")]
    [InlineData("goal ", "utility revenue profit")]
    public void Completion_offers_what_fits_the_kind_of_market(string text, string labels) =>
        Assert.Equal(labels, string.Join(' ', MarketTextHelp.Complete(text, text.Length).Items.Select(item => item.Label)));

    [Fact]
    public void Every_prefix_of_a_text_is_read_or_refused_and_has_help()
    {
        var text = Whole + HotelText;
        for (var length = 0; length <= text.Length; length++)
        {
            Assert.True(Record.Exception(() => MarketText.Parse(text[..length])) is null or MarketException);
            Assert.All(MarketTextHelp.Complete(text[..length], length).Items, item => Assert.NotEmpty(item.Detail));
            Assert.NotEqual("", MarketTextHelp.Hover(text, length)?.Text);
        }
    }
}
