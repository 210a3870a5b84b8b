using System.Numerics;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// Bounds a domain in which buyers of several units do not fit evenly. It tries every way to give each undecided buyer one of their
/// options, at its top price. Ways that leave the same stock for the later buyers are tried once.
/// </summary>
internal sealed class AllocationBound<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Some tens of megabytes.</summary>
    private const int MostRoomsHeld = 2_000_000;

    private static readonly EqualityComparer<long[]> SameRooms = EqualityComparer<long[]>.Create(
        (one, other) => one.AsSpan().SequenceEqual(other),
        rooms => rooms.Aggregate(0, HashCode.Combine)
    );

    private readonly BuyerKinds<T> _buyers;
    private readonly T[] _margins;
    private readonly long[] _rooms;

    // By product, the units that the buyers still to come could ask for.
    private readonly long[] _wanted;

    // The most earnings with which each list of rooms can be left.
    private Dictionary<long[], T> _ways;

    public AllocationBound(ScaledGroup<T> group, Domain<T> domain, BuyerKinds<T> buyers)
    {
        _buyers = buyers;
        _margins = [.. domain.Tops.Zip(group.Costs, (top, cost) => top - cost)];
        _wanted = new long[group.Size];
        for (var index = 0; index < buyers.Count; index++)
        {
            foreach (var option in buyers[index].Options)
            {
                _wanted[option.Product] += buyers[index].AllUnits;
            }
        }

        _rooms = [.. group.Stocks.Zip(buyers.Settled, (stock, settled) => stock - settled)];
        _ways = new Dictionary<long[], T>(SameRooms) { [[.. _rooms.Zip(_wanted, Math.Min)]] = Earnings(buyers.Settled) };
    }

    /// <summary>True if no way earns more than the bound; null if that takes more ways than may be tried by then.</summary>
    public bool? StaysWithin(T bound, Func<long> mostWays, Action deadline)
    {
        var tried = 0L;
        var isScarce = _rooms.Zip(_wanted, (room, wanted) => wanted > room).ToArray();
        for (var index = 0; index < _buyers.Count; index++)
        {
            var kind = _buyers[index];
            var count = kind.AllUnits / kind.Units;
            var contenders = Math.Min(count, PlacesIn(kind, isScarce));

            // The others find no place in a scarce product, so they may as well go to one ample product together.
            if (count > contenders)
            {
                Allocate(kind, (count - contenders) * kind.Units, barred: isScarce, bound);
            }

            for (var left = contenders; left > 0 && _ways.Count > 0; left--)
            {
                deadline();
                tried += (long)_ways.Count * kind.Options.Length;
                if (tried + left > mostWays() || (long)_ways.Count * _rooms.Length > MostRoomsHeld)
                {
                    return null;
                }

                Allocate(kind, kind.Units, barred: null, bound);
            }
        }

        return _ways.Values.All(earnings => earnings <= bound);
    }

    private long PlacesIn(BuyerKind<T> kind, bool[] isScarce)
    {
        var places = 0L;
        foreach (var (product, _) in kind.Options)
        {
            places += isScarce[product] ? Math.Max(0, _rooms[product]) / kind.Units : 0;
        }

        return places;
    }

    // A way is dropped once it could not pass the bound even if all its rooms were filled.
    private void Allocate(BuyerKind<T> kind, long units, bool[]? barred, T bound)
    {
        foreach (var option in kind.Options)
        {
            _wanted[option.Product] -= units;
        }

        var next = new Dictionary<long[], T>(SameRooms);
        foreach (var (rooms, earnings) in _ways)
        {
            foreach (var (product, _) in kind.Options)
            {
                if (rooms[product] < units || barred?[product] == true)
                {
                    continue;
                }

                long[] left = [.. rooms];
                left[product] -= units;
                foreach (var (other, _) in kind.Options)
                {
                    left[other] = Math.Min(left[other], _wanted[other]);
                }

                var earned = checked(earnings + (_margins[product] * T.CreateChecked(units)));
                if (checked(earned + Earnings(left)) > bound)
                {
                    next[left] = T.Max(next.GetValueOrDefault(left), earned);
                }
            }
        }

        _ways = next;
    }

    // No margin is negative. Units under 0 stand for a product that is oversold already, and count for nothing.
    private T Earnings(long[] units)
    {
        var total = T.Zero;
        for (var product = 1; product < units.Length; product++)
        {
            total = checked(total + (_margins[product] * T.CreateChecked(Math.Max(0, units[product]))));
        }

        return total;
    }
}
