namespace SellingInteractive;

/// <summary>Something on sale.</summary>
public sealed record Product
{
    internal Product(string name, Rational supply) => (Name, Supply) = (name, supply);

    /// <summary>Unique in its market, whatever the letter case.</summary>
    public string Name { get; }

    /// <summary>How many units there are; always above 0. Buyers may take fractions of a unit.</summary>
    public Rational Supply { get; }
}
