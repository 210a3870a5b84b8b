using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>
/// Builds a market: first its products, then its buyers. Spaces around a name are dropped, and non-breaking ones in it become plain. A
/// refused call throws <see cref="MarketException"/> and adds nothing.
/// </summary>
public sealed class MarketBuilder
{
    private readonly string _name;
    private readonly List<Product> _products = [];
    private readonly Dictionary<string, int> _productIndexes = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<ColumnBuilder> _values = [];
    private readonly ColumnBuilder _budgets = new();
    private readonly BuyerNamesBuilder _names = new();

    /// <summary>Starts an empty market.</summary>
    public MarketBuilder(string name = "market")
    {
        ArgumentNullException.ThrowIfNull(name);
        _name = CheckedName(Padding.CleanName(name));
    }

    /// <summary>Adds a product. Buyers added before it will not buy it.</summary>
    public MarketBuilder Product(string name, Rational supply)
    {
        ArgumentNullException.ThrowIfNull(name);
        name = Padding.CleanName(name);
        Refuse(Limits.NameFault(name), "a product's name");
        Refuse(Limits.SupplyFault(supply), $"the supply of '{name}'");
        Refuse(Limits.SizeFault(_budgets.Count, _products.Count + 1), "the market");
        if (!_productIndexes.TryAdd(name, _products.Count))
        {
            throw new MarketException($"product '{name}' is given twice; rename one (letter case does not tell names apart)");
        }

        var values = new ColumnBuilder();
        while (values.Count < _budgets.Count)
        {
            values.Add(0, 0);
        }

        _products.Add(new Product(name, supply));
        _values.Add(values);
        return this;
    }

    /// <summary>Adds a buyer with a value for every product, in the products' order; 0 means "will not buy".</summary>
    public MarketBuilder Buyer(string name, Rational budget, params Rational[] values)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(values);
        name = Padding.CleanName(name);
        Refuse(Limits.NameFault(name), "a buyer's name");
        Refuse(Limits.SizeFault(_budgets.Count + 1, _products.Count), "the market");
        if (Limits.NumberFault(budget) is { } budgetFault)
        {
            throw new MarketException($"the budget of '{name}' {budgetFault}");
        }

        if (values.Length != _products.Count)
        {
            throw new MarketException(
                $"buyer '{name}' needs one value for each product: {_products.Count}, not {values.Length}; use 0 for \"will not buy\""
            );
        }

        for (var product = 0; product < values.Length; product++)
        {
            if (Limits.NumberFault(values[product]) is { } fault)
            {
                throw new MarketException($"the value of '{_products[product].Name}' to '{name}' {fault}");
            }
        }

        _names.Add(name);
        _budgets.Add(budget);
        for (var product = 0; product < values.Length; product++)
        {
            _values[product].Add(values[product]);
        }

        return this;
    }

    /// <summary>Adds a buyer with values for the named products, who will not buy the others.</summary>
    public MarketBuilder Buyer(string name, Rational budget, params (string Product, Rational Value)[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var row = new Rational?[_products.Count];
        foreach (var (product, value) in values)
        {
            if (!_productIndexes.TryGetValue(Padding.CleanName(product), out var index))
            {
                throw new MarketException($"buyer '{name}': {Spelling.Unknown("product", product, _productIndexes.Keys)}");
            }

            row[index] = row[index] is null ? value : throw new MarketException($"buyer '{name}' has two values for '{product}'; keep one");
        }

        return Buyer(name, budget, Array.ConvertAll(row, value => value ?? 0));
    }

    /// <summary>The market so far. The builder stays usable.</summary>
    /// <exception cref="MarketException">Two buyers share a name, or no buyer has both a budget and a wanted product.</exception>
    public Market Build()
    {
        var names = _names.Build();
        if (names.Duplicates() is [_, ..] duplicates)
        {
            throw new MarketException([
                .. duplicates
                    .Take(20)
                    .Select(pair => new InputError(
                        $"buyers {pair.FirstRow + 1} and {pair.Row + 1} are both named '{names[pair.Row]}'; "
                            + $"rename one (letter case does not tell names apart)"
                    )),
            ]);
        }

        return new Market(_name, _products, names, _budgets.Build(), [.. _values.Select(column => column.Build())]);
    }

    internal static string CheckedName(string name)
    {
        Refuse(Limits.NameFault(name), "the market's name");
        return name;
    }

    internal static void Refuse(string? fault, string subject)
    {
        if (fault is not null)
        {
            throw new MarketException($"{subject} {fault}");
        }
    }
}
