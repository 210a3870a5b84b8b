using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// The semi equilibria that obey some restrictions. Their prices are at least Prices × (1 − Error), and their utility at most Bound.
/// </summary>
internal sealed record Node(Restriction? Restrictions, double[] Prices, double Error, double Bound, int Width)
{
    /// <summary>Doubles could not settle this node.</summary>
    public bool NeedsExact { get; init; }

    /// <summary>An exact bound, from the nearest ancestor that was solved exactly.</summary>
    public required Real Ceiling { get; init; }
}
