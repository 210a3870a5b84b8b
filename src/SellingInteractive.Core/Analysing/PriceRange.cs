using System.Numerics;

namespace SellingInteractive.Analysing;

/// <summary>The allowed prices around a product's own that oversell nothing, and keep the earnings within 1% of the present ones.</summary>
/// <param name="Low">The least of them.</param>
/// <param name="High">The greatest; null if every higher price will do.</param>
/// <param name="IsExact">
/// False when there were too many prices to try each one, so that a dip between the ends may have been missed.
/// </param>
internal sealed record PriceRange(Rational Low, Rational? High, bool IsExact)
{
    public static readonly Rational Tolerance = new(1, 100);

    /// <param name="probe">Holds the solution.</param>
    /// <param name="product">Whose price moves.</param>
    /// <param name="mostTries">How many prices may be tried one by one in each direction.</param>
    public static PriceRange Of(PriceProbe probe, int product, int mostTries)
    {
        var sale = probe.Solution.Products[product];
        var allowed = probe.AllowedAlone(product);
        var place = allowed.CountUpTo(sale.Price) - 1;
        var least = probe.Present.Earnings * (1 - Tolerance);
        var isExact = true;

        bool Holds(BigInteger places)
        {
            var response = probe.At((product, allowed.At(place + places)));
            isExact &= response.IsDecided;
            return response.Fits && response.Earnings >= least;
        }

        BigInteger Reach(int direction, BigInteger most)
        {
            var reach = LastHolding(places => Holds(direction * places), most);
            isExact &= reach <= mostTries;
            for (var places = 1; places < reach && reach <= mostTries; places++)
            {
                if (!Holds(direction * places))
                {
                    return places - 1;
                }
            }

            return reach;
        }

        // Past the highest value nobody buys it, so nothing changes any more.
        var noSale = allowed.Above(probe.Solution.Market.HighestValues[product]);
        var most = BigInteger.Max(allowed.CountUpTo(noSale ?? allowed.Highest!.Value) - 1 - place, 0);
        var down = Reach(-1, place);
        var up = Reach(1, most);
        return new PriceRange(allowed.At(place - down), up == most ? allowed.Highest : allowed.At(place + up), isExact);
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
