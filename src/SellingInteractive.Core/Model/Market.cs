using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>
/// Products in limited supply and the buyers who want them. Immutable and always valid; make one with <see cref="MarketBuilder"/>.
/// </summary>
public sealed class Market : IEquatable<Market>
{
    /// <summary>The choice of a buyer who buys nothing.</summary>
    internal const short NoProduct = -1;

    /// <summary>Why <see cref="KeepMoney"/> and <see cref="WholeUnits"/> do not go together.</summary>
    internal const string KeepsMoneyAlready = "buyers of whole units always keep their change; drop either keep money or whole units";

    /// <summary>A cent: prices of whole units always have a tick.</summary>
    internal static readonly Rational DefaultTick = new(1, 100);

    private readonly Dictionary<string, int> _productIndexes = new(StringComparer.OrdinalIgnoreCase);
    private readonly IReadOnlyList<Remark> _readerRemarks;
    private readonly bool[] _wanted;

    /// <summary>
    /// The caller has checked each name and number against <see cref="Limits"/>, and that no name repeats. With terms, the market is one
    /// of whole units.
    /// </summary>
    internal Market(
        string name,
        IReadOnlyList<Product> products,
        BuyerNames names,
        Column budgets,
        ValueTable values,
        IReadOnlyList<Remark>? readerRemarks = null,
        BuyerTerms? terms = null,
        IReadOnlyList<PriceRule>? priceRules = null
    )
    {
        Name = name;
        Names = names;
        Budgets = budgets;
        Values = values;
        _readerRemarks = readerRemarks ?? [];
        WholeUnits = terms is not null;
        Terms = terms ?? BuyerTerms.Budgeted;
        for (var product = 0; product < products.Count; product++)
        {
            _productIndexes.Add(products[product].Name, product);
        }

        // A shop's price list may name a product by its SKU alone.
        var withSku = products.Index().Where(each => each.Item.Sku is not null);
        foreach (var sku in withSku.GroupBy(each => each.Item.Sku!, StringComparer.OrdinalIgnoreCase).Where(sku => sku.Count() == 1))
        {
            _productIndexes.TryAdd(sku.Key, sku.Single().Index);
        }

        _wanted = WantedByActiveBuyers();
        if (!_wanted.Contains(true))
        {
            throw new MarketException(
                products.Count == 0 ? $"market '{name}' has no products; add at least one"
                : budgets.Count == 0 ? $"market '{name}' has no buyers; add at least one"
                : WholeUnits ? $"market '{name}' has no active buyer; at least one needs a value above 0"
                : $"market '{name}' has no active buyer; at least one needs a budget above 0 and a value above 0"
            );
        }

        if (WholeUnits)
        {
            var total = Terms.TotalUnits(BuyerCount);
            MarketBuilder.Refuse(Limits.TotalUnitsFault(total), $"market '{name}'");
            TotalUnits = (long)total;
            if (Terms.AnyWeights && Enumerable.Range(0, BuyerCount).All(row => Terms.Weight(row).IsZero))
            {
                throw new MarketException([
                    InputError.At(Terms.WeightPlace, "every weight is 0, so the buyers stand for nobody; give at least one above 0"),
                ]);
            }

            products =
            [
                .. products.Select(product => product with { InWholeUnits = true, Tick = product.Tick ?? DefaultTick, OwnRules = null }),
            ];
        }

        if (products.Select(product => product.RuleFault).FirstOrDefault(fault => fault is not null) is { } ruleFault)
        {
            throw new MarketException(ruleFault);
        }

        if (priceRules is [var firstRule, ..])
        {
            RuleBook = WholeUnits
                ? new RuleBook(products, priceRules, IndexOfProduct)
                : throw new MarketException([firstRule.Error(NeedsWholeUnits(firstRule))]);
            products = RuleBook.Products;
        }

        var money = !WholeUnits && products.Any(product => product.IsUnlimited) ? budgets.Sum() : 0;
        Rational MostSold(Product product) => WholeUnits ? TotalUnits : money / product.Floor!.Value;
        Products = products
            .Select(product => product.IsUnlimited ? product with { Supply = MostSold(product) } : product)
            .ToList()
            .AsReadOnly();
    }

    /// <summary>What magics and reports call the market.</summary>
    public string Name { get; }

    /// <summary>In input order.</summary>
    public IReadOnlyList<Product> Products { get; }

