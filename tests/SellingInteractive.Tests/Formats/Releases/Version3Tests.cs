namespace SellingInteractive.Tests.Formats.Releases;

/// <summary>
/// The files in Version3 are what the first release with whole units wrote, for made-up markets. They must open for ever, so never
/// regenerate them.
/// </summary>
public class Version3Tests
{
    private static readonly Market Inn = new MarketBuilder("inn")
        .WholeUnits()
        .Goal(Goal.Utility)
        .Product("Double", 6)
        .Cost("Double", 40)
        .TodayPrice("Double", 129)
        .Tick("Double", 1)
        .Product("Suite", 1)
        .Floor("Suite", 200)
        .Tick("Suite", 5)
        .UnlimitedProduct("Bunk")
        .Tick("Bunk", new Rational(1, 3))
        .Buyer("Zoë", [("Double", 180.5), ("Suite", 310)])
        .Buyer("tour group", [("Double", 170), ("Bunk", 9)], units: 4, budget: 600)
        .Buyer("count", [("Double", 120), ("Bunk", 15)], count: 1_000_000_000)
        .Buyer("cy", [("Suite", 250)], budget: 0)
        .Buyer("dee", [("Suite", 232)])
        .Buyer("idle", [])
        .Build();

    [Theory]
    [InlineData("inn.market")]
    [InlineData("inn.json")]
    public void A_market_of_version_3_opens_whole(string file) => Assert.Equal(Inn, MarketFile.Read(Reading.Sample("Version3", file)));

    [Fact]
    public void A_solution_of_version_3_opens_with_its_split_buyer()
    {
        var outcome = MarketFile.ReadOutcome(Reading.Sample("Version3", "solution.json"));
        Assert.Equal([105, 235, 0], Inn.Products.Select(product => outcome.Prices[product.Name]));
        Assert.Equal([("Double", 1), ("Bunk", 999_999_999)], outcome.Portions["count"]);
        Assert.Equal(15_000_000_335.5m, Inn.Check(outcome).Value);
    }

    [Fact]
    public void A_proof_of_version_3_still_holds()
    {
        var verdict = Inn.Check(MarketFile.ReadProof(Reading.Sample("Version3", "proof.json")));
        Assert.Equal((VerdictStatus.Valid, (Rational)15_000_000_335.5m), (verdict.Status, verdict.UpperBound));
    }
}
