namespace SellingInteractive.Analysing;

/// <summary>What explanations and views ask of a market.</summary>
internal static class MarketFacts
{
    private const string Unnamed = "market";

    /// <summary>For a heading.</summary>
    public static string Title(this Market market) => market.Name == Unnamed ? "Unnamed market" : $"Market {market.Name}";

    /// <summary>For the middle of a heading: "rides".</summary>
    public static string Called(this Market market) => market.Name == Unnamed ? "the market" : market.Name;

    /// <summary>The same, where the word is needed too: "market rides".</summary>
    public static string CalledInFull(this Market market) => market.Name == Unnamed ? "the market" : $"market {market.Name}";

    /// <summary>The products that an active buyer wants.</summary>
    public static List<int> Wanted(this Market market) => [.. Enumerable.Range(0, market.ProductCount).Where(market.IsWanted)];

    /// <summary>False where a floor or kept money can leave supply unsold even if buyers split their budgets.</summary>
    public static bool ClearsWhenRelaxed(this Market market) =>
        !market.KeepMoney && market.Products.All(product => product.Floor is not { Sign: > 0 });
}
