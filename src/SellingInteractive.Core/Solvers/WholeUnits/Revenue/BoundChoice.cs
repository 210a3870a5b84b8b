namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>How earnings are bounded.</summary>
internal enum BoundChoice
{
    /// <summary>By pair where buyers are many, by range too where products are, and else by buyer.</summary>
    Suited,

    /// <summary>By pair even where buyers are few, so that exhaustive search can be compared with it.</summary>
    Pairs,
}
