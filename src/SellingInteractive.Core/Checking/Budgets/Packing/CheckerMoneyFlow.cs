using System.Numerics;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>Where the items' money could go over the allowed edges if it could be split: a maximum flow, by shortest paths.</summary>
internal sealed class CheckerMoneyFlow<T>(CheckerTieGraph graph, bool[] isAllowed, T[] capacities, T[] flows, T[] loads)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>With no money allocated yet.</summary>
    public CheckerMoneyFlow(CheckerTieGraph graph, bool[] isAllowed, T[] capacities)
        : this(graph, isAllowed, capacities, new T[isAllowed.Length], new T[capacities.Length]) { }

    public ReadOnlySpan<T> Flows => flows;

    public CheckerMoneyFlow<T> CopyFor(bool[] ownEdges, T[] ownCapacities) => new(graph, ownEdges, ownCapacities, [.. flows], [.. loads]);

    /// <summary>Puts some of an item's money where it has most room. It is dropped if the item has no allowed edge.</summary>
    public void Allocate(int item, T money)
    {
        var best = -1;
        for (var edge = graph.Starts[item]; edge < graph.Starts[item + 1]; edge++)
        {
            if (isAllowed[edge] && (best < 0 || Room(graph.Bins[edge]) > Room(graph.Bins[best])))
            {
                best = edge;
            }
        }

        if (best >= 0)
        {
            Add(best, money);
        }
    }

    /// <summary>Moves the money off an edge that has just been closed.</summary>
    public void Vacate(int edge)
    {
        var money = flows[edge];
        if (!T.IsZero(money))
        {
            Add(edge, -money);
            Allocate(graph.Owners[edge], money);
        }
    }

    /// <summary>
    /// Moves money until no product is oversold, and then returns nothing. Or else it returns an oversold product with all that its
    /// money can reach, which are full. No set that fits has any of those: its share of them would be oversold.
    /// </summary>
    public List<int> Overdemanded(bool[] isIn, Action<int> spend)
    {
        var sources = new int?[capacities.Length];
        List<int> reached = [];
        for (var root = 0; root < capacities.Length; root++)
        {
            while (isIn[root] && T.IsNegative(Room(root)))
            {
                var end = FindRoom(root, reached, sources, spend);
                if (end < 0)
                {
                    return reached;
                }

                var money = T.Min(-Room(root), Room(end));
                for (var bin = end; bin != root; bin = sources[bin]!.Value)
                {
                    money = Shift(sources[bin]!.Value, bin, money, onlyCounts: true, spend);
                }

                for (var bin = end; bin != root; bin = sources[bin]!.Value)
                {
                    Shift(sources[bin]!.Value, bin, money, onlyCounts: false, spend);
                }

                reached.ForEach(bin => sources[bin] = null);
                reached.Clear();
            }
        }

        return reached;
    }

    private T Room(int bin) => capacities[bin] - loads[bin];

    private void Add(int edge, T money)
    {
        flows[edge] += money;
        loads[graph.Bins[edge]] += money;
    }

    // Moves up to so much money from one product to another, by all the items that can, and returns how much.
    private T Shift(int source, int target, T most, bool onlyCounts, Action<int> spend)
    {
        var left = most;
        var edges = graph.EdgesOf[source];
        var seen = 0;
        for (; seen < edges.Count && !T.IsZero(left); seen++)
        {
            var from = edges[seen];
            var item = graph.Owners[from];
            for (var to = graph.Starts[item]; !T.IsZero(flows[from]) && to < graph.Starts[item + 1]; to++)
            {
                if (isAllowed[to] && graph.Bins[to] == target)
                {
                    var money = T.Min(left, flows[from]);
                    left -= money;
                    Add(from, onlyCounts ? T.Zero : -money);
                    Add(to, onlyCounts ? T.Zero : money);
                }
            }
        }

        spend(seen);
        return most - left;
    }

    // Breadth first, noting for each product the one from which money would come. Returns -1 if there is no room.
    private int FindRoom(int root, List<int> reached, int?[] sources, Action<int> spend)
    {
        reached.Add(root);
        for (var next = 0; next < reached.Count; next++)
        {
            spend(graph.EdgesOf[reached[next]].Count);
            foreach (var from in graph.EdgesOf[reached[next]])
            {
                var item = graph.Owners[from];
                for (var to = graph.Starts[item]; !T.IsZero(flows[from]) && to < graph.Starts[item + 1]; to++)
                {
                    var bin = graph.Bins[to];
                    if (!isAllowed[to] || bin == root || sources[bin] is not null)
                    {
                        continue;
                    }

                    sources[bin] = reached[next];
                    reached.Add(bin);
                    if (Room(bin) > T.Zero)
                    {
                        return bin;
                    }
                }
            }
        }

        return -1;
    }
}
