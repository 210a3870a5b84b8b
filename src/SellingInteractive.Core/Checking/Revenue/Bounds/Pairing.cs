using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The bound that rents and tilts give on a zone. Each buyer has a <em>home</em> among their options, and earns the seller its margin, plus
/// the difference of margins if they move. Each unit of stock brings its rent, which is taken off its margin. A tilt is added for each
/// unit of a difference of prices, and taken off the two prices again. So earnings are at most a sum over pairs, each at its best.
/// </summary>
internal sealed class Pairing<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Shop<T> _shop;
    private readonly Region<T> _zone;
    private readonly long[] _atHome;

    // By product, and then by each product before it.
    private readonly Movers<T>[][] _movers;

    /// <summary>The buyers must be narrowed down to the zone.</summary>
    public Pairing(Shop<T> shop, Region<T> zone, Undecided<T> buyers)
    {
        _shop = shop;
        _zone = zone;
        _atHome = [.. buyers.Settled];
        Movers<T> Between(int product, int other) =>
            new(shop.StepBetween(product, other), -zone.MostAbove(other, product), zone.MostAbove(product, other));
        _movers = [.. _atHome.Select((_, product) => Enumerable.Range(0, product).Select(other => Between(product, other)).ToArray())];
        for (var index = 0; index < buyers.Count; index++)
        {
            Count(buyers[index]);
        }
    }

    /// <summary>The bound on the whole zone, and on what lies beyond the limits that are kept; null if nothing does.</summary>
    /// <param name="multipliers">For each product with each before it: a rent where that is nothing, and else a tilt.</param>
    /// <param name="kept">The most by which the first product's price is kept above the second's.</param>
    public (T Whole, T? Outside) Bound(T[] multipliers, Dictionary<(int, int), T> kept)
    {
        T Multiplier(int product, int other) => multipliers[(product * (product - 1) / 2) + other];
        T[] outlays = [.. _shop.Costs];
        var slopes = Array.ConvertAll(_atHome, T.CreateChecked);
        var whole = T.Zero;
        for (var product = 1; product < _movers.Length; product++)
        {
            var rent = T.Max(Multiplier(product, 0), T.Zero);
            outlays[product] = checked(outlays[product] + rent);
            whole = checked(
                whole + (rent * T.CreateChecked(_shop.Stocks[product])) - (outlays[product] * T.CreateChecked(_atHome[product]))
            );
            for (var other = 1; other < product; other++)
            {
                slopes[product] = checked(slopes[product] - Multiplier(product, other));
                slopes[other] = checked(slopes[other] + Multiplier(product, other));
            }
        }

        T? leastLoss = null;
        for (var product = 1; product < _movers.Length; product++)
        {
            for (var other = 0; other < product; other++)
            {
                var slope = other == 0 ? slopes[product] : Multiplier(product, other);
                var lowest = checked(-kept.GetValueOrDefault((other, product), _zone.MostAbove(other, product)));
                var highest = kept.GetValueOrDefault((product, other), _zone.MostAbove(product, other));
                var (best, bestOutside) = Best(product, other, checked(outlays[product] - outlays[other]), slope, lowest, highest);
                whole = checked(whole + best);
                if (checked(best - bestOutside) is { } loss)
                {
                    leastLoss = T.Min(leastLoss ?? loss, loss);
                }
            }
        }

        return (whole, checked(whole - leastLoss));
    }

    private (T Best, T? BestOutside) Best(int product, int other, T outlay, T slope, T keptLow, T keptHigh)
    {
        // The first cell may begin under the zone, which is not a part that is trimmed off.
        var trimsLow = keptLow > -_zone.MostAbove(other, product);
        T? best = null;
        T? bestOutside = null;
        foreach (var (low, high, earnings) in _movers[product][other].Cells(outlay, slope))
        {
            best = T.Max(best ?? earnings, earnings);
            if ((trimsLow && low < keptLow) || high > keptHigh)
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
        _atHome[home] += kind.Amount;
        foreach (var (product, value) in kind.Options)
        {
            if (product == home)
            {
                continue;
            }

            // Both limit the product's price less the home's. To move, the buyer must afford the product and like it no less than home.
            var perhapsUpTo = checked(value - homeValue);
            var surelyUnder = perhapsUpTo;
            if (!kind.Affords(_zone.Tops[product]))
            {
                perhapsUpTo = T.Min(perhapsUpTo, checked(kind.Cap!.Value - _zone.Lows[home]));
                surelyUnder = T.Min(surelyUnder, checked(kind.Cap.Value - _zone.Tops[home]));
            }

            foreach (var rival in kind.Options)
            {
                if (rival.Product != product)
                {
                    surelyUnder = T.Min(surelyUnder, checked(value - rival.Value - _zone.MostAbove(home, rival.Product)));
                }
            }

            if (product > home)
            {
                _movers[product][home].Add(kind.Amount, surelyUnder, perhapsUpTo, isHomeFirst: false);
            }
            else
            {
                _movers[home][product].Add(kind.Amount, checked(-perhapsUpTo), checked(-surelyUnder), isHomeFirst: true);
            }
        }
    }

    // The first best option in the middle of the zone, of those that are affordable all over it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Option<T> HomeOf(in BuyerKind<T> kind)
    {
        Option<T> home = default;
        T? most = null;
        foreach (var option in kind.Options)
        {
            var twiceSurplus = checked(option.Value - _zone.Tops[option.Product] + option.Value - _zone.Lows[option.Product]);
            if (kind.Affords(_zone.Tops[option.Product]) && (most is null || twiceSurplus > most.Value))
            {
                home = option;
                most = twiceSurplus;
            }
        }

        return home;
    }
}
