using System.Text.Json;
using SellingInteractive.Json;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

public class JsonTests
{
    internal const string Rides = """
        {"format": 1, "market": "rides",
        "products": [{"name": "Sedan", "supply": 1200}, {"name": "Mini van", "supply": 40}],
        "buyers": [
        {"name": "ann", "budget": 3000.5, "values": {"Sedan": 3, "Mini van": "5/4"}},
        {"name": "bob", "budget": 45.5, "wants": ["Sedan", "Mini van"]},
        {"name": "cy", "budget": 2e1, "values": [1, null]}]}
        """;

    [Theory]
    [InlineData(Rides)]
    [InlineData(
        """
            // Keys in any order and case.
            {"Buyers": [{"Sedan": 3, "Mini van": 1.25, "Budget": 3000.5, "Name": "ann"},
              {"name": "bob", "budget": "45.5", "values": [1, 1]},
            {"name": "cy", "budget": 20, "values": {"sedan": 1, "Mini van": "-"}},], "Products": {"Sedan": 1200, "Mini van": 40}}
            """
    )]
    public void A_market_reads_from_JSON(string json) => Assert.Equal(CleanSummary, Read(json).Summary());

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 5", 1, 12, "has format 5, and this release reads only formats 1 to 4")]
    [InlineData("1200", "0", 2, 42, "must be above 0")]
    [InlineData(", \"supply\": 1200", "", 2, 14, "the supply of 'Sedan' is missing")]
    [InlineData("45.5", "-1", 5, 27, "is negative")]
    [InlineData("45.5", "NaN", 5, 27, "NaN is not valid JSON; write a number, or null")]
    [InlineData("1200", "Infinity", 2, 42, "Infinity is not valid JSON")]
    [InlineData("]}]}", "]}]}\n```", 7, 1, "code fence")]
    [InlineData("45.5", "1, \"budget\": 2", 5, 40, "given twice")]
    [InlineData("\"budget\": 45.5, ", "", 5, 1, "the budget is missing")]
    [InlineData("\"name\": \"bob\", ", "", 5, 1, "name all")]
    [InlineData("bob", "ANN", 5, 1, "already on line 4")]
    [InlineData("[\"Sedan\"", "[\"Sedna\"", 5, 43, "did you mean 'Sedan'?")]
    [InlineData("[1, null]", "[1]", 6, 41, "1 value for 2 products")]
    [InlineData("]}]}", "]}]", 6, 52, "ends early")]
    [InlineData("]}]}", "]}]} {}", 6, 54, "not valid JSON")]
    public void A_faulty_market_is_refused_with_the_place(string from, string to, int line, int column, string cause) =>
        AssertRefused(() => Read(Rides.Replace(from, to)), line, column, cause);

    [Fact]
    public void An_unknown_field_gets_a_warning() =>
        Read(Rides.Replace("\"budget\"", "\"age\": [3], \"budget\"")).AssertWarns("ignored 1 field: 'age'");

    [Fact]
    public void The_solution_document_holds_the_prices_and_who_buys_what()
    {
        var market = new MarketBuilder("a\"b")
            .Product("A", 3)
            .Product("B", 1.5)
            .Buyer("</script>\n", 1, 2, 0)
            .Buyer("idle", 0, 1, 1)
            .Build();
        var json = market.Solve().ToJson();
        Assert.Equal(
            """
            {
              "format": 1,
              "market": "a\"b",
              "method": "exact",
              "status": "optimal",
              "proof": "checked",
              "utility": 6,
              "upperBound": 6,
              "gap": 0,
              "relaxation": { "utility": 6, "prices": [0.3333333333333333, 0] },
              "products": [
                { "name": "A", "supply": 3, "price": 0.3333333333333333, "exactPrice": "1/3", "sold": 3 },
                { "name": "B", "supply": 1.5, "price": 0, "exactPrice": "0", "sold": 0 }
              ],
              "buyers": [
                { "name": "</script>", "product": "A", "quantity": 3, "utility": 6 },
                { "name": "idle", "product": null, "quantity": 0, "utility": 0 }
              ]
            }

            """,
            json
        );
        Assert.Equal(new Rational(1, 3), OutcomeJson.Parse(json).Prices["A"]);
        Assert.Contains("this is a solution", Assert.Throws<MarketException>(() => Read(json)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_solution_keeps_its_buyers_in_order()
    {
        var solution = Enumerable.Range(1, 10_000).ToMarket(null, number => number, ("A", 7, _ => 1)).Solve();
        using var document = JsonDocument.Parse(solution.ToJson());
        Assert.Equal(
            solution.Buyers.Select(buyer => (buyer.Name, buyer.Quantity.ToDouble())),
            document
                .RootElement.GetProperty("buyers")
                .EnumerateArray()
                .Select(buyer => (buyer.GetProperty("name").GetString(), buyer.GetProperty("quantity").GetDouble()))
        );
    }

    [Fact]
    public void A_short_outcome_holds_prices_alone_or_with_choices()
    {
        var alone = OutcomeJson.Parse("""{"prices": {"A": 0.1, "B": "1/3"}}""");
        Assert.Equal((new Rational(1, 10), new Rational(1, 3), null), (alone.Prices["A"], alone.Prices["B"], alone.Choices));
        var whole = OutcomeJson.Parse("""{"choices": {"x": "A", "y": null}, "products": [{"name": "A", "price": 2}]}""");
        Assert.Equal(((Rational)2, "A", null), (whole.Prices["A"], whole.Choices["x"], whole.Choices["y"]));
    }

    [Theory]
    [InlineData("""{"products": [{"name": "A", "price": 0.34, "exactPrice": "1/3"}]}""", 15, "disagrees with its exactPrice")]
    [InlineData("""{"format": 5, "prices": {"A": 1}}""", 12, "has format 5")]
    [InlineData("""{"prices": {"A": 1, "a": 2}}""", 26, "given twice")]
    [InlineData("""{"prices": {"A": "cheap"}}""", 18, "a price must be a number")]
    [InlineData("""{"prices": {"A": 1}, "choises": {"x": "A"}}""", 33, "did you mean 'choices'?")]
    [InlineData("""{"prices": {"A": 1}, "buyers": [{"name": "x"}]}""", 33, "needs a \"name\" and a \"product\"")]
    [InlineData("""{"A": 1}""", 1, "there are no prices")]
    public void A_faulty_outcome_is_refused_with_the_place(string json, int column, string cause) =>
        AssertRefused(() => OutcomeJson.Parse(json), 1, column, cause);

    [Theory]
    [InlineData(20_000, "the JSON ends early")]
    [InlineData(20_001, "20,000 products")]
    public void A_large_document_is_counted_before_it_is_loaded(int products, string cause)
    {
        // The document has no end, so only a count made on the way can find it too large.
        var supplies = string.Join(',', Enumerable.Range(1, products).Select(product => $"\"p{product}\": 1"));
        var buyers = string.Concat(Enumerable.Repeat("""{ "budget": 1, "values": { "p1": 1, "p2": 2 } },""", 200_001));

        Assert.Contains(
            cause,
            Assert.Throws<MarketException>(() => Read($"\uFEFF{{ \"products\": {{ {supplies} }}, \"buyers\": [{buyers} {{")).Message
        );
    }
}
