using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>Tests prices against each price rule as it is worded, and not against the allowed prices that the solvers are given.</summary>
internal static class PriceRuleCheck
{
    public static IEnumerable<Violation> OfProduct(Product product, Rational price) =>
        from rule in product.OwnRules?.Rules ?? []
        let cause = Breach(rule, product, price)
        where cause is not null
        select Violation(rule, product, $"'{product.Name}' has price {Shown(price)}, which breaks {RuleSource.Of(rule)}{cause}.");

    public static IEnumerable<Violation> OfRelations(Market market, Rational[] prices)
    {
        foreach (var rule in market.PriceRules.Where(rule => rule.Kind.IsRelation))
        {
            int[] products = [.. rule.Products.Select(market.ProductIndex)];
            foreach (
                var (first, second) in products.Zip(products.Skip(1)).Where(pair => !Keeps(rule, prices[pair.Second] - prices[pair.First]))
            )
            {
                var one = $"'{market.Products[first].Name}' has price {Shown(prices[first])}";
                var other = $"'{market.Products[second].Name}' has {Shown(prices[second])}";
                yield return Violation(rule, market.Products[second], $"{one} and {other}, which breaks {RuleSource.Of(rule)}.");
            }
        }
    }

    private static Violation Violation(PriceRule rule, Product product, string message) =>
        new(ViolationKind.BrokenPriceRule, null, product.Name, message) { Rule = rule };

    // In full, since the last digit can be what breaks a rule.
    private static string Shown(Rational price) => RationalText.Exact(price);

    private static bool Keeps(PriceRule relation, Rational difference)
    {
        if (relation.Kind == PriceRuleKind.Gap)
        {
            return !(difference < relation.From) && !(difference > relation.To);
        }

        return relation.Kind == PriceRuleKind.Order ? difference.Sign > 0 : difference.IsZero;
    }

    // Null if the price keeps the rule. Otherwise what the rule's own words leave unsaid, which may be nothing.
    private static string? Breach(PriceRule rule, Product product, Rational price)
    {
        var today = product.TodayPrice ?? 0;
        if (rule.Kind.Shape == RuleShape.Percentage)
        {
            var isRise = rule.Kind == PriceRuleKind.MaxRise;
            var change = isRise ? price - today : today - price;
            var limit = today * rule.Amounts[0];
            return change <= limit ? null : $": from {Shown(today)} today, it may go to {Shown(isRise ? today + limit : today - limit)}";
        }

        if (rule.Amounts.Count == 0)
        {
            return price == today ? null : $": today's is {Shown(today)}";
        }

        var isKept =
            rule.Kind == PriceRuleKind.Ceiling ? price <= rule.Amounts[0]
            : rule.Kind == PriceRuleKind.Ending ? rule.Amounts.Any(ending => EndsIn(price, ending))
            : rule.Amounts.Contains(price);
        return isKept ? null : "";
    }

    private static bool EndsIn(Rational price, Rational ending)
    {
        var period = Rational.One;
        while (period <= ending)
        {
            period *= 10;
        }

        return price >= ending && ((price - ending) / period).Denominator.IsOne;
    }
}
