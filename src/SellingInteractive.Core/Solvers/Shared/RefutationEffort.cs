namespace SellingInteractive.Solvers.Shared;

/// <summary>The work that writing out a refutation may take, in the steps of a <see cref="WorkMeter"/>.</summary>
internal static class RefutationEffort
{
    /// <summary>Enough to write out every case of a dozen buyers.</summary>
    public const long Least = 1_000_000;

    /// <summary>About a second, for a proof that is to be saved.</summary>
    public const long Full = 300_000_000;
}
