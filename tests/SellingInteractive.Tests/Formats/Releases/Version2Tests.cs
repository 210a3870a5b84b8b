namespace SellingInteractive.Tests.Formats.Releases;

/// <summary>
/// The files in Version2 are what the first release with selling rules wrote, for a made-up market. They must open for ever, so never
/// regenerate them.
/// </summary>
public class Version2Tests
{
    private static readonly Market Rides = new MarketBuilder("rides")
        .Product("Sedan", 12)
        .Floor("Sedan", 2.5)
        .Tick("Sedan", 0.05)
        .UnlimitedProduct("Bus", 1)
        .Tick("Bus", new Rational(1, 3))
        .Product("Van", 4)
        .KeepMoney()
        .Buyer("Zoë", 45.5, 9, 1, 0)
        .Buyer("floor", 20, 0, 2, 3)
        .Buyer("cy", 5, 1, 0, 0)
        .Buyer("idle", 0, 0, 0, 0)
        .Build();

    [Theory]
    [InlineData("rides.market")]
    [InlineData("rides.csv")]
    [InlineData("rides.tsv")]
    [InlineData("rides.xlsx")]
    [InlineData("rides.json")]
    public void A_market_of_version_2_opens_whole(string file) => Assert.Equal(Rides, MarketFile.Read(Reading.Sample("Version2", file)));

    [Fact]
    public void A_solution_of_version_2_opens_whole()
    {
        var (outcome, solution) = (MarketFile.ReadOutcome(Reading.Sample("Version2", "solution.json")), Rides.Solve());
        Assert.Equal(solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price), outcome.Prices);
        Assert.Equal(solution.Buyers.ToDictionary(buyer => buyer.Name, buyer => buyer.Product), outcome.Choices);
    }
}
