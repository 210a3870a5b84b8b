namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>How earnings are bounded.</summary>
internal enum BoundChoice
{
    /// <summary>By pairs where buyers are many, by ranges too where products are, and else by multipliers.</summary>
    Suited,

    /// <summary>By pairs even where buyers are few, so that exhaustive search can be compared with them.</summary>
    Pairs,
}
