using SellingInteractive.Model;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>The two price lists between which a search looks. Each keeps the rules.</summary>
/// <param name="Lows">No valid price is under these.</param>
/// <param name="Tops">
/// Lowering a valid list to these keeps it valid, and changes no sale. Null without price rules, where they are the choke prices.
/// </param>
internal sealed record SearchedPrices(IReadOnlyList<Rational> Lows, Rational[]? Tops)
{
    /// <summary>
    /// Each top is its product's greatest price, or one at which nobody buys. A relation may force the latter further up.
    /// </summary>
    public static SearchedPrices Above(Market market, IReadOnlyList<Rational> lows)
    {
        if (market.RuleBook is not { } rules)
        {
            return new SearchedPrices(lows, null);
        }

        Rational Top(Product product, int index)
        {
            var choke = market.IsWanted(index) ? product.Prices.Above(market.HighestValues[index]) : lows[index];
            return Rational.Max(lows[index], new[] { choke, rules.Greatest[index] }.Min()!.Value);
        }

        return new SearchedPrices(lows, rules.LeastFrom([.. market.Products.Select(Top)]));
    }

    /// <summary>The amounts that the unit of a search must measure, and its numbers must hold.</summary>
    public IEnumerable<Rational> Amounts(Market market)
    {
        static IEnumerable<Rational> Of(PriceSet prices) =>
            [prices.Step, .. prices.Listed, .. prices.Progressions.SelectMany(each => new[] { each.Offset, each.Period })];

        return Tops is null ? Lows : Lows.Concat(Tops).Concat(market.Products.SelectMany(product => Of(product.Prices)));
    }
}
