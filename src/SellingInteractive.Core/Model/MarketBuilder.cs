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
    private readonly BuyerTermsBuilder _terms = new();
    private readonly List<PriceRule> _priceRules = [];
    private readonly List<(string Buyer, Rational Weight)> _weights = [];
    private Rational? _tick;
    private Goal? _goal;
    private bool _wholeUnits;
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

    /// <summary>Adds a product that cannot be oversold. Unless buyers want whole units, its floor must be above 0.</summary>
    public MarketBuilder UnlimitedProduct(string name, Rational floor)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Add(new Product(Padding.CleanName(name), 1) { IsUnlimited = true, Floor = floor });
    }

    /// <summary>After <see cref="WholeUnits"/>, adds a product that cannot be oversold.</summary>
    public MarketBuilder UnlimitedProduct(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        RequireWholeUnits("an unlimited product with no floor");
        return Add(new Product(Padding.CleanName(name), 1) { IsUnlimited = true });
    }

    /// <summary>After <see cref="WholeUnits"/>, sets what each unit sold of a product that was added costs the seller.</summary>
    public MarketBuilder Cost(string product, Rational cost)
    {
        RequireWholeUnits("a cost");
        return Set(ProductAttribute.Cost, product, cost);
    }

    /// <summary>Sets what the seller now charges for a product that was added. </summary>
    public MarketBuilder TodayPrice(string product, Rational price) => Set(ProductAttribute.Today, product, price);

    /// <summary>Sets the least price of a product that was added.</summary>
    public MarketBuilder Floor(string product, Rational floor) => Set(ProductAttribute.Floor, product, floor);

    /// <summary>Makes the price of a product that was added a whole multiple of the tick.</summary>
    public MarketBuilder Tick(string product, Rational tick) => Set(ProductAttribute.Tick, product, tick);

    /// <summary>Sets the tick of every product that has none of its own.</summary>
    public MarketBuilder Tick(Rational tick)
    {
        Refuse(Limits.TickFault(tick), "the tick");
        _tick = Once(_tick, tick, "the market has two ticks");
        return this;
    }

    /// <summary>
    /// After <see cref="WholeUnits"/>, adds a rule on the prices of products that were added. A rival is added as a product if it is new.
    /// Rules that contradict each other are refused by <see cref="Build"/>.
    /// </summary>
    public MarketBuilder Rule(PriceRule rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        RequireWholeUnits(RuleSource.Of(rule).ToString());
        if (rule.Kind == PriceRuleKind.Rival && !_productIndexes.ContainsKey(rule.Products[0]))
        {
            UnlimitedProduct(rule.Products[0]);
        }

        _priceRules.Add(rule.For(rule.Products.Select(name => _products[IndexOf(name)].Name)));
        return this;
    }

    /// <summary>Makes each value what a unit is worth in money: nobody pays more, and a buyer may keep the budget.</summary>
    public MarketBuilder KeepMoney()
    {
        _keepMoney = _wholeUnits ? throw new MarketException(Market.KeepsMoneyAlready) : true;
        return this;
    }

    /// <summary>Makes each value the most that a buyer would pay for one unit. Buyers take whole units, and keep the change.</summary>
    public MarketBuilder WholeUnits()
    {
        if (_keepMoney)
        {
            throw new MarketException(Market.KeepsMoneyAlready);
        }

        _products.ForEach(product => Checked(product with { InWholeUnits = true }));
        _wholeUnits = true;
        return this;
    }

    /// <summary>Sets what solving maximises. Revenue and profit need <see cref="WholeUnits"/> first.</summary>
    public MarketBuilder Goal(Goal goal)
    {
        if (!Enum.IsDefined(goal))
        {
            throw new MarketException(GoalNames.Unknown(goal.ToString()));
        }

        if (goal != SellingInteractive.Goal.Utility)
        {
            RequireWholeUnits($"the goal '{GoalNames.Of(goal)}'");
        }

        _goal = goal;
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
        return Add(name, budget, ByIndex(name, values));
    }

    /// <summary>After <see cref="WholeUnits"/>, adds a buyer who will not buy the products that are not named.</summary>
    /// <param name="name">Unique in the market.</param>
    /// <param name="values">The most that the buyer would pay for one unit of each product.</param>
    /// <param name="units">The buyer takes this many of one product, or nothing.</param>
    /// <param name="count">How many equal buyers this one stands for. They may choose differently.</param>
    /// <param name="budget">The most that the buyer can pay for all the units; no limit unless given.</param>
    public MarketBuilder Buyer(
        string name,
        IEnumerable<(string Product, Rational Value)> values,
        long units = 1,
        long count = 1,
        Rational? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(values);
        RequireWholeUnits("a buyer with units, a count or no budget");
        Refuse(Limits.QuantityFault(units), $"the units of '{name}'");
        Refuse(Limits.QuantityFault(count), $"the count of '{name}'");
        var row = _budgets.Count;
        Add(name, budget ?? 0, ByIndex(name, values));
        if (units > 1)
        {
            _terms.SetUnits(row, units);
        }

        if (count > 1)
        {
            _terms.SetCount(row, count);
        }

        if (budget is null)
        {
            _terms.SetNoBudget(row);
        }

        return this;
    }

    /// <summary>
    /// After <see cref="WholeUnits"/>, sets how much of the population a buyer stands for in a forecast. Only its size beside the other
    /// weights matters. An unknown name is refused by <see cref="Build"/>.
    /// </summary>
    public MarketBuilder Weight(string buyer, Rational weight)
    {
        ArgumentNullException.ThrowIfNull(buyer);
        RequireWholeUnits("a weight");
        Refuse(Amount.Weight.Fault(weight), $"the weight of '{buyer}'");
        _weights.Add((Padding.CleanName(buyer), weight));
        return this;
    }

    /// <summary>The market so far. The builder stays usable.</summary>
    /// <exception cref="MarketException">
    /// Two buyers share a name, no buyer is active, or some price rules contradict each other.
    /// </exception>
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
        var values = _values.Build(_budgets.Count, products.Count);
        return new Market(
            _name,
            products,
            names,
            _budgets.Build(),
            values,
            terms: _wholeUnits ? _terms.Build().WithWeights(Weights(names)) : null,
            priceRules: [.. _priceRules]
        )
        {
            KeepMoney = _keepMoney,
            StatedGoal = _goal,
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

    private Rational?[] Weights(BuyerNames names)
    {
        var weights = new Rational?[_weights.Count == 0 ? 0 : names.Count];
        foreach (var (buyer, weight) in _weights)
        {
            var row = names.IndexOf(buyer);
            Refuse(row < 0 ? "is given, but no buyer has that name" : null, $"the weight of '{buyer}'");
            weights[row] = Once(weights[row], weight, $"'{buyer}' has two weights");
        }

        return weights;
    }

    private void RequireWholeUnits(string subject) =>
        Refuse(_wholeUnits ? null : "needs a market of whole units; call WholeUnits() first", subject);

    private List<(int Product, Rational Value)> ByIndex(string buyer, IEnumerable<(string Product, Rational Value)> values)
    {
        Dictionary<int, Rational> row = [];
        foreach (var (product, value) in values)
        {
            if (!row.TryAdd(IndexOf(product, $"buyer '{buyer}': "), value))
            {
                throw new MarketException($"buyer '{buyer}' has two values for '{product}'; keep one");
            }
        }

        return [.. row.Select(pair => (pair.Key, pair.Value))];
    }

    private int IndexOf(string product, string context = "")
    {
        ArgumentNullException.ThrowIfNull(product);
        return _productIndexes.TryGetValue(Padding.CleanName(product), out var index)
            ? index
            : throw new MarketException(context + Spelling.Unknown("product", product, _productIndexes.Keys));
    }

    private MarketBuilder Set(ProductAttribute attribute, string product, Rational amount)
    {
        var index = IndexOf(product);
        var old = _products[index];
        var only = Once(attribute.Of(old), amount, $"'{old.Name}' has two {attribute.Noun}s");
        _products[index] = Checked(attribute.With(old, only) with { InWholeUnits = _wholeUnits });
        return this;
    }

    private MarketBuilder Add(Product product)
    {
        Refuse(Limits.NameFault(product.Name), "a product's name");
        Refuse(Limits.SizeFault(_budgets.Count, _products.Count + 1, _values.Count), "the market");
        if (!_productIndexes.TryAdd(Checked(product with { InWholeUnits = _wholeUnits }).Name, _products.Count))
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
