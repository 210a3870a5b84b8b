using System.Globalization;
using SellingInteractive.Numbers;
using SellingInteractive.Output;

namespace SellingInteractive.Json;

internal static class MarketJsonWriter
{
    public static void Write(Market market, TextWriter json, CancellationToken cancellation = default)
    {
        var products = market.Products.Select(product => JsonLines.Quote(product.Name)).ToArray();
        json.Write(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{{\n  \"format\": {JsonText.Format},\n  \"market\": {JsonLines.Quote(market.Name)}"
            )
        );
        JsonLines.WriteList(
            json,
            "products",
            products.Length,
            product => $"\"name\": {products[product]}, \"supply\": {Number(RationalText.Exact(market.Products[product].Supply))}",
            cancellation
        );
        JsonLines.WriteList(json, "buyers", market.BuyerCount, BuyerFields, cancellation);
        json.Write("\n}\n");

        string BuyerFields(int row)
        {
            var values = Enumerable
                .Range(0, products.Length)
                .Where(product => !market.Values.Find(row, product).IsNone)
                .Select(product => $" {products[product]}: {Number(CellText.Exact(market.Values.Find(row, product)))}");
            return $"\"name\": {JsonLines.Quote(market.Names[row])}, \"budget\": "
                + $"{Number(CellText.Exact(market.Budgets, row))}, \"values\": {{{string.Join(',', values)} }}";
        }
    }

    // Other programs would round a long number on its way through them.
    private static string Number(string exact) => CellText.FitsDouble(exact) ? exact : $"\"{exact}\"";
}
