using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>The amounts of a price rule as users type them, and the whole rule as an option or one cell of a table holds it.</summary>
internal static class RuleSpelling
{
    private const string RangeMark = "..";

    public static bool MeansToday(PriceRuleKind kind, ReadOnlySpan<char> text) =>
        kind == PriceRuleKind.Fixed && text.Equals(ProductAttribute.Today.Word, StringComparison.OrdinalIgnoreCase);

    /// <inheritdoc cref="PercentFault(ReadOnlySpan{char})"/>
    public static string? PercentFault(Amount kind, ReadOnlySpan<char> text) =>
        kind is PriceRuleKind { Shape: RuleShape.Percentage } ? PercentFault(text) : null;

    /// <summary>A bare 20 could be money or per cent, and a bare 0.2 a share. Returns the fault, or null.</summary>
    public static string? PercentFault(ReadOnlySpan<char> text)
    {
        if (text is [.., '%' or '％'])
        {
            return null;
        }

        var number = NumberSpelling.Of(text);
        return (number.WithPoint ?? number.WithComma) is { Sign: > 0 } bare
            ? $"needs a per cent sign; write {RationalText.Exact(bare < 1 ? bare * 100 : bare)}%"
            : null;
    }

    /// <summary>What follows the rule's option, with capitals for what the user fills in.</summary>
    public static string Form(PriceRuleKind kind)
    {
        var name = kind.MayBeForAll ? "[NAME=]" : "NAME=";
        return kind.Shape switch
        {
            RuleShape.Price => $"{name}PRICE",
            RuleShape.Prices => $"{name}{(kind == PriceRuleKind.Ending ? "ENDING" : "PRICE")},...",
            RuleShape.Percentage => $"{name}N%",
            RuleShape.Products => "A,B,...",
            _ => "A,B=FROM..TO",
        };
    }

    /// <summary>Reads text of that form.</summary>
    /// <exception cref="MarketException">It is faulty whatever the market. The error is at the place.</exception>
    public static PriceRule Read(PriceRuleKind kind, string text, InputError place)
    {
        MarketException Refusal(string message) => new([InputError.At(place, message)]);

        Rational Number(string typed) =>
            NumberSpelling.ReadWithPoint(typed.Trim(), kind, out var number) is { } fault
                ? throw Refusal($"the {kind.Noun}, {Phrase.Quote(typed.Trim())}, {fault}")
                : number;

        if (kind.Shape == RuleShape.Products)
        {
            return new PriceRule(kind, Names(text), []) { Place = place }.Checked();
        }

        var equals = text.LastIndexOf('=');
        var amounts = text[(equals + 1)..].Trim();
        var ends = amounts.Split(RangeMark, StringSplitOptions.TrimEntries);
        if (equals == 0 || (equals < 0 && !kind.MayBeForAll) || (kind.Shape == RuleShape.Gap && ends.Length != 2))
        {
            throw Refusal($"write {Form(kind)}, not {Phrase.Quote(text)}");
        }

        if (kind.Shape == RuleShape.Gap)
        {
            Rational? End(string end) => end.Length == 0 ? default(Rational?) : Number(end);
            return new PriceRule(kind, Names(text[..equals]), [])
            {
                From = End(ends[0]),
                To = End(ends[1]),
                Place = place,
            }.Checked();
        }

        string[] numbers =
            kind.Shape == RuleShape.Prices ? amounts.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : MeansToday(kind, amounts) ? []
            : [amounts];
        return new PriceRule(kind, equals < 0 ? [] : [text[..equals]], numbers.Select(Number)) { Place = place }.Checked();
    }

    /// <summary>A relation in that form.</summary>
    public static string Write(PriceRule relation)
    {
        static string End(Rational? end) => end is { } amount ? RationalText.Exact(amount) : "";
        var range = relation.Kind == PriceRuleKind.Gap ? $"={End(relation.From)}{RangeMark}{End(relation.To)}" : "";
        return string.Join(", ", relation.Products.Select(TextNames.Write)) + range;
    }

    /// <summary>Names between commas. One that holds a comma stands in double quotes, as in market text.</summary>
    public static List<string> Names(string list)
    {
        List<string> names = [];
        var pieces = list.Split(',');
        for (var next = 0; next < pieces.Length; )
        {
            var name = pieces[next++].TrimStart();
            while (name.StartsWith('"') && name.Count('"') % 2 == 1 && next < pieces.Length)
            {
                name += $",{pieces[next++]}";
            }

            names.Add(name.TrimEnd() is ['"', .. var quoted, '"'] ? TextNames.Unescape(quoted.Replace("\"\"", "\"")) : name.TrimEnd());
        }

        return names.FindAll(name => name.Length > 0);
    }
}
