using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// Problem: the least valid prices of a market of whole units, which give the most utility. Promise: exact under every rule; if the time
/// runs out, valid prices a little above a proven lower bound. Cost: it follows the buyers' choices that change, never the ticks or the
/// counts. Source: the ascending auction of Demange, Gale and Sotomayor (1986), here with ticks, budgets and several units.
/// </summary>
internal static class LeastUnitPrices
{
    // What placing and checking the buyers cost, after the search.
    private const double ClosingSecondsPerValue = 5e-8;
    private const double MostShareForClosing = 0.6;

    /// <summary>
    /// Under price rules, which may leave no valid prices, the answer need not be valid. Its rises are true all the same.
    /// </summary>
    public static Answer Solve(Market market, Clock clock)
    {
        var searched = SearchedPrices.Above(market, market.LeastPrices);
        var scale = new MoneyScale(market, searched.Amounts(market));
        var closing = Math.Min(ClosingSecondsPerValue * market.Values.Given, MostShareForClosing * clock.Left.TotalSeconds);
        clock.Reserve = TimeSpan.FromSeconds(closing);
        clock.Report("raising prices");
        return scale.FitsLong ? Solve(new ScaledMarket<long>(market, scale), searched, clock)
            : scale.FitsInt128 ? Solve(new ScaledMarket<Int128>(market, scale), searched, clock)
            : Solve(new ScaledMarket<BigInteger>(market, scale), searched, clock);
    }

    private static Answer Solve<T>(ScaledMarket<T> market, SearchedPrices searched, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        var search = new LeastPriceSearch<T>(market, new AscentRules<T>(market.Market, searched, market.Scaler), new WorkMeter(clock));
        var allotment = search.Run();
        var reachedTimeLimit = allotment is null;
        allotment ??= search.Overshoot();

        var steps = search.Rises.Select(rise => new UnitRise(rise.Products, Array.ConvertAll(rise.Prices, market.Money))
        {
            Period = rise.Period is { } period ? market.Money(period) : default(Rational?),
        });
        return new Answer(Array.ConvertAll(search.Prices, market.Money), allotment.Choices, new UnitRises([.. steps]), null)
        {
            Splits = allotment.Splits,
            ReachedTimeLimit = reachedTimeLimit,
        };
    }
}
