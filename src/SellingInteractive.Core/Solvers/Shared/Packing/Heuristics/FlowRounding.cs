using System.Numerics;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.Shared.Packing.Heuristics;

/// <summary>
/// Rounds a flow at no cost: a split buyer is made whole by a move to where there is room, or by an exchange with others who are tied
/// between the same two products. In a large tie class this nearly always works.
/// </summary>
/// <param name="graph">The products and buyers.</param>
/// <param name="flow">No product in it goes over its capacity.</param>
/// <param name="subsets">Finds the exchanges.</param>
/// <param name="pinned">A product whose load must not change, or -1.</param>
internal sealed class FlowRounding<T>(TieGraph<T> graph, MoneyFlow<T> flow, NearbySubsets<T> subsets, int pinned)
    where T : struct, IBinaryInteger<T>
{
    // An exchange between two products tries the subsets of so many buyers, and then of more.
    private const int SmallExchange = 12;
    private const int LargeExchange = 22;

    private readonly List<(int Here, int There, T Money)> _pool = [];

    /// <summary>Returns the buyers who are still split, largest first.</summary>
    public List<int> Run(bool exchanges, bool stopsAtFirst = false)
    {
        var split = flow.SplitBuyers();
        foreach (var buyer in split)
        {
            MoveWhole(buyer);
            for (var edge = graph.Starts[buyer]; exchanges && edge < graph.Starts[buyer + 1] && flow.IsSplit(buyer); edge++)
            {
                if (T.IsZero(flow.Flows[edge]))
                {
                    continue;
                }

                var main = flow.MainEdge(buyer);
                if (main != edge)
                {
                    Exchange(graph.Products[edge], graph.Products[main]);
                }
            }

            exchanges &= !(stopsAtFirst && flow.IsSplit(buyer));
        }

        split.RemoveAll(buyer => !flow.IsSplit(buyer));
        return split;
    }

    private void MoveWhole(int buyer)
    {
        var target = -1;
        for (var edge = graph.Starts[buyer]; edge < graph.Starts[buyer + 1]; edge++)
        {
            if (graph.Products[edge] == pinned && !T.IsZero(flow.Flows[edge]))
            {
                return;
            }

            target = flow.IsAllowed[edge] && flow.Room(graph.Products[edge]) + flow.Flows[edge] >= graph.Budgets[buyer] ? edge : target;
        }

        for (var edge = graph.Starts[buyer]; target >= 0 && edge < graph.Starts[buyer + 1]; edge++)
        {
            flow.Shift(edge, target, flow.Flows[edge]);
        }
    }

    private void Exchange(int here, int there)
    {
        var onHere = Gather(here, there);
        var low = onHere - (here == pinned ? T.Zero : flow.Room(there));
        var high = onHere + (there == pinned ? T.Zero : flow.Room(here));
        var money = _pool.ConvertAll(member => member.Money).ToArray();
        if (high < money[^1] && low > SubsetSearch.Total<T>(money) - money[^1])
        {
            return;
        }

        var start = _pool.ConvertAll(member => flow.Flows[member.Here] > flow.Flows[member.There]).ToArray();
        var goal = (T.Max(low, T.Zero) + T.Min(high, SubsetSearch.Total<T>(money))) >> 1;
        bool[]? Find(int coreSize) => subsets.Around(money, start, coreSize, goal, low, high).FirstOrDefault();
        var staysHere = Find(SmallExchange) ?? (money.Length > SmallExchange ? Find(LargeExchange) : null);
        if (staysHere is null)
        {
            return;
        }

        for (var i = 0; i < _pool.Count; i++)
        {
            var (from, to) = staysHere[i] ? (_pool[i].There, _pool[i].Here) : (_pool[i].Here, _pool[i].There);
            flow.Shift(from, to, flow.Flows[from]);
        }
    }

    private T Gather(int here, int there)
    {
        _pool.Clear();
        var onHere = T.Zero;
        foreach (var edge in graph.Edges.Of(here))
        {
            var buyer = graph.Edges.Owners[edge];
            for (var other = graph.Starts[buyer]; flow.IsAllowed[edge] && other < graph.Starts[buyer + 1]; other++)
            {
                if (graph.Products[other] != there || !flow.IsAllowed[other])
                {
                    continue;
                }

                var money = flow.Flows[edge] + flow.Flows[other];
                if (!T.IsZero(money))
                {
                    _pool.Add((edge, other, money));
                    onHere += flow.Flows[edge];
                }
            }
        }

        return onHere;
    }
}
