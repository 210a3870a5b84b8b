using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The bound by pair. Each buyer has a <em>home</em> among their options, and earns the seller its margin, plus the difference of margins
/// if they move. A <em>stock multiplier</em> is added for each unit of stock, and taken off each sale. A <em>difference multiplier</em> is
/// added for each unit of a difference of prices, and taken off the two prices again. So earnings are at most a sum over pairs, each at its
/// best.
/// </summary>
internal sealed class PairBound<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly ScaledGroup<T> _group;
    private readonly Domain<T> _domain;
    private readonly long[] _atHome;

    // By product, and then by each product before it.
    private readonly PairDemand<T>[][] _pairs;

    /// <summary>The buyers must be narrowed down to the domain.</summary>
    public PairBound(ScaledGroup<T> group, Domain<T> domain, BuyerKinds<T> buyers)
    {
        _group = group;
        _domain = domain;
        _atHome = [.. buyers.Settled];
        PairDemand<T> Between(int product, int other) =>
            new(group.StepBetween(product, other), -domain.MostAbove(other, product), domain.MostAbove(product, other));
        _pairs = [.. _atHome.Select((_, product) => Enumerable.Range(0, product).Select(other => Between(product, other)).ToArray())];
        for (var index = 0; index < buyers.Count; index++)
        {
            Count(buyers[index]);
        }
    }

    /// <summary>The bound on the whole domain, and on what lies beyond the limits that are kept; null if nothing does.</summary>
    /// <param name="stockMultipliers">By product, from the first. A negative one counts as 0.</param>
    /// <param name="differenceMultipliers">For each product with each before it.</param>
    /// <param name="kept">The most by which the first product's price is kept above the second's.</param>
    public (T Whole, T? Outside) Bound(T[] stockMultipliers, T[] differenceMultipliers, Dictionary<(int, int), T> kept)
    {
        T Multiplier(int product, int other) => differenceMultipliers[((product - 1) * (product - 2) / 2) + other - 1];
        T[] outlays = [.. _group.Costs];
        var slopes = Array.ConvertAll(_atHome, T.CreateChecked);
        var whole = T.Zero;
        for (var product = 1; product < _pairs.Length; product++)
        {
            var stockMultiplier = T.Max(stockMultipliers[product - 1], T.Zero);
            outlays[product] = checked(outlays[product] + stockMultiplier);
            whole = checked(
                whole + (stockMultiplier * T.CreateChecked(_group.Stocks[product])) - (outlays[product] * T.CreateChecked(_atHome[product]))
            );
            for (var other = 1; other < product; other++)
            {
                slopes[product] = checked(slopes[product] - Multiplier(product, other));
                slopes[other] = checked(slopes[other] + Multiplier(product, other));
            }
        }

        T? leastLoss = null;
        for (var product = 1; product < _pairs.Length; product++)
        {
            for (var other = 0; other < product; other++)
            {
                var slope = other == 0 ? slopes[product] : Multiplier(product, other);
                var lowest = checked(-kept.GetValueOrDefault((other, product), _domain.MostAbove(other, product)));
                var highest = kept.GetValueOrDefault((product, other), _domain.MostAbove(product, other));
                var (best, bestOutside) = Best(product, other, checked(outlays[product] - outlays[other]), slope, lowest, highest);
                whole = checked(whole + best);
                if (bestOutside is { } outside)
                {
                    var loss = checked(best - outside);
                    leastLoss = T.Min(leastLoss ?? loss, loss);
                }
            }
        }

        return (whole, checked(whole - leastLoss));
    }

    private (T Best, T? BestOutside) Best(int product, int other, T outlay, T slope, T keptLow, T keptHigh)
    {
        // The first cell may begin under the domain, which is not a part that is dropped.
        var dropsLow = keptLow > -_domain.MostAbove(other, product);
        T? best = null;
        T? bestOutside = null;
        foreach (var (low, high, earnings) in _pairs[product][other].Cells(outlay, slope))
        {
            best = T.Max(best ?? earnings, earnings);
            if ((dropsLow && low < keptLow) || high > keptHigh)
            {
                bestOutside = T.Max(bestOutside ?? earnings, earnings);
            }
        }

        return (best!.Value, bestOutside);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(in BuyerKind<T> kind)
    {
        var (home, homeValue) = HomeOf(kind);
        _atHome[home] += kind.AllUnits;
        foreach (var (product, value) in kind.Options)
        {
            if (product == home)
            {
                continue;
            }

            // Both limit the product's price less the home's. To move, the buyer must afford the product and like it no less than home.
            var perhapsUpTo = checked(value - homeValue);
            var surelyUnder = perhapsUpTo;
            if (!kind.Affords(_domain.Tops[product]))
            {
                perhapsUpTo = T.Min(perhapsUpTo, checked(kind.Cap!.Value - _domain.Lows[home]));
                surelyUnder = T.Min(surelyUnder, checked(kind.Cap.Value - _domain.Tops[home]));
            }

            foreach (var alternative in kind.Options)
            {
                if (alternative.Product != product)
                {
                    surelyUnder = T.Min(surelyUnder, checked(value - alternative.Value - _domain.MostAbove(home, alternative.Product)));
                }
            }

            if (product > home)
            {
                _pairs[product][home].Add(kind.AllUnits, surelyUnder, perhapsUpTo, isHomeFirst: false);
            }
            else
            {
                _pairs[home][product].Add(kind.AllUnits, checked(-perhapsUpTo), checked(-surelyUnder), isHomeFirst: true);
            }
        }
    }

    // The first best option in the middle of the domain, of those that are affordable all over it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Option<T> HomeOf(in BuyerKind<T> kind)
    {
        Option<T> home = default;
        T? most = null;
        foreach (var option in kind.Options)
        {
            var twiceSurplus = checked(option.Value - _domain.Tops[option.Product] + option.Value - _domain.Lows[option.Product]);
            if (kind.Affords(_domain.Tops[option.Product]) && (most is null || twiceSurplus > most.Value))
            {
                home = option;
                most = twiceSurplus;
            }
        }

        return home;
    }
}
