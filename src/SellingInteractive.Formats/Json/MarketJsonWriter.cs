using SellingInteractive.Numbers;
using SellingInteractive.Output;

namespace SellingInteractive.Json;

internal static class MarketJsonWriter
{
    public static void Write(Market market, TextWriter json, CancellationToken cancellation = default)
    {
        var products = market.Products.Select(product => JsonLines.Quote(product.Name)).ToArray();
        var hasRules = market.HasRules;
        var rules = SavedRules.AsStated(market);
        JsonLines.WriteHead(json, market);
        json.Write(string.Concat(RuleJson.Fields(rules.ForAll.Concat(rules.Relations), Exact).Select(field => $",\n  {field}")));
        JsonLines.WriteList(
            json,
            "products",
            products.Length,
            product =>
                $"\"name\": {products[product]}, "
                + JsonLines.Terms(market.Products[product], hasRules, Exact, rules.Of(market.Products[product])),
            cancellation
        );
        JsonLines.WriteList(json, "buyers", market.BuyerCount, BuyerFields, cancellation);
        json.Write("\n}\n");

        string BuyerFields(int row)
        {
            var values = market.Values.Of(row).Select(wish => $" {products[wish.Product]}: {Number(CellText.Exact(wish))}");
            var terms = market.Terms;
            return $"\"name\": {JsonLines.Quote(market.Names[row])}"
                + (terms.AnyUnits ? $", \"units\": {JsonLines.Whole(terms.Units(row))}" : "")
                + (terms.AnyCounts ? $", \"count\": {JsonLines.Whole(terms.Count(row))}" : "")
                + (terms.AnyWeights ? $", \"weight\": {Exact(terms.Weight(row))}" : "")
                + (terms.HasBudget(row) ? $", \"budget\": {Number(CellText.Exact(market.Budgets, row))}" : "")
                + $", \"values\": {{{string.Join(',', values)} }}";
        }
    }

    private static string Exact(Rational number) => Number(RationalText.Exact(number));

    // Other programs would round a long number on its way through them.
    private static string Number(string exact) => CellText.FitsDouble(exact) ? exact : $"\"{exact}\"";
}
