namespace SellingInteractive.Commands;

/// <summary>The market that a command works on.</summary>
internal sealed class Subject(Market market)
{
    public Market Market => market;

    /// <summary>Its last solution, which later commands show in place of solving again.</summary>
    public Solution? Solution { get; set; }

    /// <summary>The market under the name that the user gave it, if any.</summary>
    public static Market Named(Market market, string? name) => name is null ? market : market.WithName(MarketBuilder.CheckedName(name));
}
