using System.Numerics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Products that ties connect, numbered from 0, with "nothing" as a last product of endless room. A class has an <em>edge</em> to each
/// of its best products, in their order, and then one to nothing unless it is eager.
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
        Margins = [.. productIds.Select(id => margins[id]), BigInteger.Zero];
        Starts = new int[classes.Length + 1];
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

            Starts[tied + 1] = products.Count;
        }

        Products = [.. products];
        Edges = new EdgeIndex(Rooms.Length, Starts, Products);

        // The sort is stable, so a sale that gains nothing still comes before no sale.
        ByMargin = [.. Enumerable.Range(0, Rooms.Length).OrderByDescending(product => Margins[product])];
        Ranks = new int[Rooms.Length];
        for (var rank = 0; rank < ByMargin.Length; rank++)
        {
            Ranks[ByMargin[rank]] = rank;
        }
    }

    public TieClass[] Classes { get; }

    public int[] ProductIds { get; }

    public int Nothing => ProductIds.Length;

    /// <summary>The units left for tied buyers; below 0 where the others oversell the product already.</summary>
    public long[] Rooms { get; }

    public BigInteger[] Margins { get; }

    /// <summary>The products, with the greatest margin first.</summary>
    public int[] ByMargin { get; }

    /// <summary>Each product's place in <see cref="ByMargin"/>.</summary>
    public int[] Ranks { get; }

    /// <summary>Class i's edges run from Starts[i] up to Starts[i + 1].</summary>
    public int[] Starts { get; }

    /// <summary>Each edge's product.</summary>
    public int[] Products { get; }

    public EdgeIndex Edges { get; }

    public TieClass ClassOf(int edge) => Classes[Edges.Owners[edge]];

    /// <summary>The units on each product, given the buyers on each edge.</summary>
    public long[] Loads(long[] buyers)
    {
        var loads = new long[Rooms.Length];
        for (var edge = 0; edge < buyers.Length; edge++)
        {
            loads[Products[edge]] += buyers[edge] * ClassOf(edge).Units;
        }

        return loads;
    }

    public bool Holds(long[] buyers) => Loads(buyers).Zip(Rooms).All(product => product.First <= product.Second);

    public BigInteger Margin(long[] loads) => loads.Zip(Margins, (load, margin) => load * margin).Aggregate(BigInteger.Add);
}
