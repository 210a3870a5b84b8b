using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Turns a flow into one that keeps every buyer whole, quickly and with no promise.</summary>
internal static class FlowRounding
{
    /// <summary>A buyer whom the flow parts goes where there is room, larger ones first. An eager one with no room oversells.</summary>
    public static long[] Round(TieNetwork network, long[] flows)
    {
        var problem = network.Problem;
        var whole = new long[flows.Length];
        long[] left = [.. problem.AllUnits];
        for (var edge = 0; edge < flows.Length; edge++)
        {
            whole[edge] = Multiples.RoundDown(flows[edge], problem.UnitsOf(edge));
            left[problem.Edges.Owners[edge]] -= whole[edge];
        }

        var loads = problem.Loads(whole);
        long Spare(int edge) => network.Rooms[problem.Products[edge]] - loads[problem.Products[edge]];

        var parted = Enumerable.Range(0, left.Length).Where(tied => left[tied] > 0);
        foreach (var tied in parted.OrderByDescending(tied => (network.Classes[tied].IsEager, problem.Units[tied])))
        {
            for (var units = problem.Units[tied]; left[tied] > 0; left[tied] -= units)
            {
                var chosen = network.EdgesOf(tied).MaxBy(edge => (Math.Min(Spare(edge), units), -network.Ranks[problem.Products[edge]]));
                whole[chosen] += units;
                loads[problem.Products[chosen]] += units;
            }
        }

        return whole;
    }

    /// <summary>The flow with nothing sold to buyers who would as soon go without, which leaves more room for rounding.</summary>
    public static long[] OfEager(TieNetwork network, long[] flows)
    {
        long[] ofEager = [.. flows];
        foreach (var tied in Enumerable.Range(0, network.Classes.Length).Where(tied => !network.Classes[tied].IsEager))
        {
            ofEager.AsSpan(network.Problem.Starts[tied]..network.LastEdgeOf(tied)).Clear();
            ofEager[network.LastEdgeOf(tied)] = network.Problem.AllUnits[tied];
        }

        return ofEager;
    }

    /// <summary>Gives the room that is left to buyers who have nothing, wherever a sale loses no margin.</summary>
    public static void TopUp(TieNetwork network, long[] whole)
    {
        var problem = network.Problem;
        var loads = problem.Loads(whole);
        foreach (var product in problem.ByMargin.TakeWhile(product => product != network.Nothing))
        {
            foreach (var edge in problem.Edges.Of(product))
            {
                var tied = problem.Edges.Owners[edge];
                if (!network.Classes[tied].IsEager && loads[product] < network.Rooms[product])
                {
                    var idle = network.LastEdgeOf(tied);
                    var moved = Math.Min(whole[idle], Multiples.RoundDown(network.Rooms[product] - loads[product], problem.Units[tied]));
                    whole[idle] -= moved;
                    whole[edge] += moved;
                    loads[product] += moved;
                }
            }
        }
    }
}
