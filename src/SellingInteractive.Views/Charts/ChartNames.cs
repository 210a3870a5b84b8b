namespace SellingInteractive;

/// <summary>What users type after <c>--chart</c>.</summary>
internal static class ChartNames
{
    public static IReadOnlyList<(ChartKind Kind, string Name, string Description)> All { get; } =
    [
        (ChartKind.Demand, "demand", "demand for a pair of products against their price ratio"),
        (ChartKind.Buyers, "buyers", "buyers by their values for a pair of products, with the price line"),
        (ChartKind.Sales, "sales", "sold against supply"),
        (ChartKind.Utility, "utility", "total utility at each price ratio of a pair, with the bound"),
        (ChartKind.Path, "path", "the prices of the iterative method, step by step"),
        (ChartKind.Spread, "spread", "the spread of utility over buyers"),
        (ChartKind.Prices, "prices", "each price against its price in the relaxation"),
        (ChartKind.Revenue, "revenue", "where the money goes"),
    ];

    public static string Of(ChartKind kind) => All.Single(chart => chart.Kind == kind).Name;

    public static ChartKind Parse(string name) => All.Where(chart => chart.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
        ? found.Kind
        : throw new MarketException($"no chart '{name}'; the charts are {Readable.List(All.Select(chart => chart.Name))}");
}
