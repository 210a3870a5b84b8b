using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>
/// A rule that prices must keep, or a rival's price. These need a market of whole units, with the goal revenue or profit. Each method that
/// makes one throws <see cref="MarketException"/> for an amount or a list that no market could use.
/// </summary>
public sealed class PriceRule : IEquatable<PriceRule>
{
    /// <summary>Every rounding of a price tries each ending.</summary>
    private const int MostEndings = 100;

    /// <param name="kind">It says what the other two mean.</param>
    /// <param name="products">None for a rule that holds for all.</param>
    /// <param name="amounts">A percentage as a share of 1. None for a price that is fixed at today's.</param>
    internal PriceRule(PriceRuleKind kind, IEnumerable<string> products, IEnumerable<Rational> amounts)
    {
        Kind = kind;
        Products = [.. products.Select(name => Padding.CleanName(name ?? throw new ArgumentNullException(nameof(products))))];
        Amounts = [.. amounts.Distinct().Order()];
    }

    /// <summary>The names of the products that it is about, in its own order. Empty for a rule that holds for all.</summary>
    public IReadOnlyList<string> Products { get; }

    internal PriceRuleKind Kind { get; }

    /// <summary>Rising, and each once.</summary>
    internal IReadOnlyList<Rational> Amounts { get; }

    /// <summary>The lower end of a gap.</summary>
    internal Rational? From { get; init; }

    /// <summary>The upper end of a gap.</summary>
    internal Rational? To { get; init; }

    /// <summary>Where the user wrote it, until it is part of a market. A message goes after that of the place.</summary>
    internal InputError? Place { get; init; }

    internal bool IsForAll => Products.Count == 0;

    /// <summary>What is wrong with it in any market, as a whole sentence; null when nothing is.</summary>
    internal string? Fault => Kind.IsRelation ? RelationFault() : ListFault() ?? AmountFault(Amounts);

    /// <summary>Its amounts, or a relation's products, as market text spells them.</summary>
    internal string Operands =>
        Kind.Shape switch
        {
            RuleShape.Percentage => $"{RationalText.Exact(Amounts[0] * 100)}%",
            RuleShape.Products or RuleShape.Gap => string.Join(", ", Products.Select(TextNames.Write)) + End("from", From) + End("to", To),
            _ => Amounts.Count == 0 ? ProductAttribute.Today.Word : string.Join(", ", Amounts.Select(RationalText.Exact)),
        };

    private string OfProduct => IsForAll || Kind.IsRelation ? "" : $" of '{Products[0]}'";

    /// <summary>The product's price is at most this.</summary>
    public static PriceRule Ceiling(string product, Rational price) => new PriceRule(PriceRuleKind.Ceiling, [product], [price]).Checked();

    /// <summary>The product's price is this.</summary>
    public static PriceRule Fixed(string product, Rational price) => new PriceRule(PriceRuleKind.Fixed, [product], [price]).Checked();

    /// <summary>The product keeps today's price.</summary>
    public static PriceRule FixedAtToday(string product) => new(PriceRuleKind.Fixed, [product], []);

    /// <summary>The product's price is one of these.</summary>
    public static PriceRule Allow(string product, params IEnumerable<Rational> prices) =>
        new PriceRule(PriceRuleKind.Allow, [product], prices).Checked();

    /// <summary>Prices end in one of these: 0.99 allows 0.99 and 1.99, and 9 allows 9 and 19. A product's own tick comes first.</summary>
    public static PriceRule Ending(params IEnumerable<Rational> endings) => new PriceRule(PriceRuleKind.Ending, [], endings).Checked();

    /// <summary>One product's price ends in one of these.</summary>
    public static PriceRule Ending(string product, params IEnumerable<Rational> endings) =>
        new PriceRule(PriceRuleKind.Ending, [product], endings).Checked();

    /// <summary>No price is more than so many per cent above today's, unless it is fixed or has a limit of its own.</summary>
    public static PriceRule MaxRisePercent(Rational percent) => new PriceRule(PriceRuleKind.MaxRise, [], [percent / 100]).Checked();

    /// <summary>One product's price is at most so many per cent above today's.</summary>
    public static PriceRule MaxRisePercent(string product, Rational percent) =>
        new PriceRule(PriceRuleKind.MaxRise, [product], [percent / 100]).Checked();

