using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// Ends a chase. Where ticks keep buyers from ever being tied, prices push each other up a tick at a time. Once every product of a set has
/// risen by a <em>period</em>, a multiple of all their ticks, the same rises would repeat until one of their buyers left the set or passed
/// a budget. So the prices leap to just before that, and the evidence repeats the rises once, there.
/// </summary>
internal sealed class ChaseLeap<T>(
    ScaledMarket<T> market,
    AllowedPrices<T>[] allowed,
    Holdings<T> holdings,
    List<Rise<T>> rises,
    WorkMeter work
)
    where T : struct, IBinaryInteger<T>
{
    private const int LeastRises = 4;

    // A try costs a pass over the buyers, so at least that much work lies between two. Each failure doubles the rises awaited.
    private readonly long _passCost = market.Values.Length + (10L * market.ProductCount);
    private long _awaitedRises = LeastRises;
    private T[] _startPrices = [.. holdings.Prices];

    // The rises from here on began at the start prices. Earlier ones, such as an opening's, cannot be repeated.
    private int _firstRise = rises.Count;
    private long _startWork;

    public void Try()
    {
        if (rises.Count - _firstRise < _awaitedRises || work.Spent - _startWork < _passCost)
        {
            return;
        }

        _awaitedRises = Leap() ? LeastRises : 2L * (rises.Count - _firstRise);
        _startPrices = [.. holdings.Prices];
        _firstRise = rises.Count;
        _startWork = work.Spent;
    }

    private T Gone(int product) => holdings.Prices[product] - _startPrices[product];

    private bool Leap()
    {
        var (chasers, period) = Chasers();
        if (chasers.Length == 0)
        {
            return false;
        }

        var isChaser = new bool[market.ProductCount];
        Array.ForEach(chasers, product => isChaser[product] = true);
        var farthest = chasers.Max(Gone);
        var leap = (Leeway(isChaser) - farthest) / period * period;
        if (leap <= farthest)
        {
            return false;
        }

        var seen = rises[_firstRise..];
        rises.Add(new Rise<T>(chasers, Array.ConvertAll(chasers, product => _startPrices[product] + leap), period));
        foreach (var rise in seen)
        {
            int[] kept = [.. Enumerable.Range(0, rise.Products.Length).Where(place => isChaser[rise.Products[place]])];
            if (kept.Length > 0)
            {
                rises.Add(
                    new(Array.ConvertAll(kept, place => rise.Products[place]), Array.ConvertAll(kept, place => rise.Prices[place] + leap))
                );
            }
        }

        Array.ForEach(chasers, product => holdings.Prices[product] += leap);
        holdings.Settle(chasers);
        return true;
    }

    /// <summary>The products that have gone farthest, for as long as each has gone a multiple of all their ticks.</summary>
    private (int[] Products, T Period) Chasers()
    {
        List<int> chasers = [];
        var period = BigInteger.One;
        foreach (var product in Enumerable.Range(0, market.ProductCount).Where(product => Gone(product) > T.Zero).OrderByDescending(Gone))
        {
            var tick = BigInteger.CreateChecked(allowed[product].Shifts.Step);
            var common = period / BigInteger.GreatestCommonDivisor(period, tick) * tick;
            if (common > BigInteger.CreateChecked(Gone(product)))
            {
                break;
            }

            period = common;
            chasers.Add(product);
        }

        return ([.. chasers], T.CreateChecked(period));
    }

    /// <summary>
    /// How far the chasers could rise from their start with every buyer who was drawn to them still preferring and affording them.
    /// </summary>
    private T Leeway(bool[] isChaser)
    {
        var leeway = market.GreatestValue;
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var cap = market.Cap(row);
            var inside = -T.One;
            var outside = T.Zero;
            var dearest = T.Zero;
            for (var edge = market.Starts[row]; edge < market.Starts[row + 1]; edge++)
            {
                var product = market.Products[edge];
                var price = isChaser[product] ? _startPrices[product] : holdings.Prices[product];
                if (price <= cap && isChaser[product])
                {
                    inside = T.Max(inside, market.Values[edge] - price);
                    dearest = T.Max(dearest, price);
                }
                else if (price <= cap)
                {
                    outside = T.Max(outside, market.Values[edge] - price);
                }
            }

            leeway = inside < outside ? leeway : T.Min(leeway, T.Min(inside - outside - T.One, cap - dearest));
        }

        return leeway;
    }
}