    /// <summary>In input order, idle ones included.</summary>
    public IReadOnlyList<Buyer> Buyers => new LazyList<Buyer>(BuyerCount, row => new Buyer(this, row));

    /// <summary>True when a value is what a unit is worth in money, so that nobody pays more and a buyer may keep the budget.</summary>
    public bool KeepMoney
    {
        get;
        internal init => field = value && WholeUnits ? throw new MarketException(KeepsMoneyAlready) : value;
    }

    /// <summary>True when a value is the most that a buyer would pay for one unit, and each takes a few whole units or nothing.</summary>
    public bool WholeUnits { get; }

    /// <summary>
    /// What solving maximises. With whole units it is, unless set, profit where any product has a cost, and else revenue. In any other
    /// market it is utility.
    /// </summary>
    public Goal Goal => StatedGoal ?? DefaultGoal;

    /// <summary>The rules that its prices must keep beside floors and ticks, and its rivals' prices.</summary>
    public IReadOnlyList<PriceRule> PriceRules => RuleBook?.Rules ?? [];

    /// <summary>All that reading inferred or left out, and what is legal but may be a slip, such as an idle buyer.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. Remarks.Select(remark => remark.ToString())];

    /// <summary>One for each of <see cref="Warnings"/>.</summary>
    internal IReadOnlyList<Remark> Remarks => field ??= [.. _readerRemarks, .. OwnWarnings()];

    /// <summary>The files that it was read from, which saving must not replace by accident.</summary>
    internal IReadOnlyList<SourceFile> Sources { get; init; } = [];

    /// <summary>True where the titles of its table speak of paying, or the values there carry a currency sign.</summary>
    internal bool ValuesLookLikeMoney { get; init; }

    internal Goal? StatedGoal
    {
        get;
        init =>
            field = value switch
            {
                { } goal when !Enum.IsDefined(goal) => throw new MarketException(GoalNames.Unknown(goal.ToString())),
                { } goal and not Goal.Utility when !WholeUnits => throw new MarketException(GoalNames.NeedsWholeUnits(goal)),
                Goal.Utility when PriceRules is [var rule, ..] => throw new MarketException(NeedsEarnings(rule)),
                _ => WholeUnits ? value : null,
            };
    }

    /// <summary>Null without price rules.</summary>
    internal RuleBook? RuleBook { get; }

    /// <summary>The least price list that keeps all the rules.</summary>
    internal IReadOnlyList<Rational> LeastPrices => RuleBook?.Least ?? [.. Products.Select(product => product.LeastPrice)];

    /// <summary>What the rules ask of the differences of prices.</summary>
    internal IReadOnlyList<PriceLimit> PriceLimits => RuleBook?.Limits ?? [];

    internal BuyerNames Names { get; }

    internal BuyerTerms Terms { get; }

    /// <summary>With whole units, how many all buyers want together.</summary>
    internal long TotalUnits { get; }

    /// <summary>False when no buyer has a budget.</summary>
    internal bool HasBudgets => Terms.AnyBudget(BuyerCount);

    /// <summary>0 where <see cref="Terms"/> says that a buyer has none.</summary>
    internal Column Budgets { get; }

    internal ValueTable Values { get; }

    /// <summary>By product, the highest value that any buyer has for it.</summary>
    internal IReadOnlyList<Rational> HighestValues => field ??= Values.Highest();

    /// <summary>The supplies as doubles, for steering.</summary>
    internal double[] NearSupplies => field ??= [.. Products.Select(product => product.Supply.ToDouble())];

    internal int BuyerCount => Budgets.Count;

    internal int ProductCount => Values.Products;

    internal bool HasRules => KeepMoney || Products.Any(product => product.HasRule);

    /// <summary>The least stored format that holds it: older releases read what they can, and refuse what they would get wrong.</summary>
    internal int Format
    {
        get
        {
            var ofKind =
                RuleBook is not null || Terms.AnyWeights ? 4
                : WholeUnits ? 3
                : HasRules ? 2
                : 1;
            return ProductAttribute.All.Where(Has).Select(attribute => attribute.Format).Append(ofKind).Max();
        }
    }

    internal bool HasTicks => Has(ProductAttribute.Tick);

    internal bool HasCosts => Has(ProductAttribute.Cost);

    internal bool HasToday => Has(ProductAttribute.Today);

