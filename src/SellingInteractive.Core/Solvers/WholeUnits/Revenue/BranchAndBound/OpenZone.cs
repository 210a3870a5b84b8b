using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Seating;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>A zone that waits for a visit. Two sisters share all but their fence and their trail.</summary>
/// <param name="Parent">The zone, but for the fence.</param>
/// <param name="Buyers">Narrowed down to some zone that holds this one.</param>
/// <param name="Trail">Where its evidence goes.</param>
/// <param name="Bound">Nothing in it earns more.</param>
internal sealed record OpenZone<T>(Zone<T> Parent, BuyerRows<T> Buyers, Trail Trail, T Bound)
    where T : struct, IBinaryInteger<T>
{
    public Fence<T>? Fence { get; init; }

    /// <summary>The weights to start from; null before the first visit, and once pairs have bounded it.</summary>
    public RowWeights<T>? Weights { get; init; }

    /// <summary>How often it has come back undivided.</summary>
    public int Returns { get; init; }
}

/// <summary>Weights, with the ids of their rows.</summary>
internal sealed record RowWeights<T>(int[] Ids, T[] Weights);

/// <summary>What came of a visit.</summary>
internal sealed class Visit<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>What is left of the zone.</summary>
    public OpenZone<T>[] Parts { get; set; } = [];

    /// <summary>An answer that is better than the best known.</summary>
    public Offer<T>? Offer { get; set; }

    public long Work { get; set; }

    /// <summary>About how many amounts were added to the evidence.</summary>
    public long Written { get; set; }

    /// <summary>About how many options the checker will have to look at.</summary>
    public long ToCheck { get; set; }
}
