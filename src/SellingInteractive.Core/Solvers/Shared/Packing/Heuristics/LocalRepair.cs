using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.Packing.Heuristics;

/// <summary>
/// Problem: whole choices that oversell nothing, where products have some room and each has few tied buyers.
/// Method: local search. An oversold product sends a buyer away and may take another in. Where no such move helps, its penalty grows until
/// one does.
/// Promise: none; it works in doubles, and the caller confirms. Cost: the effort that it is given. Source: Morris's breakout method (1993).
/// </summary>
internal sealed class LocalRepair<T>
    where T : struct, IBinaryInteger<T>
{
    // A repair weighs so many of a product's buyers for each move.
    private const int MostMoves = 40;

    // What any overselling costs a repair, as a share of the middle budget.
    private const double FineShare = 0.3;
    private const double PenaltyGrowth = 0.3;

    private readonly TieGraph<T> _graph;
    private readonly int[] _chosen;
    private readonly double[] _budgets;
    private readonly double[] _excess;
    private readonly double[] _penalties;
    private readonly int[][] _freeEdges;
    private readonly bool[] _isAllowed;
    private readonly List<int> _oversold = [];
    private readonly (int Edge, double Budget, double Cost)[] _leaving = new (int, double, double)[MostMoves];
    private readonly (int Edge, double Budget, double Cost)[] _coming = new (int, double, double)[MostMoves + 1];
    private readonly double _fine;

    private LocalRepair(TieGraph<T> graph, PackingDomain<T> domain)
    {
        _graph = graph;
        _isAllowed = domain.Flow.IsAllowed;
        _budgets = Array.ConvertAll(graph.Budgets, double.CreateTruncating);
        _chosen = [.. Enumerable.Range(0, graph.BuyerCount).Select(domain.Flow.MainEdge)];
        T[] rooms = [.. graph.Sure.Zip(domain.Flow.Capacities, (sure, most) => most - sure)];
        Array.ForEach(_chosen, edge => rooms[graph.Products[edge]] -= graph.Budgets[graph.Edges.Owners[edge]]);
        _excess = Array.ConvertAll(rooms, room => -double.CreateTruncating(room));
        _penalties = Array.ConvertAll(rooms, _ => 1.0);
        var products = Enumerable.Range(0, graph.ProductCount);
        _freeEdges = [.. products.Select(product => Array.FindAll(graph.Edges.Of(product).ToArray(), domain.IsFree))];
        _oversold.AddRange(products.Where(product => _excess[product] > 0));
        _fine = FineShare * _budgets[_budgets.Length / 2];
    }

    /// <summary>True if it leaves the domain with every buyer allocated. After a failure the caller must undo its decisions.</summary>
    public static bool TryAllocate(TieGraph<T> graph, PackingDomain<T> domain, long effort, ref SplitMix random, WorkMeter work)
    {
        domain.Propagate();
        if (domain.Count == 0)
        {
            return false;
        }

        var repair = new LocalRepair<T>(graph, domain);
        work.Add(5 * graph.Products.Length);
        repair.Run(work.Spent + effort, ref random, work);
        foreach (var edge in repair._chosen.Where(domain.IsFree))
        {
            domain.Decide(edge, takes: true);
        }

        domain.Propagate();
        return domain.Count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(long deadline, ref SplitMix random, WorkMeter work)
    {
        while (_oversold.Count > 0 && work.Spent < deadline)
        {
            var product = _oversold[random.Below(_oversold.Count)];
            var (leaving, coming) = Gather(product, ref random);
            var now = Cost(product, 0);
            var gain = 0.0;
            var goes = -1;
            var comes = -1;
            foreach (var (edge, budget, cost) in _leaving.AsSpan(0, leaving))
            {
                foreach (var (other, otherBudget, otherCost) in _coming.AsSpan(0, coming))
                {
                    var saved = now - Cost(product, otherBudget - budget) - cost - otherCost;
                    if (saved > gain && otherBudget < budget)
                    {
                        var isSwap = other >= 0 && _graph.Products[_chosen[_graph.Edges.Owners[other]]] == _graph.Products[edge];
                        saved += isSwap ? cost + otherCost - Change(_graph.Products[edge], budget - otherBudget) : 0;
                        if (saved > gain)
                        {
                            gain = saved;
                            (goes, comes) = (edge, other);
                        }
                    }
                }
            }

            work.Add(10 + (3 * (leaving + coming)) + (leaving * coming / 2));
            Move(goes);
            Move(comes);
            _penalties[product] += goes < 0 ? PenaltyGrowth : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(int product, double more)
    {
        var excess = _excess[product] + more;
        return excess > 0 ? _penalties[product] * (excess + _fine) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Change(int product, double more) => Cost(product, more) - Cost(product, 0);

    // Those who could leave, each for the cheapest other product, and those who could come; the first of these is nobody.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Leaving, int Coming) Gather(int product, ref SplitMix random)
    {
        var edges = _freeEdges[product];
        var leaving = 0;
        var coming = 1;
        _coming[0] = (-1, 0, 0);
        for (var i = 0; i < Math.Min(edges.Length, MostMoves); i++)
        {
            var edge = edges[edges.Length > MostMoves ? random.Below(edges.Length) : i];
            var buyer = _graph.Edges.Owners[edge];
            if (_chosen[buyer] != edge)
            {
                _coming[coming++] = (edge, _budgets[buyer], Change(_graph.Products[_chosen[buyer]], -_budgets[buyer]));
                continue;
            }

            var (best, least) = (-1, double.PositiveInfinity);
            for (var other = _graph.Starts[buyer]; other < _graph.Starts[buyer + 1]; other++)
            {
                var isOption = other != edge && _isAllowed[other];
                var cost = isOption ? Change(_graph.Products[other], _budgets[buyer]) : double.PositiveInfinity;
                if (cost < least)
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
        if (edge < 0)
        {
            return;
        }

        var buyer = _graph.Edges.Owners[edge];
        Add(_graph.Products[_chosen[buyer]], -_budgets[buyer]);
        Add(_graph.Products[edge], _budgets[buyer]);
        _chosen[buyer] = edge;
    }

    private void Add(int product, double money)
    {
        var wasOversold = _excess[product] > 0;
        _excess[product] += money;
        var isOversold = _excess[product] > 0;
        if (isOversold && !wasOversold)
        {
            _oversold.Add(product);
        }
        else if (wasOversold && !isOversold)
        {
            _oversold.Remove(product);
        }
    }
}
