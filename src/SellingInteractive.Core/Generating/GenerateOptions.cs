namespace SellingInteractive;

/// <summary>How generated buyers' budgets and values are drawn.</summary>
public enum MarketKind
{
    /// <summary>Every budget and value is drawn on its own, in cents up to 100.</summary>
    Uniform,

    /// <summary>Buyers roughly agree on which products are better, and those with larger budgets value everything more.</summary>
    Correlated,

    /// <summary>Buyers share a few tastes, so many of them are tied at the same prices.</summary>
    FewRatios,
}

/// <summary>Settings for <see cref="MarketGenerator.Generate"/>.</summary>
public sealed record GenerateOptions
{
    /// <summary>The market's name; "generated" unless set.</summary>
    public string Name { get; init; } = "generated";

    /// <summary><see cref="MarketKind.Uniform"/> unless set.</summary>
    public MarketKind Kind { get; init; }

    /// <summary>How many buyers; 100 unless set.</summary>
    public int Buyers { get; init; } = 100;

    /// <summary>How many products; 2 unless set.</summary>
    public int Products { get; init; } = 2;

    /// <summary>How many tastes <see cref="MarketKind.FewRatios"/> has, up to 1,000; 5 unless set.</summary>
    public int Ratios { get; init; } = 5;

    /// <summary>True for buyers who each want one whole unit and have no budget, with stock for about half of them.</summary>
    public bool WholeUnits { get; init; }

    /// <summary>Picks one of the possible markets; 1 unless set.</summary>
    public long Seed { get; init; } = 1;
}
