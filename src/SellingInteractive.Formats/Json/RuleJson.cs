using System.Text.Json;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Json;

/// <summary>Price rules as fields of a product, or of the whole document. docs/data.md describes them.</summary>
internal static class RuleJson
{
    public const int Format = 4;

    /// <summary>The kind that a field of a product, or else of the document, holds; null for any other field.</summary>
    public static PriceRuleKind? KindOf(string field, bool isOfProduct) =>
        PriceRuleKind.All.FirstOrDefault(kind =>
            kind.JsonField.Equals(field, StringComparison.OrdinalIgnoreCase)
            && (isOfProduct ? !kind.IsRelation : kind.IsRelation || kind.MayBeForAll)
        );

    /// <summary>The rules in one field. Those of a product's field lack its name so far.</summary>
    public static List<PriceRule> Read(ref JsonCursor json, PriceRuleKind kind, JsonText text)
    {
        List<PriceRule> rules = [];
        var faults = text.Errors.Count;
        var place = text.PlaceOf(json.Offset)("");
        if (json.Kind == JsonTokenType.Null)
        {
            return rules;
        }

        if (!kind.IsRelation)
        {
            rules.Add(new PriceRule(kind, [], ReadAmounts(ref json, kind)) { Place = place });
        }

        for (var isList = kind.IsRelation && json.IsArray($"'{kind.JsonField}'"); isList && json.NextItem(); )
        {
            place = text.PlaceOf(json.Offset)("");
            rules.Add(
                kind == PriceRuleKind.Gap
                    ? ReadGap(ref json).At(place)
                    : new PriceRule(kind, ReadNames(ref json, kind), []) { Place = place }
            );
        }

        foreach (var rule in rules.Where(rule => text.Errors.Count == faults && rule.Fault is not null))
        {
            text.Errors.Add(rule.Error(rule.Fault!));
        }

        return text.Errors.Count == faults ? rules : [];
    }

    /// <summary>One field for each kind among the rules, as "key": value.</summary>
    public static IEnumerable<string> Fields(IEnumerable<PriceRule> rules, Func<Rational, string> number)
    {
        static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
        string End(string key, Rational? end) => end is { } amount ? $", \"{key}\": {number(amount)}" : "";
        string Value(PriceRule rule) =>
            rule.Kind.Shape switch
            {
                RuleShape.Price when rule.Amounts.Count > 0 => number(rule.Amounts[0]),
                RuleShape.Prices => List(rule.Amounts.Select(number)),
                RuleShape.Products => List(rule.Products.Select(JsonLines.Quote)),
                RuleShape.Gap =>
                    $"{{ \"products\": {List(rule.Products.Select(JsonLines.Quote))}{End("from", rule.From)}{End("to", rule.To)} }}",
                _ => JsonLines.Quote(rule.Operands),
            };

        return rules
            .GroupBy(rule => rule.Kind)
            .Select(same => $"\"{same.Key.JsonField}\": {(same.Key.IsRelation ? List(same.Select(Value)) : Value(same.Single()))}");
    }

    private static List<Rational> ReadAmounts(ref JsonCursor json, PriceRuleKind kind)
    {
        List<Rational?> amounts = [];
        if (kind.Shape == RuleShape.Prices && json.Kind == JsonTokenType.StartArray)
        {
            while (json.NextItem())
            {
                amounts.Add(json.Amount($"the {kind.Noun}", kind));
            }
        }
        else if (!RuleSpelling.MeansToday(kind, json.Scalar()))
        {
            amounts.Add(json.Amount($"the {kind.Noun}", kind));
        }

        return [.. amounts.OfType<Rational>()];
    }

    private static List<string> ReadNames(ref JsonCursor json, PriceRuleKind kind)
    {
        List<string> names = [];
        for (var isList = json.IsArray($"the products of each '{kind.JsonField}'"); isList && json.NextItem(); )
        {
            names.Add(json.Name("a product's name") ?? "");
        }

        return names;
    }

    private static PriceRule ReadGap(ref JsonCursor json)
    {
        List<string> products = [];
        Rational? from = null;
        Rational? to = null;
        HashSet<string> seen = [];
        for (var isObject = json.IsObject("a gap"); isObject && json.NextField(seen, out var field); )
        {
            switch (field)
            {
                case "PRODUCTS":
                    products = ReadNames(ref json, PriceRuleKind.Gap);
                    break;
                case "FROM":
                    from = json.Amount("the gap", PriceRuleKind.Gap);
                    break;
                case "TO":
                    to = json.Amount("the gap", PriceRuleKind.Gap);
                    break;
                default:
                    _ = json.Accept("a gap has only the fields 'products', 'from' and 'to'");
                    break;
            }
        }

        return new PriceRule(PriceRuleKind.Gap, products, []) { From = from, To = to };
    }
}
