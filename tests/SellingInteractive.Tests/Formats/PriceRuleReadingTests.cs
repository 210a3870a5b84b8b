using SellingInteractive.Output;
using SellingInteractive.Tests.Solvers;
using SellingInteractive.Text;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

public class PriceRuleReadingTests
{
    private const string Plans = """
        buyers want whole units
        product Basic supply unlimited today 19
        product Pro supply unlimited today 49
        product Team supply 3 cost 20
        buyer ann values Basic 25, Pro 50, Team 70

        """;

    private static readonly ReadOptions Whole = new() { WholeUnits = true };

    [Theory]
    [InlineData("ceiling Prro 9", 9, "no product 'Prro'; did you mean 'Pro'?")]
    [InlineData("ceiling 9", 1, "belongs to one product; write `ceiling PRODUCT PRICE`")]
    [InlineData("max-rise 20", 10, "write 20%")]
    [InlineData("max-rise Pro 0.2", 14, "write 20%")]
    [InlineData("max-cut Pro 150%", 13, "is above 100%")]
    [InlineData("max-rise 20%", 1, "needs today's price of 'Team'")]
    [InlineData("fixed Team today", 7, "needs today's price of 'Team'")]
    [InlineData("fixed Team 12", 7, "is under the cost of 'Team', 20; to sell it at a loss, leave its cost out")]
    [InlineData("ending 0", 8, "must be above 0; for round prices use a tick")]
    [InlineData("allow Team", 7, "the list of allowed prices of 'Team' is empty")]
    [InlineData("allow Team 49,79", 12, "put a space after each comma")]
    [InlineData("order Basic", 7, "needs two products or more")]
    [InlineData("order Basic Pro", 13, "write `order PRODUCT, PRODUCT, …`")]
    [InlineData("order Basic, Pro, Basic", 19, "goes in a circle")]
    [InlineData("gap Basic, Pro", 12, "needs a lower end, an upper end, or both")]
    [InlineData("gap Basic, Pro from 9 to 5", 26, "lower end is above its upper end")]
    [InlineData("ceiling Team 19", 9, "no price of 'Team' keeps `cost Team 20` and `ceiling Team 19` together")]
    public void A_faulty_rule_is_refused_at_its_place(string line, int column, string cause) =>
        AssertRefused(() => MarketText.Parse(Plans + line), 6, column, cause);

    [Theory]
    [InlineData("order Basic, Pro\nceiling Team 99\norder Pro, Team\norder Team, Basic", "the orders go in a circle", "ceiling")]
    [InlineData(
        "order Team, Pro\nceiling Basic 5\nmax-rise Pro 0%\nfloor Team 49",
        "`floor Team 49`, `order Team, Pro` and `max-rise Pro 0%`",
        "Basic"
    )]
    [InlineData("same-price Basic, Pro\nending Basic .99\ntick Pro 1\ngap Pro, Team to 1e40", "`ending Basic 0.99`", "gap")]
    [InlineData("gap Basic, Pro from 5\ngap Pro, Basic from -4.99\nceiling Team 99", "`gap Basic, Pro from 5`", "ceiling")]
    [InlineData("ceiling Pro 50\nceiling Pro 60", "are both given; keep one", "Basic")]
    [InlineData("rival Pro 50\nceiling Pro 60", "'Pro' is a rival, whose price is not yours to set", "Basic")]
    public void Rules_that_clash_are_named_and_no_others(string lines, string named, string innocent)
    {
        var error = Assert.Single(Assert.Throws<MarketException>(() => MarketText.Parse(Plans + lines)).Errors);
        Assert.Contains(named, error.Message);
        Assert.DoesNotContain(innocent, error.Message);
        Assert.NotNull(error.Line);
    }

    [Fact]
    public void Ticks_with_next_to_no_common_multiple_are_not_called_a_clash()
    {
        var text = Plans + "tick Basic 1.0000001\ntick Pro 1.0000002\nfloor Pro 1\nsame-price Basic, Pro";
        var refusal = Assert.Throws<MarketException>(() => MarketText.Parse(text));
        Assert.Contains("it is not known whether any prices keep", refusal.Message);
    }

    [Fact]
    public void Another_market_or_goal_refuses_the_rules_in_one_line()
    {
        AssertRefused(() => MarketText.Parse(Plans + "goal utility\nceiling Pro 9\nending 9"), 7, 9, "needs the goal revenue or profit");
        AssertRefused(
            () => MarketText.Parse("product A supply 1\nceiling A 5\nending 9\nbuyer x budget 1 values A 1"),
            2,
            9,
            "needs a market of whole units"
        );
        Assert.Contains(
            "needs the goal",
            Assert.Throws<MarketException>(() => MarketText.Parse(Plans + "ending 9").WithGoal(Goal.Utility)).Message
        );
    }

    [Fact]
    public void A_rule_that_holds_for_no_product_gets_a_warning() =>
        MarketText
            .Parse("buyers want whole units\nproduct A supply 1 tick 5\nending 9\nbuyer x values A 20")
            .AssertWarns("`ending 9` holds for no product");

