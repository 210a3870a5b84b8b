using System.Text.Json;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Json;

/// <summary>Reads a market's JSON in two passes, products first, so that the order of keys does not matter.</summary>
internal sealed class MarketJsonReader(JsonText text, ReadOptions options, ProductList given, CancellationToken cancellation)
{
    private const int RulesFormat = 2;
    private const int UnitsFormat = 3;

    private readonly HashSet<string> _documentFields = [];
    private readonly HashSet<string> _fields = [];
    private readonly SortedSet<string> _ignored = new(StringComparer.Ordinal);
    private readonly List<int> _offsets = [];
    private readonly SellingRules _rules = new();
    private ProductList _products = new();
    private int? _format;
    private int _formatNeeded;
    private bool _passedOverUnitField;
    private bool _passedOverPriceRule;
    private string? _name;
    private bool? _named;
    private int _buyerCount;

    private bool WholeUnits => _rules.WholeUnits || options.WholeUnits;

    public static MarketParts Read(JsonText text, ReadOptions options, CancellationToken cancellation)
    {
        var reader = new MarketJsonReader(text, options, ProductList.From(options), cancellation);
        _ = text.Peek(reader.ReadKind);
        _ = text.Read(reader.ReadAllButBuyers);
        text.Errors.ThrowIfAny();
        return text.Read(reader.ReadBuyers);
    }

    private bool ReadAllButBuyers(ref JsonCursor json)
    {
        if (!json.IsObject("a market, with \"products\" and \"buyers\","))
        {
            return false;
        }

        while (json.NextField(_documentFields, out var field))
        {
            switch (field)
            {
                case "FORMAT":
                    _format = json.CheckFormat();
                    break;
                case "KEEPMONEY" when IsSince(RulesFormat):
                    _rules.KeepMoneyPlace = text.PlaceOf(json.Offset);
                    _rules.KeepMoney = json.Flag("keepMoney");
                    break;
                case "WHOLEUNITS" when IsSince(UnitsFormat):
                    _ = json.Flag("wholeUnits");
                    break;
                case "GOAL" when (_format >= UnitsFormat || TakesUnitField()) && json.Kind != JsonTokenType.Null:
                    ReadGoal(ref json);
                    break;
                case var _ when ProductAttribute.Named(field) is { MayBeForAll: true } attribute && Takes(attribute):
                    _rules.Add(attribute, null, json.Amount($"the {attribute.Noun}", attribute), text.PlaceOf(json.Offset));
                    break;
                case var _ when RuleJson.KindOf(field, isOfProduct: false) is { } kind && TakesPriceRules():
                    RuleJson.Read(ref json, kind, text).ForEach(_rules.PriceRules.Add);
                    break;
                case "MARKET" or "NAME":
                    _name = json.Kind == JsonTokenType.Null ? null : json.Name("the market's name");
                    break;
                case "PRODUCTS":
                    ReadProducts(ref json);
                    break;
                case "BUYERS":
                    for (var isList = json.IsArray("'buyers'"); isList && json.NextItem(); json.Skip())
                    {
                        _buyerCount++;
                    }

                    break;
                case "UPPERBOUND":
                    throw text.Refusal(json.Offset, "this is a solution, which holds no budgets or values; give the market's own file");
                default:
                    Ignore(ref json, field);
                    break;
            }
        }

        _products = _products.Count > 0 ? _products : given;
        _products.Override(given, text.Errors);
        return Limits.SizeFault(_buyerCount, _products.Count, 0) is { } fault ? throw text.Refusal(0, $"the market {fault}") : true;
    }

    /// <summary>Looks ahead for the format and for whole units, since they decide what other fields mean.</summary>
    private bool ReadKind(ref JsonCursor json)
    {
        var saysWhole = false;
        var isObject = json.Kind == JsonTokenType.StartObject;
        while (isObject && (_format is null || (_format >= UnitsFormat && !saysWhole)) && NextKey(ref json) is { } key)
        {
            _format = key == "FORMAT" ? json.CheckFormat() : _format;
            saysWhole |= key == "WHOLEUNITS" && json.Kind == JsonTokenType.True;
            json.Skip();
        }

        _rules.WholeUnits = saysWhole && (_format ?? UnitsFormat) >= UnitsFormat;
        return true;

        static string? NextKey(ref JsonCursor json) => json.NextProperty(out var key) ? key.Trim().ToUpperInvariant() : null;
    }

    // In an earlier format these fields meant nothing, so a document that says it is one may use them for something else.
    private bool IsSince(int format)
    {
        var isEarlier = _format < format;
        _formatNeeded = isEarlier ? Math.Max(_formatNeeded, format) : _formatNeeded;
        return !isEarlier;
    }

