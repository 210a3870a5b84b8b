using System.Numerics;

namespace SellingInteractive.Analysing;

/// <summary>The allowed prices around a product's own that oversell nothing, and keep the earnings within 1% of the present ones.</summary>
/// <param name="Low">The least of them.</param>
/// <param name="High">The greatest; null if every higher price will do.</param>
/// <param name="IsExact">False when there were too many ticks to try each one, so that a dip between the ends may have been missed.</param>
internal sealed record PriceRange(Rational Low, Rational? High, bool IsExact)
{
    public static readonly Rational Tolerance = new(1, 100);

    /// <param name="probe">Holds the solution.</param>
    /// <param name="product">Whose price moves.</param>
    /// <param name="mostTries">How many ticks may be tried one by one in each direction.</param>
    public static PriceRange Of(PriceProbe probe, int product, int mostTries)
    {
        var sale = probe.Solution.Products[product];
        var tick = sale.Product.Tick!.Value;
        var least = probe.Present.Earnings * (1 - Tolerance);
        var isExact = true;

        bool Holds(BigInteger ticks)
        {
            var response = probe.At((product, sale.Price + (tick * ticks)));
            isExact &= response.IsDecided;
            return response.Fits && response.Earnings >= least;
        }

        BigInteger Reach(int direction, BigInteger most)
        {
            var reach = LastHolding(ticks => Holds(direction * ticks), most);
            isExact &= reach <= mostTries;
            for (var ticks = 1; ticks < reach && reach <= mostTries; ticks++)
            {
                if (!Holds(direction * ticks))
                {
                    return ticks - 1;
                }
            }

            return reach;
        }

        // Past the highest value nobody buys it, so nothing changes any more.
        var ticksToNoSale = BigInteger.Max(((probe.HighestValues[product] - sale.Price) / tick).Floor() + 1, 0);
        var down = Reach(-1, ((sale.Price - sale.Product.LeastPrice) / tick).Floor());
        var up = Reach(1, ticksToNoSale);
        var high = up == ticksToNoSale ? default(Rational?) : sale.Price + (tick * up);
        return new PriceRange(sale.Price - (tick * down), high, isExact);
    }

    /// <summary>A number up to <paramref name="most"/> that holds while the next does not, by doubling and then halving. 0 holds.</summary>
    private static BigInteger LastHolding(Func<BigInteger, bool> holds, BigInteger most)
    {
        var good = BigInteger.Zero;
        var bad = most + 1;
        while (bad - good > 1)
        {
            var next = BigInteger.Min((2 * good) + 1, (good + bad) / 2);
            if (holds(next))
            {
                good = next;
            }
            else
            {
                bad = next;
            }
        }

        return good;
    }
}
