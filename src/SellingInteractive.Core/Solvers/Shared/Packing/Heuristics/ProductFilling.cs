using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.Shared.Packing.Heuristics;

/// <summary>
/// Problem: whole choices where many buyers are tied and hardly a unit may be left over.
/// Method: a dive. It fills one product at a time with a subset of its buyers, and lets the flow settle around that. A failure is tried
/// again with other random subsets.
/// Promise: none. Cost: a small subset sum for each product and try.
/// </summary>
internal sealed class ProductFilling<T>(TieGraph<T> graph, PackingDomain<T> domain, NearbySubsets<T> subsets, ulong seed, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // A product is filled from all the subsets of about so many of its buyers.
    private const int FillingCore = 20;
    private const int FillingTries = 5;

    // Each filled product takes a frame of the stack.
    private const int MostProductsFilled = 500;
    private const int FillsWithExchanges = 2;

    // How far chance may change the order of filling.
    private const double FillingShuffle = 0.3;

    private SplitMix _random = new(seed);

    /// <summary>True if it ends with no buyer split.</summary>
    public bool Run(Func<bool> isConsistent, FlowRounding<T> rounding, long deadline)
    {
        var hasFailed = false;
        bool Complete(int depth)
        {
            if (!isConsistent() || depth > MostProductsFilled)
            {
                return false;
            }

            if (rounding.Run(exchanges: depth < FillsWithExchanges, stopsAtFirst: true) is not [_, ..] split)
            {
                return true;
            }

            // Products with few tied buyers go first, while their neighbours can still make up for them.
            var product = domain
                .Flow.ProductsOf(split)
                .Distinct()
                .MinBy(product => domain.FreeEdges(product).Count * (1 + (FillingShuffle * _random.Fraction())));
            var pool = domain.FreeEdges(product).ToArray();
            var mark = domain.Mark;
            var start = Array.ConvertAll(pool, edge => domain.Flow.MainEdge(graph.Edges.Owners[edge]) == edge);
            var mostTries = pool.Length <= FillingCore ? 1 : FillingTries;
            for (var tries = mostTries; tries > 0 && !(hasFailed && work.Spent > deadline); tries--)
            {
                if (Fill(pool, start) && Complete(depth + 1))
                {
                    return true;
                }

                domain.Undo(mark);
                domain.Propagate();
                hasFailed |= tries == 1;
            }

            return false;
        }

        do
        {
            if (Complete(0))
            {
                return true;
            }
        } while (work.Spent < deadline);
        return false;
    }

    private bool Fill(int[] pool, bool[] start)
    {
        var budgets = Array.ConvertAll(pool, edge => graph.Budgets[graph.Edges.Owners[edge]]);
        var room = pool.Aggregate(domain.Flow.Room(graph.Products[pool[0]]), (sum, edge) => sum + domain.Flow.Flows[edge]);
        var core = pool.Length <= FillingCore ? FillingCore : FillingCore - 2 + _random.Below(5);
        if (subsets.Around(budgets, start, core, room, T.Zero, room).FirstOrDefault() is not { } takes)
        {
            return false;
        }

        for (var i = 0; i < pool.Length; i++)
        {
            domain.Decide(pool[i], takes[i]);
        }

        return true;
    }
}
