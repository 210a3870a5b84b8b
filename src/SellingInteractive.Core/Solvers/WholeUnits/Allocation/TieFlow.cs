using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Problem: the flow with the most margin, which may part a buyer's units. Promise: exact, and whole wherever all buyers take one unit.
/// Cost: augmenting paths, each of which moves as many units as it can. Source: the greedy rule for a polymatroid (Edmonds, 1970):
/// products are filled by falling margin, and no later path takes a unit away from them.
/// </summary>
/// <param name="problem">The tied buyers.</param>
/// <param name="clock">Only cancels: a flow runs to its end whatever the time.</param>
internal sealed class TieFlow<T>(TransportProblem<T> problem, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>With so many edges a search is slow, so it serves all the paths that it has begun, and not only the first.</summary>
    private const int ManyEdges = 2_000;

    private readonly int[] _products = problem.Products;
    private readonly int[] _classes = problem.Edges.Owners;
    private readonly long[] _rooms = new long[problem.Rooms.Length];

    // The search back from a product with room: for each product reached, the edges by which a unit leaves it and goes on.
    private readonly int[] _leaves = new int[problem.Rooms.Length];
    private readonly int[] _enters = new int[problem.Rooms.Length];
    private readonly int[] _seenIn = new int[problem.Rooms.Length];
    private readonly int[] _classSeenIn = new int[problem.Units.Length];
    private readonly List<int> _reached = [];
    private int _search;

    public TransportProblem<T> Problem => problem;

    /// <summary>By edge, in units.</summary>
    public long[] Flows { get; } = new long[problem.EdgeCount];

    /// <summary>Limits on the flows, for a search over whole buyers.</summary>
    public long[] Least { get; } = new long[problem.EdgeCount];

    public long[] Most { get; } = Array.ConvertAll(problem.Edges.Owners, tied => problem.AllUnits[tied]);

    /// <summary>By class, the units that found no room.</summary>
    public long[] Waiting { get; } = new long[problem.Units.Length];

    /// <summary>By product, the best margin at which one more unit could be sold, by moving others on; null where it could not.</summary>
    public T?[] Outlets { get; } = new T?[problem.Rooms.Length];

    /// <summary>The work of all flows so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Finds the flow anew. False if some units find no room within the limits.</summary>
    public bool Fill(long[] rooms)
    {
        rooms.CopyTo(_rooms, 0);
        problem.AllUnits.CopyTo(Waiting, 0);
        Array.Clear(Outlets);
        Steps += Flows.Length + rooms.Length;
        for (var edge = 0; edge < Flows.Length; edge++)
        {
            Flows[edge] = Least[edge];
            Waiting[_classes[edge]] -= Least[edge];
            _rooms[_products[edge]] -= Least[edge];
        }

        if (Array.Exists(_rooms, room => room < 0) || Array.Exists(Waiting, units => units < 0))
        {
            return false;
        }

        foreach (var product in problem.ByMargin)
        {
            FillOne(product);
        }

        return Array.TrueForAll(Waiting, units => units == 0);
    }

    /// <summary>
    /// After a flow with no limits: the products that waiting units can reach, by moving others on. All are full, so no part of this set
    /// can hold the buyers who have a best product in it.
    /// </summary>
    public List<int> Overdemanded()
    {
        _search++;
        _reached.Clear();
        foreach (var tied in Enumerable.Range(0, Waiting.Length).Where(tied => Waiting[tied] > 0))
        {
            ReachAll(tied);
        }

        for (var next = 0; next < _reached.Count; next++)
        {
            foreach (var edge in problem.Edges.Of(_reached[next]))
            {
                if (Flows[edge] > 0)
                {
                    ReachAll(_classes[edge]);
                }
            }
        }

        return [.. _reached];
    }

    /// <summary>The edge on which the flow parts the largest buyer; null if it keeps all whole.</summary>
    public int? PartedEdge()
    {
        int? parted = null;
        var largest = 1L;
        for (var edge = 0; edge < Flows.Length; edge++)
        {
            var units = problem.UnitsOf(edge);
            if (units > largest && Flows[edge] % units != 0)
            {
                parted = edge;
                largest = units;
            }
        }

        return parted;
    }

    private void ReachAll(int tied)
    {
        foreach (var product in _products.AsSpan(problem.Starts[tied]..problem.Starts[tied + 1]))
        {
            if (_seenIn[product] != _search)
            {
                Reach(product);
            }
        }
    }

    private void Reach(int product)
    {
        _seenIn[product] = _search;
        _reached.Add(product);
    }

    private void FillOne(int target)
    {
        while (_rooms[target] > 0)
        {
            clock.ThrowIfCancelled();
            if (!Augment(target))
            {
                _reached.ForEach(product => Outlets[product] = problem.Margins[target]);
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Augment(int target)
    {
        _search++;
        _reached.Clear();
        Reach(target);
        var takesAllPaths = problem.EdgeCount >= ManyEdges;
        var hasMoved = false;
        for (var next = 0; next < _reached.Count && _rooms[target] > 0 && (takesAllPaths || !hasMoved); next++)
        {
            foreach (var edge in problem.Edges.Of(_reached[next]))
            {
                Steps++;
                if (Flows[edge] == Most[edge])
                {
                    continue;
                }

                if (Waiting[_classes[edge]] > 0)
                {
                    Push(edge, target);
                    hasMoved = true;
                }
                else if (!hasMoved && _classSeenIn[_classes[edge]] != _search)
                {
                    _classSeenIn[_classes[edge]] = _search;
                    ReachGivers(edge);
                }
            }
        }

        return hasMoved;
    }

    // The products from which the edge's class could move units onto it. One with an outlet is known to lead to nobody who still waits.
    private void ReachGivers(int edge)
    {
        for (var held = problem.Starts[_classes[edge]]; held < problem.Starts[_classes[edge] + 1]; held++)
        {
            var product = _products[held];
            if (_seenIn[product] != _search && Flows[held] > Least[held] && Outlets[product] is null)
            {
                _leaves[product] = held;
                _enters[product] = edge;
                Reach(product);
            }
        }
    }

    private void Push(int edge, int target)
    {
        var units = Math.Min(Math.Min(Waiting[_classes[edge]], _rooms[target]), Most[edge] - Flows[edge]);
        for (var product = _products[edge]; product != target; product = _products[_enters[product]])
        {
            units = Math.Min(units, Flows[_leaves[product]] - Least[_leaves[product]]);
            units = Math.Min(units, Most[_enters[product]] - Flows[_enters[product]]);
        }

        Waiting[_classes[edge]] -= units;
        Flows[edge] += units;
        _rooms[target] -= units;
        for (var product = _products[edge]; product != target; product = _products[_enters[product]])
        {
            Flows[_leaves[product]] -= units;
            Flows[_enters[product]] += units;
        }
    }
}
