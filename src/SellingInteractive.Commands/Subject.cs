namespace SellingInteractive.Commands;

/// <summary>The market that a command works on, and its solutions, which later commands show in place of solving again.</summary>
internal sealed class Subject(Market market)
{
    private Solution? _underOwnRules;

    public Market Market => market;

    /// <summary>The last solution, under whichever rules that run had.</summary>
    public Solution? Solution
    {
        get;
        set
        {
            field = value;
            _underOwnRules = value is not null && HaveSameRules(value.Market, market) ? value : _underOwnRules;
        }
    }

    /// <summary>The rule options of the last solve that had any, as they were typed.</summary>
    public string RuleText { get; set; } = "";

    /// <summary>The market under the name that the user gave it, if any.</summary>
    public static Market Named(Market market, string? name) => name is null ? market : market.WithName(MarketBuilder.CheckedName(name));

    /// <summary>A remembered solution with the very supplies and rules of <paramref name="variant"/>.</summary>
    public Solution? SolutionOf(Market variant) =>
        Array.Find([Solution, _underOwnRules], known => known is not null && HaveSameRules(known.Market, variant));

    public static bool HaveSameRules(Market one, Market other) =>
        one.KeepMoney == other.KeepMoney
        && one.Goal == other.Goal
        && one.Products.SequenceEqual(other.Products)
        && one.Terms.SameAs(other.Terms, one.BuyerCount);
}
