namespace SellingInteractive.Results;

/// <summary>What a solver hands to the checker. It is optimal only if the checker's utility equals <paramref name="UpperBound"/>.</summary>
internal sealed record Answer(Rational[] Prices, short[] Choices, Rational UpperBound, Relaxation? Relaxation)
{
    public IReadOnlyList<IterativeStep> Steps { get; init; } = [];

    public bool ReachedTimeLimit { get; init; }
}
