using System.Text;

namespace SellingInteractive;

/// <summary>Products by name. A look-up forgives what a paste or another program changes: case, spacing, curly quotes and the form of accents.</summary>
internal sealed class ProductList
{
    private const int Ambiguous = -1;

    private readonly List<string> _names = [];
    private readonly List<Rational?> _supplies = [];
    private readonly Dictionary<string, int> _exact = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _loose = new(StringComparer.OrdinalIgnoreCase);

    public int Count => _names.Count;

    public IReadOnlyList<string> Names => _names;

    /// <summary>The supplies of the options, checked.</summary>
    public static ProductList From(ReadOptions options) => From(options.Supplies ?? Enumerable.Empty<KeyValuePair<string, Rational>>());

    public static ProductList From(IEnumerable<KeyValuePair<string, Rational>> supplies)
    {
        var products = new ProductList();
        foreach (var (key, supply) in supplies)
        {
            var name = Padding.Trim(key).ToString();
            if ((products.Refusal(name) ?? (Limits.SupplyFault(supply) is { } fault ? $"the supply of {Phrase.Quote(name)} {fault}" : null)) is { } message)
            {
                throw new MarketException(message);
            }

            products.Add(name, supply);
        }

        return products;
    }

    public static string LooseKey(ReadOnlySpan<char> name)
    {
        var text = name.ToString();
        if (!Ascii.IsValid(text) && !name.ContainsAnyInRange('\uD800', '\uDFFF') && !name.Contains('\uFFFE'))
        {
            text = text.Normalize(NormalizationForm.FormKC).Replace('’', '\'').Replace('‘', '\'').Replace('“', '"').Replace('”', '"').Replace('–', '-');
        }

        return string.Join(' ', text.Replace('_', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Why the name cannot be added, or null.</summary>
    public string? Refusal(string name) =>
        Limits.NameFault(name) is { } fault ? $"a product's name {fault}"
        : _exact.ContainsKey(name) ? Phrase.Repeated("product", name, "given")
        : Limits.SizeFault(0, Count + 1) is { } size ? $"the market {size}"
        : null;

    public int Add(string name, Rational? supply)
    {
        var key = LooseKey(name);
        _loose[key] = _loose.ContainsKey(key) ? Ambiguous : Count;
        _exact.Add(name, Count);
        _names.Add(name);
        _supplies.Add(supply);
        return Count - 1;
    }

    public int IndexOfExact(ReadOnlySpan<char> name) => _exact.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var index) ? index : -1;

    public int IndexOf(ReadOnlySpan<char> name) => IndexOfExact(name) is >= 0 and var index ? index : _loose.GetValueOrDefault(LooseKey(name), -1);

    public Rational? Supply(int product) => _supplies[product];

    public void SetSupply(int product, Rational supply) => _supplies[product] = supply;

    /// <summary>Takes the supplies that the user gave beside the data.</summary>
    public void Override(ProductList given, ErrorList errors)
    {
        for (var i = 0; i < given.Count; i++)
        {
            if (IndexOf(given.Names[i]) is >= 0 and var product)
            {
                _supplies[product] = given._supplies[i];
            }
            else
            {
                errors.Add($"a supply is given, but there is {Phrase.Unknown("product", given.Names[i], _names)}");
            }
        }
    }

    /// <summary>Only once every product has a supply.</summary>
    public Product[] ToProducts() => [.. _names.Select((name, product) => new Product(name, _supplies[product]!.Value))];
}
