using System.Numerics;
using System.Runtime.InteropServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>The zones that wait for a visit. The highest bound goes first while memory lasts, and after that the newest zone.</summary>
internal sealed class Frontier<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>About 100 MB. Beyond it the search goes depth first, which needs next to no memory.</summary>
    private const long MostAmounts = 12_000_000;

    /// <summary>The memory that a zone takes besides its limits, weights and buyers.</summary>
    private const int AmountsPerZone = 40;

    // By falling bound, and then in order of arrival.
    private readonly PriorityQueue<OpenZone<T>, (T, long)> _highestFirst = new();

    // Each with the highest bound from it down.
    private readonly Stack<(OpenZone<T> Zone, T Highest)> _newestFirst = new();

    // How many zones share each copy of the buyers.
    private readonly Dictionary<BuyerRows<T>, int> _sharers = [];
    private long _arrivals;
    private long _amounts;

    /// <summary>0 if no zone waits.</summary>
    public T HighestBound => T.Max(_highestFirst.TryPeek(out var open, out _) ? open.Bound : T.Zero, HighestOfNewest);

    private T HighestOfNewest => _newestFirst.TryPeek(out var newest) ? newest.Highest : T.Zero;

    public void Add(OpenZone<T> open)
    {
        var isFirstSharer = ++CollectionsMarshal.GetValueRefOrAddDefault(_sharers, open.Buyers, out _) == 1;
        _amounts += Amounts(open, withBuyers: isFirstSharer);
        if (_amounts > MostAmounts)
        {
            _newestFirst.Push((open, T.Max(open.Bound, HighestOfNewest)));
        }
        else
        {
            _highestFirst.Enqueue(open, (-open.Bound, _arrivals++));
        }
    }

    public OpenZone<T>? Next()
    {
        var open =
            _newestFirst.Count > 0 ? _newestFirst.Pop().Zone
            : _highestFirst.Count > 0 ? _highestFirst.Dequeue()
            : null;
        if (open is not null)
        {
            var isLastSharer = --_sharers[open.Buyers] == 0 && _sharers.Remove(open.Buyers);
            _amounts -= Amounts(open, withBuyers: isLastSharer);
        }

        return open;
    }

    private static long Amounts(OpenZone<T> open, bool withBuyers)
    {
        var buyers = withBuyers ? (4L * open.Buyers.Count) + (3L * open.Buyers.OptionCount / 2) : 0;
        return AmountsPerZone + buyers + (open.Weights?.Ids.Length ?? 0) + (open.Parent.Limits?.Length ?? 0);
    }
}
