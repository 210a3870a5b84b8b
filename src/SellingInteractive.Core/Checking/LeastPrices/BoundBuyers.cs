using System.Numerics;

namespace SellingInteractive.Checking.LeastPrices;

/// <summary>
/// Bound buyers who are tied between the same products, given as places in the step, and who each want equally many units.
/// </summary>
internal sealed class Party(int[] places, long units)
{
    public int[] Places => places;

    public long Units => units;

    public long Count { get; set; }

    /// <summary>The units on each of its products, in a placement that may part a buyer's units.</summary>
    public long[] Flows { get; } = new long[places.Length];
}

/// <summary>
/// The products of one step and the buyers who are bound to them. A set of them <em>fits</em> if it can hold every buyer who has a best
/// product in it.
/// </summary>
internal sealed class BoundBuyers
{
    private readonly Dictionary<int, int> _places = [];
    private readonly Dictionary<(int[] Places, long Units), Party> _parties = new(
        EqualityComparer<(int[] Places, long Units)>.Create(
            (one, other) => one.Units == other.Units && one.Places.AsSpan().SequenceEqual(other.Places),
            party => party.Places.Aggregate(party.Units.GetHashCode(), HashCode.Combine)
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

    public IEnumerable<Party> Parties => _parties.Values;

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

        if (!_parties.TryGetValue((places, units), out var party))
        {
            party = new Party(places, units);
            _parties.Add((places, units), party);
        }

        party.Count += count;
    }

    /// <summary>
    /// Marks the greatest set that would fit if a buyer's units could be parted, by a maximum flow. Where a product stays oversold, all
    /// that its units can reach are full, and any set of those would be oversold.
    /// </summary>
    public bool[] SplitFit(Action deadline)
    {
        var edges = Array.ConvertAll(Rooms, _ => new List<(Party Party, int At)>());
        foreach (var party in Parties)
        {
            for (var at = 0; at < party.Places.Length; at++)
            {
                edges[party.Places[at]].Add((party, at));
            }
        }

        var spare = Pour(edges);
        var isOpen = Array.ConvertAll(Rooms, _ => true);
        var arrivals = new (Party Party, int From, int To)[Rooms.Length];
        List<int> reached = [];
        for (var root = 0; root < Rooms.Length; root++)
        {
            while (isOpen[root] && spare[root] < 0 && FindRoom(root) is >= 0 and var end)
            {
                var units = Math.Min(-spare[root], spare[end]);
                for (var place = end; place != root; place = arrivals[place].Party.Places[arrivals[place].From])
                {
                    units = Math.Min(units, arrivals[place].Party.Flows[arrivals[place].From]);
                }

                for (var place = end; place != root; place = arrivals[place].Party.Places[arrivals[place].From])
                {
                    arrivals[place].Party.Flows[arrivals[place].From] -= units;
                    arrivals[place].Party.Flows[arrivals[place].To] += units;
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
                foreach (var (party, from) in edges[reached[next]])
                {
                    for (var to = 0; party.Flows[from] > 0 && to < party.Places.Length; to++)
                    {
                        var place = party.Places[to];
                        if (isOpen[place])
                        {
                            arrivals[place] = (party, from, to);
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
    /// Puts each party where there is most room, and returns what is left. Room counts only in multiples of what its buyers want.
    /// </summary>
    private long[] Pour(List<(Party Party, int At)>[] edges)
    {
        long[] spare = [.. Rooms];
        for (var place = 0; place < spare.Length; place++)
        {
            var grain = edges[place]
                .Aggregate(BigInteger.Zero, (common, edge) => BigInteger.GreatestCommonDivisor(common, edge.Party.Units));
            spare[place] -= spare[place] > 0 && !grain.IsZero ? spare[place] % (long)grain : 0;
        }

        foreach (var party in Parties)
        {
            var roomiest = 0;
            for (var at = 1; at < party.Places.Length; at++)
            {
                roomiest = spare[party.Places[at]] > spare[party.Places[roomiest]] ? at : roomiest;
            }

            party.Flows[roomiest] = party.Units * party.Count;
            spare[party.Places[roomiest]] -= party.Flows[roomiest];
        }

        return spare;
    }
}
