using System.Numerics;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// Bounds a domain in which buyers of several units do not fit evenly. It tries every way to give each undecided buyer one of their
/// options, at its top price. Ways that leave the same stock are tried once.
/// </summary>
internal static class AllocationBound<T>
    where T : struct, IBinaryInteger<T>
{
    private static readonly EqualityComparer<long[]> SameRooms = EqualityComparer<long[]>.Create(
        (one, other) => one.AsSpan().SequenceEqual(other),
        rooms => rooms.Aggregate(0, HashCode.Combine)
    );

    /// <summary>True if no way earns more than the bound; null if the effort, which counts ways, runs out.</summary>
    public static bool? StaysWithin(T bound, ScaledGroup<T> group, Domain<T> domain, BuyerKinds<T> buyers, long effort, Action deadline)
    {
        T[] margins = [.. domain.Tops.Zip(group.Costs, (top, cost) => top - cost)];
        long[] rooms = [.. group.Stocks.Zip(buyers.Settled, (stock, settled) => stock - settled)];
        var isScarce = rooms.Zip(Wanted(buyers), (room, wanted) => wanted > room).ToArray();
        var settled = margins
            .Zip(buyers.Settled, (margin, units) => checked(margin * T.CreateChecked(units)))
            .Aggregate((sum, each) => checked(sum + each));
        var ways = new Dictionary<long[], T>(SameRooms) { [rooms] = settled };
        for (var index = 0; index < buyers.Count; index++)
        {
            var kind = buyers[index];
            var count = kind.AllUnits / kind.Units;
            var contenders = Math.Min(count, PlacesInScarce(kind, rooms, isScarce));
            ways = AllocateToAmple(ways, kind, count - contenders, margins, isScarce);
            for (var left = contenders; left > 0 && ways.Count > 0; left--)
            {
                deadline();
                effort -= (long)ways.Count * kind.Options.Length;
                if (effort < left)
                {
                    return null;
                }

                ways = AllocateOne(ways, kind, margins, isScarce);
            }
        }

        return ways.Values.All(earnings => earnings <= bound);
    }

    private static long[] Wanted(BuyerKinds<T> buyers)
    {
        var wanted = new long[buyers.Settled.Length];
        for (var index = 0; index < buyers.Count; index++)
        {
            foreach (var option in buyers[index].Options)
            {
                wanted[option.Product] += buyers[index].AllUnits;
            }
        }

        return wanted;
    }

    private static long PlacesInScarce(BuyerKind<T> kind, long[] rooms, bool[] isScarce)
    {
        var places = 0L;
        foreach (var (product, _) in kind.Options)
        {
            places += isScarce[product] ? Math.Max(0, rooms[product]) / kind.Units : 0;
        }

        return places;
    }

    // Buyers beyond all places in scarce products take the ample option with the most margin. With no such option, no way is left.
    private static Dictionary<long[], T> AllocateToAmple(
        Dictionary<long[], T> ways,
        BuyerKind<T> kind,
        long count,
        T[] margins,
        bool[] isScarce
    )
    {
        if (count == 0)
        {
            return ways;
        }

        T? best = null;
        foreach (var (product, _) in kind.Options)
        {
            best = isScarce[product] ? best : T.Max(best ?? margins[product], margins[product]);
        }

        if (best is null)
        {
            return new Dictionary<long[], T>(SameRooms);
        }

        var earnings = checked(best.Value * T.CreateChecked(count * kind.Units));
        return ways.ToDictionary(way => way.Key, way => checked(way.Value + earnings), SameRooms);
    }

    private static Dictionary<long[], T> AllocateOne(Dictionary<long[], T> ways, BuyerKind<T> kind, T[] margins, bool[] isScarce)
    {
        var next = new Dictionary<long[], T>(SameRooms);
        foreach (var (rooms, earnings) in ways)
        {
            foreach (var (product, _) in kind.Options)
            {
                if (rooms[product] < kind.Units)
                {
                    continue;
                }

                long[] left = [.. rooms];
                left[product] -= isScarce[product] ? kind.Units : 0;
                next[left] = T.Max(next.GetValueOrDefault(left), checked(earnings + (margins[product] * T.CreateChecked(kind.Units))));
            }
        }

        return next;
    }
}
