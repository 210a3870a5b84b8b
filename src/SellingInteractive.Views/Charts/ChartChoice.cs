using System.Diagnostics;
using SellingInteractive.Analysing;
using SellingInteractive.Drawing;
using SellingInteractive.Numbers;

namespace SellingInteractive.Charts;

/// <summary>Decides which charts to draw, and for which pair of products.</summary>
internal static class ChartChoice
{
    /// <summary>How many products get a chart of earnings among other charts in a notebook, and how many otherwise.</summary>
    private const int UsuallyPriced = 4;

    private const int MostPriced = 12;

    private static readonly ChartKind[] ForBudgets = [.. Enum.GetValues<ChartKind>().Except([ChartKind.Earnings, ChartKind.Map])];

    private static readonly ChartKind[] ForWholeUnits =
    [
        ChartKind.Earnings,
        ChartKind.Map,
        ChartKind.Buyers,
        ChartKind.Sales,
        ChartKind.Spread,
        ChartKind.Revenue,
    ];

    public static IReadOnlyList<Figure> Figures(
        Solution solution,
        ChartKind? kind,
        string? first,
        string? second,
        bool everything,
        CancellationToken cancellation = default
    )
    {
        if (kind is { } given && !Enum.IsDefined(given))
        {
            throw new ArgumentOutOfRangeException(nameof(kind));
        }

        var market = solution.Market;
        var possible = market.WholeUnits ? ForWholeUnits : ForBudgets;
        if (kind is { } asked && !possible.Contains(asked))
        {
            throw new MarketException(
                $"the {ChartNames.Of(asked)} chart {(market.WholeUnits ? "has no meaning in" : "needs")} a market of whole units; "
                    + $"choose from {Readable.List(possible.Select(ChartNames.Of))}"
            );
        }

        var named = NamedPair(solution, first, second);
        if (named is not null && kind is { } single && !TakesPair(single))
        {
            var taking = Readable.List(possible.Where(TakesPair).Select(ChartNames.Of));
            throw new MarketException($"the {ChartNames.Of(single)} chart takes no pair of products; only {taking} do");
        }

        var pair = named ?? UsualPair(solution);
        var manyProducts = market.Wanted().Count > 2;
        bool Suits(ChartKind chart) =>
            chart switch
            {
                ChartKind.Path => solution.Steps.Count > 0 && pair is not null,
                ChartKind.Prices => solution.Relaxation is not null && (manyProducts || (everything && pair is not null)),
                ChartKind.Revenue => manyProducts || (everything && pair is not null),
                _ => !ShowsPair(chart) || named is not null || (pair is not null && (everything || !manyProducts)),
            };

        // With many products, the charts of the whole market come before those of one pair.
        var kinds = kind is { } only
            ? [only]
            : possible.Where(Suits).OrderBy(chart => manyProducts && named is null && ShowsPair(chart)).ToList();
        var probe = new PriceProbe(solution, cancellation);
        var priced = named is null
            ? Foremost(solution, everything || kind is not null ? MostPriced : UsuallyPriced)
            : [named.First, named.Second];
        PriceScan? scan = null;
        IEnumerable<Figure> Draw(ChartKind chart) =>
            chart switch
            {
                _ when cancellation.IsCancellationRequested => throw new OperationCanceledException(cancellation),
                _ when ShowsPair(chart) && pair is null => throw new MarketException(
                    $"the {ChartNames.Of(chart)} chart needs two wanted products, and market '{market.Name}' has one"
                        + (market.Rivals().Count > 0 ? " beside its rivals; name the pair" : "")
                ),
                ChartKind.Demand => [RatioCharts.Demand(scan ??= new PriceScan(pair!))],
                ChartKind.Buyers => [BuyerMap.Of(pair!)],
                ChartKind.Sales => [ProductCharts.Sales(solution)],
                ChartKind.Utility when market.HasRules => [RatioCharts.UtilityUnderRules(scan ??= new PriceScan(pair!))],
                ChartKind.Utility => [RatioCharts.Utility(scan ??= new PriceScan(pair!))],
                ChartKind.Path => [PathChart.Of(solution, cancellation)],
                ChartKind.Spread => [SpreadChart.Of(solution)],
                ChartKind.Prices => [ProductCharts.Prices(solution)],
                ChartKind.Revenue => [ProductCharts.Revenue(solution)],
                ChartKind.Earnings => EarningsChart.Of(probe, priced),
                ChartKind.Map => [EarningsMap.Of(probe, pair!)],
                _ => throw new UnreachableException(),
            };
        return [.. kinds.SelectMany(Draw)];
    }

    private static bool ShowsPair(ChartKind kind) => kind is ChartKind.Demand or ChartKind.Buyers or ChartKind.Utility or ChartKind.Map;

    private static bool TakesPair(ChartKind kind) => ShowsPair(kind) || kind == ChartKind.Earnings;

    private static List<int> Foremost(Solution solution, int count) =>
        solution.Market.Foremost(count, product => solution.Products[product].Revenue);

    private static ProductPair? NamedPair(Solution solution, string? first, string? second)
    {
        if (first is null && second is null)
        {
            return null;
        }

        int Wanted(string? name)
        {
            var product = solution.Market.ProductIndex(
                name ?? throw new MarketException("a pair needs two products; name both, or neither")
            );
            return solution.Market.IsWanted(product)
                ? product
                : throw new MarketException($"no active buyer wants '{name}', so it has no price to draw; pick another product");
        }

        var pair = new ProductPair(solution, Wanted(first), Wanted(second));
        return pair.First != pair.Second ? pair : throw new MarketException($"a pair needs two different products, not '{first}' twice");
    }

    private static ProductPair? UsualPair(Solution solution) =>
        Foremost(solution, 2) is [var first, var second] ? new ProductPair(solution, first, second) : null;
}
