namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>A V-shaped cost of a subset's sum: <paramref name="Least"/> at the target, rising at its own rate on each side.</summary>
internal sealed record SumCost(Rational Target, Rational Least, Rational RateBelow, Rational RateAbove)
{
    public Rational At(Rational sum) => Least + (sum < Target ? (Target - sum) * RateBelow : (sum - Target) * RateAbove);

    public SumCost InUnitsOf(Rational unit) => new(Target / unit, Least, RateBelow * unit, RateAbove * unit);

    /// <summary>The same cost as a function of what is left out of <paramref name="total"/>.</summary>
    public SumCost Mirrored(Rational total) => new(total - Target, Least, RateAbove, RateBelow);
}
