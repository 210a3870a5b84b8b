using System.Text;
using System.Text.Json;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Json;

/// <summary>Reads an outcome to check: our own solution document, or the short form with "prices" and "choices".</summary>
internal sealed class OutcomeJson(JsonText text)
{
    private const string Example = "{\"prices\": {\"A\": 1.5, \"B\": \"1/3\"}}";

    // A price may have hundreds of digits for each link in a chain of ties.
    private const int LongestPrice = 300_000;

    // Programs that pass JSON on may round a number to 15 digits.
    private static readonly Rational Rounding = Rational.FromDecimal(1, -14);

    private readonly Dictionary<string, Rational> _prices = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _fields = [];
    private readonly Dictionary<string, List<(string? Product, long Buyers)>> _portions = new(StringComparer.OrdinalIgnoreCase);
    private Dictionary<string, string?>? _choices;
    private int? _format;

    public static Outcome Parse(string json) => Read(new JsonText(Encoding.UTF8.GetBytes(json), null));

    public static Outcome Read(JsonText text) => text.Read(new OutcomeJson(text).ReadDocument);

    private static Rational? ReadPrice(ref JsonCursor json)
    {
        // A negative price is an outcome's fault, which the checker names.
        var (spelling, price) = (json.Scalar(), Rational.Zero);
        var valid = spelling.Length <= LongestPrice && Rational.TryParse(spelling, out price);
        return json.Accept(valid ? null : "a price must be a number such as 1.5, or a fraction in quotes such as \"1/3\"")
            ? price
            : (Rational?)null;
    }

    private static string? ReadChoice(ref JsonCursor json) => json.Kind == JsonTokenType.Null ? null : json.Name("a buyer's product");

    private Outcome ReadDocument(ref JsonCursor json)
    {
        var seen = new HashSet<string>();
        for (var isObject = json.IsObject($"an outcome, such as {Example},"); isObject && json.NextField(seen, out var field); )
        {
            switch (field)
            {
                case "FORMAT":
                    _format = json.CheckFormat();
                    break;
                case "PRICES" or "PRODUCTS" or "CHOICES" or "BUYERS" when json.Kind != JsonTokenType.Null:
                    ReadEntries(ref json, field is "PRICES" or "PRODUCTS");
                    break;
                default:
                    // Passing over misspelt choices would check the prices alone, and call that a pass.
                    _ = json.Accept(
                        json.Kind != JsonTokenType.Null
                        && (field is "ALLOCATION" or "ASSIGNMENT" || Spelling.Closest(field, ["CHOICES", "BUYERS"]) is not null)
                            ? $"no field {Phrase.Quote(field.ToLowerInvariant())}; did you mean 'choices'?"
                            : null
                    );
                    json.Skip();
                    break;
            }
        }

        text.Errors.ThrowIfAny();
        return _prices.Count > 0
            ? new Outcome(_prices, _choices) { Portions = _portions }
            : throw text.Refusal(0, $"there are no prices; write them as in {Example}");
    }

    private void ReadEntries(ref JsonCursor json, bool arePrices)
    {
        _choices ??= arePrices ? null : new(StringComparer.OrdinalIgnoreCase);
        if (json.Kind == JsonTokenType.StartArray)
        {
            while (json.NextItem())
            {
                if (json.IsObject($"each entry, such as {{\"name\": …, \"{(arePrices ? "price" : "product")}\": …}},"))
                {
                    ReadEntry(ref json, arePrices);
                }
            }

            return;
        }

        for (var isObject = json.IsObject(arePrices ? "'prices'" : "'choices'"); isObject && json.NextProperty(out var key); )
        {
            var (offset, name) = (json.Offset, Padding.CleanName(key));
            RefuseRepeat(
                offset,
                name,
                arePrices ? _prices.TryAdd(name, ReadPrice(ref json) ?? 0) : _choices!.TryAdd(name, ReadChoice(ref json))
            );
        }
    }

    private void ReadEntry(ref JsonCursor json, bool isPrice)
    {
        var offset = json.Offset;
        var faults = text.Errors.Count;
        var hasProduct = false;
        (string? Name, string? Product, Rational? Price, Rational? Exact, Rational? Count) entry = default;
        while (json.NextField(_fields, out var field))
        {
            switch (field)
            {
                case "NAME":
                    entry.Name = json.Name("the name");
                    break;
                case "PRODUCT" when !isPrice:
                    (entry.Product, hasProduct) = (ReadChoice(ref json), true);
                    break;
                case "COUNT" when !isPrice && _format is not (1 or 2):
                    entry.Count = json.Amount("the count", Amount.Count);
                    break;
                case "PRICE" when isPrice:
                    entry.Price = ReadPrice(ref json);
                    break;
                case "EXACTPRICE" when isPrice:
                    entry.Exact = ReadPrice(ref json);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        if (faults < text.Errors.Count)
        {
            return;
        }

        if (entry.Name is not { } name || !(isPrice ? (entry.Exact ?? entry.Price) is not null : hasProduct))
        {
            text.Fault(offset, $"this entry needs a \"name\" and a \"{(isPrice ? "price" : "product")}\"");
        }
        else if (
            entry is { Price: { } price, Exact: { } exact }
            && Rational.Max(price - exact, exact - price) > Rounding * exact * exact.Sign
        )
        {
            text.Fault(
                offset,
                $"the price of {Phrase.Quote(name)}, {RationalText.Nearest(price)}, disagrees with its exactPrice, "
                    + $"{Phrase.Clip(exact.ToString())}; change both, or remove one"
            );
        }
        else if (entry.Count is { } count)
        {
            RefuseRepeat(offset, name, TryAddPortion(name, entry.Product, (long)count.Numerator));
        }
        else
        {
            RefuseRepeat(
                offset,
                name,
                isPrice ? _prices.TryAdd(name, entry.Exact ?? entry.Price ?? 0) : _choices!.TryAdd(name, entry.Product)
            );
        }
    }

    // A buyer may have several entries if each has a count.
    private bool TryAddPortion(string buyer, string? product, long count)
    {
        if (_choices!.TryAdd(buyer, product))
        {
            _portions.Add(buyer, new(capacity: 1));
        }

        _portions.GetValueOrDefault(buyer)?.Add((product, count));
        return _portions.ContainsKey(buyer);
    }

    private void RefuseRepeat(int offset, string name, bool isNew)
    {
        if (!isNew)
        {
            text.Fault(offset, $"{Phrase.Quote(name)} is given twice; keep one");
        }
    }
}
