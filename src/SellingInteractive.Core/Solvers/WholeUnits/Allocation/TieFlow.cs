using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Places tied buyers as if each could spread their units over products. That is a flow, and it is exact where everyone wants one unit.
/// </summary>
internal sealed class TieFlow
{
    private readonly TieNetwork _network;
    private readonly WorkMeter _work;
    private readonly long[] _least;
    private readonly long[] _most;
    private readonly long[] _rooms;
    private readonly (int Near, int Far)[] _arrivals;
    private readonly bool[] _isSeen;
    private readonly int[] _classSeenAt;
    private readonly List<int> _reached = [];
    private int _searches;

    /// <summary>With no bounds, and nothing given to buyers who are not eager.</summary>
    public TieFlow(TieNetwork network, WorkMeter work)
        : this(network, [], work) { }

    /// <summary>Within bounds on the buyers of some edges, of which a later one replaces an earlier.</summary>
    public TieFlow(TieNetwork network, IEnumerable<(int Edge, long Least, long Most)> bounds, WorkMeter work)
    {
        _network = network;
        _work = work;
        _least = new long[network.Products.Length];
        _most = Array.ConvertAll(network.Edges.Owners, tied => network.Classes[tied].Units * network.Classes[tied].Count);
        foreach (var (edge, least, most) in bounds)
        {
            _least[edge] = least * network.ClassOf(edge).Units;
            _most[edge] = most * network.ClassOf(edge).Units;
        }

        Flows = [.. _least];
        Loads = new long[network.Rooms.Length];
        _rooms = [.. network.Rooms];
        _arrivals = new (int, int)[Loads.Length];
        _isSeen = new bool[Loads.Length];
        _classSeenAt = new int[network.Classes.Length];
        for (var product = 0; product < Loads.Length; product++)
        {
            Prepare(product);
        }

        for (var tied = 0; tied < network.Classes.Length; tied++)
        {
            KeepsBounds &= Pour(tied);
        }
    }

    /// <summary>The units on each edge.</summary>
    public long[] Flows { get; }

    public long[] Loads { get; }

    /// <summary>False when the bounds leave no place for some class.</summary>
    public bool KeepsBounds { get; } = true;

    public (long Least, long Most) BoundsOf(int edge) => (_least[edge] / UnitsOf(edge), _most[edge] / UnitsOf(edge));

    /// <summary>
    /// Moves units off oversold products. Returns those that stay oversold, with all the products that their buyers can reach.
    /// </summary>
    public List<int> Relieve()
    {
        List<int> overdemanded = [];
        for (var root = 0; root < Loads.Length; root++)
        {
            while (Spare(root) < 0 && !_isSeen[root])
            {
                var end = Search(root, isOutward: true);
                if (end < 0)
                {
                    overdemanded.AddRange(_reached);
                    break;
                }

                Shift(root, end, Math.Min(-Spare(root), Spare(end)), isOutward: true);
            }
        }

        Array.Clear(_isSeen);
        return overdemanded;
    }

    /// <summary>Fills the products in the order of their margins, each from those after it. That gives the most margin.</summary>
    public void Fill()
    {
        foreach (var root in _network.ByMargin)
        {
            while (Spare(root) > 0 && !_isSeen[root] && Search(root, isOutward: false) is >= 0 and var end)
            {
                Shift(root, end, Spare(root), isOutward: false);
            }
        }

        Array.Clear(_isSeen);
    }

    private long UnitsOf(int edge) => _network.ClassOf(edge).Units;

    private long Spare(int product) => _rooms[product] - Loads[product];

    private long Slack(int edge, bool gives) => gives ? Flows[edge] - _least[edge] : _most[edge] - Flows[edge];

    // Room that is no multiple of what the free buyers want can never be used.
    private void Prepare(int product)
    {
        var grain = 0L;
        foreach (var edge in _network.Edges.Of(product))
        {
            Loads[product] += Flows[edge];
            grain = grain != 1 && _least[edge] < _most[edge] ? Divider.GreatestCommonDivisor(UnitsOf(edge), grain) : grain;
        }

        _rooms[product] -= grain > 1 && Spare(product) > 0 ? Spare(product) % grain : 0;
    }

    // Into free room, from the last edge back, so that "nothing" comes first. What is left then oversells.
    private bool Pour(int tied)
    {
        var first = _network.Starts[tied];
        var end = _network.Starts[tied + 1];
        var rest = _network.Classes[tied].Units * _network.Classes[tied].Count;
        for (var edge = first; edge < end && rest >= 0; edge++)
        {
            rest -= Flows[edge];
        }

        foreach (var oversells in (ReadOnlySpan<bool>)[false, true])
        {
            for (var edge = end - 1; edge >= first && rest > 0; edge--)
            {
                var room = oversells ? rest : Math.Clamp(Spare(_network.Products[edge]), 0, rest);
                var units = Math.Min(room, Slack(edge, gives: false));
                Add(edge, units);
                rest -= units;
            }
        }

        return rest == 0;
    }

    private void Add(int edge, long units)
    {
        Flows[edge] += units;
        Loads[_network.Products[edge]] += units;
    }

    /// <summary>
    /// The nearest product to which the root can send units, or from which it would gain by taking them. Where there is none, all that
    /// was reached stays marked as seen, since no later search can get anywhere through it.
    /// </summary>
    private int Search(int root, bool isOutward)
    {
        _searches++;
        _reached.Clear();
        _reached.Add(root);
        _isSeen[root] = true;
        for (var next = 0; next < _reached.Count; next++)
        {
            var edges = _network.Edges.Of(_reached[next]);
            _work.Add(4 + edges.Length);
            foreach (var near in edges)
            {
                var tied = _network.Edges.Owners[near];
                if (Slack(near, gives: isOutward) == 0 || _classSeenAt[tied] == _searches)
                {
                    continue;
                }

                _classSeenAt[tied] = _searches;
                for (var far = _network.Starts[tied]; far < _network.Starts[tied + 1]; far++)
                {
                    var product = _network.Products[far];
                    if (_isSeen[product] || Slack(far, gives: !isOutward) == 0)
                    {
                        continue;
                    }

                    _arrivals[product] = (near, far);
                    if (isOutward ? Spare(product) > 0 : _network.Ranks[product] > _network.Ranks[root])
                    {
                        _reached.ForEach(seen => _isSeen[seen] = false);
                        return product;
                    }

                    _isSeen[product] = true;
                    _reached.Add(product);
                }
            }
        }

        return -1;
    }

    private void Shift(int root, int end, long units, bool isOutward)
    {
        for (var product = end; product != root; product = _network.Products[_arrivals[product].Near])
        {
            var (near, far) = _arrivals[product];
            units = Math.Min(units, Math.Min(Slack(near, gives: isOutward), Slack(far, gives: !isOutward)));
        }

        for (var product = end; product != root; product = _network.Products[_arrivals[product].Near])
        {
            var (near, far) = _arrivals[product];
            Add(near, isOutward ? -units : units);
            Add(far, isOutward ? units : -units);
        }
    }
}
