namespace SellingInteractive.Tests.Formats;

public class WeightTests
{
    private const string Head = "buyers want whole units\nproduct A supply 3\nproduct B supply unlimited\n";

    [Theory]
    [InlineData(".market")]
    [InlineData(".json")]
    [InlineData(".csv")]
    [InlineData(".xlsx")]
    public void Weights_read_back_from_every_format(string ending)
    {
        var market = MarketText.Parse(
            Head + "buyer ann weight 1/3 count 2 values A 5\nbuyer bo values A 4, B 3\nbuyer cy weight 0 values B 2.5"
        );
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, market.Name + ending);
        market.Save(path);
        var read = MarketFile.Read(path);
        folder.Delete(recursive: true);
        Assert.Equal(market, read);
        Assert.Equal([new Rational(1, 3), 1, 0], read.Buyers.Select(buyer => buyer.Weight));
        Assert.Contains("\"format\": 4", market.ToJson());
    }

    [Theory]
    [InlineData("buyer,weight,A,B\nsupply,,3,4\nann,0.5,5,6\nbo,,4,3\ncy,2,7,1\n")]
    [InlineData("buyer,product,value,weight\nsupply,A,3,\nsupply,B,4,\nann,A,5,0.5\nann,B,6,0.5\nbo,A,4,\ncy,B,1,2\n")]
    public void A_column_of_weights_is_no_product(string table)
    {
        var market = Read(table);
        Assert.Equal(["A", "B"], market.Products.Select(product => product.Name));
        Assert.Contains(market.Warnings, line => line.Contains("took 'weight' for how much each answer counts"));
        Assert.Equal([0.5, 1, 2], market.Buyers.Select(buyer => buyer.Weight.ToDouble()));
    }

    [Fact]
    public void A_column_that_has_a_supply_stays_a_product() =>
        Assert.Equal(["weight", "A"], Read("buyer,weight,A\nsupply,2,3\nann,5,6\nbo,4,3\n").Products.Select(product => product.Name));

    [Fact]
    public void A_negative_weight_or_all_of_0_is_an_error_with_its_place()
    {
        static InputError Fault(Func<Market> read) => Assert.Single(Assert.Throws<MarketException>(read).Errors);

        Assert.Matches("line 4.*weight.*negative", Fault(() => MarketText.Parse(Head + "buyer ann weight -1 values A 5")).ToString());
        Assert.Matches("row 3.*weight.*negative", Fault(() => Read("buyer,weight,A\nsupply,,3\nann,-1,5\nbo,1,4\n")).ToString());
        Assert.Matches("line 4.*weight.* 0", Fault(() => MarketText.Parse(Head + "buyer ann weight 0 values A 5")).ToString());
        Assert.Matches("row 3.*weight.* 0", Fault(() => Read("buyer,weight,A\nsupply,,3\nann,0,5\nbo,0,4\n")).ToString());
    }

    private static Market Read(string table) =>
        MarketFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(table)), new ReadOptions { WholeUnits = true });
}
