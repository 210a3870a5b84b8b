namespace SellingInteractive.Tests.Cli;

public sealed class PriceListTests : IDisposable
{
    private const string Thirds = "buyer,budget,=1+1,Van\nsupply,,10,5\nann,20,3,1\nbob,16,1,2\ncy,12,3,4\n";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("selling-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("prices.csv", "--price-list")]
    [InlineData("prices.tsv", "--price-list")]
    [InlineData("prices.xlsx", "--price-list")]
    [InlineData("solution.xlsx", "--force")]
    public void Exported_prices_pass_the_check_even_if_they_are_no_decimals(string name, string option)
    {
        var market = Write("m.csv", Thirds);

        ToolRun.Of("export", market, option, "--out", In(name)).Succeeded();

        var check = ToolRun.Of("check", market, "--solution", In(name)).Succeeded();
        Assert.Equal("", check.Error);
        Assert.Equal(new Rational(64, 15), MarketFile.ReadOutcome(In(name)).Prices["Van"]);
    }

    [Theory]
    [InlineData("p.csv")]
    [InlineData("p.xlsx")]
    public void A_product_that_nobody_wants_is_not_given_away(string name)
    {
        var market = Write(
            "m.market",
            "buyers want whole units\nproduct A supply 1\nproduct B supply 1\nproduct C supply 1 today 50\nbuyer a values A 7"
        );

        var export = ToolRun.Of("export", market, "--price-list", "--out", In(name)).Succeeded();

        Assert.Contains("no buyer wants 'B', so the list gives no price there", export.Error);
        Assert.Equal(new Dictionary<string, Rational> { ["A"] = 7, ["C"] = 50 }, MarketFile.ReadOutcome(In(name)).Prices);
        ToolRun.Of("check", market, "--solution", In(name)).Succeeded();
    }

    [Fact]
    public void A_price_list_starts_with_product_and_price_and_keeps_a_formula_as_text()
    {
        ToolRun.Of("export", Write("m.csv", Thirds), "--tick", "0.01", "--price-list", "--out", In("p.csv")).Succeeded();

        Assert.Equal("product,price\n'=1+1,3.20\nVan,4.27\n", File.ReadAllText(In("p.csv")));
    }

    [Theory]
    [InlineData("product,price,exact price\nSedan,3.5,16/5\nVan,4,4\n", "")]
    [InlineData("\uFEFFProdukt;Preis\nSedan;3,50 €\nVan;4,00 €\n", "")]
    [InlineData("Sedan,3.5\nVan,4\n", "")]
    [InlineData("Our prices\n\nRoom,Stock,Cost,Price\nSedan,10,1,$3.50\nVan,5,2,$4\nBus,1,1,\n", "")]
    [InlineData("buyer,product,price,quantity\nann,Sedan,3.5,1\nbob,Van,4,1\ncy,Sedan,3.5,2\ndi,,,0\n", "")]
    [InlineData("sku,name,old price,new price\nS-1,Sedan,3,3.5\nV-1,Van,5,4\n", "took 'name' for the products, and 'new price'")]
    [InlineData("Item,Nightly rate\nSedan,3.5\nVan,4\n", "took 'Item' for the products, and 'Nightly rate'")]
    public void Any_table_of_products_and_prices_is_read_and_a_guess_is_told(string table, string guess)
    {
        var warnings = new List<string>();

        var prices = MarketFile.ReadOutcome(Write("p.csv", table), warnings.Add).Prices;

        Assert.Equal(new Dictionary<string, Rational> { ["Sedan"] = 3.5, ["Van"] = 4 }, prices);
        Assert.Equal(guess == "" ? 0 : 1, warnings.Count);
        Assert.Contains(guess, string.Concat(warnings));
    }

    [Theory]
    [InlineData("product,price\nVan,4\nvan,5\n", "row 3, column 2: 'van' has another price")]
    [InlineData("product,price\nVan,-4\n", "row 2, column 2: the price of 'Van', '-4'")]
    [InlineData("product,price\nVan,ask\n", "row 2, column 2: the price of 'Van', 'ask'")]
    [InlineData("product,price,note\nVan,4,x\n,5,y\n", "row 3, column 1: this price has no product")]
    [InlineData("name,regular price,sale price\nVan,4,3\n", "'regular price' or 'sale price'")]
    [InlineData("product,colour\nVan,red\n", "no products and prices were found")]
    [InlineData("product,price\nVna,4\n", "did you mean 'Van'?")]
    public void A_faulty_table_of_prices_is_refused_with_its_place(string table, string expected)
    {
        var run = ToolRun.Of("try", Write("m.csv", Thirds), "--solution", Write("p.csv", table));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
    }

    [Fact]
    public void A_price_list_may_name_products_by_the_SKUs_of_the_catalogue()
    {
        var catalog = Write("c.csv", "product,sku,price\nVan,V-1,4\n");

        var run = ToolRun.Of("try", Write("m.csv", Thirds), "--catalog", catalog, "--solution", Write("p.csv", "sku,price\nV-1,4.5\n"));

        Assert.Matches(@"--\nVan +4\.50 ", run.Succeeded().Output);
    }

    [Fact]
    public void A_price_list_does_not_replace_the_market()
    {
        var market = Write("m.csv", Thirds);

        Assert.Contains("was read from this file", ToolRun.Of("export", market, "--price-list", "--out", market).Error);
        Assert.Equal(Thirds, File.ReadAllText(market));
    }

    private string In(string name) => Path.Combine(_folder.FullName, name);

    private string Write(string name, string text)
    {
        File.WriteAllText(In(name), text);
        return In(name);
    }
}