    private Goal DefaultGoal =>
        !WholeUnits ? Goal.Utility
        : HasCosts ? Goal.Profit
        : Goal.Revenue;

    /// <summary>Finds a buyer by name, whatever the letter case.</summary>
    /// <exception cref="MarketException">No buyer has that name.</exception>
    public Buyer Buyer(string name) => new(this, BuyerIndex(name));

    /// <summary>Finds a product by name, whatever the letter case.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Product Product(string name) => Products[ProductIndex(name)];

    /// <summary>A copy with another supply of one product.</summary>
    /// <exception cref="MarketException">The name is unknown, or the supply is not above 0.</exception>
    public Market WithSupply(string product, Rational supply) =>
        Limits.SupplyFault(supply) is { } fault
            ? throw new MarketException($"the supply of '{product}' {fault}")
            : With(product, old => old with { Supply = supply, IsUnlimited = false });

    /// <summary>A copy in which one product cannot be oversold.</summary>
    /// <exception cref="MarketException">The name is unknown, or the product lacks the floor that it would need.</exception>
    public Market WithUnlimitedSupply(string product) => With(product, old => old with { IsUnlimited = true });

    /// <summary>A copy with another least price for one product.</summary>
    /// <exception cref="MarketException">The name is unknown, or the floor is negative, or 0 for an unlimited product.</exception>
    public Market WithFloor(string product, Rational floor) => With(product, old => old with { Floor = floor });

    /// <summary>A copy in which every product has this tick, whatever ticks they had.</summary>
    /// <exception cref="MarketException">The tick is not above 0.</exception>
    public Market WithTick(Rational tick)
    {
        MarketBuilder.Refuse(Limits.TickFault(tick), "the tick");
        return With([.. Products.Select(product => product with { Tick = tick, HasOwnTick = false })], KeepMoney);
    }

    /// <summary>A copy in which one product's price is a whole multiple of the tick.</summary>
    /// <exception cref="MarketException">The name is unknown, or the tick is not above 0.</exception>
    public Market WithTick(string product, Rational tick)
    {
        var name = Product(product).Name;
        var ticked = Products.Select(old => old.Name == name ? old with { Tick = tick, HasOwnTick = true } : old);
        return With([.. ticked], KeepMoney, WholeUnits, StatedGoal, RulesBesideOwnTicks(PriceRules, other => other == name));
    }

    /// <summary>
    /// A copy with more price rules. One replaces an earlier rule of its kind on the same products. A fixed price, a list and an ending for
    /// one product also replace each other.
    /// </summary>
    /// <exception cref="MarketException">A name is unknown, some rules contradict each other, or the market cannot have any.</exception>
    public Market WithPriceRules(params IEnumerable<PriceRule> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return With(Products, KeepMoney, WholeUnits, StatedGoal, Model.RuleBook.Replacing(PriceRules, [.. rules], IndexOfProduct));
    }

    /// <summary>A copy in which buyers may keep their money, or may not.</summary>
    public Market WithKeepMoney(bool keepMoney = true) => With(Products, keepMoney);

    /// <summary>A copy in which buyers want whole units. They keep their budgets, as limits.</summary>
    /// <exception cref="MarketException">A supply is not a whole number, or buyers keep money.</exception>
    public Market WithWholeUnits() => With(Products, KeepMoney, wholeUnits: true, StatedGoal, PriceRules);

    /// <summary>A copy with another goal.</summary>
    /// <exception cref="MarketException">The goal is revenue or profit, and the market is not one of whole units.</exception>
    public Market WithGoal(Goal goal) => With(Products, KeepMoney, WholeUnits, goal, PriceRules);

    /// <summary>A copy with another cost for each unit sold of one product.</summary>
    /// <exception cref="MarketException">The name is unknown, the cost is negative, or the market is not one of whole units.</exception>
    public Market WithCost(string product, Rational cost) => With(product, old => old with { Cost = cost });

    /// <summary>A copy with another price of today for one product.</summary>
    /// <exception cref="MarketException">The name is unknown, or the price is negative.</exception>
    public Market WithTodayPrice(string product, Rational price) => With(product, old => old with { TodayPrice = price });

