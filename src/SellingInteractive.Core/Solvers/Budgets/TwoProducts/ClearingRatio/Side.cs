namespace SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

/// <summary>The marks in a two-product market's choices, beside <see cref="Market.NoProduct"/>.</summary>
internal static class Side
{
    public const short A = 0;
    public const short B = 1;

    /// <summary>Not yet allocated; once the clearing ratio is known, these are the tied buyers.</summary>
    public const short Open = 2;
}
