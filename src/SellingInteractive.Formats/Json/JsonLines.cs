using System.Globalization;
using System.Text.Encodings.Web;
using SellingInteractive.Model;
using SellingInteractive.Output;

namespace SellingInteractive.Json;

/// <summary>Our documents hold one product or buyer a line, a layout that reads and compares well and that Utf8JsonWriter lacks.</summary>
internal static class JsonLines
{
    public static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    /// <summary>The least format that holds the market: older releases read what they can, and refuse what they would get wrong.</summary>
    public static int FormatOf(Market market) =>
        market.WholeUnits || market.HasToday ? 3
        : market.HasRules ? 2
        : 1;

    public static void WriteHead(TextWriter json, Market market)
    {
        var format = FormatOf(market);
        json.Write($"{{\n  \"format\": {Whole(format)},\n  \"market\": {Quote(market.Name)}");
        json.Write(format >= 2 && !market.WholeUnits ? $",\n  \"keepMoney\": {Flag(market.KeepMoney)}" : "");
        json.Write(format >= 3 ? $",\n  \"wholeUnits\": {Flag(market.WholeUnits)},\n  \"goal\": \"{GoalNames.Of(market.Goal)}\"" : "");
    }

    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Flag(bool value) => value ? "true" : "false";

    /// <summary>The supply; under rules the floor and the tick; with whole units the cost; and any price of today.</summary>
    public static string Terms(Product product, bool hasRules, Func<Rational, string> number)
    {
        string Field(string key, Rational? amount) => $", \"{key}\": {(amount is { } given ? number(given) : "null")}";
        return $"\"supply\": {(product.IsUnlimited ? "null" : number(product.Supply))}"
            + (hasRules ? Field("floor", product.Floor) + Field("tick", product.Tick) : "")
            + (product.InWholeUnits ? Field("cost", product.Cost) : "")
            + (product.TodayPrice is null ? "" : Field("today", product.TodayPrice));
    }

    public static void WriteList(TextWriter json, string key, int count, Func<int, string> fields, CancellationToken cancellation)
    {
        json.Write($",\n  \"{key}\": [");
        var lead = "\n    { ";
        foreach (var line in OrderedLines.Make(count, fields, cancellation))
        {
            json.Write(lead);
            json.Write(line);
            json.Write(" }");
            lead = ",\n    { ";
        }

        json.Write("\n  ]");
    }
}
