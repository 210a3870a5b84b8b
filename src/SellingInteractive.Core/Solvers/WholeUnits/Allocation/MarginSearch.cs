using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Problem: the flow with the most margin that keeps every buyer whole, which is a knapsack problem. Promise: exact, unless it is
/// stopped. Cost: one <see cref="TieFlow{T}"/> for each node, and one node where all buyers take one unit. Source: branch and bound (Land
/// and Doig, 1960), depth first, on how many buyers of a class take one product.
/// </summary>
/// <param name="flow">With no limits yet. The search leaves its own on it, and so runs once.</param>
internal sealed class MarginSearch<T>(TieFlow<T> flow)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>An edge's buyers are few beside another's if that has so many times as many still open.</summary>
    private const int ManyPerFew = 1_000;

    private readonly TransportProblem<T> _problem = flow.Problem;
    private readonly Stack<EdgeLimits> _undo = [];

    /// <summary>A primal heuristic: from a flow that parts buyers, one that keeps them whole and oversells nothing, or else null.</summary>
    public Func<long[], long[]?>? Rounding { get; init; }

    /// <summary>True to try more buyers on an edge before fewer. That fills products early, which suits a search that rounds.</summary>
    public bool TriesMoreFirst { get; init; }

    /// <summary>False if the search was stopped, so that a better flow may exist.</summary>
    public bool IsDecided { get; private set; }

    /// <summary>The best flow with more margin than <paramref name="toBeat"/>, or null.</summary>
    /// <param name="toBeat">The margin that is known already.</param>
    /// <param name="mayGoOn">Is asked before each node, with the count of nodes so far.</param>
    public long[]? Run(T toBeat, Predicate<long> mayGoOn)
    {
        var rooms = _problem.UsableRooms();
        var otherSides = new Stack<(int Depth, EdgeLimits Side)>();
        long[]? best = null;
        for (var nodes = 0L; mayGoOn(nodes); nodes++)
        {
            var bound = flow.Fill(rooms) ? _problem.Margin(flow.Flows) : toBeat;
            if (bound > toBeat)
            {
                // The largest buyer is the hardest to fit, and so is decided first.
                var parted = flow.PartedEdge();
                var whole = parted is null ? flow.Flows : Rounding?.Invoke(flow.Flows);
                if (whole is not null && _problem.Margin(whole) > toBeat)
                {
                    best = [.. whole];
                    toBeat = _problem.Margin(best);
                }

                if (parted is not null && bound > toBeat)
                {
                    StayNearTheFlow();
                    var (edge, most) = ChooseBranch(parted.Value);
                    var fewer = new EdgeLimits(edge, 0, most);
                    var more = new EdgeLimits(edge, most + _problem.UnitsOf(edge), long.MaxValue);
                    otherSides.Push((_undo.Count, TriesMoreFirst ? fewer : more));
                    Restrict(TriesMoreFirst ? more : fewer);
                    continue;
                }
            }

            if (!otherSides.TryPop(out var other))
            {
                IsDecided = true;
                break;
            }

            UndoDownTo(other.Depth);
            Restrict(other.Side);
        }

        return best;
    }

    // A few huge buyers are decided before many small ones, parted or not. Until then their size keeps the reach around the flow wide,
    // and the small ones would be moved one by one.
    private (int Edge, long Most) ChooseBranch(int parted)
    {
        var chosen = parted;
        for (var edge = 0; edge < _problem.EdgeCount; edge++)
        {
            var areFew = OpenBuyers(edge) > 0 && OpenBuyers(edge) < OpenBuyers(parted) / ManyPerFew;
            chosen = areFew && _problem.UnitsOf(edge) > _problem.UnitsOf(chosen) ? edge : chosen;
        }

        var most = chosen == parted ? flow.Flows[parted] : (flow.Least[chosen] + flow.Most[chosen] - 1) / 2;
        return (chosen, Multiples.RoundDown(most, _problem.UnitsOf(chosen)));
    }

    private long OpenBuyers(int edge) => (flow.Most[edge] - flow.Least[edge]) / _problem.UnitsOf(edge);

    // Any whole flow differs from this one by at most one cycle for each free edge, and no cycle gains. Taking a common multiple of all
    // units off a cycle keeps buyers whole, so a best whole flow lies within that reach. Thus a billion buyers are not tried one by one.
    private void StayNearTheFlow()
    {
        var free = Enumerable.Range(0, _problem.EdgeCount).Where(edge => flow.Least[edge] < flow.Most[edge]).ToList();
        var multiple = Int128.One;
        foreach (var edge in free)
        {
            Int128 units = _problem.UnitsOf(edge);
            multiple *= units / Divisors.GreatestCommon(units, multiple);
            if (multiple > Limits.TotalUnits / free.Count)
            {
                return;
            }
        }

        var reach = (long)multiple * free.Count;
        foreach (var edge in free)
        {
            var units = _problem.UnitsOf(edge);
            var least = Multiples.RoundDown(flow.Flows[edge] - reach, units);
            Restrict(new EdgeLimits(edge, least, Multiples.RoundDown(flow.Flows[edge] + reach, units)));
        }
    }

    private void Restrict(EdgeLimits limits)
    {
        var (edge, least, most) = limits;
        if (least > flow.Least[edge] || most < flow.Most[edge])
        {
            _undo.Push(new EdgeLimits(edge, flow.Least[edge], flow.Most[edge]));
            flow.Least[edge] = Math.Max(least, flow.Least[edge]);
            flow.Most[edge] = Math.Min(most, flow.Most[edge]);
        }
    }

    private void UndoDownTo(int depth)
    {
        while (_undo.Count > depth)
        {
            var (edge, least, most) = _undo.Pop();
            flow.Least[edge] = least;
            flow.Most[edge] = most;
        }
    }

    private readonly record struct EdgeLimits(int Edge, long Least, long Most);
}
