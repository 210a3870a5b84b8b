using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Tied buyers as a transportation problem. Each class of buyers has an <em>edge</em> to each of its best products, and must put all its
/// units on them. "Nothing" is a product like any other, with room for all. A <em>flow</em> gives the units on each edge.
/// </summary>
/// <param name="Starts">Class i's edges run from Starts[i] up to Starts[i + 1].</param>
/// <param name="Products">By edge.</param>
/// <param name="Units">By class, what one buyer takes.</param>
/// <param name="AllUnits">By class, what all its buyers take together.</param>
/// <param name="Rooms">By product, the units that all other buyers leave. None is negative.</param>
/// <param name="Margins">By product, what a unit sold adds to the goal.</param>
/// <param name="ByMargin">The products by falling margin. Of equal ones, the earlier is filled first.</param>
internal sealed record TransportProblem<T>(
    int[] Starts,
    int[] Products,
    long[] Units,
    long[] AllUnits,
    long[] Rooms,
    T[] Margins,
    int[] ByMargin
)
    where T : struct, IBinaryInteger<T>
{
    public EdgeIndex Edges { get; } = new(Rooms.Length, Starts, Products);

    public int EdgeCount => Products.Length;

    /// <summary>What one buyer on the edge takes.</summary>
    public long UnitsOf(int edge) => Units[Edges.Owners[edge]];

    /// <summary>The rooms, each cut to a multiple of what its buyers take: pairs cannot fill an odd room.</summary>
    public long[] UsableRooms()
    {
        var steps = new long[Rooms.Length];
        for (var edge = 0; edge < EdgeCount; edge++)
        {
            ref var step = ref steps[Products[edge]];
            step = step == 1 ? 1 : Divisors.GreatestCommon(UnitsOf(edge), step);
        }

        return [.. Rooms.Zip(steps, (room, step) => Multiples.RoundDown(room, Math.Max(1, step)))];
    }

    /// <summary>The units on each product.</summary>
    public long[] Loads(long[] flows)
    {
        var loads = new long[Rooms.Length];
        for (var edge = 0; edge < flows.Length; edge++)
        {
            loads[Products[edge]] += flows[edge];
        }

        return loads;
    }

    public T Margin(long[] flows)
    {
        var loads = Loads(flows);
        var total = T.Zero;
        for (var product = 0; product < loads.Length; product++)
        {
            total += Margins[product].Times(loads[product]);
        }

        return total;
    }
}
