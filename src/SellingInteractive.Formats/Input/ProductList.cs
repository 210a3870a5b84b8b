using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>Products by name. A look-up falls back on the name's <see cref="LooseName.Key"/>.</summary>
internal sealed class ProductList
{
    private const int Ambiguous = -1;

    private readonly List<string> _names = [];
    private readonly List<Rational?> _supplies = [];
    private readonly Dictionary<string, int> _exact = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _loose = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Nothing may be added to it.</summary>
    public static ProductList None { get; } = new();

    public int Count => _names.Count;

    public IReadOnlyList<string> Names => _names;

    public IEnumerable<(string Name, Rational? Supply)> Entries => _names.Zip(_supplies);

    /// <summary>How many are only a catalogue's, and so do not count against the limit.</summary>
    public int Spare { get; init; }

    /// <summary>The supplies of the options, checked.</summary>
    public static ProductList From(ReadOptions options)
    {
        options.Check();
        var products = From(options.Supplies ?? Enumerable.Empty<KeyValuePair<string, Rational>>());
        foreach (var name in options.Unlimited ?? [])
        {
            products.AddOrRefuse(name, UnlimitedSupply.Amount, null);
        }

        return products;
    }

    public static ProductList From(IEnumerable<KeyValuePair<string, Rational>> supplies)
    {
        var products = new ProductList();
        foreach (var (name, supply) in supplies)
        {
            products.AddOrRefuse(name, supply, Limits.SupplyFault(supply));
        }

        return products;
    }

    /// <summary>Why the name cannot be added, or null.</summary>
    public string? Refusal(string name) =>
        Limits.NameFault(name) is { } fault ? $"a product's name {fault}"
        : IndexOfExact(name) >= 0 ? Phrase.Repeated("product", name, "given")
        : Limits.SizeFault(0, Count - Spare + 1) is { } size ? $"the market {size}"
        : null;

    public int Add(string name, Rational? supply)
    {
        name = Padding.CleanName(name);
        var key = LooseName.Key(name);
        _loose[key] = _loose.ContainsKey(key) ? Ambiguous : Count;
        _exact.Add(name, Count);
        _names.Add(name);
        _supplies.Add(supply);
        return Count - 1;
    }

    public int IndexOfExact(ReadOnlySpan<char> name) =>
        _exact
            .GetAlternateLookup<ReadOnlySpan<char>>()
            .TryGetValue(name.Contains(Padding.NoBreakSpace) ? Padding.CleanName(name) : name, out var index)
            ? index
            : -1;

    public int IndexOf(ReadOnlySpan<char> name) =>
        IndexOfExact(name) is >= 0 and var index ? index : _loose.GetValueOrDefault(LooseName.Key(name), -1);

    public Rational? Supply(int product) => _supplies[product];

    public void SetSupply(int product, Rational supply) => _supplies[product] = supply;

    /// <summary>Takes the supplies of those products that both lists have.</summary>
    public void Restock(ProductList changes)
    {
        foreach (var (name, supply) in changes.Entries.Where(change => IndexOf(change.Name) >= 0).ToList())
        {
            _supplies[IndexOf(name)] = supply;
        }
    }

    /// <summary>Takes the supplies that the user gave beside the data.</summary>
    public void Override(ProductList given, ErrorList errors)
    {
        Restock(given);
        foreach (var name in given.Names.Where(name => IndexOf(name) < 0))
        {
            errors.Add($"a supply is given, but there is {Phrase.Unknown("product", name, _names)}");
        }
    }

    private void AddOrRefuse(string key, Rational supply, string? supplyFault)
    {
        var name = Padding.CleanName(key);
        if ((Refusal(name) ?? (supplyFault is null ? null : $"the supply of {Phrase.Quote(name)} {supplyFault}")) is { } message)
        {
            throw new MarketException(message);
        }

        Add(name, supply);
    }
}
