using System.Text.Json.Serialization;

namespace SellingInteractive.Proofs;

/// <summary>
/// For buyers who spend whole budgets: lower bounds on the prices, each of which follows from those before it. With no steps, only
/// the supplies bound the utility.
/// </summary>
internal sealed record PriceSteps(PriceStep[] Steps) : Evidence;

/// <summary>The claim that no valid outcome has these products under these prices, since no set of them would fit there.</summary>
internal sealed record PriceStep(int[] Products, Rational[] Prices)
{
    /// <summary>Counts buyers as tied whose values are nearer to a tie than the ticks can tell. Every product needs a tick.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NearTies { get; init; }

    /// <summary>The cases to go through where deduction alone leaves some set standing.</summary>
    public IReadOnlyList<Move> Refutation { get; init; } = [];
}

internal enum MoveKind
{
    /// <summary>Supposes that the product is in the set. Once the next moves have refuted that, it is struck out.</summary>
    Includes,

    /// <summary>Supposes that the buyer takes the product. Once the next moves have refuted that, the buyer may not.</summary>
    Takes,

    /// <summary>Counts heads in place of money, among the buyers whose budget is at least this buyer's.</summary>
    CountsHeads,

    /// <summary>Strikes the product out on the word of a search that is too large to repeat.</summary>
    Searched,
}

/// <summary>One move of a refutation. Products and buyers are places in the market, from 0.</summary>
internal sealed record Move(MoveKind Kind, int? Product = null, int? Buyer = null);
