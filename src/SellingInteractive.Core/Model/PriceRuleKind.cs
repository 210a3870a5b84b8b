namespace SellingInteractive.Model;

/// <summary>What follows the word of a price rule.</summary>
internal enum RuleShape
{
    /// <summary>A product and one price.</summary>
    Price,

    /// <summary>A product and a list of prices.</summary>
    Prices,

    /// <summary>A product and a percentage.</summary>
    Percentage,

    /// <summary>A list of products.</summary>
    Products,

    /// <summary>Two products, and a range that may lack an end.</summary>
    Gap,
}

/// <summary>
/// One kind of <see cref="PriceRule"/>. Market text with its help and completion, JSON, tables, catalogues and the options all follow
/// <see cref="All"/>.
/// </summary>
internal sealed class PriceRuleKind(string word, RuleShape shape, Func<Rational, string?> faultOf) : Amount(word, faultOf)
{
    public static readonly PriceRuleKind Ceiling = new("ceiling", RuleShape.Price, Limits.NumberFault)
    {
        Help = "A product's highest price.",
        CatalogTitles = "ceiling,ceilings,price ceiling,ceiling price,max price,maximum price,highest price,höchstpreis",
    };

    public static readonly PriceRuleKind Fixed = new("fixed", RuleShape.Price, Limits.NumberFault)
    {
        Noun = "fixed price",
        Help = "A price that is not to be changed. The word 'today' in its place keeps today's.",
        CatalogTitles = "fixed,fixed price,festpreis",
        GivesPrices = true,
    };

    public static readonly PriceRuleKind Allow = new("allow", RuleShape.Prices, Limits.NumberFault)
    {
        Noun = "allowed price",
        Help = "The only prices that a product may have.",
        CatalogTitles = "allow,allowed prices,price points",
        GivesPrices = true,
    };

    public static readonly PriceRuleKind Ending = new("ending", RuleShape.Prices, EndingFault)
    {
        Help = "Prices end so: .99 allows 0.99 and 1.99, and 9 allows 9 and 19.",
        CatalogTitles = "ending,endings,price ending,price endings",
        GivesPrices = true,
        UsualAmounts = [".99", ".95", "9"],
    };

    public static readonly PriceRuleKind MaxRise = new("max-rise", RuleShape.Percentage, Limits.NumberFault)
    {
        Noun = "greatest rise",
        Help = "How far a price may be above today's, such as 20%.",
        JsonField = "maxRise",
        CatalogTitles = "max rise,maximum rise,max increase,maximum increase",
        UsualAmounts = ["5%", "10%", "20%"],
    };

    public static readonly PriceRuleKind MaxCut = new("max-cut", RuleShape.Percentage, CutFault)
    {
        Noun = "greatest cut",
        Help = "How far a price may be under today's, such as 10%.",
        JsonField = "maxCut",
        CatalogTitles = "max cut,maximum cut,max decrease,maximum decrease",
        UsualAmounts = ["5%", "10%", "20%"],
    };

    public static readonly PriceRuleKind Order = new("order", RuleShape.Products, Limits.NumberFault)
    {
        Help = "Each product costs more than the one before.",
    };

    public static readonly PriceRuleKind SamePrice = new("same-price", RuleShape.Products, Limits.NumberFault)
    {
        Noun = "common price",
        Help = "The products cost the same.",
        JsonField = "samePrice",
    };

    public static readonly PriceRuleKind Gap = new("gap", RuleShape.Gap, gap => Limits.NumberFault(gap * gap.Sign))
    {
        Help = "The second product costs so much more than the first. Either end may be left out.",
    };

    public static readonly PriceRuleKind Rival = new("rival", RuleShape.Price, Limits.NumberFault)
    {
        Noun = "rival's price",
        Help = "Someone else sells this product at this price. It needs no supply, and earns you nothing.",
        CatalogTitles = "rival",
        GivesPrices = true,
    };

    /// <summary>In the order in which they are saved.</summary>
    public static IReadOnlyList<PriceRuleKind> All { get; } =
    [Ceiling, Fixed, Allow, Ending, MaxRise, MaxCut, Order, SamePrice, Gap, Rival];

    public RuleShape Shape => shape;

    /// <summary>Whole sentences.</summary>
    public required string Help { get; init; }

    public string JsonField { get; private init; } = word;

    /// <inheritdoc cref="ProductAttribute.CatalogTitles"/>
    public string CatalogTitles { get; private init; } = "";

    /// <summary>Amounts for all products, to offer while typing. Empty for a rule that must name its products.</summary>
    public IReadOnlyList<string> UsualAmounts { get; private init; } = [];

    /// <summary>True where it says which prices there are, as a tick does, and not where they begin or end.</summary>
    public bool GivesPrices { get; private init; }

    public bool MayBeForAll => UsualAmounts.Count > 0;

    /// <summary>True where it ties the prices of several products together.</summary>
    public bool IsRelation => shape is RuleShape.Products or RuleShape.Gap;

    public static PriceRuleKind? Named(string word) =>
        All.FirstOrDefault(kind => kind.Word.Equals(word, StringComparison.OrdinalIgnoreCase));

    private static string? EndingFault(Rational ending) =>
        ending.IsZero ? "must be above 0; for round prices use a tick, such as 1 or 10" : Limits.NumberFault(ending);

    private static string? CutFault(Rational share) =>
        share > 1 ? "is above 100%, and no price can fall further" : Limits.NumberFault(share);
}
