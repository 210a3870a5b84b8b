namespace SellingInteractive.Model;

/// <summary>Says that the price of one product is at most so much above that of another; or if it is strict, less than that.</summary>
internal sealed record PriceLimit(int Product, int Other, Rational Most, bool IsStrict, PriceRule Rule)
{
    /// <summary>What a relation asks of each product and the next.</summary>
    public static IEnumerable<PriceLimit> Of(PriceRule relation, Func<string, int> indexOf)
    {
        var isOrder = relation.Kind == PriceRuleKind.Order;
        var from = relation.Kind == PriceRuleKind.Gap ? relation.From : 0;
        var to = relation.Kind == PriceRuleKind.SamePrice ? 0 : relation.To;
        int[] products = [.. relation.Products.Select(indexOf)];
        foreach (var (first, second) in products.Zip(products.Skip(1)))
        {
            if (from is { } least)
            {
                yield return new PriceLimit(first, second, -least, isOrder, relation);
            }

            if (to is { } most)
            {
                yield return new PriceLimit(second, first, most, IsStrict: false, relation);
            }
        }
    }

    public bool Holds(Rational price, Rational otherPrice) => IsStrict ? price - otherPrice < Most : price - otherPrice <= Most;

    /// <summary>The other's lowest price beside this price of the product; null if it has none.</summary>
    public Rational? LowestOther(PriceSet otherPrices, Rational price) =>
        IsStrict ? otherPrices.Above(price - Most) : otherPrices.AtOrAbove(price - Most);

    /// <summary>The product's highest price beside this price of the other; null if it has none.</summary>
    public Rational? HighestProduct(PriceSet prices, Rational otherPrice) =>
        IsStrict ? prices.Below(otherPrice + Most) : prices.AtOrBelow(otherPrice + Most);
}
