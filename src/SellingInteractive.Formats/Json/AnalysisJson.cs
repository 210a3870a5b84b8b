using SellingInteractive.Analysing;
using SellingInteractive.Certifying;
using SellingInteractive.Model;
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
        var wholeUnits = optimum.Market.WholeUnits;
        json.Write(wholeUnits ? $"  \"profit\": {Nearest(trial.Profit)},\n  \"firstCome\": {Served(trial.FirstCome)},\n" : "");
        json.Write(
            $"  \"optimum\": {{ \"status\": \"{CellText.Word(optimum.Status)}\", \"utility\": {Nearest(optimum.Utility)}, "
                + $"\"revenue\": {Nearest(optimum.Revenue)}{(wholeUnits ? $", \"profit\": {Nearest(optimum.Profit)}" : "")} }}"
        );
        JsonLines.WriteList(json, "products", trial.Products.Count, index => ProductFields(trial.Products[index]), cancellation);
        JsonLines.WriteList(json, "switches", trial.Switches.Count, index => SwitchFields(trial.Switches[index], wholeUnits), cancellation);
        json.Write("\n}\n");
    }

    public static void Write(Sweep sweep, TextWriter json, CancellationToken cancellation = default)
    {
        var subject = sweep.Subject;
        var hasRules = sweep.Market.HasRules || sweep.Subject.IsFloor;
        JsonLines.WriteHead(json, sweep.Market);
        json.Write($",\n  \"method\": \"{MethodNames.Of(sweep.Method)}\",\n  \"varies\": \"{subject.Quantity}\",\n");
        json.Write(
            $"  \"{(subject.Product is null ? "buyer" : "product")}\": {JsonLines.Quote(subject.Name)},\n  \"skipped\": "
                + $"{Nearest(sweep.Skipped)}"
        );
        json.Write(
            sweep.WithoutPrices.Count == 0 ? "" : $",\n  \"withoutPrices\": [{string.Join(", ", sweep.WithoutPrices.Select(Nearest))}]"
        );
        JsonLines.WriteList(
            json,
            "points",
            sweep.Points.Count,
            index => PointFields(sweep.Points[index], hasRules, sweep.Market.WholeUnits),
            cancellation
        );
        json.Write("\n}\n");
    }

    /// <summary>What today's prices bring, and the solution's gain in its goal; null if they cannot be tried.</summary>
    public static string TodayObject(Solution solution)
    {
        if (solution.BesideToday() is not { } today)
        {
            return "null";
        }

        var totals = solution
            .Market.Totals()
            .Order()
            .Select(goal => $"\"{GoalNames.Of(goal)}\": {Nearest(goal.Pick(today.Utility, today.Revenue, today.Profit))}");
        var sold = today.Sold.Select(Nearest);
        return $"{{ \"oversold\": {JsonLines.Flag(today.Oversold)}, {string.Join(", ", totals)}, "
            + $"\"gain\": {Nearest(today.Gain)}, \"sold\": [{string.Join(", ", sold)}] }}";
    }

    private static string ProductFields(ProductDemand product) =>
        $"\"name\": {JsonLines.Quote(product.Name)}, {JsonLines.Terms(product.Product, hasRules: false, Nearest)}, "
        + $"\"price\": {CellText.Price(product.Product, product.Price)}, \"exactPrice\": \"{product.Price.ToString()}\", "
        + $"\"demand\": {Nearest(product.Demand)}, \"oversold\": {JsonLines.Flag(product.Oversold)}";

    private static string Served(FirstCome? means) =>
        means is null
            ? "null"
            : $"{{ \"orders\": {JsonLines.Whole(means.Orders)}, \"utility\": {Nearest(means.Utility.Rounded)}, "
                + $"\"revenue\": {Nearest(means.Revenue.Rounded)}, \"profit\": {Nearest(means.Profit.Rounded)}, "
                + $"\"turnedAway\": {Nearest(means.TurnedAway.Rounded)}, "
                + $"\"sold\": [{string.Join(", ", means.Sold.Select(units => Nearest(units.Rounded)))}] }}";

    private static string SwitchFields(BuyerSwitch change, bool withCount) =>
        $"\"name\": {JsonLines.Quote(change.Name)}, \"from\": {Name(change.From)}, \"to\": {Name(change.To)}"
        + (withCount ? $", \"count\": {JsonLines.Whole(change.Count)}" : "");

    private static string Name(string? product) => product is null ? "null" : JsonLines.Quote(product);

    private static string PointFields(SweepPoint point, bool hasRules, bool withProfit) =>
        $"\"value\": {Nearest(point.Value)}, \"status\": \"{CellText.Word(point.Status)}\", \"utility\": {Nearest(point.Utility)}, "
        + $"\"upperBound\": {Nearest(point.UpperBound)}, \"revenue\": {Nearest(point.Revenue)}, "
        + (point.Surplus is { } surplus ? $"\"surplus\": {Nearest(surplus)}, " : "")
        + (withProfit ? $"\"profit\": {Nearest(point.Profit)}, " : "")
        + "\"products\": ["
        + string.Join(',', point.Products.Select(sale => $"\n      {{ {SolutionJson.SaleFields(sale, hasRules)} }}"))
        + "\n    ]";
}
