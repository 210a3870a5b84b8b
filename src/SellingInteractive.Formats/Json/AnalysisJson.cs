using SellingInteractive.Output;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.RationalText;

namespace SellingInteractive.Json;

/// <summary>The documents of <c>selling try --json</c> and of a saved sweep.</summary>
internal static class AnalysisJson
{
    public static void Write(Trial trial, TextWriter json, CancellationToken cancellation = default)
    {
        var optimum = trial.Optimum;
        JsonLines.WriteHead(json, optimum.Market);
        json.Write($",\n  \"utility\": {Nearest(trial.Utility)},\n  \"revenue\": {Nearest(trial.Revenue)},\n");
        json.Write(
            $"  \"optimum\": {{ \"status\": \"{CellText.Word(optimum.Status)}\", \"utility\": {Nearest(optimum.Utility)}, "
                + $"\"revenue\": {Nearest(optimum.Revenue)} }}"
        );
        JsonLines.WriteList(json, "products", trial.Products.Count, index => ProductFields(trial.Products[index]), cancellation);
        JsonLines.WriteList(json, "switches", trial.Switches.Count, index => SwitchFields(trial.Switches[index]), cancellation);
        json.Write("\n}\n");
    }

    public static void Write(Sweep sweep, TextWriter json, CancellationToken cancellation = default)
    {
        var (subject, hasRules) = (sweep.Subject, sweep.Market.HasRules || sweep.Subject.IsFloor);
        JsonLines.WriteHead(json, sweep.Market);
        json.Write($",\n  \"method\": \"{MethodNames.Of(sweep.Method)}\",\n  \"varies\": \"{subject.Quantity}\",\n");
        json.Write(
            $"  \"{(subject.Product is null ? "buyer" : "product")}\": {JsonLines.Quote(subject.Name)},\n  \"skipped\": "
                + $"{Nearest(sweep.Skipped)}"
        );
        JsonLines.WriteList(json, "points", sweep.Points.Count, index => PointFields(sweep.Points[index], hasRules), cancellation);
        json.Write("\n}\n");
    }

    private static string ProductFields(ProductDemand product) =>
        $"\"name\": {JsonLines.Quote(product.Name)}, {JsonLines.Terms(product.Product, hasRules: false, Nearest)}, "
        + $"\"price\": {CellText.Price(product.Product, product.Price)}, \"exactPrice\": \"{product.Price.ToString()}\", "
        + $"\"demand\": {Nearest(product.Demand)}, \"oversold\": {JsonLines.Flag(product.Oversold)}";

    private static string SwitchFields(BuyerSwitch change) =>
        $"\"name\": {JsonLines.Quote(change.Name)}, \"from\": {Name(change.From)}, \"to\": {Name(change.To)}";

    private static string Name(string? product) => product is null ? "null" : JsonLines.Quote(product);

    private static string PointFields(SweepPoint point, bool hasRules) =>
        $"\"value\": {Nearest(point.Value)}, \"status\": \"{CellText.Word(point.Status)}\", \"utility\": {Nearest(point.Utility)}, "
        + $"\"upperBound\": {Nearest(point.UpperBound)}, \"revenue\": {Nearest(point.Revenue)}, "
        + (point.Surplus is { } surplus ? $"\"surplus\": {Nearest(surplus)}, " : "")
        + "\"products\": ["
        + string.Join(',', point.Products.Select(sale => $"\n      {{ {SolutionJson.SaleFields(sale, hasRules)} }}"))
        + "\n    ]";
}
