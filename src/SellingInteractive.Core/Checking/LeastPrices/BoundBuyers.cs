using System.Numerics;

namespace SellingInteractive.Checking.LeastPrices;

/// <summary>
/// Bound buyers who are tied between the same products, given as places in the step, and who each want equally many units.
/// </summary>
internal sealed class TieClass(int[] places, long units)
{
    public int[] Places => places;

    public long Units => units;

    public long Count { get; set; }

    /// <summary>The units on each of its products, in an allocation that may part a buyer's units.</summary>
    public long[] Flows { get; } = new long[places.Length];
}

/// <summary>
/// The products of one step and the buyers who are bound to them. A set of them <em>fits</em> if it can hold every buyer who has a best
/// product in it.
/// </summary>
internal sealed class BoundBuyers
{
    private readonly Dictionary<int, int> _places = [];
    private readonly Dictionary<(int[] Places, long Units), TieClass> _classes = new(
        EqualityComparer<(int[] Places, long Units)>.Create(
            (one, other) => one.Units == other.Units && one.Places.AsSpan().SequenceEqual(other.Places),
            tied => tied.Places.Aggregate(tied.Units.GetHashCode(), HashCode.Combine)
        )
    );

    public BoundBuyers(int[] products, long[] rooms)
    {
        Rooms = rooms;
        foreach (var product in products)
        {
            _places.Add(product, _places.Count);
        }
    }

    /// <summary>By place, the units that buyers with one best product leave.</summary>
    public long[] Rooms { get; }

    public IEnumerable<TieClass> Classes => _classes.Values;

    public void AddIfWithin(List<int> best, long units, long count)
    {
        if (best.Count == 1)
        {
            if (_places.TryGetValue(best[0], out var only))
            {
                Rooms[only] -= units * count;
            }

            return;
        }

        var places = new int[best.Count];
        for (var at = 0; at < places.Length; at++)
        {
            if (!_places.TryGetValue(best[at], out places[at]))
            {
                return;
            }
        }

        if (!_classes.TryGetValue((places, units), out var tied))
        {
            tied = new TieClass(places, units);
            _classes.Add((places, units), tied);
        }

        tied.Count += count;
    }

    /// <summary>
    /// Marks the greatest set that would fit if a buyer's units could be parted, by a maximum flow. Where a product stays oversold, all
    /// that its units can reach are full, and any set of those would be oversold.
    /// </summary>
    public bool[] SplitFit(Action deadline)
    {
        var edges = Array.ConvertAll(Rooms, _ => new List<(TieClass Class, int At)>());
        foreach (var tied in Classes)
        {
            for (var at = 0; at < tied.Places.Length; at++)
            {
                edges[tied.Places[at]].Add((tied, at));
            }
        }

        var spare = Pour(edges);
        var isOpen = Array.ConvertAll(Rooms, _ => true);
        var arrivals = new (TieClass Class, int From, int To)[Rooms.Length];
        List<int> reached = [];
        for (var root = 0; root < Rooms.Length; root++)
        {
            while (isOpen[root] && spare[root] < 0)
            {
                var end = FindRoom(root);
                if (end < 0)
                {
                    break;
                }

                var units = Math.Min(-spare[root], spare[end]);
                for (var place = end; place != root; place = arrivals[place].Class.Places[arrivals[place].From])
                {
                    units = Math.Min(units, arrivals[place].Class.Flows[arrivals[place].From]);
                }

                for (var place = end; place != root; place = arrivals[place].Class.Places[arrivals[place].From])
                {
                    arrivals[place].Class.Flows[arrivals[place].From] -= units;
                    arrivals[place].Class.Flows[arrivals[place].To] += units;
                }

                spare[root] += units;
                spare[end] -= units;
                reached.ForEach(place => isOpen[place] = true);
                deadline();
            }
        }

        return isOpen;

        // Closes all that it reaches.
        int FindRoom(int root)
        {
            reached.Clear();
            reached.Add(root);
            isOpen[root] = false;
            for (var next = 0; next < reached.Count; next++)
            {
                foreach (var (tied, from) in edges[reached[next]])
                {
                    for (var to = 0; tied.Flows[from] > 0 && to < tied.Places.Length; to++)
                    {
                        var place = tied.Places[to];
                        if (isOpen[place])
                        {
                            arrivals[place] = (tied, from, to);
                            if (spare[place] > 0)
                            {
                                return place;
                            }

                            isOpen[place] = false;
                            reached.Add(place);
                        }
                    }
                }
            }

            return -1;
        }
    }

    /// <summary>
    /// Puts each class where there is most room, and returns what is left. Room counts only in multiples of what its buyers want.
    /// </summary>
    private long[] Pour(List<(TieClass Class, int At)>[] edges)
    {
        long[] spare = [.. Rooms];
        for (var place = 0; place < spare.Length; place++)
        {
            var grain = edges[place]
                .Aggregate(BigInteger.Zero, (common, edge) => BigInteger.GreatestCommonDivisor(common, edge.Class.Units));
            spare[place] -= spare[place] > 0 && !grain.IsZero ? spare[place] % (long)grain : 0;
        }

        foreach (var tied in Classes)
        {
            var roomiest = 0;
            for (var at = 1; at < tied.Places.Length; at++)
            {
                roomiest = spare[tied.Places[at]] > spare[tied.Places[roomiest]] ? at : roomiest;
            }

            tied.Flows[roomiest] = tied.Units * tied.Count;
            spare[tied.Places[roomiest]] -= tied.Flows[roomiest];
        }

        return spare;
    }
}
