using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

/// <summary>A supply line changes one product's stock, and keeps all else that the tables give.</summary>
public sealed class RestockTests : IDisposable
{
    private const string WithCatalog = "buyers want whole units\nbuyers from \"bids.csv\" catalog \"shop.csv\"\n";

    private readonly ScratchFolder _folder = new();

    public RestockTests()
    {
        _folder.Write("bids.csv", "buyer,Tea,Cake,Jam\nann,3,4,5\nbob,2,6,1\n");
        _folder.Write("wide.csv", "buyer,budget,Tea,Cake,Jam\nsupply,,7,0,9\nann,5,3,4,5\n");
        _folder.Write("long.csv", "buyer,budget,product,value,supply\nann,5,Tea,3,7\nann,5,Cake,4,8\nbob,6,Jam,1,9\n");
        _folder.Write("shop.csv", "product,stock,cost\nTea,7,1\nCake,8,2\nJam,9,3\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("8")]
    [InlineData("0")]
    [InlineData("")]
    [InlineData("-2")]
    public void It_replaces_whatever_stock_the_catalogue_has_and_keeps_the_costs(string stock)
    {
        _folder.Write("shop.csv", $"product,stock,cost\nTea,7,1\nCake,{stock},2\nJam,9,3\n");

        var market = Parse(WithCatalog + "supply cake 4");

        Assert.Equal([("Tea", 7, 1), ("Cake", 4, 2), ("Jam", 9, 3)], market.Products.Select(each => (each.Name, each.Supply, each.Cost)));
    }

    [Theory]
    [InlineData("supply Cake 4\nbuyers from \"wide.csv\"")]
    [InlineData("buyers from \"long.csv\"\nsupply Cake 4\nsupply Cake 4")]
    public void It_replaces_a_tables_own_supply(string text) => Assert.StartsWith("Tea=7 Cake=4 Jam=9 |", Parse(text).Summary());

    [Fact]
    public void It_may_be_unlimited_and_yields_to_an_option()
    {
        Assert.True(Parse(WithCatalog + "supply Cake unlimited").Product("Cake").IsUnlimited);
        Assert.Equal(2, Parse(WithCatalog + "supply Cake 4", Supplies(("Cake", 2))).Product("Cake").Supply);
    }

    [Fact]
    public void JSON_with_no_products_takes_them_from_the_options() =>
        Assert.Equal(
            "A=2 B=3 | ann 6: 1 0",
            Read("""{ "buyers": [{ "name": "ann", "budget": 6, "wants": ["A"] }] }""", Supplies(("A", 2), ("B", 3))).Summary()
        );

    [Theory]
    [InlineData("supply Caek 4", 3, 8, "no product 'Caek'; did you mean 'Cake'?")]
    [InlineData("supply 4", 3, 1, "write `supply PRODUCT AMOUNT`")]
    [InlineData("supply Cake 0", 3, 13, "must be above 0")]
    [InlineData("supply Cake 2.5", 3, 13, "must be a whole number")]
    [InlineData("supply Cake 4\nsupply Cake 5", 4, 8, "another supply; keep one")]
    [InlineData("supply Cake 4\nproduct Cake supply 5", 3, 8, "another supply; keep one")]
    public void A_faulty_one_is_refused_at_its_place(string lines, int line, int column, string cause) =>
        AssertRefused(() => Parse(WithCatalog + lines), line, column, cause);

    private Market Parse(string text, ReadOptions options = null) =>
        MarketText.Parse(text, (options ?? new()) with { BaseFolder = _folder.Root });
}
