namespace SellingInteractive.Proofs;

/// <summary>Bounds revenue or profit, by a tree of zones for each group of products that share no buyer with another.</summary>
/// <param name="Unit">All money in the steps is in whole multiples of this.</param>
/// <param name="Groups">Their bounds add up.</param>
internal sealed record ZoneEvidence(Rational Unit, ZoneTree[] Groups) : Evidence;

/// <param name="Products">Indexes in the market, rising. The steps count them from 1, and call "nothing" 0.</param>
/// <param name="Steps">Depth first: after a cut come all steps for its lower side, and then all for its upper side.</param>
internal sealed record ZoneTree(int[] Products, ZoneStep[] Steps);

/// <param name="Kind">Says what the other fields hold.</param>
/// <param name="Products">Counted as in <see cref="ZoneTree"/>.</param>
/// <param name="Money">In the evidence's unit.</param>
/// <param name="LargeMoney">Takes the place of <paramref name="Money"/> where one of the amounts needs more than 64 bits.</param>
internal sealed record ZoneStep(ZoneStepKind Kind, int[] Products, long[] Money, Rational[]? LargeMoney = null);

internal enum ZoneStepKind
{
    /// <summary>Divides the zone by whether the first product's price is at most one amount above the second's.</summary>
    Cut,

    /// <summary>
    /// Bounds the zone, and goes on with a part of it. The money is a lowest and a highest price to keep for each of the products, and
    /// then a weight for each kind of buyer who still has a choice.
    /// </summary>
    Weigh,

    /// <summary>A leaf that is empty, or that is left with the least bound of the weighings above it.</summary>
    End,

    /// <summary>A leaf in which the buyers who can only choose among the products want more than their stock.</summary>
    Crowded,

    /// <summary>A leaf in which no seating of whole buyers, at the top prices, earns more than the one amount.</summary>
    Seated,

    /// <summary>A leaf whose bound, the one amount, is the word of a search.</summary>
    Searched,

    /// <summary>
    /// Bounds the zone by pairs of products, and goes on with a part of it. The products come in twos, each with a limit as
    /// in a cut. Then comes an amount for each product with each before it: a rent where that is nothing, and else a tilt.
    /// </summary>
    Pair,

    /// <summary>
    /// The only step of its tree, which bounds all prices by tolls. For each product come the count of its rungs, their lowest prices and
    /// their rents. Then, for each kind of buyer and each product that they want, comes a toll for each rung that they could buy on.
    /// </summary>
    Ladder,
}
