using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Something on sale, with its selling rules.</summary>
public sealed record Product
{
    internal Product(string name, Rational supply) => (Name, Supply) = (name, supply);

    /// <summary>Unique in its market, whatever the letter case.</summary>
    public string Name { get; }

    /// <summary>
    /// How many units there are; always above 0. Buyers may take fractions of a unit. For an unlimited product it is the most that
    /// could ever be sold: all the budgets over its floor.
    /// </summary>
    public Rational Supply { get; internal init; }

    /// <summary>True when the product cannot be oversold. It then has a floor above 0.</summary>
    public bool IsUnlimited { get; internal init; }

    /// <summary>The price is at least this; null without that rule.</summary>
    public Rational? Floor { get; internal init; }

    /// <summary>The price is a whole multiple of this; null without that rule.</summary>
    public Rational? Tick { get; internal init; }

    internal bool HasRule => IsUnlimited || Floor is not null || Tick is not null;

    /// <summary>The least price that the floor and the tick allow.</summary>
    internal Rational LeastPrice => Allowed(0);

    /// <summary>What is wrong with the rules, as a whole sentence; null when nothing is.</summary>
    internal string? RuleFault =>
        Tick is { } tick && Limits.TickFault(tick) is { } tickFault ? $"the tick of '{Name}' {tickFault}"
        : Floor is { } floor && Limits.NumberFault(floor) is { } floorFault ? $"the floor of '{Name}' {floorFault}"
        : IsUnlimited && Floor is not { Sign: > 0 }
            ? $"'{Name}' has unlimited supply, so it needs a floor above 0; without one its price would fall for ever"
        : null;

    /// <summary>The least allowed price from <paramref name="price"/> up.</summary>
    internal Rational Allowed(Rational price)
    {
        var least = Rational.Max(price, Floor ?? 0);
        return Tick is { } tick ? (least / tick).Ceiling() * tick : least;
    }
}
