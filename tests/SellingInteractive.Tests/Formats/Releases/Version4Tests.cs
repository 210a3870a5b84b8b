namespace SellingInteractive.Tests.Formats;

/// <summary>
/// The files in Version4 hold every price rule, weights and a forecast, for made-up markets. They must open for ever, so never regenerate
/// them.
/// </summary>
public class Version4Tests
{
    private static readonly Market Plans = new MarketBuilder("plans")
        .WholeUnits()
        .UnlimitedProduct("Basic")
        .TodayPrice("Basic", 19)
        .UnlimitedProduct("Pro")
        .TodayPrice("Pro", 49)
        .Product("Team, large", 3)
        .Cost("Team, large", 20)
        .Product("Red", 2)
        .Product("Blue", 2)
        .Rule(PriceRule.Rival("Acme", 29.5m))
        .Rule(PriceRule.FixedAtToday("Basic"))
        .Rule(PriceRule.Ending(4.99m, 9.99m))
        .Rule(PriceRule.MaxRisePercent("Pro", 20))
        .Rule(PriceRule.MaxCutPercent("Pro", 12.5m))
        .Rule(PriceRule.Allow("Team, large", 59, 79, 99))
        .Rule(PriceRule.Ceiling("Red", 12))
        .Rule(PriceRule.Order("Basic", "Pro", "Team, large"))
        .Rule(PriceRule.SamePrice("Red", "Blue"))
        .Rule(PriceRule.Gap("Acme", "Pro", -5, 30))
        .Buyer("ceiling", [("Basic", 25), ("Pro", 60), ("Team, large", 70), ("Acme", 31)])
        .Buyer("bo", [("Team, large", 120), ("Acme", 60)], units: 2, budget: 170)
        .Buyer("cy", [("Red", 15), ("Blue", 15)], count: 3)
        .Buyer("di", [("Pro", 45), ("Acme", 50)])
        .Build();

    [Theory]
    [InlineData("plans.market")]
    [InlineData("plans.json")]
    [InlineData("plans.csv")]
    [InlineData("plans.xlsx")]
    public void A_market_of_version_4_opens_whole(string file) => Assert.Equal(Plans, MarketFile.Read(Reading.Sample("Version4", file)));

    [Fact]
    public void A_proof_of_version_4_still_holds()
    {
        // Pro at 49.99, two of Team at 79 less their cost, and three of Red or Blue at 9.99.
        var verdict = Plans.Check(MarketFile.ReadProof(Reading.Sample("Version4", "proof.json")));
        Assert.Equal((VerdictStatus.Valid, (Rational)197.96m), (verdict.Status, verdict.UpperBound));
    }

    [Fact]
    public void A_price_list_of_version_4_opens_without_its_rival() =>
        Assert.Equal(197.96m, Plans.Check(MarketFile.ReadOutcome(Reading.Sample("Version4", "price-list.csv"))).Value);

    [Theory]
    [InlineData("weights.market")]
    [InlineData("weights.json")]
    [InlineData("weights.csv")]
    public void Weights_of_version_4_open(string file) =>
        Assert.Equal(
            [1, 0.5m, new Rational(4, 3), 1],
            MarketFile.Read(Reading.Sample("Version4", file)).Buyers.Take(4).Select(buyer => buyer.Weight)
        );

    [Theory]
    [InlineData("forecast.json")]
    [InlineData("forecast.csv")]
    public void A_forecast_of_version_4_gives_its_prices(string file)
    {
        var prices = MarketFile.ReadOutcome(Reading.Sample("Version4", file)).Prices;
        Assert.Equal((2, 35, 27), (prices.Count, prices["Tea"], prices["Cake"]));
    }
}
