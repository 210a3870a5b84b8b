using System.Data;
using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Tests.Cli;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

/// <summary>The files in Catalogs, and the rows here, are made up, under the titles that the shops' exports have.</summary>
public sealed class CatalogTests : IDisposable
{
    private const string Bids = "buyer,Kayak,Canoe\nilse,3,1\nomar,1,2\n";

    private const string Shopify =
        "Title,URL handle,Description,SKU,Option1 name,Option1 value,Option2 name,Option2 value,Price,Price / Norway,Compare-at price,"
        + "Cost per item,Unit price total measure,Inventory tracker,Inventory quantity,Continue selling when out of stock,Image position\n"
        + "Kayak,kayak,\"<p>Light,\nand \"\"fast\"\"</p>\",'0071,Colour,Red,Seats,1,3.50,40,5,1.20,,shopify,10,DENY,1\n"
        + ",kayak,,0072,,Blue,,2,3.75,42,5,1.30,,shopify,0,DENY,2\n"
        + ",kayak,,,,,,,,,,,,,,,3\n"
        + "Canoe,canoe,,CN-1,Title,Default Title,,,3.90,44,,2.00,,,0,DENY,1\n"
        + "Paddle,paddle,,,Title,Default Title,,,ask,,,,,shopify,-4,CONTINUE,1\n";

    private const string WooCommerce =
        "ID,Type,SKU,Name,In stock?,Stock,Low stock amount,Backorders allowed?,Sale price,Regular price,Parent,Attribute 1 value(s)\n"
        + "1,variable,KY,Kayak,1,12,,0,,,,\"Red, Blue\"\n"
        + "2,variation,KY-R,Kayak - Red,1,7,2,0,3.25,3.50,KY,Red\n"
        + "3,variation,KY-B,Kayak - Blue,1,parent,2,0,,3.75,KY,Blue\n"
        + "4,\"simple, virtual\",CN-1,Canoe,0,,,0,,3.90,,\n";

    private const string Square =
        "\nToken,Item Name,Variation Name,SKU,Price,Online Sale Price,Option Name 1,Option Value 1,Default Unit Cost,Enabled Harbour,"
        + "Current Quantity Harbour,New Quantity Harbour,Stock Alert Count Harbour,Price Harbour,Current Quantity Lake\n"
        + "A1,Kayak,Red,KY-R,3.50,3,Colour,Red,1.20,Y,10,,2,,1\n"
        + "A2,Kayak,Blue,KY-B,variable,,Colour,Blue,1.30,Y,4,,2,,2\n";

