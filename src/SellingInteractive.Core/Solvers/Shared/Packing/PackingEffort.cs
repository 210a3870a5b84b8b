namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>
/// The thresholds that several packing searches share. They decide how soon an answer comes, and never whether it is right.
/// </summary>
internal static class PackingEffort
{
    /// <summary>A search gets its effort once more for each so many edges.</summary>
    public const int EdgesPerSearchEffort = 200;

    /// <summary>Lets the number of buyers decide where to branch, until products have been oversold.</summary>
    public const double ConflictsAtStart = 0.1;

    /// <summary>Head counts tell little where there are more buyers than this for each product.</summary>
    public const int BuyersForHeadCounts = 4;

    /// <summary>A search over levels gets its effort once more for each so many edges.</summary>
    public const int EdgesPerLevelEffort = 20;

    /// <summary>Enough tied buyers for each product that some of them can fill it exactly.</summary>
    public const int TiedBuyersToFill = 15;
}
