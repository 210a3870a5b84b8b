using SellingInteractive.Input;
using SellingInteractive.Output;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

public class WholeUnitTableTests
{
    private const string Wide =
        "buyer,budget,units,count,Double,Suite\nwhole units,,,,,\ngoal,,,,revenue,\nsupply,,,,15,unlimited\ncost,,,,40,90\n"
        + "today,,,,129,\nann,,,,180,310\ntour,600,4,,170,\nweekend,,,25,120,150\n";

    private const string LongTable =
        "buyer,budget,units,count,product,value\nwhole units\ngoal,revenue\nsupply,,,,Double,15\nsupply,,,,Suite,unlimited\n"
        + "cost,,,,Double,40\ncost,,,,Suite,90\ntoday,,,,Double,129\nann,,,,Double,180\nann,,,,Suite,310\ntour,600,4,,Double,170\n"
        + "weekend,,,25,Double,120\nweekend,,,25,Suite,150\n";

    private static readonly ReadOptions Whole = new() { WholeUnits = true, Surface = Surface.CommandLine };

    private static readonly Market Expected = MarketText.Parse(
        """
        buyers want whole units
        goal revenue
        product Double supply 15 cost 40 today 129
        product Suite supply unlimited cost 90
        buyer ann values Double 180, Suite 310
        buyer tour units 4 budget 600 values Double 170
        buyer weekend count 25 values Double 120, Suite 150
        """
    );

    [Theory]
    [InlineData(Wide)]
    [InlineData(LongTable)]
    [InlineData(
        "Count;Name;Double;Units (rooms);Suite;Budget\n;ann;180,00 €;;310;\n1;tour;170;4;;600\n25;weekend;120;1,0;150;-\n;Supply;15;;∞;\n"
            + ";Cost (€);40;;90;\n;Today:;129;;;\n;Goal;Revenue;;;\n;Whole units;yes;;;\n"
    )]
    public void A_table_holds_the_whole_model(string text)
    {
        var market = Read(text);
        Assert.Equal(Expected, market);
        Assert.Empty(market.Warnings);
    }

    [Fact]
    public void So_does_one_with_its_products_in_rows() =>
        Assert.Equal(
            Expected,
            Read(
                "product,supply,cost,today,ann,tour,weekend\nbudget,,,,,600,\nunits,,,,,4,\ncount,,,,,,25\n"
                    + "Double,15,40,129,180,170,120\nSuite,unlimited,90,,310,,150\n",
                Whole with
                {
                    Goal = Goal.Revenue,
                }
            )
        );

    /// <summary>What the third release wrote. It must open for ever, so never regenerate it.</summary>
    [Theory]
    [InlineData("rooms.csv")]
    [InlineData("rooms.tsv")]
    [InlineData("rooms.xlsx")]
    public void A_table_of_version_3_opens_whole(string file) => Assert.Equal(Expected, MarketFile.Read(Sample("Version3", file)));

    [Theory]
    [InlineData("buyer,A,B\nx,3,1\ny,,2\n")]
    [InlineData("buyer,product,value\nx,A,3\nx,B,1\ny,B,2\n")]
    [InlineData("Timestamp,Guest,Most you would pay? [A],Most you would pay? [B]\n3/1/2026 10:00,x,$3,$1\n3/1/2026 10:05,y,,$2\n")]
    public void With_the_option_no_budgets_are_needed_and_without_it_the_refusal_offers_it(string text)
    {
        var options = Whole with { DefaultSupply = UnlimitedSupply.Amount };
        var expected =
            "buyers want whole units\nproduct A supply unlimited\nproduct B supply unlimited\n"
            + "buyer x count 7 values A 3, B 1\nbuyer y count 7 values B 2";
        Assert.Equal(MarketText.Parse(expected), Read(text, options with { DefaultCount = 7 }));
        AssertRefused(() => Read(text, options with { WholeUnits = false }), 1, null, "With --whole-units each wants one unit");
    }

    [Fact]
    public void The_row_that_turns_whole_units_on_may_stand_far_down()
    {
        var rows = string.Concat(Enumerable.Range(0, 2_000).Select(row => $"x{row},50,2,3\n"));
        var market = Read($"buyer,budget,units,A\nsupply,,,5\n{rows}whole units,,,\n");
        Assert.Equal((true, 1, 2L), (market.WholeUnits, market.Products.Count, market.Buyers[0].Units));
    }

    [Theory]
    [InlineData(Wide, "tour,600,4", "tour,600,1.5", 8, 3, "the number of units, '1.5'")]
    [InlineData(Wide, "tour,600,4", "tour,600,0", 8, 3, "the number of units, '0'")]
    [InlineData(Wide, ",25,", ",many,", 9, 4, "the count, 'many', is not a number")]
    [InlineData(Wide, "15,unlimited", "1.5,unlimited", 4, 5, "whole")]
    [InlineData(Wide, "40,90", "-40,90", 5, 5, "the cost of 'Double', '-40', is negative")]
    [InlineData(Wide, "revenue", "fame", 3, 5, "there is no goal 'fame'")]
    [InlineData(Wide, "revenue", "", 3, 1, "the goal is missing")]
    [InlineData(Wide, "today,,,,129,", "keep money,,,,,", 6, 1, "always keep their change")]
    [InlineData(Wide, "whole units,,,,,", "whole units,,,,no,", 2, 5, "holds for the whole market")]
    [InlineData(LongTable, "weekend,,,25,Suite", "weekend,,,26,Suite", 13, 4, "the count of 'weekend' differs from the one in row 12")]
    [InlineData(LongTable, "cost,,,,Suite", "cost,,,,", 7, 5, "a cost belongs to one product")]
    public void A_fault_is_refused_at_its_place(string text, string from, string to, int row, int column, string cause) =>
        AssertRefused(() => Read(text.Replace(from, to)), row, column, cause);