    /// <summary>A copy with another budget for one buyer.</summary>
    /// <exception cref="MarketException">The name is unknown, the budget is negative, or no active buyer is left.</exception>
    public Market WithBudget(string buyer, Rational budget)
    {
        MarketBuilder.Refuse(Limits.NumberFault(budget), $"the budget of '{buyer}'");
        var row = BuyerIndex(buyer);
        return Copy(Name, Budgets.With(row, budget), Terms.WithBudget(row));
    }

    /// <summary>
    /// True when the products, rules and buyers are the same, in the same order. The markets' own names do not count, since a table stores
    /// none.
    /// </summary>
    public bool Equals(Market? other) =>
        other is not null
        && Products.Select(AsSaved).SequenceEqual(other.Products.Select(AsSaved))
        && PriceRules.Where(rule => rule.Kind.IsRelation).ToHashSet().SetEquals(other.PriceRules.Where(rule => rule.Kind.IsRelation))
        && Budgets.SameNumbers(other.Budgets)
        && KeepMoney == other.KeepMoney
        && Goal == other.Goal
        && Values.SameNumbers(other.Values)
        && Terms.SameAs(other.Terms, BuyerCount)
        && Enumerable.Range(0, BuyerCount).All(row => Names.Text(row).SequenceEqual(other.Names.Text(row)));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Market);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(AsSaved(Products[0]), ProductCount, BuyerCount);

    /// <summary>The name and size.</summary>
    public override string ToString() => $"{Name}: {Readable.Count(ProductCount, "product")}, {Readable.Count(Heads(), "buyer")}";

    /// <summary>Without the endings of the products whose ticks have just been set by name, which would hide those ticks.</summary>
    internal static List<PriceRule> RulesBesideOwnTicks(IEnumerable<PriceRule> rules, Func<string, bool> hasNewTick) =>
        [.. rules.Where(rule => rule.Kind != PriceRuleKind.Ending || rule.IsForAll || !hasNewTick(rule.Products[0]))];

    internal static string NeedsWholeUnits(PriceRule rule) => $"{RuleSource.Of(rule)} needs a market of whole units";

    internal static string NeedsEarnings(PriceRule rule) =>
        $"{RuleSource.Of(rule)} needs the goal revenue or profit, and the goal here is utility";

    /// <summary>A warning for each price rule that holds for no product.</summary>
    internal IEnumerable<string> IdleRuleWarnings() =>
        RuleBook?.Idle.Select(rule =>
            rule.IsForAll
                ? $"{RuleSource.Of(rule)} holds for no product, since a product's own rule or tick comes first; give it product by product"
                : $"{RuleSource.Of(rule)} has no effect, since a fixed price comes before a list, and a list before an ending"
        )
        ?? [];

    /// <summary>Under the name that the user gave it, if any.</summary>
    internal Market WithName(string? name) => name is null ? this : Copy(MarketBuilder.CheckedName(name), Budgets, Terms);

    /// <summary>With this count for every buyer who has none of their own.</summary>
    internal Market WithDefaultCount(long count)
    {
        MarketBuilder.Refuse(Limits.QuantityFault(count), "the count for every buyer");
        MarketBuilder.Refuse(WholeUnits ? null : "needs a market of whole units", "a count");
        return Copy(Name, Budgets, Terms.WithDefaultCount(count));
    }

    /// <summary>How many buyers there are, with a counted row as so many.</summary>
    internal long Heads() => Terms.AnyCounts ? Enumerable.Range(0, BuyerCount).Sum(Terms.Count) : BuyerCount;

    /// <summary>True when any product has it.</summary>
    internal bool Has(ProductAttribute attribute) => Products.Any(product => attribute.Of(product) is not null);

    internal bool IsWanted(int product) => _wanted[product];

    /// <summary>With whole units, the supply, or all that buyers want if that is less.</summary>
    internal long Stock(int product) => (long)BigInteger.Min(Products[product].Supply.Numerator, TotalUnits);

    internal Market With(IReadOnlyList<Product> products, bool keepMoney) => With(products, keepMoney, WholeUnits, StatedGoal, PriceRules);

    /// <summary>All at once, as one change may be valid only with another. Whole units can be turned on, and never off.</summary>
    internal Market With(
        IReadOnlyList<Product> products,
        bool keepMoney,
        bool wholeUnits,
        Goal? goal,
        IReadOnlyList<PriceRule> priceRules
    ) =>
        new(Name, products, Names, Budgets, Values, _readerRemarks, wholeUnits || WholeUnits ? Terms : null, priceRules)
        {
            Sources = Sources,
            ValuesLookLikeMoney = ValuesLookLikeMoney,
            KeepMoney = keepMoney,
            StatedGoal = goal,
        };

    /// <summary>The same rules and goal, for other buyers of whole units, who go by numbers.</summary>
    internal Market WithBuyers(IReadOnlyList<Product> products, Column budgets, ValueTable values, BuyerTerms terms) =>
        new(Name, products, BuyerNames.Numbered(budgets.Count), budgets, values, terms: terms, priceRules: PriceRules)
        {
            StatedGoal = Goal,
        };

    internal bool IsActive(int row) => CanPay(row) && Values.Of(row).MoveNext();

    internal int ProductIndex(string product)
    {
        ArgumentNullException.ThrowIfNull(product);
        return _productIndexes.TryGetValue(product, out var index)
            ? index
            : throw new MarketException(Spelling.Unknown("product", product, Products.Select(known => known.Name)));
    }

    /// <summary>As <see cref="ProductIndex"/>, but -1 for an unknown name.</summary>
    internal int IndexOfProduct(string product) => _productIndexes.GetValueOrDefault(product, -1);

    internal int BuyerIndex(string buyer)
    {
        ArgumentNullException.ThrowIfNull(buyer);
        return Names.IndexOf(buyer) is >= 0 and var row
            ? row
            : throw new MarketException(Spelling.Unknown("buyer", buyer, Buyers.Select(known => known.Name)));
    }

    private static Product AsSaved(Product product) => product with { Sku = null, HasOwnTick = false };

    // With whole units, a budget of 0 still takes what is free.
    private bool CanPay(int row) => WholeUnits || !Budgets.IsZero(row);

    private Market Copy(string name, Column budgets, BuyerTerms terms) =>
        new(name, Products, Names, budgets, Values, _readerRemarks, WholeUnits ? terms : null, PriceRules)
        {
            Sources = Sources,
            ValuesLookLikeMoney = ValuesLookLikeMoney,
            KeepMoney = KeepMoney,
            StatedGoal = StatedGoal,
        };

    private Market With(string product, Func<Product, Product> change)
    {
        var products = Products.ToArray();
        var index = ProductIndex(product);
        products[index] = change(products[index]);
        return With(products, KeepMoney);
    }

    private bool[] WantedByActiveBuyers()
    {
        var wanted = new bool[ProductCount];
        for (int row = 0, missing = wanted.Length; row < BuyerCount && missing > 0; row++)
        {
            if (CanPay(row))
            {
                foreach (var wish in Values.Of(row))
                {
                    missing -= wanted[wish.Product] ? 0 : 1;
                    wanted[wish.Product] = true;
                }
            }
        }

        return wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Count, int First) Idle()
    {
        var idle = 0L;
        var firstIdle = 0;
        for (var row = BuyerCount - 1; row >= 0; row--)
        {
            if (!IsActive(row))
            {
                idle += Terms.Count(row);
                firstIdle = row;
            }
        }

        return (idle, firstIdle);
    }

    private IEnumerable<Remark> OwnWarnings()
    {
        var (idle, firstIdle) = Idle();
        if (idle > 0)
        {
            var lack = WholeUnits ? "a wanted product" : "a budget or a wanted product";
            yield return $"{Readable.Count(idle, "buyer")} will buy nothing, for lack of {lack}: "
                + $"'{Names[firstIdle]}'{(idle > Terms.Count(firstIdle) ? ", …" : "")}";
        }

        foreach (var warning in IdleRuleWarnings())
        {
            yield return warning;
        }

        var unwanted = Products.Where((_, product) => !_wanted[product]).ToList();
        if (unwanted.Count > 0)
        {
            var hasOtherPrice =
                Goal != Goal.Utility && (RuleBook is not null || unwanted.Exists(product => product.TodayPrice is not null));
            var fate =
                hasOtherPrice ? "sell nothing"
                : unwanted.Exists(product => !product.LeastPrice.IsZero) ? "have the least allowed price"
                : "have price 0";
            yield return $"{Readable.Count(unwanted.Count, "product")} that no buyer wants will {fate}: "
                + $"'{unwanted[0].Name}'{(unwanted.Count > 1 ? ", …" : "")}";
        }
    }
}
