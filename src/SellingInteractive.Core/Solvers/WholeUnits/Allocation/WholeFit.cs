using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Problem: fit eager buyers who want several units each. It is the NP-hard question of <see cref="FitSearch{T}"/>, with units for
/// money. Promise: exact, unless the time runs out.
/// </summary>
internal static class WholeFit
{
    private const long FirstEffort = 100_000;
    private const int EffortGrowth = 4;

    /// <summary>A flow of whole buyers; or else null, with sets of products of which no part fits.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public static long[]? Find(TieNetwork network, WorkMeter work, out List<int[]> overdemanded)
    {
        var flows = new long[network.Problem.EdgeCount];
        var sure = new long[network.Nothing];
        List<(int Class, long Units)> bundles = [];
        foreach (var (index, tied) in network.Classes.Index())
        {
            var last = network.LastEdgeOf(index);
            if (tied is { IsEager: true, Products.Length: > 1 })
            {
                bundles.AddRange(Bundles(tied).Select(size => (index, size * tied.Units)));
                continue;
            }

            flows[last] = tied.Count * tied.Units;
            if (tied.IsEager)
            {
                sure[network.Problem.Products[last]] += flows[last];
            }
        }

        bundles = [.. bundles.OrderBy(bundle => bundle.Units)];
        var choices = new short[bundles.Count];
        overdemanded = Search(GraphOf(network, sure, bundles), network.Rooms, choices, work);
        if (overdemanded.Count > 0)
        {
            return null;
        }

        foreach (var ((tied, units), product) in bundles.Zip(choices))
        {
            flows[Array.IndexOf(network.Problem.Products, product, network.Problem.Starts[tied])] += units;
        }

        return flows;
    }

    // However the rest of a class is shared among k products, one of them gets a k-th of it. So these few bundles can make any sharing.
    private static IEnumerable<long> Bundles(TieClass tied)
    {
        for (var rest = tied.Count; rest > 0; )
        {
            var size = ((rest - 1) / tied.Products.Length) + 1;
            yield return size;
            rest -= size;
        }
    }

    private static TieGraph<long> GraphOf(TieNetwork network, long[] sure, List<(int Class, long Units)> bundles)
    {
        var starts = new int[bundles.Count + 1];
        List<int> products = [];
        foreach (var (index, (tied, _)) in bundles.Index())
        {
            products.AddRange(network.Problem.Products.AsSpan(network.Problem.Starts[tied]..network.Problem.Starts[tied + 1]));
            starts[index + 1] = products.Count;
        }

        long[] units = [.. bundles.Select(bundle => bundle.Units)];
        return new([.. Enumerable.Range(0, sure.Length)], sure, [.. Enumerable.Range(0, bundles.Count)], units, starts, [.. products]);
    }

    private static List<int[]> Search(TieGraph<long> graph, long[] rooms, short[] choices, WorkMeter work)
    {
        Array.Fill(choices, Market.NoProduct);
        for (var effort = FirstEffort; ; effort *= EffortGrowth)
        {
            var left = Peeling.Fully(
                graph,
                part => Array.ConvertAll(part.ProductIds, product => rooms[product]),
                (part, capacities) => FitSearch<long>.In(part, capacities, effort, work),
                choices,
                work
            );
            if (left.Count == 0 || left.Exists(part => part.IsDecided))
            {
                return [.. left.Where(part => part.IsDecided).Select(part => part.Graph.ProductIds)];
            }
        }
    }
}
