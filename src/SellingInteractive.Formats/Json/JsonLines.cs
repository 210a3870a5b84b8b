using System.Globalization;
using System.Text.Encodings.Web;
using SellingInteractive.Model;
using SellingInteractive.Output;

namespace SellingInteractive.Json;

/// <summary>Our documents hold one product or buyer a line, a layout that reads and compares well and that Utf8JsonWriter lacks.</summary>
internal static class JsonLines
{
    public static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    public static void WriteHead(TextWriter json, Market market)
    {
        var format = market.Format;
        json.Write($"{{\n  \"format\": {Whole(format)},\n  \"market\": {Quote(market.Name)}");
        json.Write(format >= 2 && !market.WholeUnits ? $",\n  \"keepMoney\": {Flag(market.KeepMoney)}" : "");
        json.Write(format >= 3 ? $",\n  \"wholeUnits\": {Flag(market.WholeUnits)},\n  \"goal\": \"{GoalNames.Of(market.Goal)}\"" : "");
    }

    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Flag(bool value) => value ? "true" : "false";

    /// <summary>The supply, the attributes and the price rules: those given, or else all that hold for this product alone.</summary>
    public static string Terms(Product product, bool hasRules, Func<Rational, string> number, IEnumerable<PriceRule>? priceRules = null)
    {
        string Field(ProductAttribute attribute)
        {
            var amount = attribute.Of(product);
            var isWritten = attribute.IsInJson?.Invoke(product, hasRules) ?? amount is not null;
            return isWritten ? $", \"{attribute.Word}\": {(amount is { } given ? number(given) : "null")}" : "";
        }

        return $"\"supply\": {(product.IsUnlimited ? "null" : number(product.Supply))}"
            + string.Concat(ProductAttribute.All.Select(Field))
            + string.Concat(RuleJson.Fields(priceRules ?? product.OwnRules?.Rules ?? [], number).Select(field => $", {field}"));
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