    private bool Takes(ProductAttribute attribute) => (!attribute.NeedsWholeUnits || TakesUnitField()) && IsSince(attribute.Format);

    // Words such as "order" were passed over in a document that names no format, and still are.
    private bool TakesPriceRules()
    {
        var takes = _format >= RuleJson.Format;
        _passedOverPriceRule |= !takes;
        return takes;
    }

    private bool TakesUnitField()
    {
        _passedOverUnitField |= !WholeUnits;
        return WholeUnits && IsSince(UnitsFormat);
    }

    private void ReadGoal(ref JsonCursor json)
    {
        var goal = GoalNames.Parse(json.Scalar());
        if (json.Accept(goal is null ? GoalNames.Unknown(Phrase.Clip(json.Scalar())) : null))
        {
            _rules.SetGoal(goal!.Value, text.PlaceOf(json.Offset));
        }
    }

    private void ReadProducts(ref JsonCursor json)
    {
        if (json.Kind == JsonTokenType.StartObject)
        {
            while (json.NextProperty(out var key))
            {
                AddProduct(json.Offset, Padding.CleanName(key), json.Amount($"the supply of {Phrase.Quote(key)}", Amount.Supply));
            }

            return;
        }

        for (var isList = json.IsArray("'products'"); isList && json.NextItem(); )
        {
            var offset = json.Offset;
            var faults = text.Errors.Count;
            string? name = null;
            Rational? supply = null;
            List<(Amount Kind, Rational? Number, int Offset)> rules = [];
            List<PriceRule> priceRules = [];
            for (var isObject = json.IsObject("a product"); isObject && json.NextField(_fields, out var field); )
            {
                switch (field)
                {
                    case "NAME":
                        name = json.Name("the product's name");
                        break;
                    case "SUPPLY":
                        supply =
                            json.Kind == JsonTokenType.Null && _format != 1
                                ? UnlimitedSupply.Amount
                                : json.Amount("the supply", Amount.Supply);
                        break;
                    case var _ when ProductAttribute.Named(field) is { } attribute && Takes(attribute):
                        rules.Add((attribute, json.Amount($"the {attribute.Noun}", attribute), json.Offset));
                        break;
                    case var _ when RuleJson.KindOf(field, isOfProduct: true) is { } kind && TakesPriceRules():
                        priceRules.AddRange(RuleJson.Read(ref json, kind, text));
                        break;
                    default:
                        Ignore(ref json, field);
                        break;
                }
            }

            supply = priceRules.Exists(rule => rule.Kind == PriceRuleKind.Rival) ? UnlimitedSupply.Amount : supply;
            supply ??= faults == text.Errors.Count ? options.DefaultSupply : null;
            if (name is not null && (supply is not null || given.IndexOf(name) >= 0))
            {
                AddProduct(offset, name, supply);
                rules.ForEach(rule => _rules.Add(rule.Kind, name, rule.Number, text.PlaceOf(rule.Offset)));
                priceRules.ForEach(rule => _rules.PriceRules.Add(rule.For(name)));
            }
            else if (faults == text.Errors.Count)
            {
                text.Fault(
                    offset,
                    name is null
                        ? "the product's name is missing; add \"name\""
                        : $"the supply of {Phrase.Quote(name)} is missing; add \"supply\""
                );
            }
        }
    }

    private void AddProduct(int offset, string name, Rational? supply)
    {
        if (_products.Refusal(name) is { } refusal)
        {
            text.Fault(offset, refusal);
        }
        else
        {
            _products.Add(name, supply);
            _rules.Add(Amount.Supply, name, supply, text.PlaceOf(offset));
        }
    }

    private MarketParts ReadBuyers(ref JsonCursor json)
    {
        var buyers = new BuyerColumns(_products.Count, _buyerCount);
        while (json.NextField(_documentFields, out var field))
        {
            while (field == "BUYERS" && json.NextItem())
            {
                cancellation.ThrowIfCancellationRequested();
                if (json.IsObject("a buyer"))
                {
                    ReadBuyer(ref json, buyers);
                }
            }

            json.Skip();
        }

        var names = buyers.Names.Build();
        foreach (var (buyer, first) in names.Duplicates())
        {
            text.Fault(_offsets[buyer], Phrase.Repeated("buyer", names.Text(buyer), $"on line {text.LineOf(_offsets[first])}"));
        }

        text.Errors.ThrowIfAny();
        return new MarketParts(_products, names, buyers.Budgets.Build(), buyers.BuildValues())
        {
            Name = _name,
            Rules = _rules,
            Terms = buyers.Terms.Build(),
            Warnings =
                _ignored.Count == 0
                    ? []
                    :
                    [
                        $"ignored {Readable.Count(_ignored.Count, "field")}: {Phrase.List(_ignored)}"
                            + (_formatNeeded == RulesFormat ? "; selling rules need \"format\": 2" : "")
                            + (_formatNeeded == UnitsFormat ? "; whole units and today's prices need \"format\": 3" : "")
                            + (_passedOverPriceRule ? "; price rules need \"format\": 4" : "")
                            + (_passedOverUnitField ? "; a goal, cost, units or count needs \"wholeUnits\": true" : ""),
                    ],
        };
    }

