using SellingInteractive.Output;
using static SellingInteractive.Numbers.RationalText;

namespace SellingInteractive.Json;

/// <summary>The document of <c>selling recommend --json</c>, and of <c>try --customers N --json</c>.</summary>
internal static class ForecastJson
{
    public static void Write(Forecast forecast, TextWriter json, CancellationToken cancellation = default)
    {
        JsonLines.WriteHead(json, forecast.Market);
        json.Write($",\n  \"status\": \"forecast\",\n  \"customers\": {JsonLines.Whole(forecast.Customers)}");
        json.Write($",\n  \"respondents\": {JsonLines.Whole(forecast.Respondents)}");
        json.Write(
            $",\n  \"expected\": {Range(forecast.Expected)},\n  \"today\": {Range(forecast.Today)},\n  \"gain\": {Range(forecast.Gain)}"
        );
        JsonLines.WriteList(json, "products", forecast.Products.Count, index => Fields(forecast.Products[index]), cancellation);
        json.Write($",\n  \"warnings\": [{string.Join(", ", forecast.Warnings.Select(JsonLines.Quote))}]\n}}\n");
    }

    private static string Range(ForecastRange? range) =>
        range is null
            ? "null"
            : $"{{ \"value\": {CellText.Estimate(range.Value)}, "
                + $"\"low\": {CellText.Estimate(range.Low)}, \"high\": {CellText.Estimate(range.High)} }}";

    private static string Fields(ProductForecast each) =>
        $"\"name\": {JsonLines.Quote(each.Name)}, \"price\": {CellText.Price(each.Product, each.Price)}, "
        + $"\"exactPrice\": \"{each.Price.ToString()}\", \"sold\": {CellText.Estimate(each.Sold)}, "
        + $"\"sellOutChance\": {CellText.Estimate(Math.Round(each.SellOutChance, 4))}, "
        + $"\"low\": {CellText.Price(each.Product, each.Low)}, \"high\": {CellText.Price(each.Product, each.High)}"
        + (each.Product.IsRival ? ", \"rival\": " + Nearest(each.Price) : "");
}
