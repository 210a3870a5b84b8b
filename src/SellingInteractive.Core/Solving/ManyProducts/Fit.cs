namespace SellingInteractive.Solving.ManyProducts;

/// <summary>What <see cref="AllocationSearch"/> found at given prices.</summary>
/// <param name="SureMoney">For each product, the money of those who strictly prefer it.</param>
/// <param name="TiedBuyers">How many buyers have more than one best product.</param>
internal sealed record Fit(Rational[] SureMoney, int TiedBuyers)
{
    /// <summary>A semi equilibrium's choices, if one was found.</summary>
    public short[]? Choices { get; init; }

    public bool IsDecided { get; init; } = true;

    /// <summary>Products that together cannot hold the money confined to them.</summary>
    public IReadOnlyList<int> Oversold { get; init; } = [];

    /// <summary>False when no product's worth is an amount that its buyers could spend.</summary>
    public bool MaySellOut { get; init; }
}
