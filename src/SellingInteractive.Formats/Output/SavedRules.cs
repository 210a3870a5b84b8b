using SellingInteractive.Model;

namespace SellingInteractive.Output;

/// <summary>
/// A market's price rules as a file holds them. A rule for all that the file could not tell apart goes product by product.
/// </summary>
internal sealed class SavedRules
{
    private SavedRules(Market market, Func<PriceRule, bool> staysForAll)
    {
        ForAll = [.. market.PriceRules.Where(rule => rule.IsForAll && staysForAll(rule))];
        Relations = [.. market.PriceRules.Where(rule => rule.Kind.IsRelation)];
    }

    public IReadOnlyList<PriceRule> ForAll { get; }

    public IReadOnlyList<PriceRule> Relations { get; }

    /// <summary>For market text and JSON. Neither says whose own a tick is, which decides where an ending for all holds.</summary>
    public static SavedRules AsStated(Market market) =>
        new(market, rule => rule.Kind != PriceRuleKind.Ending || !market.Products.Any(product => product.HasOwnTick));

    public static SavedRules ByProduct(Market market) => new(market, _ => false);

    public IEnumerable<PriceRule> Of(Product product) =>
        from rule in product.OwnRules?.Rules ?? []
        where !ForAll.Contains(rule)
        select rule.For(product.Name);
}
