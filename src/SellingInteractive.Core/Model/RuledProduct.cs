using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>Something that limits prices, to be named in an error: a price rule, or a product's floor, cost or tick.</summary>
internal sealed record RuleSource(string Text, PriceRule? Rule = null)
{
    private const int Longest = 120;

    public static RuleSource Of(PriceRule rule) => new(rule.ToString(), rule);

    public static RuleSource Of(ProductAttribute attribute, Product product) =>
        new($"{attribute.Word} {TextNames.Write(product.Name)} {RationalText.Exact(attribute.Of(product)!.Value)}");

    public override string ToString() => Text.Length > Longest ? $"`{Text[..Longest]}…`" : $"`{Text}`";
}

/// <summary>One product with the price rules that hold for it alone, which make its allowed prices.</summary>
internal sealed class RuledProduct
{
    private readonly Product _product;
    private readonly PriceRule? _giver;
    private readonly List<(Rational Amount, RuleSource Source)> _lowerLimits = [];
    private readonly List<(Rational Amount, RuleSource Source)> _upperLimits = [];

    /// <param name="product">Of a market of whole units.</param>
    /// <param name="own">The rules that name it alone, one of each kind at most.</param>
    /// <param name="general">Those for all products.</param>
    /// <exception cref="MarketException">A rule does not suit the product.</exception>
    public RuledProduct(Product product, IEnumerable<PriceRule> own, IReadOnlyList<PriceRule> general)
    {
        PriceRule? Own(PriceRuleKind kind) => own.FirstOrDefault(rule => rule.Kind == kind);
        PriceRule? General(PriceRuleKind kind) => general.FirstOrDefault(rule => rule.Kind == kind);

        var rival = Own(PriceRuleKind.Rival);
        if (rival is not null && own.FirstOrDefault(rule => rule != rival) is { } needless)
        {
            throw Refusal(needless, $"'{product.Name}' is a rival, whose price is not yours to set; remove {RuleSource.Of(needless)}");
        }

        _product = rival is null ? product : product with { IsRival = true, IsUnlimited = true, Floor = null, Cost = null };
        var single = rival ?? Own(PriceRuleKind.Fixed);
        _giver = single
            ?? Own(PriceRuleKind.Allow)
            ?? Own(PriceRuleKind.Ending)
            ?? (product.HasOwnTick ? null : General(PriceRuleKind.Ending));
        var rise = Own(PriceRuleKind.MaxRise) ?? (single is null ? General(PriceRuleKind.MaxRise) : null);
        var cut = Own(PriceRuleKind.MaxCut) ?? (single is null ? General(PriceRuleKind.MaxCut) : null);
        Rules = [.. new[] { Own(PriceRuleKind.Ceiling), _giver, rise, cut }.OfType<PriceRule>()];
        GatherLimits();
        var prices = _lowerLimits.Aggregate(UncutPrices(), (set, limit) => set.From(limit.Amount));
        Prices = _upperLimits.Aggregate(prices, (set, limit) => set.UpTo(limit.Amount));
        if (single is not null && UncutPrices().Lowest < _product.Cost)
        {
            throw Refusal(
                single,
                $"{RuleSource.Of(single)} is under the cost of '{product.Name}', {Readable.Money(_product.Cost!.Value)}; to sell it at a "
                    + "loss, leave its cost out",
                NoPrices.NoneExist
            );
        }
    }

    public string Name => _product.Name;

    /// <summary>With its rules and its allowed prices, which must not be empty.</summary>
    public Product Product => _product with { OwnRules = Rules.Count == 0 ? null : new OwnRules(Rules, Prices) };

    public IReadOnlyList<PriceRule> Rules { get; }

    /// <summary>They may be empty.</summary>
    public PriceSet Prices { get; }

    /// <summary>What says which prices there are. A cent goes without saying.</summary>
    public RuleSource? Giver =>
        _giver is not null ? RuleSource.Of(_giver)
        : _product.Tick == Market.DefaultTick ? null
        : RuleSource.Of(ProductAttribute.Tick, _product);

    public RuleSource? Lower => _lowerLimits.Count == 0 ? null : _lowerLimits.MaxBy(limit => limit.Amount).Source;

    public RuleSource? Upper => _upperLimits.Count == 0 ? null : _upperLimits.MinBy(limit => limit.Amount).Source;

    private static MarketException Refusal(PriceRule rule, string message, NoPrices? cause = null) =>
        new([rule.Error(message)]) { NoPrices = cause };

    private PriceSet UncutPrices()
    {
        var tick = _product.Tick!.Value;
        if (_giver is null)
        {
            return PriceSet.OfTick(tick);
        }

        return _giver.Kind == PriceRuleKind.Ending
            ? PriceSet.OfEndings(_giver.Amounts)
            : PriceSet.OfList(_giver.Amounts.Count == 0 ? [TodayFor(_giver)] : _giver.Amounts, tick);
    }

    private void GatherLimits()
    {
        foreach (var attribute in new[] { ProductAttribute.Floor, ProductAttribute.Cost })
        {
            if (attribute.Of(_product) is { Sign: > 0 } amount)
            {
                _lowerLimits.Add((amount, RuleSource.Of(attribute, _product)));
            }
        }

        foreach (var rule in Rules)
        {
            if (rule.Kind == PriceRuleKind.Ceiling)
            {
                _upperLimits.Add((rule.Amounts[0], RuleSource.Of(rule)));
            }
            else if (rule.Kind == PriceRuleKind.MaxRise)
            {
                _upperLimits.Add((TodayFor(rule) * (1 + rule.Amounts[0]), RuleSource.Of(rule)));
            }
            else if (rule.Kind == PriceRuleKind.MaxCut)
            {
                _lowerLimits.Add((TodayFor(rule) * (1 - rule.Amounts[0]), RuleSource.Of(rule)));
            }
        }
    }

    private Rational TodayFor(PriceRule rule) =>
        _product.TodayPrice
        ?? throw Refusal(
            rule,
            $"{RuleSource.Of(rule)} needs today's price of '{_product.Name}'; give that "
                + $"price{(rule.IsForAll ? ", or set the limit product by product" : "")}"
        );
}

/// <summary>The price rules that hold for one product alone, general ones included, and the prices that they leave it.</summary>
internal sealed record OwnRules(IReadOnlyList<PriceRule> Rules, PriceSet Prices)
{
    public bool GivesPrices { get; } = Rules.Any(rule => rule.Kind.GivesPrices);

    /// <summary>Measures every price. The step of a single price is only a stand-in, and so does not count.</summary>
    public Rational Unit { get; } = Rational.CommonMeasure([Prices.Lowest, Prices.Highest == Prices.Lowest ? 1 : Prices.Step]);

    // A table stores a general rule product by product, which makes no other market.
    public bool Equals(OwnRules? other) =>
        other is not null
        && Rules.Select(rule => rule.For()).SequenceEqual(other.Rules.Select(rule => rule.For()))
        && Prices.Equals(other.Prices);

    public override int GetHashCode() => Prices.GetHashCode();
}