    [Fact]
    public void The_builder_makes_the_market_that_the_text_does()
    {
        var built = new MarketBuilder()
            .WholeUnits()
            .UnlimitedProduct("Basic")
            .TodayPrice("Basic", 19)
            .UnlimitedProduct("Pro")
            .TodayPrice("Pro", 49)
            .Product("Team", 3)
            .Cost("Team", 20)
            .Rule(PriceRule.Rival("Acme", 29))
            .Rule(PriceRule.FixedAtToday("basic"))
            .Rule(PriceRule.Ending(4.99m, 9.99m))
            .Rule(PriceRule.MaxRisePercent("Pro", 20))
            .Rule(PriceRule.MaxCutPercent("Pro", 10))
            .Rule(PriceRule.Allow("Team", 99, 79))
            .Rule(PriceRule.Ceiling("Team", 90))
            .Rule(PriceRule.Order("Basic", "Pro"))
            .Rule(PriceRule.Gap("Acme", "Pro", to: 30))
            .Buyer("ann", [("Basic", 25), ("Pro", 50), ("Team", 70)])
            .Build();
        var lines = string.Join('\n', built.PriceRules);
        Assert.StartsWith(
            "rival Acme 29\nfixed Basic today\nending 4.99, 9.99\nmax-rise Pro 20%\nmax-cut Pro 10%\nallow Team 79, 99\n",
            lines
        );
        Assert.Equal(MarketText.Parse(Plans + lines), built);
        Assert.NotEqual(built, built.WithPriceRules(PriceRule.Gap("Acme", "Pro", to: 31)));
        Assert.NotEqual(built, built.WithPriceRules(PriceRule.Ceiling("Team", 91)));
        Assert.True(built.Product("Acme").IsRival);
    }

