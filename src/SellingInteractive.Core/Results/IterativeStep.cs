namespace SellingInteractive;

/// <summary>What a step of the iterative method did.</summary>
public enum StepKind
{
    /// <summary>Put every buyer who wants both products on one of them.</summary>
    Start,

    /// <summary>Lowered the price of the unsold product until a buyer was indifferent or it sold out.</summary>
    LowerPrice,

    /// <summary>Moved an indifferent buyer to the unsold product, and rescaled both prices.</summary>
    MoveBuyer,
}

/// <summary>A semi equilibrium on the path of <see cref="Method.Iterative"/>.</summary>
public sealed record IterativeStep
{
    internal IterativeStep(string sweepFrom, int number, StepKind kind, string? buyer, Rational[] prices, Rational utility) =>
        (SweepFrom, Number, Kind, Buyer, Prices, Utility) = (sweepFrom, number, kind, buyer, prices.AsReadOnly(), utility);

    /// <summary>The product on which this pass put the flexible buyers at its start.</summary>
    public string SweepFrom { get; }

    /// <summary>The place in its pass, from 0. Numbers are skipped where a long pass is thinned.</summary>
    public int Number { get; }

    /// <summary>What changed.</summary>
    public StepKind Kind { get; }

    /// <summary>The buyer who moved, for <see cref="StepKind.MoveBuyer"/>; else null.</summary>
    public string? Buyer { get; }

    /// <summary>After the step, in the market's order.</summary>
    public IReadOnlyList<Rational> Prices { get; }

    /// <summary>The total after the step.</summary>
    public Rational Utility { get; }
}