    private void ReadBuyer(ref JsonCursor json, BuyerColumns buyers)
    {
        string? name = null;
        var hasName = false;
        var budget = options.DefaultBudget;
        _offsets.Add(json.Offset);
        while (json.NextField(_fields, out var field))
        {
            switch (field)
            {
                case "NAME":
                    name = json.Name("the buyer's name");
                    hasName = true;
                    break;
                case "BUDGET" when WholeUnits && json.Kind == JsonTokenType.Null:
                    break;
                case "UNITS" or "COUNT" when (WholeUnits || _products.IndexOf(field) < 0) && TakesUnitField():
                    ReadQuantity(ref json, buyers, field == "UNITS" ? Amount.Units : Amount.Count);
                    break;
                case "WEIGHT" when WholeUnits && (_format >= RuleJson.Format || (_format is null && _products.IndexOf(field) < 0)):
                    var place = text.PlaceOf(json.Offset);
                    buyers.Terms.SetWeight(buyers.Count, json.Amount("the weight", Amount.Weight) ?? 1, () => place(""));
                    break;
                case "BUDGET":
                    budget = json.Amount("the budget", Amount.Budget) ?? 0;
                    break;
                case "VALUES" when json.Kind == JsonTokenType.StartArray:
                    ReadValuesInOrder(ref json, buyers);
                    break;
                case "VALUES":
                    for (var isObject = json.IsObject("'values'"); isObject && json.NextProperty(out var key); )
                    {
                        SetValue(json.Offset, buyers, key, json.Amount("the value", Amount.Value) ?? 0);
                    }

                    break;
                case "WANTS":
                    for (var isList = json.IsArray("'wants'"); isList && json.NextItem(); )
                    {
                        SetValue(json.Offset, buyers, json.Name("a product's name"), 1);
                    }

                    break;
                case var _ when _products.IndexOf(field) >= 0:
                    SetValue(json.Offset, buyers, field, json.Amount("the value", Amount.Value) ?? 0);
                    break;
                default:
                    Ignore(ref json, field);
                    break;
            }
        }

        if ((_named ??= hasName) != hasName)
        {
            text.Fault(_offsets[^1], "some buyers have a \"name\" and others none; name all, or none to have them numbered");
        }

        if (budget is null && WholeUnits)
        {
            buyers.Terms.SetNoBudget(buyers.Count);
        }
        else if (budget is null)
        {
            text.Fault(
                _offsets[^1],
                "the budget is missing; add \"budget\", with 0 for a buyer who buys nothing, or give the market \"wholeUnits\": true"
            );
        }

        buyers.Names.Add(name ?? BuyerNames.NumberedName(buyers.Count));
        buyers.Budgets.Add(budget ?? 0);
        buyers.Finish();
    }

    private static void ReadQuantity(ref JsonCursor json, BuyerColumns buyers, Amount kind)
    {
        if (json.Amount($"the {kind.Noun}", kind) is { } quantity)
        {
            Action<int, long> set = kind == Amount.Units ? buyers.Terms.SetUnits : buyers.Terms.SetCount;
            set(buyers.Count, (long)quantity.Numerator);
        }
    }

    private void ReadValuesInOrder(ref JsonCursor json, BuyerColumns buyers)
    {
        var (offset, count) = (json.Offset, 0);
        for (; json.NextItem(); count++)
        {
            SetValue(json.Offset, buyers, _products.Names.ElementAtOrDefault(count), json.Amount("the value", Amount.Value) ?? 0);
        }

        if (count != _products.Count)
        {
            text.Fault(
                offset,
                $"the list has {Readable.Count(count, "value")} for {Readable.Count(_products.Count, "product")}; "
                    + $"give one for each, with 0 for \"will not buy\""
            );
        }
    }

    private void SetValue(int offset, BuyerColumns buyers, string? name, Rational value)
    {
        if (name is null)
        {
            return;
        }

        if (_products.IndexOf(name) is not (>= 0 and var product))
        {
            text.Fault(offset, Phrase.Unknown("product", name, _products.Names));
        }
        else if (!buyers.TryAdd(product, value))
        {
            text.Fault(offset, $"this buyer has two values for {Phrase.Quote(name)}; keep one");
        }
    }

    private void Ignore(ref JsonCursor json, string field)
    {
        _ignored.Add(field.ToLowerInvariant());
        json.Skip();
    }
}