    [Theory]
    [InlineData("market")]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("xlsx")]
    [InlineData("long")]
    public void A_saved_market_with_any_rules_reads_back_equal(string ending)
    {
        using var folder = new ScratchFolder();
        var path = folder[ending == "long" ? "m.csv" : $"m.{ending}"];
        foreach (var market in PriceRuleTests.Possible(RevenueTests.Markets / 2))
        {
            if (ending == "long")
            {
                using var file = File.CreateText(path);
                MarketCsv.Write(new MarketTable(market, isWorkbook: false).Long(), file, ',');
            }
            else
            {
                market.Save(path);
            }

            Assert.True(market.Equals(MarketFile.Read(path)), market.ToMarketText());
        }
    }

    [Theory]
    [InlineData("market")]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void Products_and_buyers_may_be_called_like_rules_and_hold_any_mark(string ending)
    {
        string[] names = ["ceiling", "order", "rival", "from", "9", "20%", "a, \"b\"=1..2", "=today"];
        var builder = new MarketBuilder().WholeUnits();
        Array.ForEach(names, name => builder.Product(name, 2));
        Array.ForEach(names, name => builder.Buyer(name, names.Select((product, index) => (product, (Rational)(index + name.Length)))));
        var plain = builder.Build();
        var ruled = plain.WithPriceRules(
            PriceRule.Order(names),
            PriceRule.Gap(names[6], "from", to: -1),
            PriceRule.Ending("9", 9),
            PriceRule.Ceiling("order", 70)
        );
        using var folder = new ScratchFolder();
        foreach (var market in (Market[])[plain, ruled])
        {
            market.Save(folder[$"m.{ending}"]);
            Assert.Equal(market, MarketFile.Read(folder[$"m.{ending}"]));
        }
    }

    [Theory]
    [InlineData(
        "buyer,A,B,Acme\nsupply,5,5,\nCeiling,,40,\nmax rise,20%,,\ntoday,10,,\nallow,,\"9, 19;39\",\nrival,,,7\norder,A,B,\nann,12,30,9\n"
    )]
    [InlineData(
        "buyer;A;B;Acme\nann;12;30;9\nsupply;5;5;\ntoday;10,00;;\nceiling;;40;\nmax-rise;20 %;;\nallow;;9,0|19|39;\nrival;;;7\norder;A, "
            + "B;;\n"
    )]
    [InlineData(
        "buyer,product,value\nsupply,A,5\nsupply,B,5\nceiling,B,40\nmax-rise,A,20%\ntoday,A,10\nallow,B,9 19 "
            + "39\nrival,Acme,7\norder,A,B\nann,A,12\nann,B,30\nann,Acme,9\n"
    )]
    public void A_table_has_a_row_for_each_rule(string table)
    {
        var market = Read(table, Whole);
        Assert.Equal(
            ["allow B 9, 19, 39", "ceiling B 40", "max-rise A 20%", "order A, B", "rival Acme 7"],
            market.PriceRules.Select(rule => $"{rule}").Order()
        );
        Assert.Equal("ann", Assert.Single(market.Buyers).Name);
        Assert.Contains(market.Warnings, warning => warning.Contains("for price rules, and not for buyers"));
    }

    [Theory]
    [InlineData("buyer,A,B\nsupply,5,5\nann,1,2\nceiling,3,4\n", "ceiling")]
    [InlineData("buyer,A,B\nsupply,5,5\norder,3,4\nann,1,2\n", "order")]
    [InlineData("buyer,A,B\nsupply,5,5\nrival,3,4\nann,1,2\n", "rival")]
    [InlineData("buyer,budget,A,B\nwhole units,,,\ngoal,,,revenue\nsupply,,5,5\ntick,,1,1\nceiling,,3,4\nann,,1,2\n", "ceiling")]
    public void A_buyer_who_is_called_like_a_rule_stays_one_and_that_is_said(string table, string name)
    {
        var market = Read(table, Whole);
        Assert.Equal([3, 4], market.Buyer(name).Values);
        Assert.Empty(market.PriceRules);
        market.AssertWarns($"'{name}', for a buyer");
    }

    [Theory]
    [InlineData("max-rise,20,", "write 20%")]
    [InlineData("allow,\"99,149\",", "could be one amount or several")]
    [InlineData("ending,0,", "must be above 0")]
    [InlineData("order,\"A, C\",", "no product 'C'")]
    public void A_faulty_cell_of_a_rule_is_refused_at_its_place(string row, string cause) =>
        AssertRefused(() => Read($"buyer,A,B\nsupply,5,5\n{row}\ntoday,1,1\nann,1,2\n", Whole), 3, 2, cause);

    [Fact]
    public void A_catalogue_has_a_column_for_each_rule_and_a_rival_needs_no_row()
    {
        using var folder = new ScratchFolder();
        var catalog = folder.Write(
            "c.csv",
            "product,stock,price,Max price,Fixed,Max cut,rival\nA,5,10,14,no,10%,Globex\nB,5,20,,yes,,Initech\n"
        );
        var options = Whole with { CatalogFile = catalog, PriceRules = [PriceRule.Rival("Acme", 7), PriceRule.Ceiling("A", 12)] };
        var market = Read("buyer,A,B,Acme\nann,12,30,9\n", options);
        Assert.Equal(
            ["ceiling A 12", "fixed B today", "max-cut A 10%", "rival Acme 7"],
            market.PriceRules.Select(rule => $"{rule}").Order()
        );
        var ofBudgets = Read("buyer,budget,A,B\nann,5,12,30\n", new ReadOptions { CatalogFile = catalog });
        Assert.Contains(ofBudgets.Warnings, warning => warning.Contains("are not used, as buyers do not want whole units"));
    }

    [Fact]
    public void Json_has_price_rules_only_from_format_4()
    {
        const string Body = """
            "wholeUnits": true, "ending": 9,
            "products": [{"name": "A", "supply": 1, "order": 2, "ceiling": 30}], "buyers": [{"values": [50]}]}
            """;
        Read("{" + Body).AssertWarns("price rules need \"format\": 4");
        Assert.Equal(50, Read("{" + Body).Solve().Value);
        Assert.Equal(29, Read("{\"format\": 4, " + Body).Solve().Value);
        AssertRefused(() => Read("{\"format\": 4,\n\"maxRise\": 20, " + Body), 2, 12, "write 20%");
        AssertRefused(() => Read("{\"format\": 4,\n\"order\": [[\"A\", \"B\"]], " + Body), 2, 11, "no product 'B'");
    }

    [Theory]
    [InlineData("ceiling ", "Basic,Pro,Team")]
    [InlineData("rival Acme 3\norder Pro, ", "Basic,Team,Acme")]
    [InlineData("gap Basic, Pro ", "from,to")]
    [InlineData("gap Basic, Pro from 5 ", "to")]
    [InlineData("fixed Pro ", "today")]
    public void Completion_offers_what_a_rule_takes_next(string typed, string offered) =>
        Assert.Equal(offered.Split(','), MarketTextHelp.Complete(Plans + typed, (Plans + typed).Length).Items.Select(item => item.Label));

    [Fact]
    public void Every_prefix_of_text_with_rules_is_read_or_refused_and_completed()
    {
        var text = File.ReadAllText(Sample("Version4", "plans.market"));
        var refusals = Enumerable
            .Range(0, text.Length)
            .Select(length =>
            {
                Assert.InRange(MarketTextHelp.Complete(text[..length], length).Start, 0, length);
                return Record.Exception(() => MarketText.Parse(text[..length]));
            });
        Assert.All(refusals.OfType<Exception>(), refusal => Assert.IsType<MarketException>(refusal));
    }

    [Fact]
    public void Rows_of_rules_are_found_where_the_names_stand_last()
    {
        var table = "Acme,A,buyer\n,5,supply\n,25,ceiling\n29,,rival\n45,50,ann\n"u8.ToArray();
        var market = MarketFile.Read(new MemoryStream(table), new ReadOptions { WholeUnits = true });
        Assert.Equal(["ceiling A 25", "rival Acme 29"], market.PriceRules.Select(rule => rule.ToString()).Order());
    }
}
