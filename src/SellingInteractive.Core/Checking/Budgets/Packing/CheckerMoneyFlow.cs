using System.Numerics;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>Where the lots' money could go over the open edges if it could be split at will: a maximum flow, by shortest paths.</summary>
internal sealed class CheckerMoneyFlow<T>(CheckerTieGraph lots, bool[] isOpen, T[] rooms, T[] flows, T[] loads)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>With no money placed yet.</summary>
    public CheckerMoneyFlow(CheckerTieGraph lots, bool[] isOpen, T[] rooms)
        : this(lots, isOpen, rooms, new T[isOpen.Length], new T[rooms.Length]) { }

    public ReadOnlySpan<T> Flows => flows;

    public CheckerMoneyFlow<T> CopyFor(bool[] ownEdges, T[] ownRooms) => new(lots, ownEdges, ownRooms, [.. flows], [.. loads]);

    /// <summary>Puts some of a lot's money where it has most room. It is dropped if the lot has no open edge.</summary>
    public void Place(int lot, T money)
    {
        var best = -1;
        for (var edge = lots.Starts[lot]; edge < lots.Starts[lot + 1]; edge++)
        {
            if (isOpen[edge] && (best < 0 || Spare(lots.Places[edge]) > Spare(lots.Places[best])))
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
            Place(lots.Owners[edge], money);
        }
    }

    /// <summary>
    /// Moves money until no product is oversold, and then returns nothing. Or else it returns an oversold product with all that its
    /// money can reach, which are full. No set that fits has any of those: its share of them would be oversold.
    /// </summary>
    public List<int> Stuck(bool[] isIn, Action<int> spend)
    {
        var sources = new int?[rooms.Length];
        List<int> reached = [];
        for (var root = 0; root < rooms.Length; root++)
        {
            while (isIn[root] && T.IsNegative(Spare(root)))
            {
                var end = FindRoom(root, reached, sources, spend);
                if (end < 0)
                {
                    return reached;
                }

                var money = T.Min(-Spare(root), Spare(end));
                for (var place = end; place != root; place = sources[place]!.Value)
                {
                    money = Shift(sources[place]!.Value, place, money, onlyCounts: true, spend);
                }

                for (var place = end; place != root; place = sources[place]!.Value)
                {
                    Shift(sources[place]!.Value, place, money, onlyCounts: false, spend);
                }

                reached.ForEach(place => sources[place] = null);
                reached.Clear();
            }
        }

        return reached;
    }

    private T Spare(int place) => rooms[place] - loads[place];

    private void Add(int edge, T money)
    {
        flows[edge] += money;
        loads[lots.Places[edge]] += money;
    }

    // Moves up to so much money from one product to another, by all the lots that can, and returns how much.
    private T Shift(int source, int target, T most, bool onlyCounts, Action<int> spend)
    {
        var left = most;
        var edges = lots.EdgesOf[source];
        var seen = 0;
        for (; seen < edges.Count && !T.IsZero(left); seen++)
        {
            var from = edges[seen];
            var lot = lots.Owners[from];
            for (var to = lots.Starts[lot]; !T.IsZero(flows[from]) && to < lots.Starts[lot + 1]; to++)
            {
                if (isOpen[to] && lots.Places[to] == target)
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
            spend(lots.EdgesOf[reached[next]].Count);
            foreach (var from in lots.EdgesOf[reached[next]])
            {
                var lot = lots.Owners[from];
                for (var to = lots.Starts[lot]; !T.IsZero(flows[from]) && to < lots.Starts[lot + 1]; to++)
                {
                    var place = lots.Places[to];
                    if (!isOpen[to] || place == root || sources[place] is not null)
                    {
                        continue;
                    }

                    sources[place] = reached[next];
                    reached.Add(place);
                    if (Spare(place) > T.Zero)
                    {
                        return place;
                    }
                }
            }
        }

        return -1;
    }
}
