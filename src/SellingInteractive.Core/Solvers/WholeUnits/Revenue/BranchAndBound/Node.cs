using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>A node of the tree that waits to be solved. Two siblings share all but their limit and their slot.</summary>
/// <param name="Parent">The domain, but for the limit.</param>
/// <param name="Buyers">Narrowed down to some domain that holds this one.</param>
/// <param name="Slot">Where its evidence goes.</param>
/// <param name="Bound">Nothing in it earns more.</param>
internal sealed record Node<T>(Domain<T> Parent, BuyerKinds<T> Buyers, EvidenceSlot Slot, T Bound)
    where T : struct, IBinaryInteger<T>
{
    public DifferenceLimit<T>? Limit { get; init; }

    /// <summary>The multipliers to start from; null at first, and once it has been bounded by pair.</summary>
    public KindMultipliers<T>? Multipliers { get; init; }

    /// <summary>How often it has come back without branching.</summary>
    public int Revisits { get; init; }
}

/// <summary>Multipliers, with the ids of their kinds.</summary>
internal sealed record KindMultipliers<T>(int[] Ids, T[] Multipliers);

/// <summary>What came of solving a node.</summary>
internal sealed class NodeResult<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>What is left of the domain.</summary>
    public Node<T>[] Children { get; set; } = [];

    /// <summary>An answer that is better than the best known.</summary>
    public GroupAnswer<T>? Answer { get; set; }

    public long Work { get; set; }

    /// <summary>About how many amounts were added to the evidence.</summary>
    public long Written { get; set; }

    /// <summary>About how many options the checker will have to look at.</summary>
    public long ToCheck { get; set; }
}
