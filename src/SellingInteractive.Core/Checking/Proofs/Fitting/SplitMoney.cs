using System.Numerics;

namespace SellingInteractive.Checking.Proofs.Fitting;

/// <summary>Where the lots' money could go over the open edges if it could be split at will: a maximum flow, by shortest paths.</summary>
internal sealed class SplitMoney<T>(Lots lots, bool[] isOpen, T[] rooms, T[] flows, T[] loads)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>With no money placed yet.</summary>
    public SplitMoney(Lots lots, bool[] isOpen, T[] rooms)
        : this(lots, isOpen, rooms, new T[isOpen.Length], new T[rooms.Length]) { }

    public ReadOnlySpan<T> Flows => flows;

    public SplitMoney<T> CopyFor(bool[] ownEdges, T[] ownRooms) => new(lots, ownEdges, ownRooms, [.. flows], [.. loads]);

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
        var arrivals = new (int From, int To)?[rooms.Length];
        List<int> reached = [];
        for (var root = 0; root < rooms.Length; root++)
        {
            while (isIn[root] && T.IsNegative(Spare(root)))
            {
                var end = FindRoom(root, reached, arrivals, spend);
                if (end < 0)
                {
                    return reached;
                }

                var money = T.Min(-Spare(root), Spare(end));
                for (var place = end; place != root; place = lots.Places[arrivals[place]!.Value.From])
                {
                    money = T.Min(money, flows[arrivals[place]!.Value.From]);
                }

                for (var place = end; place != root; place = lots.Places[arrivals[place]!.Value.From])
                {
                    Add(arrivals[place]!.Value.From, -money);
                    Add(arrivals[place]!.Value.To, money);
                }

                reached.ForEach(place => arrivals[place] = null);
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

    // Breadth first, noting for each product the two edges of the lot by which money would arrive. Returns -1 if there is no room.
    private int FindRoom(int root, List<int> reached, (int From, int To)?[] arrivals, Action<int> spend)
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
                    if (!isOpen[to] || place == root || arrivals[place] is not null)
                    {
                        continue;
                    }

                    arrivals[place] = (from, to);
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
