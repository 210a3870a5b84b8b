using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>The nodes that wait for a visit. The highest bound goes first while memory lasts, and after that the newest node.</summary>
/// <param name="everyone">The buyers of the root.</param>
internal sealed class NodeQueue<T>(BuyerKinds<T> everyone)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>About 100 MB. Beyond it the search goes depth first, which needs next to no memory.</summary>
    private const long MostAmounts = 12_000_000;

    /// <summary>The memory that a node takes besides its limits, multipliers and buyers.</summary>
    private const int AmountsPerNode = 40;

    // By falling bound, and then in order of arrival.
    private readonly PriorityQueue<Node<T>, (T, long)> _highestFirst = new();

    // Each with the highest bound from it down.
    private readonly Stack<(Node<T> Node, T Highest)> _newestFirst = new();

    // How many nodes share each copy of the buyers.
    private readonly Dictionary<BuyerKinds<T>, int> _sharers = [];
    private long _arrivals;
    private long _amounts;

    /// <summary>Under 0 if no node waits.</summary>
    public T HighestBound => T.Max(_highestFirst.TryPeek(out var node, out _) ? node.Bound : -T.One, HighestOfNewest);

    private T HighestOfNewest => _newestFirst.TryPeek(out var newest) ? newest.Highest : -T.One;

    public void Add(Node<T> node)
    {
        // Narrowing the buyers again costs less than going depth first, which leaves the highest bound standing.
        node = _amounts > MostAmounts / 4 && node.Multipliers is not null ? node with { Buyers = everyone } : node;
        var sharers = _sharers.GetValueOrDefault(node.Buyers);
        _sharers[node.Buyers] = sharers + 1;
        _amounts += AmountsOf(node, withBuyers: sharers == 0);
        if (_amounts > MostAmounts)
        {
            _newestFirst.Push((node, T.Max(node.Bound, HighestOfNewest)));
        }
        else
        {
            _highestFirst.Enqueue(node, (-node.Bound, _arrivals++));
        }
    }

    public Node<T>? Next()
    {
        var node =
            _newestFirst.Count > 0 ? _newestFirst.Pop().Node
            : _highestFirst.Count > 0 ? _highestFirst.Dequeue()
            : null;
        if (node is not null)
        {
            var isLastSharer = --_sharers[node.Buyers] == 0;
            if (isLastSharer)
            {
                _sharers.Remove(node.Buyers);
            }

            _amounts -= AmountsOf(node, withBuyers: isLastSharer);
        }

        return node;
    }

    private static long AmountsOf(Node<T> node, bool withBuyers)
    {
        var buyers = withBuyers ? (4L * node.Buyers.Count) + (3L * node.Buyers.OptionCount / 2) : 0;

        // Siblings share theirs, at an amount and a half for each kind.
        var multipliers = 3L * (node.Multipliers?.Ids.Length ?? 0) / 4;
        return AmountsPerNode + buyers + multipliers + (node.Parent.Limits?.Length ?? 0);
    }
}
