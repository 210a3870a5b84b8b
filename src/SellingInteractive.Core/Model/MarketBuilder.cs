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
    private readonly ValueTableBuilder _values = new();
    private readonly ColumnBuilder _budgets = new();
    private readonly BuyerNamesBuilder _names = new();
    private Rational? _tick;
    private bool _keepMoney;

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
        Refuse(Limits.SupplyFault(supply), $"the supply of '{Padding.CleanName(name)}'");
        return Add(new Product(Padding.CleanName(name), supply));
    }

    /// <summary>Adds a product that cannot be oversold. Its floor must be above 0.</summary>
    public MarketBuilder UnlimitedProduct(string name, Rational floor)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Add(new Product(Padding.CleanName(name), 1) { IsUnlimited = true, Floor = floor });
    }

    /// <summary>Sets the least price of a product that was added.</summary>
    public MarketBuilder Floor(string product, Rational floor) =>
        Change(product, old => old with { Floor = Once(old.Floor, floor, $"'{old.Name}' has two floors") });

    /// <summary>Makes the price of a product that was added a whole multiple of the tick.</summary>
    public MarketBuilder Tick(string product, Rational tick) =>
        Change(product, old => old with { Tick = Once(old.Tick, tick, $"'{old.Name}' has two ticks") });

    /// <summary>Sets the tick of every product that has none of its own.</summary>
    public MarketBuilder Tick(Rational tick)
    {
        Refuse(Limits.TickFault(tick), "the tick");
        _tick = Once(_tick, tick, "the market has two ticks");
        return this;
    }

    /// <summary>Makes each value what a unit is worth in money: nobody pays more, and a buyer may keep the budget.</summary>
    public MarketBuilder KeepMoney()
    {
        _keepMoney = true;
        return this;
    }

    /// <summary>Adds a buyer with a value for every product, in the products' order; 0 means "will not buy".</summary>
    public MarketBuilder Buyer(string name, Rational budget, params Rational[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Length == _products.Count
            ? Add(name, budget, [.. values.Index()])
            : throw new MarketException(
                $"buyer '{name}' needs one value for each product: {_products.Count}, not {values.Length}; use 0 for \"will not buy\""
            );
    }

    /// <summary>Adds a buyer with values for the named products, who will not buy the others.</summary>
    public MarketBuilder Buyer(string name, Rational budget, params (string Product, Rational Value)[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        Dictionary<int, Rational> row = [];
        foreach (var (product, value) in values)
        {
            if (!row.TryAdd(IndexOf(product, $"buyer '{name}': "), value))
            {
                throw new MarketException($"buyer '{name}' has two values for '{product}'; keep one");
            }
        }

        return Add(name, budget, [.. row.Select(pair => (pair.Key, pair.Value))]);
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

        var products = _products.ConvertAll(product => product with { Tick = product.Tick ?? _tick });
        return new Market(_name, products, names, _budgets.Build(), _values.Build(_budgets.Count, products.Count))
        {
            KeepMoney = _keepMoney,
        };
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

    private static Rational Once(Rational? earlier, Rational value, string clash) =>
        earlier is { } other && other != value
            ? throw new MarketException($"{clash}, {Readable.Apart(other, value)} and {Readable.Apart(value, other)}; keep one")
            : value;

    private static Product Checked(Product product) => product.RuleFault is { } fault ? throw new MarketException(fault) : product;

    private int IndexOf(string product, string context = "")
    {
        ArgumentNullException.ThrowIfNull(product);
        return _productIndexes.TryGetValue(Padding.CleanName(product), out var index)
            ? index
            : throw new MarketException(context + Spelling.Unknown("product", product, _productIndexes.Keys));
    }

    private MarketBuilder Change(string product, Func<Product, Product> change)
    {
        var index = IndexOf(product);
        _products[index] = Checked(change(_products[index]));
        return this;
    }

    private MarketBuilder Add(Product product)
    {
        Refuse(Limits.NameFault(product.Name), "a product's name");
        Refuse(Limits.SizeFault(_budgets.Count, _products.Count + 1, _values.Count), "the market");
        if (!_productIndexes.TryAdd(Checked(product).Name, _products.Count))
        {
            throw new MarketException($"product '{product.Name}' is given twice; rename one (letter case does not tell names apart)");
        }

        _products.Add(product);
        return this;
    }

    private MarketBuilder Add(string name, Rational budget, List<(int Product, Rational Value)> values)
    {
        ArgumentNullException.ThrowIfNull(name);
        name = Padding.CleanName(name);
        values.RemoveAll(wish => wish.Value.IsZero);
        Refuse(Limits.NameFault(name), "a buyer's name");
        Refuse(Limits.SizeFault(_budgets.Count + 1, _products.Count, (long)_values.Count + values.Count), "the market");
        if (Limits.NumberFault(budget) is { } budgetFault)
        {
            throw new MarketException($"the budget of '{name}' {budgetFault}");
        }

        foreach (var (product, value) in values)
        {
            if (Limits.NumberFault(value) is { } fault)
            {
                throw new MarketException($"the value of '{_products[product].Name}' to '{name}' {fault}");
            }
        }

        values.ForEach(wish => _values.Add(_budgets.Count, wish.Product, wish.Value));
        _names.Add(name);
        _budgets.Add(budget);
        return this;
    }
}
