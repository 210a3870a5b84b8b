using SellingInteractive.Numbers;
using SellingInteractive.Output;
using SellingInteractive.Results;

namespace SellingInteractive.Json;

/// <summary>The document of <c>selling solve --json</c>.</summary>
internal static class SolutionJson
{
    public static void Write(Solution solution, TextWriter json, CancellationToken cancellation = default) =>
        Write(solution, json, claim: null, cancellation);

    /// <summary>With the JSON of a claim, the document is a proof file.</summary>
    public static void Write(Solution solution, TextWriter json, string? claim, CancellationToken cancellation)
    {
        var hasRules = solution.Market.HasRules;
        JsonLines.WriteHead(json, solution.Market);
        json.Write($",\n  \"method\": \"{MethodNames.Of(solution.Method)}\",\n  \"status\": \"{CellText.Word(solution.Status)}\",\n");
        json.Write($"  \"proof\": \"{solution.Proof.ToString().ToLowerInvariant()}\",\n");
        WriteTotals(solution, json);
        json.Write(solution.Market.HasToday ? $",\n  \"today\": {AnalysisJson.TodayObject(solution)}" : "");

        var products = solution.Products.Select(sale => JsonLines.Quote(sale.Name)).ToArray();
        var buyers = solution.Buyers;
        var purchases = new PurchaseFigures(solution);
        JsonLines.WriteList(json, "products", products.Length, ProductFields, cancellation);
        JsonLines.WriteList(json, "buyers", buyers.Count, solution.Market.WholeUnits ? UnitFields : BuyerFields, cancellation);
        json.Write(claim is null ? "" : $",\n  \"{ProofJson.Field}\": {claim}");
        json.Write("\n}\n");

        string ProductFields(int product) => SaleFields(solution.Products[product], hasRules);

        string UnitFields(int entry)
        {
            var purchase = buyers[entry];
            return $"\"name\": {JsonLines.Quote(purchase.Name)}, \"count\": {JsonLines.Whole(purchase.Count)}, "
                + $"\"product\": {(purchase.Choice < 0 ? "null" : products[purchase.Choice])}, "
                + $"\"quantity\": {purchase.Quantity.ToString()}, "
                + $"\"spend\": {RationalText.Nearest(purchase.Spend)}, \"utility\": {RationalText.Nearest(purchase.Utility)}";
        }

        string BuyerFields(int row)
        {
            var (product, (quantity, utility)) = (solution.Choices[row], purchases.Of(row));
            return $"\"name\": {JsonLines.Quote(solution.Market.Names[row])}, \"product\": "
                + $"{(product < 0 ? "null" : products[product])}, \"quantity\": {quantity}, "
                + $"{(hasRules ? $"\"spend\": {purchases.Spend(row)}, " : "")}\"utility\": {utility}";
        }
    }

    public static string SaleFields(Sale sale, bool hasRules)
    {
        var terms = JsonLines.Terms(sale.Product, hasRules, RationalText.Nearest);
        return $"\"name\": {JsonLines.Quote(sale.Name)}, {terms}, \"price\": {CellText.Price(sale.Product, sale.Price)}, "
            + $"\"exactPrice\": \"{sale.Price.ToString()}\", \"sold\": "
            + (sale.Product.InWholeUnits ? sale.Sold.ToString() : RationalText.Nearest(sale.Sold));
    }

    private static void WriteTotals(Solution solution, TextWriter json)
    {
        static string Field(string key, Rational? amount) => amount is { } given ? $"  \"{key}\": {RationalText.Nearest(given)},\n" : "";
        json.Write(Field("utility", solution.Utility));
        json.Write(Field("upperBound", solution.UpperBound));
        json.Write(solution.Market.HasRules ? Field("revenue", solution.Revenue) : "");
        json.Write(solution.Market.WholeUnits ? Field("profit", solution.Profit) : Field("surplus", solution.Surplus));
        var gap =
            solution.Value == solution.UpperBound ? "0"
            : solution.Value.IsZero ? "null"
            : RationalText.Nearest((solution.UpperBound / solution.Value) - 1);
        var relaxation = solution.Relaxation is { } relaxed
            ? $"{{ \"utility\": {RationalText.Nearest(relaxed.Utility)}, \"prices\": "
                + $"[{string.Join(", ", relaxed.Prices.Select(RationalText.Nearest))}] }}"
            : "null";
        json.Write($"  \"gap\": {gap},\n  \"relaxation\": {relaxation}");
    }
}
