namespace SellingInteractive.Proofs;

/// <summary>For whole units and the goal utility: lower bounds on the prices, each of which follows from those before it.</summary>
internal sealed record UnitRises(UnitRise[] Steps) : Evidence;

/// <summary>
/// The claim that every valid outcome has each of these products above its price here, since no set of them would fit there.
/// </summary>
internal sealed record UnitRise(int[] Products, Rational[] Prices)
{
    /// <summary>
    /// With a period, the step instead supposes that the products cost at least these prices. The steps after it make that true by
    /// raising each of them by the period, which is a multiple of their ticks.
    /// </summary>
    public Rational? Period { get; init; }
}
