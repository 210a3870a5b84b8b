namespace SellingInteractive.Tests.Formats.Releases;

/// <summary>
/// The files in Version1 are what the first release wrote, for a made-up market. They must open for ever, so never regenerate them.
/// </summary>
public class Version1Tests
{
    [Theory]
    [InlineData("rides.market")]
    [InlineData("rides.csv")]
    [InlineData("rides.tsv")]
    [InlineData("rides.xlsx")]
    [InlineData("rides.json")]
    public void A_market_of_version_1_opens_whole(string file)
    {
        var market = MarketFile.Read(Sample(file));
        Assert.Equal(
            (
                "rides",
                "Sedan=120 Mini \"van\"=1.234 | Zoë 45.5: 3 1/3 | Total 20: 0 1 | =1+1 100000000000000001: 0.1 0 | two\nlines 0: 0 0"
            ),
            (market.Name, market.Summary())
        );
    }

    [Theory]
    [InlineData("names.csv")]
    [InlineData("names.xlsx")]
    public void Names_of_version_1_keep_their_own_apostrophes(string file) =>
        Assert.Equal(
            "'No.=9 Level 1=4 'All=7 | 'Max 5: 1 2 3 | floor 6: 2 7 1 | 'floor 7: 3 1 0 | 'Total 8: 0 5 2 | 'Kayak sum 9: 4 3 1",
            MarketFile.Read(Sample(file)).Summary()
        );

    [Fact]
    public void A_solution_of_version_1_opens_whole()
    {
        var outcome = MarketFile.ReadOutcome(Sample("solution.json"));
        var solution = MarketFile.Read(Sample("rides.market")).Solve();
        Assert.Equal(solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price), outcome.Prices);
        Assert.Equal(solution.Buyers.ToDictionary(buyer => buyer.Name, buyer => buyer.Product), outcome.Choices);
    }

    [Theory]
    [InlineData("rides.market")]
    [InlineData("rides.csv")]
    [InlineData("rides.tsv")]
    [InlineData("rides.json")]
    public void A_market_without_rules_still_saves_as_version_1_did(string file)
    {
        using var folder = new ScratchFolder();
        MarketFile.Read(Sample("rides.market")).Save(folder[file]);
        Assert.Equal(File.ReadAllBytes(Sample(file)), File.ReadAllBytes(folder[file]));
    }

    [Fact]
    public void A_solution_without_rules_saves_as_version_1_did_and_adds_its_proof() =>
        Assert.Equal(
            File.ReadAllText(Sample("solution.json")).Replace("  \"utility\": 12", "  \"proof\": \"checked\",\n  \"utility\": 12"),
            MarketFile.Read(Sample("rides.market")).Solve().ToJson()
        );

    private static string Sample(string file) => Reading.Sample("Version1", file);
}
