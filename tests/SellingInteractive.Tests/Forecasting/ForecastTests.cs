using SellingInteractive.Benchmarks;
using SellingInteractive.Checking.Validity;

namespace SellingInteractive.Tests.Forecasting;

public class ForecastTests
{
    private static readonly SolveOptions Unhurried = new() { TimeLimit = Timeout.InfiniteTimeSpan };

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(12)]
    public void Expected_sales_agree_with_a_plain_simulation(int largestParty)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var (forecast, played) = SeasonCases.Sales(seed, largestParty, simulated: 300_000);
            Assert.InRange(forecast.Sum() / played.Sum(), 0.99, 1.01);
            Assert.All(forecast.Zip(played), sold => Assert.InRange(sold.First, (0.98 * sold.Second) - 0.2, (1.02 * sold.Second) + 0.2));
        }
    }

    [Fact]
    public void So_do_those_of_a_product_that_is_taken_only_after_two_others_have_run_out()
    {
        var (forecast, played) = SeasonCases.Sales(seed: 82, largestParty: 1, simulated: 1_000_000);
        Assert.InRange(played[1], 1.5, 1.7);
        Assert.InRange(forecast[1] / played[1], 0.97, 1.03);
    }

    [Fact]
    public void Under_ceilings_that_oversell_the_search_comes_near_to_trying_every_list() =>
        Assert.All(Enumerable.Range(0, 8), seed => Assert.InRange(SeasonCases.ShareOfExhaustive(seed), 0.995, 1));

    [Fact]
    public void The_forecast_is_nearer_to_the_truth_than_the_figure_of_solve()
    {
        var people = Populations.Of("smooth", 6_000);
        long?[] stocks = [null, null, null, null];
        double forecasts = 0,
            promises = 0,
            truths = 0;
        foreach (var sample in people.Chunk(40).Take(30))
        {
            var market = Populations.Market(sample, stocks).Build();
            var forecast = market.Recommend(options: Unhurried);
            decimal[] prices = [.. forecast.Products.Select(product => (decimal)product.Price.ToDouble())];
            truths += PlainSeason.Play(people, prices, stocks, 40, 150).Sold.Zip(prices, (sold, price) => sold * (double)price).Sum();
            forecasts += forecast.Expected.Value;
            promises += market.Solve(Unhurried).Value.ToDouble();
        }

        Assert.InRange(forecasts / truths, 0.93, 1.07);
        Assert.InRange(promises / truths, 1.12, 1.4);
    }

    [Fact]
    public void Ties_are_split_evenly_and_a_surplus_of_0_buys()
    {
        var forecast = Forecast(
            Answers(12, "values A 10, B 20, C 5"),
            [10, 20, new(500_000_000_001, 100_000_000_000)],
            new() { Customers = 100 }
        );
        Assert.Equal([50, 50, 0], forecast.Products.Select(product => Math.Round(product.Sold, 6)));
        Assert.Equal((1_500, 1_500, 1_500), Rounded(forecast.Expected));
    }

    [Fact]
    public void A_late_customer_takes_what_is_left_and_a_party_needs_room_for_all()
    {
        var market = Answers(12, "units 2 budget 25 values A 30, B 25, C 100").WithSupply("A", 5).WithSupply("B", 3);
        var forecast = Forecast(market, [10, 10, 13], new() { Customers = 10 });
        Assert.Equal([4, 2, 0], forecast.Products.Select(product => Math.Round(product.Sold, 4)));
        Assert.Equal([1, 1, 0], forecast.Products.Select(product => Math.Round(product.SellOutChance, 4)));
    }

    [Fact]
    public void The_chance_of_selling_out_is_the_binomial_one()
    {
        var forecast = Forecast(
            Parse(Lines(10, "values A 30") + Lines(10, "values A 5", "y")).WithSupply("A", 3),
            [10, 1, 1],
            new() { Customers = 4 }
        );
        Assert.Equal(5 / 16.0, forecast.Products[0].SellOutChance, 6);
        Assert.Equal(2 - (1 / 16.0), forecast.Products[0].Sold, 6);
    }

    [Theory]
    [InlineData("weight 3", "", 75)]
    [InlineData("weight 0.3", "weight 1/10", 75)]
    [InlineData("count 2 weight 2", "", 80)]
    [InlineData("weight 1e-9", "weight 3e-9", 25)]
    [InlineData("", "weight 0", 100)]
    public void A_weight_times_a_count_says_how_many_an_answer_stands_for(string ofBuyers, string ofOthers, double sold)
    {
        var market = Parse(Lines(20, $"{ofBuyers} values A 30") + Lines(20, $"{ofOthers} values A 15", "y"));
        Assert.Equal(sold, Forecast(market, [20, 1, 1], new() { Customers = 100 }).Products[0].Sold, 6);
    }

    [Fact]
    public void Bought_separately_only_alternatives_compete()
    {
        var market = Answers(12, "values A 30, B 20, C 10");
        double[] Sold(ForecastOptions options) =>
            [.. Forecast(market, [5, 5, 5], options).Products.Select(product => Math.Round(product.Sold, 6))];
        Assert.Equal([12, 0, 0], Sold(new()));
        Assert.Equal([12, 12, 12], Sold(new() { Separately = true }));
        Assert.Equal(
            [12, 12, 0],
            Sold(
                new()
                {
                    Alternatives =
                    [
                        ["b", "C"],
                    ],
                }
            )
        );
        Assert.Equal([30, 20, 10], market.Recommend(new() { Separately = true }).Products.Select(product => product.Price));
    }

    [Fact]
    public void People_who_overstate_get_lower_prices_and_the_stress_goes_on_from_there()
    {
        var forecast = Answers(12, "values A 50").Recommend(new() { OverstatedPercent = 20 });
        Assert.Equal(40, forecast.Price("A"));
        Assert.Equal((480, 480, 480), Rounded(forecast.Expected));
        Assert.Contains("If people pay a fifth less than is assumed, these prices earn about 0 ", forecast.ToText());
    }

    [Theory]
    [InlineData("values A 1000000", 1, "would pay 1,000,000 for 'A'")]
    [InlineData("values A 1000000, B 1e9", 2, "would pay 1,000,000 for 'A'")]
    [InlineData("values C 1000000", 1, "would pay 1,000,000 for 'C'")]
    [InlineData("units 100000 values A 21", 1, "wants 100,000 units")]
    public void A_wild_answer_moves_no_price_and_is_named(string answer, int count, string cause)
    {
        var calm = Parse(Ordinary()).Recommend();
        var forecast = Parse(Ordinary() + Lines(count, answer, "joker")).Recommend();
        Assert.Equal([calm.Price("A"), calm.Price("B")], [forecast.Price("A"), forecast.Price("B")]);
        Assert.Equal(calm.Expected, forecast.Expected);
        Assert.Equal(count, forecast.Warnings.Count);
        Assert.Contains($"'joker0', who {cause}", forecast.Warnings[0]);
    }

    [Fact]
    public void A_small_segment_that_pays_double_is_not_wild()
    {
        var forecast = Parse(Ordinary() + Lines(2, "values A 40, C 80", "rich")).Recommend();
        Assert.Empty(forecast.Warnings);
        Assert.InRange(forecast.Price("C"), 55, 80);
    }

    [Fact]
    public void Recommended_prices_keep_every_rule_in_markets_of_all_sizes()
    {
        string[] rules =
        [
            "ending 9",
            "order A, B",
            "gap B, A from 3 to 7",
            "same-price A, B",
            "ceiling A 12",
            "fixed B 31",
            "rival C 20",
            "floor A 26",
            "allow B 11, 45",
        ];
        var random = new Random(1);
        var answered = 0;
        for (var round = 0; round < 30; round++)
        {
            string Answer(int row) =>
                $"buyer b{row} units {(row % 5 == 0 ? 1_000 : 1)} weight {random.Next(2, 5)} values A "
                + $"{random.Next(20, 24)}.{random.Next(2):D9}, B {random.Next(20, 45)}, C {random.Next(20, 30)}\n";
            var text =
                string.Join('\n', rules.Where(_ => random.Next(4) == 0)) + '\n' + string.Concat(Enumerable.Range(0, 15).Select(Answer));
            Market market;
            try
            {
                market = Parse(text).WithSupply("A", random.Next(2) == 0 ? 3 : 1_000_000_000);
            }
            catch (MarketException)
            {
                continue;
            }

            var forecast = market.Recommend(new() { Customers = random.Next(2) == 0 ? 7 : 1_000_000_000 }, Unhurried);
            Assert.Empty(Checker.BrokenRules(market, [.. forecast.Products.Select(product => product.Price)]));
            Assert.InRange(forecast.Products[0].Sold, 0, market.Products[0].Supply.ToDouble() * 1.000001);
            Assert.InRange(forecast.Expected.Value, forecast.Expected.Low, forecast.Expected.High);
            Assert.All(forecast.Products, product => Assert.InRange(product.Price, product.Low, product.High));
            answered++;
        }

        Assert.InRange(answered, 15, 30);
    }

    [Fact]
    public void A_product_that_sells_nothing_keeps_the_price_of_today_unless_that_would_draw_buyers()
    {
        var forecast = Parse("today B 14.99\ntoday C 2\n" + Lines(30, "values A 30, C 5")).Recommend();
        Assert.Equal((30, 14.99m), (forecast.Price("A"), forecast.Price("B")));
        Assert.True(forecast.Price("C") > 5);
        Assert.Matches("B +14.99 +14.99 +nothing", forecast.ToText());
    }

    [Fact]
    public void A_ceiling_that_leaves_no_valid_prices_has_a_recommendation()
    {
        var market = Parse("ceiling A 10\n" + Lines(30, "values A 30")).WithSupply("A", 5);
        Assert.Contains("use recommend", Assert.Throws<MarketException>(() => market.Solve()).Message);
        var forecast = market.Recommend(new() { Customers = 30 });
        Assert.Equal(
            (10, 5, 1),
            (forecast.Price("A"), Math.Round(forecast.Products[0].Sold, 4), Math.Round(forecast.Products[0].SellOutChance, 4))
        );
    }

    [Fact]
    public void A_run_that_is_cut_short_says_how_many_refits_it_had_and_any_other_repeats_itself()
    {
        var market = Parse(Ordinary());
        Assert.Equal(market.Recommend(options: Unhurried).ToJson(), market.Recommend(options: Unhurried).ToJson());
        Assert.StartsWith(
            "the time limit came after 0 of 30 refits",
            Assert.Single(market.Recommend(options: new() { TimeLimit = TimeSpan.Zero }).Warnings)
        );
        Assert.StartsWith(
            "the search was stopped after 0 of 30 refits",
            Assert.Single(market.Recommend(options: new() { Stop = new(canceled: true) }).Warnings)
        );
        Assert.Throws<OperationCanceledException>(() => market.Recommend(cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void Few_answers_get_a_warning_and_fewer_a_refusal()
    {
        Assert.Empty(Answers(30, "values A 5").Recommend().Warnings);
        Assert.StartsWith("there are 29 answers; under 30", Assert.Single(Answers(29, "values A 5").Recommend().Warnings));
        var uneven = Parse(Lines(40, "values A 5") + Lines(10, "weight 20 values A 5", "y"));
        Assert.StartsWith("the weights are so uneven that the 50 answers amount to 14", Assert.Single(uneven.Recommend().Warnings));
        Assert.Matches(
            "at least 10 answers, and there are 9 .* use solve",
            Assert.Throws<MarketException>(() => Answers(9, "values A 5").Recommend()).Message
        );
    }

    [Theory]
    [InlineData(30, "The survey cannot tell these prices from today's.")]
    [InlineData(10, "The gain over today is about")]
    public void The_view_says_whether_the_gain_is_beyond_doubt(int today, string claim)
    {
        var text = Parse($"today A {today}\ntoday B {today}\n" + Ordinary()).Recommend().ToText().ReplaceLineEndings(" ");
        Assert.Matches(
            $"Today +Price +Expected sales.*Forecast: revenue of about .*90% range.*{claim}.*About 160 answers.*a fifth less.*Assumed: ",
            text
        );
    }

    [Fact]
    public void Pages_keep_a_name_as_text_and_mark_both_prices()
    {
        var market = MarketText.Parse("buyers want whole units\nproduct \"<b>A\" supply 9 today 20\n" + Lines(30, "values \"<b>A\" 30"));
        var forecast = market.Recommend(new() { Customers = 8 });
        Assert.All([forecast.ToHtml(), forecast.Plot().ToHtml(), forecast.ToReport().Split("<script>document")[0]], page =>
            Assert.DoesNotContain("<b>A", page)
        );
        Assert.Equal(
            ["90% range", "Expected revenue", "Today 20.00", "Recommended 30.00"],
            Assert.Single(forecast.Plot().Figures).Layers.Select(layer => layer.Name)
        );
    }

    private static string Ordinary() =>
        string.Concat(Enumerable.Range(0, 40).Select(row => $"buyer b{row} values A {22 + (row * 7 % 19)}, B {20 + (row * 5 % 23)}\n"));

    private static string Lines(int count, string answer, string name = "x") =>
        string.Concat(Enumerable.Range(0, count).Select(row => $"buyer {name}{row} {answer}\n"));

    private static Market Answers(int count, string answer) => Parse(Lines(count, answer));

    private static Market Parse(string lines) =>
        MarketText.Parse(
            "buyers want whole units\nproduct A supply unlimited\nproduct B supply unlimited\nproduct C supply unlimited\n" + lines
        );

    private static Forecast Forecast(Market market, Rational[] prices, ForecastOptions options) =>
        market.Forecast(market.Products.Zip(prices).ToDictionary(pair => pair.First.Name, pair => pair.Second), options);

    private static (double, double, double) Rounded(ForecastRange range) =>
        (Math.Round(range.Value, 4), Math.Round(range.Low, 4), Math.Round(range.High, 4));
}
