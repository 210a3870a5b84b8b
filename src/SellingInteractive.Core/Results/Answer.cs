using SellingInteractive.Model;
using SellingInteractive.Proofs;

namespace SellingInteractive.Results;

/// <summary>What a solver hands to the checker. It has no bound of its own: that is whatever the evidence proves.</summary>
internal sealed record Answer(Rational[] Prices, short[] Choices, Evidence Evidence, Relaxation? Relaxation)
{
    public IReadOnlyList<IterativeStep> Steps { get; init; } = [];

    /// <inheritdoc cref="Allotment.Splits"/>
    public IReadOnlyDictionary<int, Portion[]> Splits { get; init; } = Allotment.NoSplits;

    public Allotment Allotment => new(Choices, Splits);

    /// <summary>False where no valid prices were found, which only price rules can cause. Then only the evidence means anything.</summary>
    public bool HasPrices { get; init; } = true;

    public bool ReachedTimeLimit { get; init; }

    /// <summary>The steps of work that it is worth to write out the cases behind the evidence.</summary>
    public long RefutingEffort { get; init; }
}
