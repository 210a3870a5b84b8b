using System.Diagnostics;
using SellingInteractive.Analysing;
using SellingInteractive.Drawing;

namespace SellingInteractive.Charts;

/// <summary>Decides which charts to draw, and for which pair of products.</summary>
internal static class ChartChoice
{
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

        var named = NamedPair(solution, first, second);
        if (named is not null && kind is { } single && !ShowsPair(single))
        {
            throw new MarketException($"the {ChartNames.Of(single)} chart takes no pair of products; only demand, buyers and utility do");
        }

        var pair = named ?? UsualPair(solution);
        var manyProducts = solution.Market.Wanted().Count > 2;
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
            : Enum.GetValues<ChartKind>().Where(Suits).OrderBy(chart => manyProducts && named is null && ShowsPair(chart)).ToList();
        PriceScan? scan = null;
        return kinds.ConvertAll(chart =>
            chart switch
            {
                _ when cancellation.IsCancellationRequested => throw new OperationCanceledException(cancellation),
                _ when ShowsPair(chart) && pair is null => throw new MarketException(
                    $"the {ChartNames.Of(chart)} chart needs two wanted products, and market '{solution.Market.Name}' has one"
                ),
                ChartKind.Demand => RatioCharts.Demand(scan ??= new PriceScan(pair!)),
                ChartKind.Buyers => BuyerMap.Of(pair!),
                ChartKind.Sales => ProductCharts.Sales(solution),
                ChartKind.Utility when solution.Market.HasRules => RatioCharts.UtilityUnderRules(scan ??= new PriceScan(pair!)),
                ChartKind.Utility => RatioCharts.Utility(scan ??= new PriceScan(pair!)),
                ChartKind.Path => PathChart.Of(solution, cancellation),
                ChartKind.Spread => SpreadChart.Of(solution),
                ChartKind.Prices => ProductCharts.Prices(solution),
                ChartKind.Revenue => ProductCharts.Revenue(solution),
                _ => throw new UnreachableException(),
            }
        );
    }

    private static bool ShowsPair(ChartKind kind) => kind is ChartKind.Demand or ChartKind.Buyers or ChartKind.Utility;

    private static ProductPair? NamedPair(Solution solution, string? first, string? second)
    {
        if (first is null && second is null)
        {
            return null;
        }

        int Wanted(string? name) =>
            solution.Market.ProductIndex(name ?? throw new MarketException("a pair needs two products; name both, or neither"))
                is var product
            && solution.Market.IsWanted(product)
                ? product
                : throw new MarketException($"no active buyer wants '{name}', so it has no price to draw; pick another product");

        var pair = new ProductPair(solution, Wanted(first), Wanted(second));
        return pair.First != pair.Second ? pair : throw new MarketException($"a pair needs two different products, not '{first}' twice");
    }

    private static ProductPair? UsualPair(Solution solution) =>
        solution.Market.Wanted().OrderByDescending(product => solution.Products[product].Revenue).Take(2).Order().ToList()
            is [var first, var second]
            ? new ProductPair(solution, first, second)
            : null;
}