    [Theory]
    [InlineData("buyer,A\nsupply,4\nCurrent price,70\nann,80\n", "'Current price' was read as a buyer, but is named like a row of")]
    [InlineData("buyer,A\nsupply,4\nann,80\nUnit cost (€),10\n", "remove row 4, or call it 'supply', 'cost', 'floor' or 'today'")]
    [InlineData("buyer,Quantity,A\nann,2,80\n", "if 'Quantity' says how many they want, title it 'units'")]
    [InlineData("buyer,product,value,How many?\nann,A,80,2\n", "if 'How many?' says how many they want")]
    public void A_rule_or_the_units_under_other_words_get_a_warning(string text, string warning) =>
        Assert.Contains(warning, string.Join('\n', Read(text, Whole with { DefaultSupply = 5 }).Warnings));

    [Fact]
    public void A_surname_or_a_budget_makes_a_buyer() =>
        Assert.Empty(Read("buyer,budget,A\nsupply,,4\nAnn Price,,70\nCash,90,80\n", Whole).Warnings);

    [Fact]
    public void In_another_market_the_new_words_keep_their_old_meaning() =>
        Assert.Equal(
            "count=5 units=6 | cost 9: 1 2 | goal 8: 2 1",
            Read("buyer,budget,count,units\nsupply,,5,6\ncost,9,1,2\ngoal,8,2,1\n").Summary()
        );

    [Theory]
    [InlineData("buyer,budget,A\nsupply,,5\ncost,,1\nx,9,2\n", 3, 2)]
    [InlineData("buyer,budget,count,A\nsupply,,,5\nx,9,25,2\n", 2, 3)]
    [InlineData("buyer,budget,product,value\nsupply,,A,5\ncost,,A,1\nx,9,A,2\n", 3, 2)]
    public void Or_else_the_refusal_says_how_to_turn_whole_units_on(string text, int row, int column) =>
        AssertRefused(() => Read(text, Whole with { WholeUnits = false }), row, column, "which --whole-units turns on");

    [Theory]
    [InlineData("buyer,budget,A\nsupply,,5\ntoday,,1.5\nx,9,2\n")]
    [InlineData("buyer,budget,product,value\nsupply,,A,5\ntoday,,A,1.5\nx,9,A,2\n")]
    public void Any_market_may_have_the_prices_of_today(string text) => Assert.Equal((Rational)1.5, Read(text).Product("A").TodayPrice);

    [Theory]
    [InlineData("buyer,budget,A,B\nx,9,3,1\n", false)]
    [InlineData("buyer,budget,A,B\nx,$9,3,1\n", false)]
    [InlineData("buyer,budget,A,B\nx,9,3 €,1\n", true)]
    [InlineData("buyer,budget,Would you pay [A],Would you pay [B]\nx,9,3,1\n", true)]
    [InlineData("buyer,budget,item,WTP\nx,9,A,1\nx,9,B,3\n", true)]
    public void A_market_knows_whether_its_values_look_like_money(string text, bool isMoney) =>
        Assert.Equal(isMoney, Read(text, new() { DefaultSupply = 5 }).WithTick(1).ValuesLookLikeMoney);

    [Theory]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("xlsx")]
    [InlineData("long")]
    public void Any_market_of_whole_units_reads_back_equal(string form)
    {
        using var folder = new ScratchFolder();
        for (var seed = 0; seed < 200; seed++)
        {
            var market = Awkward(new Random(seed));
            var path = folder[form == "long" ? "m.csv" : $"m.{form}"];
            if (form == "long")
            {
                using var text = File.CreateText(path);
                MarketCsv.Write(new MarketTable(market, isWorkbook: false).Long(), text, ',');
            }
            else
            {
                market.Save(path);
            }

            var read = MarketFile.Read(path);
            Assert.Equal(market.WithName("m").ToMarketText(), read.ToMarketText());
            Assert.Equal(market, read);
        }
    }

    private static Market Awkward(Random random)
    {
        string[] words =
        [
            "cost",
            "goal",
            "units",
            "count",
            "today",
            "whole units",
            "floor",
            "supply",
            "Total",
            "Max",
            "2024",
            "'cost",
            "x",
            "No.",
        ];
        string[] Pick(int most) => [.. words.OrderBy(_ => random.Next()).Take(random.Next(1, most + 1))];
        var builder = new MarketBuilder().WholeUnits().Goal((Goal)random.Next(3));
        var products = Pick(3);
        foreach (var product in products)
        {
            _ = random.Next(3) == 0 ? builder.UnlimitedProduct(product) : builder.Product(product, random.Next(1, 4));
            _ = random.Next(2) == 0 ? builder.Cost(product, random.Next(3)) : builder.TodayPrice(product, random.Next(9) / 4.0);
        }

        foreach (var (index, buyer) in Pick(5).Index())
        {
            (string, Rational)[] values = [.. products.Select(product => (product, (Rational)random.Next(index == 0 ? 1 : 0, 4)))];
            var budget = random.Next(3) == 0 ? random.Next(3) : default(Rational?);
            builder.Buyer(
                buyer,
                values,
                units: random.Next(4) == 0 ? 2 : 1,
                count: random.Next(4) == 0 ? 1_000_000_000 : 1,
                budget: budget
            );
        }

        return builder.Build().WithGoal((Goal)random.Next(3));
    }
}
