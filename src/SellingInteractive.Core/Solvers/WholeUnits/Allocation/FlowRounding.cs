namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Turns a flow into a number of buyers on each edge, quickly and with no promise.</summary>
internal static class FlowRounding
{
    /// <summary>A buyer whom the flow splits goes where there is room, larger ones first. An eager one with no room oversells.</summary>
    public static long[] Round(TieNetwork network, long[] flows)
    {
        var buyers = new long[flows.Length];
        var left = Array.ConvertAll(network.Classes, tied => tied.Count);
        for (var edge = 0; edge < flows.Length; edge++)
        {
            buyers[edge] = flows[edge] / network.ClassOf(edge).Units;
            left[network.Edges.Owners[edge]] -= buyers[edge];
        }

        var loads = network.Loads(buyers);
        var split = Enumerable.Range(0, left.Length).Where(tied => left[tied] > 0);
        foreach (var tied in split.OrderByDescending(tied => (network.Classes[tied].IsEager, network.Classes[tied].Units)))
        {
            var units = network.Classes[tied].Units;
            var edges = Enumerable.Range(network.Starts[tied], network.Starts[tied + 1] - network.Starts[tied]);
            long Spare(int edge) => network.Rooms[network.Products[edge]] - loads[network.Products[edge]];
            for (; left[tied] > 0; left[tied]--)
            {
                var chosen = edges.MaxBy(edge => (Math.Min(Spare(edge), units), -network.Ranks[network.Products[edge]]));
                buyers[chosen]++;
                loads[network.Products[chosen]] += units;
            }
        }

        return buyers;
    }

    /// <summary>Gives the room that is left to buyers who have nothing, wherever a sale loses no margin.</summary>
    public static void TopUp(TieNetwork network, long[] buyers)
    {
        var loads = network.Loads(buyers);
        foreach (var product in network.ByMargin.TakeWhile(product => product != network.Nothing))
        {
            foreach (var edge in network.Edges.Of(product))
            {
                var tied = network.ClassOf(edge);
                if (!tied.IsEager && loads[product] < network.Rooms[product])
                {
                    var idle = network.Starts[network.Edges.Owners[edge] + 1] - 1;
                    var moved = Math.Min(buyers[idle], (network.Rooms[product] - loads[product]) / tied.Units);
                    buyers[idle] -= moved;
                    buyers[edge] += moved;
                    loads[product] += moved * tied.Units;
                }
            }
        }
    }
}
