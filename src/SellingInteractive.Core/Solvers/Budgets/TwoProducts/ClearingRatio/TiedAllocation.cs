namespace SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

/// <summary>
/// What a method made of the tied buyers: B's price, and a proven lower bound on it in any semi equilibrium at the clearing ratio.
/// </summary>
internal sealed record TiedAllocation(Rational PriceOfB, Rational LeastPriceOfB, bool ReachedTimeLimit)
{
    public IReadOnlyList<IterativeStep> Steps { get; init; } = [];
}
