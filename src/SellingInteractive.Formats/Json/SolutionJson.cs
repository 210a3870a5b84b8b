using SellingInteractive.Numbers;
using SellingInteractive.Output;
using SellingInteractive.Proving;
using SellingInteractive.Results;

namespace SellingInteractive.Json;

/// <summary>The document of <c>selling solve --json</c>.</summary>
internal static class SolutionJson
{
    public static void Write(Solution solution, TextWriter json, CancellationToken cancellation = default) =>
        Write(solution, json, claim: null, cancellation);

    /// <summary>With a claim, the document is a proof file.</summary>
    public static void Write(Solution solution, TextWriter json, Claim? claim, CancellationToken cancellation)
    {
        var relaxation = solution.Relaxation is { } relaxed
            ? $"{{ \"utility\": {RationalText.Nearest(relaxed.Utility)}, \"prices\": "
                + $"[{string.Join(", ", relaxed.Prices.Select(RationalText.Nearest))}] }}"
            : "null";
        var hasRules = solution.Market.HasRules;
        JsonLines.WriteHead(json, solution.Market);
        json.Write($",\n  \"method\": \"{MethodNames.Of(solution.Method)}\",\n  \"status\": \"{CellText.Word(solution.Status)}\",\n");
        json.Write($"  \"proof\": \"{solution.Proof.ToString().ToLowerInvariant()}\",\n");
        json.Write(
            $"  \"utility\": {RationalText.Nearest(solution.Utility)},\n  \"upperBound\": {RationalText.Nearest(solution.UpperBound)},\n"
        );
        json.Write(hasRules ? $"  \"revenue\": {RationalText.Nearest(solution.Revenue)},\n" : "");
        json.Write(solution.Surplus is { } surplus ? $"  \"surplus\": {RationalText.Nearest(surplus)},\n" : "");
        json.Write($"  \"gap\": {RationalText.Nearest((solution.UpperBound / solution.Utility) - 1)},\n  \"relaxation\": {relaxation}");

        var products = solution.Products.Select(sale => JsonLines.Quote(sale.Name)).ToArray();
        var purchases = new PurchaseFigures(solution);
        JsonLines.WriteList(json, "products", products.Length, ProductFields, cancellation);
        JsonLines.WriteList(json, "buyers", solution.Choices.Length, BuyerFields, cancellation);
        json.Write(claim is null ? "" : $",\n  \"{ProofJson.Field}\": {ProofJson.Write(claim)}");
        json.Write("\n}\n");

        string ProductFields(int product) => SaleFields(solution.Products[product], hasRules);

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
            + $"\"exactPrice\": \"{sale.Price.ToString()}\", \"sold\": {RationalText.Nearest(sale.Sold)}";
    }
}
