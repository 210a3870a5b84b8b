using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solving.Placing;

/// <summary>
/// Problem: whole choices that oversell nothing, where products have some room and each has few tied buyers. Promise: none; it works
/// in doubles, and the caller confirms. Method: an oversold product sends a buyer away and may take another in. Where no such move
/// helps, its penalty grows until one does.
/// </summary>
internal sealed class LocalRepair<T>
    where T : struct, IBinaryInteger<T>
{
    private const int MostTried = 40;

    private readonly TieGraph<T> _graph;
    private readonly double[] _budgets;
    private readonly double[] _excess;
    private readonly double[] _penalties;
    private readonly int[][] _freeEdges;
    private readonly bool[] _isAllowed;
    private readonly List<int> _oversold = [];
    private readonly (int Edge, double Budget, double Cost)[] _leaving = new (int, double, double)[MostTried];
    private readonly (int Edge, double Budget, double Cost)[] _coming = new (int, double, double)[MostTried + 1];
    private readonly double _fine;

    public LocalRepair(TieGraph<T> graph, Candidates<T> state)
    {
        (_graph, _isAllowed, _budgets) = (graph, state.Flow.IsAllowed, Array.ConvertAll(graph.Budgets, double.CreateTruncating));
        var (products, rooms) = (
            Enumerable.Range(0, graph.ProductCount),
            graph.Sure.Zip(state.Flow.Capacities, (sure, most) => most - sure).ToArray()
        );
        Chosen = [.. Enumerable.Range(0, graph.BuyerCount).Select(state.Flow.MainEdge)];
        Array.ForEach(Chosen, edge => rooms[graph.Products[edge]] -= graph.Budgets[graph.Edges.Owners[edge]]);
        (_excess, _penalties) = (Array.ConvertAll(rooms, room => -double.CreateTruncating(room)), Array.ConvertAll(rooms, _ => 1.0));
        _freeEdges = [.. products.Select(product => Array.FindAll(graph.Edges.Of(product).ToArray(), state.IsFree))];
        _oversold.AddRange(products.Where(product => _excess[product] > 0));
        _fine = 0.3 * _budgets[_budgets.Length / 2];
    }

    /// <summary>Each buyer's edge.</summary>
    public int[] Chosen { get; }

    /// <summary>The product that has been hardest to relieve.</summary>
    public int Hardest => Array.IndexOf(_penalties, _penalties.Max());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(long deadline, ref SplitMix random, WorkMeter work)
    {
        while (_oversold.Count > 0 && work.Spent < deadline)
        {
            var product = _oversold[random.Below(_oversold.Count)];
            var (leaving, coming) = Gather(product, ref random);
            var (gain, goes, comes, now) = (0.0, -1, -1, Cost(product, 0));
            foreach (var (edge, budget, cost) in _leaving.AsSpan(0, leaving))
            {
                foreach (var (other, otherBudget, otherCost) in _coming.AsSpan(0, coming))
                {
                    if (now - Cost(product, otherBudget - budget) - cost - otherCost is var saved && saved > gain && otherBudget < budget)
                    {
                        var isSwap = other >= 0 && _graph.Products[Chosen[_graph.Edges.Owners[other]]] == _graph.Products[edge];
                        saved += isSwap ? cost + otherCost - Change(_graph.Products[edge], budget - otherBudget) : 0;
                        (gain, goes, comes) = saved > gain ? (saved, edge, other) : (gain, goes, comes);
                    }
                }
            }

            work.Add(10 + (3 * (leaving + coming)) + (leaving * coming / 2));
            Move(goes);
            Move(comes);
            _penalties[product] += goes < 0 ? 0.3 : 0;
        }

        return _oversold.Count == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(int product, double more) => _excess[product] + more is > 0 and var over ? _penalties[product] * (over + _fine) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Change(int product, double more) => Cost(product, more) - Cost(product, 0);

    // Those who could leave, each for the cheapest other product, and those who could come; the first of these is nobody.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Leaving, int Coming) Gather(int product, ref SplitMix random)
    {
        var (edges, leaving, coming) = (_freeEdges[product], 0, 1);
        _coming[0] = (-1, 0, 0);
        for (var i = 0; i < Math.Min(edges.Length, MostTried); i++)
        {
            var edge = edges[edges.Length > MostTried ? random.Below(edges.Length) : i];
            var buyer = _graph.Edges.Owners[edge];
            if (Chosen[buyer] != edge)
            {
                _coming[coming++] = (edge, _budgets[buyer], Change(_graph.Products[Chosen[buyer]], -_budgets[buyer]));
                continue;
            }

            var (best, least) = (-1, double.PositiveInfinity);
            for (var other = _graph.Starts[buyer]; other < _graph.Starts[buyer + 1]; other++)
            {
                if (other != edge && _isAllowed[other] && Change(_graph.Products[other], _budgets[buyer]) is var cost && cost < least)
                {
                    (best, least) = (other, cost);
                }
            }

            _leaving[leaving++] = (best, _budgets[buyer], least);
        }

        return (leaving, coming);
    }

    private void Move(int edge)
    {
        if (edge >= 0 && _graph.Edges.Owners[edge] is var buyer)
        {
            Add(_graph.Products[Chosen[buyer]], -_budgets[buyer]);
            Add(_graph.Products[Chosen[buyer] = edge], _budgets[buyer]);
        }
    }

    private void Add(int product, double money)
    {
        var wasOversold = _excess[product] > 0;
        if ((_excess[product] += money) > 0 == wasOversold)
        {
            return;
        }

        if (!_oversold.Remove(product))
        {
            _oversold.Add(product);
        }
    }
}
