using System.Numerics;
using SellingInteractive.Model;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>The two price lists between which a search looks. Each keeps the rules.</summary>
/// <param name="Lows">No valid price is under these.</param>
/// <param name="Tops">
/// Lowering a valid list to these keeps it valid, and changes no sale. Null may stand for the choke prices, without price rules.
/// </param>
internal sealed record SearchedPrices(IReadOnlyList<Rational> Lows, Rational[]? Tops)
{
    /// <summary>With no tops, where the market has no price rules.</summary>
    public static SearchedPrices Above(Market market, IReadOnlyList<Rational> lows) =>
        market.RuleBook is null ? new SearchedPrices(lows, null) : UpToTops(market, lows);

    /// <summary>
    /// Each top is its product's greatest price, or one at which nobody buys. A relation may force the latter further up.
    /// </summary>
    public static SearchedPrices UpToTops(Market market, IReadOnlyList<Rational> lows)
    {
        Rational Top(Product product, int index)
        {
            var choke = market.IsWanted(index) ? product.Prices.Above(market.HighestValues[index]) : lows[index];
            return Rational.Max(lows[index], new[] { choke, market.RuleBook?.Greatest[index] }.Min()!.Value);
        }

        Rational[] tops = [.. market.Products.Select(Top)];
        return new SearchedPrices(lows, market.RuleBook?.LeastFrom(tops) ?? tops);
    }

    /// <summary>By product. Without tops, the highest prices mean nothing.</summary>
    public AllowedPrices<T>[] Allowed<T>(Market market, Scaler<T> scaler)
        where T : struct, IBinaryInteger<T> =>
        [
            .. market.Products.Select(
                (product, index) => new AllowedPrices<T>(product.Prices, Lows[index], scaler) { Highest = scaler.Of(Tops?[index] ?? 0) }
            ),
        ];

    /// <summary>The amounts that the unit of a search must measure, and its numbers must hold.</summary>
    public IEnumerable<Rational> Amounts(Market market)
    {
        static IEnumerable<Rational> Of(PriceSet prices) =>
            [prices.Step, .. prices.Listed, .. prices.Progressions.SelectMany(each => new[] { each.Offset, each.Period })];

        return Tops is null ? Lows : Lows.Concat(Tops).Concat(market.Products.SelectMany(product => Of(product.Prices)));
    }
}
