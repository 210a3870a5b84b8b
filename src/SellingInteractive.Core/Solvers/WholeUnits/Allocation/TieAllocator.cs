using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>
/// Problem: allocate tied buyers of whole units so that nothing is oversold, with the most margin. Promise: exact on whether they fit,
/// unless the time runs out; exact on the margin, unless the effort does. Cost: a flow for each group of products, whatever the counts.
/// Only buyers of several units can make it a search.
/// </summary>
internal static class TieAllocator
{
    /// <summary>In steps of work. About a tenth of a second, for all the searches for more margin together.</summary>
    private const long MarginEffort = 20_000_000;

    /// <summary>The flows run to their end whatever the time, so there is always an allocation.</summary>
    /// <param name="classes">The tied buyers.</param>
    /// <param name="rooms">For each product, the units that the other buyers leave.</param>
    /// <param name="margins">For each product, what a unit sold adds to the goal, as whole multiples of one amount.</param>
    /// <param name="work">Its clock ends the searches.</param>
    public static TieAllocation Best(TieClass[] classes, long[] rooms, BigInteger[] margins, WorkMeter work)
    {
        var groups = Split(classes, rooms);
        var places = new int[rooms.Length];
        foreach (var (place, product) in groups.SelectMany(group => group.Products.Index()))
        {
            places[product] = place;
        }

        TieNetwork NetworkOf(ProductGroup group) =>
            new([.. group.Buyers.Select(tied => classes[tied])], group.Products, places, rooms, margins);

        var parts = groups.ConvertAll(group => new NetworkAllocation(NetworkOf(group), work));
        var allFit = parts.TrueForAll(part => part.Fits);
        if (allFit)
        {
            Improve(parts.FindAll(part => !part.IsBest));
        }

        var portions = new Stack<Portion>[classes.Length];
        foreach (var (group, part) in groups.Zip(parts))
        {
            foreach (var (place, tied) in group.Buyers.Index())
            {
                portions[tied] = part.PortionsOf(place);
            }
        }

        List<int[]> overdemanded = [.. parts.SelectMany(part => part.Overdemanded)];
        return new TieAllocation(
            portions,
            overdemanded,
            IsDecided: allFit || overdemanded.Count > 0,
            parts.TrueForAll(part => part.IsBest)
        );
    }

    // A product that ties nobody needs no flow, but is still reported if the other buyers oversell it.
    private static List<ProductGroup> Split(TieClass[] classes, long[] rooms)
    {
        var groups = new ProductGroups(rooms.Length, classes.Length);
        foreach (var (index, tied) in classes.Index())
        {
            foreach (var product in tied.Products)
            {
                groups.Link(index, product);
            }
        }

        return [.. groups.Split().Where(group => group.Buyers.Count > 0 || rooms[group.Products[0]] < 0)];
    }

    // Small parts go first, and leave what they do not need of their share to the others.
    private static void Improve(List<NetworkAllocation> parts)
    {
        var effortLeft = MarginEffort;
        foreach (var (index, part) in parts.OrderBy(part => part.EdgeCount).Index())
        {
            effortLeft -= part.Improve(effortLeft / (parts.Count - index));
        }
    }
}
