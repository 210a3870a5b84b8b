using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>The rise in the optimum when a limit is eased, as far as both bounds tell it.</summary>
internal sealed class OptimumGain(Solution present, Solution eased)
{
    private readonly Rational _least = Rational.Max(eased.Value - present.UpperBound, 0);
    private readonly Rational _most = eased.UpperBound - present.Value;

    public bool IsSurelyNone => _most.Sign <= 0;

    public bool IsSurelySome => _least.Sign > 0;

    public override string ToString() =>
        IsSurelyNone ? "nothing"
        : _least == _most ? Money(_most)
        : _least.IsZero ? $"at most {RoundedUp(_most)}"
        : $"between {RoundedDown(_least)} and {RoundedUp(_most)}";
}
