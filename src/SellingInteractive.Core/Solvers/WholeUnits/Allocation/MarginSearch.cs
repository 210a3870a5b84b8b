using System.Collections.Immutable;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Problem: the allocation of whole buyers with the most margin, which is a knapsack where they want several units. Promise: exact, unless
/// the effort runs out. Method: branch and bound on the buyers of an edge that the flow splits.
/// </summary>
internal static class MarginSearch
{
    /// <summary>Improves on <paramref name="best"/>, which oversells nothing, in place. True if nothing is better then.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public static bool Improve(TieNetwork network, long[] best, long effort, WorkMeter work)
    {
        var limit = work.Spent + effort;
        var bestMargin = network.Margin(network.Loads(best));
        Stack<ImmutableList<(int Edge, long Least, long Most)>> open = new([
            [],
        ]);
        while (work.Spent < limit && open.TryPop(out var bounds))
        {
            work.Add(200 + (20 * (network.Products.Length + bounds.Count)));
            var flow = new TieFlow(network, bounds, work);
            if (!flow.KeepsBounds || flow.Relieve().Count > 0)
            {
                continue;
            }

            flow.Fill();
            var rounded = FlowRounding.Round(network, flow.Flows);
            FlowRounding.TopUp(network, rounded);
            var margin = network.Margin(network.Loads(rounded));
            if (margin > bestMargin && network.Holds(rounded))
            {
                bestMargin = margin;
                rounded.CopyTo(best, 0);
            }

            if (network.Margin(flow.Loads) > bestMargin)
            {
                var edge = Enumerable
                    .Range(0, best.Length)
                    .Where(edge => flow.Flows[edge] % network.ClassOf(edge).Units != 0)
                    .MaxBy(edge => network.ClassOf(edge).Units);
                var below = flow.Flows[edge] / network.ClassOf(edge).Units;
                var (least, most) = flow.BoundsOf(edge);
                open.Push(bounds.Add((edge, least, below)));
                open.Push(bounds.Add((edge, below + 1, most)));
            }
        }

        return open.Count == 0;
    }
}