    private static readonly ReadOptions Plain = new() { Surface = Surface.CommandLine };
    private static readonly ReadOptions Whole = Plain with { WholeUnits = true };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("floors", "Kayak 10 floor 4 | Canoe 5 floor 6", "'floor' for the floors")]
    [InlineData("woocommerce", "Kayak 10 today 3.5 KY-1 | Canoe 5 today 3.9 CN-1", "1 row matched no product: 'Paddle'")]
    [InlineData("shopify", "Kayak 10 floor 1.2 today 3.5 KY-1 | Canoe 5 floor 2 today 3.9 CN-1", "'Variant Inventory Qty' for the stock")]
    [InlineData("square", "Kayak 10 floor 1.2 today 3.5 KY-1 | Canoe 5 floor 2 today 3.9 CN-1", "each cost is a floor")]
    [InlineData("stock-flag", "Kayak 7 today 3.5 | Canoe 7 today 4.5", "'In stock?' for whether any is left")]
    public void A_catalogue_reads_alike_with_semicolons_decimal_commas_and_a_byte_order_mark(string file, string products, string warning)
    {
        var text = File.ReadAllText(Sample("Catalogs", $"{file}.csv"));
        var german = text.Replace(',', ';').Replace('.', ',');
        foreach (var saved in new[] { text, $"\uFEFF{text}", text.Replace(',', ';'), german, $"\uFEFF{german.ReplaceLineEndings("\r\n")}" })
        {
            var market = With(saved, File.ReadAllText(Sample("Catalogs", "ratings.csv")), Plain with { DefaultSupply = 7 });
            Assert.Equal(products, Products(market));
            Assert.Contains(warning, string.Join('\n', market.Warnings));
            Assert.Equal(file == "woocommerce", market.Warnings.Any(line => line.Contains("matched no")));
        }
    }

    [Fact]
    public void Floors_count_with_a_catalogue_and_are_named_with_a_file_of_supplies()
    {
        var (ratings, floors) = (Sample("Catalogs", "ratings.csv"), Sample("Catalogs", "floors.csv"));
        Assert.Equal(29.3333, MarketFile.Read(ratings, Plain with { CatalogFile = floors }).Solve().Utility.ToDouble(), 4);
        var market = MarketFile.Read(ratings, Plain with { SuppliesFile = floors });
        Assert.Equal("Kayak 10 | Canoe 5", Products(market));
        market.AssertWarns("--catalog would use 'floor'");
    }

    [Fact]
    public void A_flag_is_no_stock_so_the_supplies_are_asked_for()
    {
        var (ratings, flags) = (Sample("Catalogs", "ratings.csv"), Sample("Catalogs", "stock-flag.csv"));
        string Refusal(ReadOptions options) => Assert.Throws<MarketException>(() => MarketFile.Read(ratings, options)).Message;
        Assert.Contains("no column counts the stock; give --supply \"Kayak=AMOUNT\"", Refusal(Plain with { CatalogFile = flags }));
        Assert.Contains("--catalog would use 'Regular price'", Refusal(Plain with { SuppliesFile = flags }));
    }

    [Theory]
    [InlineData("Kayak - Red / 1")]
    [InlineData("kayak (red / 1)")]
    [InlineData("0071")]
    public void A_variant_goes_by_its_whole_name_or_its_SKU_and_a_fault_in_another_row_is_in_nobodys_way(string name) =>
        Assert.Equal($"{name} 10 cost 1.2 today 3.5 0071", Products(With(Shopify, $"buyer,{name}\nilse,3\nomar,1\n")));

    [Fact]
    public void Stock_that_is_not_tracked_is_asked_for_and_none_left_is_left_out()
    {
        const string Buyers = "buyer,0072,Canoe\nilse,3,1\n";
        AssertRefused(() => With(Shopify, Buyers), 5, 15, "the supply of 'Canoe' is missing, as the stock is not tracked");
        var market = With(Shopify, Buyers, Whole with { Unlimited = ["Canoe"] });
        Assert.True(Assert.Single(market.Products).IsUnlimited);
        Assert.Contains(market.Warnings, warning => warning.Contains("left out 1 product with a supply of 0: '0072'"));
    }

    [Fact]
    public void Variations_have_their_own_stock_and_their_parent_is_no_product()
    {
        var market = With(WooCommerce, "buyer,KY-R,Kayak - Blue,Canoe\nilse,3,1,2\n", Whole with { DefaultSupply = 2 });
        Assert.Equal("KY-R 7 today 3.25 KY-R | Kayak - Blue 2 today 3.75 KY-B", Products(market));
        Assert.DoesNotContain(market.Warnings, warning => warning.Contains("matched no"));
    }

    [Fact]
    public void Of_two_locations_one_must_be_left_out()
    {
        const string Buyers = "buyer,Kayak Red,Kayak Blue\nilse,3,1\n";
        AssertRefused(() => With(Square, Buyers), 2, 15, "or --ignore \"Current Quantity Lake\"");
        Assert.Equal(
            "Kayak Red 10 cost 1.2 today 3.5 KY-R | Kayak Blue 4 cost 1.3 KY-B",
            Products(With(Square, Buyers, Whole with { Ignore = ["Current Quantity Lake"] }))
        );
    }

    [Theory]
    [InlineData("Name,Colour\nKayak,red\n", null, null, "no column of this catalogue can be used")]
    [InlineData("Name,Stock,Quantity\nKayak,1,2\n", 1, 3, "'Stock', 'Quantity' could each hold the stock")]
    [InlineData("Name,Stock\nKayak,1\nCanoe,2\nkayak,3\n", 4, 1, "'Kayak' is listed in row 2 too")]
    [InlineData("Name,Stock\nKayak,-2\nCanoe,2\n", 2, 2, "is negative; write 0 to leave the product out, or give --supply \"Kayak=")]
    [InlineData("Name,Stock\nKayak,1.5\nCanoe,2\n", 2, 2, "whole")]
    [InlineData("Name,Stock,Cost\nKayak,1,-1\nCanoe,2,\n", 2, 3, "the cost of 'Kayak', '-1', is negative")]
    [InlineData("Name,Stock,Price\nKayak,1,1,200\nCanoe,2,5\n", 2, 4, "more cells than the header")]
    [InlineData("Name,SKU,Stock\nKayak,Canoe,1\n", 2, 1, "this row matches both 'Kayak' and 'Canoe'")]
    [InlineData("Name,Stock\nRaft,1\n", null, null, "none of 'Raft' is a product that the buyers name")]
    [InlineData("Name,Variant,Stock\nKayak,Regular,1\nKayak,Large,2\n", 3, 1, "could be 'Kayak - Regular', 'Kayak - Large'")]
    [InlineData("Name,Stock\n", 1, null, "has titles but no products")]
    [InlineData(WooCommerce, 4, 4, "'Kayak' could be 'Kayak - Red', 'Kayak - Blue'; each variant is a product of its own")]
    public void A_faulty_catalogue_is_refused_at_its_place(string catalog, int? row, int? column, string cause) =>
        AssertRefused(() => With(catalog, Bids), row, column, cause);

    [Theory]
    [InlineData(Bids)]
    [InlineData("buyer,item,bid\nilse,Kayak,3\nilse,Canoe,1\nomar,Canoe,2\n")]
    [InlineData("buyer,wants\nilse,\"Kayak, Canoe\"\nomar,Canoe\n")]
    [InlineData("product,ilse,omar\nKayak,3,1\nCanoe,1,2\n")]
    [InlineData("Timestamp,Would you pay? [Kayak],Would you pay? [Canoe]\n3/1/2026 10:00,$3,$1\n3/1/2026 10:05,$1,$2\n")]
    [InlineData("buyer,Kayak,Canoe\nsupply,,99\ncost,7,7\nilse,3,1\n")]
    [InlineData("product Kayak\nproduct Canoe supply 99 cost 7\nbuyer ilse values Kayak 3, Canoe 1\n")]
    [InlineData("""{"products": {"Kayak": 1, "Canoe": 1}, "buyers": [{"name": "ilse", "values": [3, 1]}]}""")]
    public void A_catalogue_goes_with_any_form_of_market_and_replaces_its_amounts(string buyers) =>
        Assert.Equal(
            "Kayak 10 cost 1 tick 0.5 | Canoe 5 cost 2 today 4",
            Products(With("Boat,Units,Cost (€),Tick,Today\nKayak,10,1,0.5,\nCanoe,5,2,,4\nRaft,2,,,\nTotal,17,,,\n", buyers))
        );

    [Fact]
    public void Options_and_the_lines_of_market_text_overrule_it()
    {
        const string Boats = "product,stock,cost\nKayak,-1,1\nCanoe,5,2\n";
        var options = Supplies(("Kayak", 3)) with
        {
            WholeUnits = true,
            Costs = new Dictionary<string, Rational> { ["Canoe"] = 9 },
        };
        Assert.Equal("Kayak 3 cost 1 | Canoe 5 cost 9", Products(With(Boats, Bids, options)));
        _folder.Write("bids.csv", Bids);
        var text = "buyers want whole units\nproduct Kayak supply 3\nproduct Canoe supply 4 cost 9\nbuyers from bids.csv catalog c.csv";
        Assert.Equal("Kayak 3 cost 1 | Canoe 4 cost 9", Products(MarketText.Parse(text, new() { BaseFolder = _folder.Root })));
    }

    [Fact]
    public void Supplies_may_come_from_elsewhere_and_a_cost_never_lowers_a_floor()
    {
        const string Costs = "product,cost,stock\nKayak,1,\nCanoe,2,\n";
        const string Buyers = "buyer,budget,Kayak,Canoe,Raft\nsupply,,1,2,3\nfloor,,4,1,\nilse,9,3,1,1\n";
        var market = With(Costs, Buyers, Plain);
        Assert.Equal("Kayak 1 floor 4 | Canoe 2 floor 2 | Raft 3", Products(market));
        Assert.Contains(market.Warnings, warning => warning.Contains("no row matched 1 product: 'Raft'"));
        var options = Whole with { SuppliesFile = _folder.Write("s.csv", "product,supply\nKayak,6\nCanoe,7\n") };
        Assert.Equal("Kayak 6 cost 1 | Canoe 7 cost 2", Products(With("product,cost,stock\nKayak,1,1\nCanoe,2,1\n", Bids, options)));
    }

    [Fact]
    public void A_shop_may_have_more_products_than_a_market()
    {
        var rows = string.Concat(Enumerable.Range(0, 12_000).Select(row => $"Boat {row},B-{row},{row}\n"));
        var market = With($"Name,SKU,Stock\n{rows}", "buyer,product,value\nilse,B-11999,3\nilse,Boat 4,1\n");
        Assert.Equal("Boat 4 4 B-4 | B-11999 11999 B-11999", Products(market));
    }

    [Fact]
    public void A_table_in_memory_takes_one_too()
    {
        using var table = new DataTable { Columns = { { "Kayak", typeof(int) } }, Rows = { 3 } };
        var options = Whole with { CatalogFile = Sample("Catalogs", "square.csv") };
        Assert.Equal("Kayak 10 cost 1.2 today 3.5 KY-1", Products(table.ToMarket(options)));
    }

    [Fact]
    public void The_tool_shows_its_plan_and_never_replaces_it()
    {
        var catalog = _folder.Write("shop.csv", File.ReadAllText(Sample("Catalogs", "shopify.csv")));
        string[] market = [Sample("Catalogs", "ratings.csv"), "--catalog", catalog];
        Assert.Matches(@"Cost per item +the costs", ToolRun.Of(["read", .. market]).Output);
        Assert.Contains("--force", ToolRun.Of(["solve", .. market, "--out", catalog]).Error);
        Assert.StartsWith("Handle,", File.ReadAllText(catalog));
    }

    private static string Products(Market market)
    {
        static string Word(string word, Rational? amount) => amount is { } number ? $" {word} {RationalText.Exact(number)}" : "";
        static string Of(Product product) =>
            $"{product.Name} {RationalText.Exact(product.Supply)}{Word("cost", product.Cost)}{Word("floor", product.Floor)}"
            + $"{Word("tick", product.Tick == Rational.Parse("0.01") ? default(Rational?) : product.Tick)}"
            + $"{Word("today", product.TodayPrice)} {product.Sku}".TrimEnd();
        return string.Join(" | ", market.Products.Select(Of));
    }

    private Market With(string catalog, string buyers, ReadOptions? options = null) =>
        Read(buyers, (options ?? Whole) with { CatalogFile = _folder.Write("c.csv", catalog) });
}
