using System.Numerics;

namespace SellingInteractive.Solvers.Shared.Packing.Search;

/// <summary>
/// Problem: whether a set fits when a buyer's edges are not all equally good, and each takes a best one that is in the set.
/// Method: branches on the products that outrank others, and then on the buyers who are split.
/// Promise: a no is proven. Cost: exponential at worst, and cut off by the effort.
/// </summary>
internal sealed class RankedSearch<T>(TieGraph<T> graph, Rational[] gains, T[] capacities, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private readonly PackingDomain<T> _domain = new(graph, capacities, maySplit: false, work);
    private readonly List<int> _required = [];
    private long _deadline;

    /// <summary>True also when the effort runs out.</summary>
    public bool MayFit(long effort)
    {
        _deadline = work.Spent + effort;
        return Search();
    }

    private bool Search()
    {
        for (_domain.Propagate(); _domain.Count > 0 && _required.TrueForAll(product => _domain.IsIn[product]); _domain.Propagate())
        {
            var product = Enumerable
                .Range(0, graph.ProductCount)
                .FirstOrDefault(each => _domain.IsIn[each] && Outranked(each).Count > 0, -1);
            var edge = product < 0 && _domain.Flow.SplitBuyers() is [var buyer, ..] ? _domain.Flow.MainEdge(buyer) : -1;
            if ((product < 0 && edge < 0) || work.Spent > _deadline)
            {
                return true;
            }

            if (product >= 0 ? MayFitWith(product) : MayFitTaking(edge))
            {
                return true;
            }
        }

        return false;
    }

    // Leaves the product out if that fails.
    private bool MayFitWith(int product)
    {
        var mark = _domain.Mark;
        _required.Add(product);
        Outranked(product).ForEach(edge => _domain.Decide(edge, takes: false));
        var mayFit = Search();
        _required.Remove(product);
        _domain.Undo(mark);
        _domain.Exclude(product);
        return mayFit;
    }

    // Forbids the edge if that fails.
    private bool MayFitTaking(int edge)
    {
        var mark = _domain.Mark;
        _domain.Decide(edge, takes: true);
        var mayFit = Search();
        _domain.Undo(mark);
        _domain.Decide(edge, takes: false);
        return mayFit;
    }

    // The allowed edges that their buyers would not use if this product were in the set.
    private List<int> Outranked(int product)
    {
        List<int> worse = [];
        foreach (var edge in graph.Edges.Of(product))
        {
            var buyer = graph.Edges.Owners[edge];
            for (var other = graph.Starts[buyer]; other < graph.Starts[buyer + 1]; other++)
            {
                work.Add(20);
                if (_domain.Flow.IsAllowed[other] && gains[other] < gains[edge])
                {
                    worse.Add(other);
                }
            }
        }

        return worse;
    }
}
