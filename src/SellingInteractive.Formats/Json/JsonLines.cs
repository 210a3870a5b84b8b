using System.Text.Encodings.Web;
using SellingInteractive.Output;

namespace SellingInteractive.Json;

/// <summary>Our documents hold one product or buyer a line, a layout that reads and compares well and that Utf8JsonWriter lacks.</summary>
internal static class JsonLines
{
    public static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    /// <summary>A market without rules keeps format 1, which older releases read; with rules they must refuse it, not drop them.</summary>
    public static void WriteHead(TextWriter json, Market market)
    {
        json.Write($"{{\n  \"format\": {(market.HasRules ? "2" : "1")},\n  \"market\": {Quote(market.Name)}");
        json.Write(market.HasRules ? $",\n  \"keepMoney\": {Flag(market.KeepMoney)}" : "");
    }

    public static string Flag(bool value) => value ? "true" : "false";

    /// <summary>The supply, and in format 2 the floor and the tick.</summary>
    public static string Terms(Product product, bool hasRules, Func<Rational, string> number) =>
        $"\"supply\": {(product.IsUnlimited ? "null" : number(product.Supply))}"
        + (
            hasRules
                ? $", \"floor\": {(product.Floor is { } floor ? number(floor) : "null")}, \"tick\": "
                    + $"{(product.Tick is { } tick ? number(tick) : "null")}"
                : ""
        );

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