    /// <summary>No price is more than so many per cent under today's, unless it is fixed or has a limit of its own.</summary>
    public static PriceRule MaxCutPercent(Rational percent) => new PriceRule(PriceRuleKind.MaxCut, [], [percent / 100]).Checked();

    /// <summary>One product's price is at most so many per cent under today's.</summary>
    public static PriceRule MaxCutPercent(string product, Rational percent) =>
        new PriceRule(PriceRuleKind.MaxCut, [product], [percent / 100]).Checked();

    /// <summary>Each product costs more than the one before.</summary>
    public static PriceRule Order(params IEnumerable<string> products) => new PriceRule(PriceRuleKind.Order, products, []).Checked();

    /// <summary>The products cost the same.</summary>
    public static PriceRule SamePrice(params IEnumerable<string> products) =>
        new PriceRule(PriceRuleKind.SamePrice, products, []).Checked();

    /// <summary>The second product's price less the first's lies in this range. Either end may be left out, and may be negative.</summary>
    public static PriceRule Gap(string first, string second, Rational? from = null, Rational? to = null) =>
        new PriceRule(PriceRuleKind.Gap, [first, second], []) { From = from, To = to }.Checked();

    /// <summary>Someone else sells the product at this price. It has unlimited stock, and earns the seller nothing.</summary>
    public static PriceRule Rival(string product, Rational price) => new PriceRule(PriceRuleKind.Rival, [product], [price]).Checked();

    /// <summary>True for the same rule on the same products.</summary>
    public bool Equals(PriceRule? other) =>
        other is not null
        && (Kind, From, To) == (other.Kind, other.From, other.To)
        && Products.SequenceEqual(other.Products, StringComparer.OrdinalIgnoreCase)
        && Amounts.SequenceEqual(other.Amounts);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PriceRule);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, IsForAll ? 0 : StringComparer.OrdinalIgnoreCase.GetHashCode(Products[0]));

    /// <summary>Its line of market text.</summary>
    public override string ToString() =>
        IsForAll || Kind.IsRelation ? $"{Kind.Word} {Operands}" : $"{Kind.Word} {TextNames.Write(Products[0])} {Operands}";

    /// <summary>The same rule for other products, or for the same under other spellings.</summary>
    internal PriceRule For(params IEnumerable<string> products) =>
        new(Kind, products, Amounts)
        {
            From = From,
            To = To,
            Place = Place,
        };

    internal PriceRule At(InputError? place) =>
        new(Kind, Products, Amounts)
        {
            From = From,
            To = To,
            Place = place,
        };

    internal InputError Error(string message) => InputError.At(Place, message);

    internal PriceRule Checked() => Fault is { } fault ? throw new MarketException([Error(fault)]) : this;

    private static string End(string word, Rational? amount) => amount is { } end ? $" {word} {RationalText.Exact(end)}" : "";

    private string? AmountFault(IEnumerable<Rational> amounts) =>
        amounts.Select(Kind.Fault).FirstOrDefault(fault => fault is not null) is { } fault ? $"the {Kind.Noun}{OfProduct} {fault}" : null;

    private string? ListFault()
    {
        if (Kind.Shape == RuleShape.Prices && Amounts.Count == 0)
        {
            return $"the list of {Kind.Noun}s{OfProduct} is empty; give at least one";
        }

        return Kind == PriceRuleKind.Ending && Amounts.Count > MostEndings
            ? $"there are more than {MostEndings} endings{OfProduct}; use a tick"
            : null;
    }

    private string? RelationFault()
    {
        if (Products.Count < 2 || (Kind == PriceRuleKind.Gap && Products.Count > 2))
        {
            return $"'{Kind.Word}' needs two products{(Kind == PriceRuleKind.Gap ? "" : " or more")}, with a comma between";
        }

        if (Products.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            return Kind == PriceRuleKind.Order
                ? $"this order goes in a circle, since '{twice.Key}' is in it twice; keep one"
                : $"'{twice.Key}' is in this rule twice; keep one";
        }

        if (Kind == PriceRuleKind.Gap && From is null && To is null)
        {
            return "a gap needs a lower end, an upper end, or both";
        }

        return From > To ? "the gap's lower end is above its upper end; swap them" : AmountFault(new[] { From, To }.OfType<Rational>());
    }
}
