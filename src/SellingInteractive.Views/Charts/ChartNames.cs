using SellingInteractive.Numbers;

namespace SellingInteractive.Charts;

/// <summary>What users type after <c>--chart</c>.</summary>
internal static class ChartNames
{
    public static IReadOnlyList<(ChartKind Kind, string Name)> All { get; } =
    [
        (ChartKind.Demand, "demand"),
        (ChartKind.Buyers, "buyers"),
        (ChartKind.Sales, "sales"),
        (ChartKind.Utility, "utility"),
        (ChartKind.Path, "path"),
        (ChartKind.Spread, "spread"),
        (ChartKind.Prices, "prices"),
        (ChartKind.Revenue, "revenue"),
        (ChartKind.Earnings, "earnings"),
        (ChartKind.Map, "map"),
    ];

    public static string Of(ChartKind kind) => All.Single(chart => chart.Kind == kind).Name;

    public static ChartKind Parse(string name) =>
        All.Where(chart => chart.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
            ? found.Kind
            : throw new MarketException($"no chart '{name}'; the charts are {Readable.List(All.Select(chart => chart.Name))}");
}
