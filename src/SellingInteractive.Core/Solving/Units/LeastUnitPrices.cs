using System.Numerics;
using SellingInteractive.Proving;
using SellingInteractive.Results;

namespace SellingInteractive.Solving.Units;

/// <summary>
/// Problem: the least valid prices of a market of whole units, which give the most utility. Promise: exact under every rule; if the time
/// runs out, valid prices a little above a proven lower bound. Cost: it follows the buyers' choices that change, never the ticks or the
/// counts. Source: the ascending auction of Demange, Gale and Sotomayor (1986), here with ticks, budgets and several units.
/// </summary>
internal static class LeastUnitPrices
{
    // An oversold product's first hasty rise is this share of the greatest value, and each further one is twice the last.
    private const int HastyShare = 1024;

    // What placing and checking the buyers cost, after the search.
    private const double ClosingSecondsPerValue = 5e-8;
    private const double MostShareForClosing = 0.6;

    public static Answer Solve(Market market, Clock clock)
    {
        Rational[] least = [.. market.Products.Select(product => product.LeastPrice)];
        var scale = new MoneyScale(market, least);
        var closing = Math.Min(ClosingSecondsPerValue * market.Values.Given, MostShareForClosing * clock.Left.TotalSeconds);
        clock.Reserve = TimeSpan.FromSeconds(closing);
        clock.Report("raising prices");
        return scale.FitsLong ? Solve(new ScaledMarket<long>(market, scale), least, clock)
            : scale.FitsInt128 ? Solve(new ScaledMarket<Int128>(market, scale), least, clock)
            : Solve(new ScaledMarket<BigInteger>(market, scale), least, clock);
    }

    private static Answer Solve<T>(ScaledMarket<T> market, Rational[] least, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        var work = new WorkMeter(clock);
        var ascent = new UnitAscent<T>(market, Array.ConvertAll(least, market.Scaled), work);
        var placement = Ascend(market, ascent, work);
        var reachedTimeLimit = placement is null;
        placement ??= Overshoot(market, ascent.Holdings, work);

        var steps = ascent.Rises.Select(rise => new UnitRise(rise.Products, Array.ConvertAll(rise.Prices, market.Money))
        {
            Period = rise.Period is { } period ? market.Money(period) : default(Rational?),
        });
        return new Answer(
            Array.ConvertAll(ascent.Holdings.Prices, market.Money),
            placement.Allotment.Choices,
            new UnitRises([.. steps]),
            null
        )
        {
            Splits = placement.Allotment.Splits,
            ReachedTimeLimit = reachedTimeLimit,
        };
    }

    /// <summary>Null if the time runs out.</summary>
    private static UnitPlacement? Ascend<T>(ScaledMarket<T> market, UnitAscent<T> ascent, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        try
        {
            while (true)
            {
                ascent.Run();
                var placement = UnitPlacing.At(market, ascent.Holdings.Prices, Goal.Utility, work);
                if (placement.Ties.Stuck.Count == 0)
                {
                    return placement.Fits ? placement : null;
                }

                ascent.RaiseStuck(placement.Ties.Stuck);
                work.Add(2L * market.Values.Length);
            }
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    /// <summary>Raises whatever is oversold by ever larger steps, so that it ends soon.</summary>
    private static UnitPlacement Overshoot<T>(ScaledMarket<T> market, Holdings<T> holdings, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var steps = new T[market.ProductCount];
        Array.Fill(steps, (market.Top / T.CreateChecked(HastyShare)) + T.One);
        while (true)
        {
            work.Clock.ThrowIfCancelled();
            var oversold = holdings.Oversold();
            if (oversold.Length == 0)
            {
                var placement = UnitPlacing.At(market, holdings.Prices, Goal.Utility, work);
                oversold = [.. Enumerable.Range(0, steps.Length).Where(product => placement.Loads[product] > market.Stock[product])];
                if (oversold.Length == 0)
                {
                    return placement;
                }
            }

            foreach (var product in oversold)
            {
                holdings.Prices[product] = market.RoundedUp(product, holdings.Prices[product] + steps[product]);
                steps[product] = T.Min(steps[product] << 1, market.Top);
            }

            holdings.Settle(oversold);
        }
    }
}
