using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>Reads a price rule in market text, from just after its word. Each method gives null after noting a fault.</summary>
internal static class RuleLine
{
    private const string From = "from";
    private const string To = "to";

    /// <summary>The words that may follow the products of a gap.</summary>
    public static readonly Keyword[] GapEnds =
    [
        new(From, "AMOUNT", "The second product costs at least this much more than the first."),
        new(To, "AMOUNT", "The second product costs at most this much more than the first."),
    ];

    /// <summary>What follows the word and any product's name, with capitals for what the user fills in.</summary>
    public static string Operands(PriceRuleKind kind) =>
        kind.Shape switch
        {
            RuleShape.Price => "PRICE",
            RuleShape.Prices => kind == PriceRuleKind.Ending ? "ENDING, …" : "PRICE, …",
            RuleShape.Percentage => "N%",
            RuleShape.Products => "PRODUCT, PRODUCT, …",
            _ => $"PRODUCT, PRODUCT {From} AMOUNT {To} AMOUNT",
        };

    /// <summary>A line that the rule has to itself.</summary>
    public static PriceRule? Read(TextLine line, PriceRuleKind kind)
    {
        if (kind.IsRelation)
        {
            return ReadRelation(line, kind);
        }

        var isNumber = line.Next.Kind == TokenKind.Word && NumberSpelling.Of(line.Next.Text.Split(',')[0]).IsNumber;
        var lacksName = line.AtEnd || (isNumber && (line.Left == 1 || line.Ahead(1).Kind == TokenKind.Comma));
        if (lacksName && !kind.MayBeForAll)
        {
            line.Fault(line.Last, $"this rule belongs to one product; write `{kind.Word} PRODUCT {Operands(kind)}`");
            return null;
        }

        var place = line.PlaceOf(lacksName ? line.Last : line.Next)("");
        var product = lacksName ? null : line.Name("a product's name");
        var rule = line.IsBroken ? null : ReadAmounts(line, kind, product, place);
        if (rule is not null)
        {
            line.ExpectEnd(kind.Shape == RuleShape.Prices ? "put a comma between the amounts" : "a line holds one rule");
        }

        return rule;
    }

    /// <summary>The amounts of a rule for one product, or for all.</summary>
    public static PriceRule? ReadAmounts(TextLine line, PriceRuleKind kind, string? product, InputError place)
    {
        List<Rational?> amounts = [];
        var subject = $"the {kind.Noun}{(product is null ? "" : $" of {Phrase.Quote(product)}")}";
        if (kind.Shape != RuleShape.Prices)
        {
            amounts.AddRange(kind == PriceRuleKind.Fixed && line.Take(ProductAttribute.Today.Word) ? [] : [line.Amount(subject, kind)]);
        }

        for (var goesOn = kind.Shape == RuleShape.Prices; goesOn && !line.AtEnd; goesOn = line.TakeComma())
        {
            if (line.Next.Text.Contains(',') && line.Next.Kind == TokenKind.Word)
            {
                line.Stop(
                    $"{Phrase.Quote(line.Next.Text)} could be one amount or several; put a space after each comma, and write decimals "
                        + "with a point"
                );
            }

            amounts.Add(line.Amount(subject, kind));
        }

        return amounts.Contains(null)
            ? null
            : Checked(line, new PriceRule(kind, product is null ? [] : [product], amounts.OfType<Rational>()) { Place = place });
    }

    private static PriceRule? ReadRelation(TextLine line, PriceRuleKind kind)
    {
        var place = line.PlaceOf(line.Last)("");
        List<string> products = [];
        for (var goesOn = true; goesOn && !line.AtEnd; goesOn = line.TakeComma())
        {
            products.Add(line.Name("a product's name") ?? "");
        }

        var hasFaultyEnd = false;
        Rational? End(string word)
        {
            var isGiven = kind == PriceRuleKind.Gap && line.Take(word);
            var end = isGiven ? line.Amount("the gap", kind) : null;
            hasFaultyEnd |= isGiven && end is null;
            return end;
        }

        var rule = new PriceRule(kind, products, [])
        {
            From = End(From),
            To = End(To),
            Place = place,
        };
        line.ExpectEnd($"write `{kind.Word} {Operands(kind)}`, with quotes around a name that has spaces");
        return line.IsBroken || hasFaultyEnd ? null : Checked(line, rule);
    }

    private static PriceRule? Checked(TextLine line, PriceRule rule)
    {
        if (rule.Fault is not { } fault)
        {
            return rule;
        }

        line.Fault(line.Last, fault);
        return null;
    }
}
