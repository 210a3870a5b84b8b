using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// One group of products that ties connect, numbered from 0, with "nothing" as a last product of endless room. A class has an edge to
/// each of its best products, in their order, and then one to nothing unless it is eager.
/// </summary>
internal sealed class TieNetwork
{
    /// <param name="classes">Those of these products.</param>
    /// <param name="productIds">The products' indexes in the market.</param>
    /// <param name="places">By index in the market, each product's place in its own network.</param>
    /// <param name="rooms">By index in the market.</param>
    /// <param name="margins">By index in the market, as whole multiples of one amount.</param>
    public TieNetwork(TieClass[] classes, int[] productIds, int[] places, long[] rooms, BigInteger[] margins)
    {
        Classes = classes;
        ProductIds = productIds;
        Rooms = [.. productIds.Select(id => rooms[id]), long.MaxValue / 2];
        var starts = new int[classes.Length + 1];
        List<int> products = [];
        for (var tied = 0; tied < classes.Length; tied++)
        {
            foreach (var id in classes[tied].Products)
            {
                products.Add(places[id]);
            }

            if (!classes[tied].IsEager)
            {
                products.Add(Nothing);
            }

            starts[tied + 1] = products.Count;
        }

        // The sort is stable, so a sale that gains nothing still comes before no sale.
        BigInteger[] ownMargins = [.. productIds.Select(id => margins[id]), BigInteger.Zero];
        int[] byMargin = [.. Enumerable.Range(0, Rooms.Length).OrderByDescending(product => ownMargins[product])];
        var units = Array.ConvertAll(classes, tied => tied.Units);
        var allUnits = Array.ConvertAll(classes, tied => tied.Units * tied.Count);
        Problem = new(starts, [.. products], units, allUnits, Array.ConvertAll(Rooms, room => Math.Max(0, room)), ownMargins, byMargin);
        Ranks = new int[Rooms.Length];
        for (var rank = 0; rank < byMargin.Length; rank++)
        {
            Ranks[byMargin[rank]] = rank;
        }
    }

    public TieClass[] Classes { get; }

    public int[] ProductIds { get; }

    public int Nothing => ProductIds.Length;

    public TransportProblem<BigInteger> Problem { get; }

    /// <summary>The units left for tied buyers; below 0 where the others oversell the product already.</summary>
    public long[] Rooms { get; }

    /// <summary>Each product's place in the order of falling margins.</summary>
    public int[] Ranks { get; }

    public IEnumerable<int> EdgesOf(int tied) => Enumerable.Range(Problem.Starts[tied], Problem.Starts[tied + 1] - Problem.Starts[tied]);

    /// <summary>The edge to nothing, unless the class is eager.</summary>
    public int LastEdgeOf(int tied) => Problem.Starts[tied + 1] - 1;

    public bool Holds(long[] flows) => Problem.Loads(flows).Zip(Rooms, (load, room) => load <= room).All(fits => fits);
}
