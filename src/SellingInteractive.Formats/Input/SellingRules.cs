using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>
/// The selling rules that an input states, and those that options put in their stead, each with its place. They meet the products only
/// when all is read.
/// </summary>
internal sealed class SellingRules
{
    private const int ForAll = -1;

    private readonly List<Statement> _statements = [];
    private readonly List<Statement> _overrides = [];
    private readonly List<(Goal Goal, Place Place)> _goals = [];
    private readonly Dictionary<string, string> _skus = new(StringComparer.OrdinalIgnoreCase);

    private (Goal Goal, Place Place)? _goalOverride;

    /// <summary>Puts a message at the place of a rule.</summary>
    public delegate InputError Place(string message);

    public StatedPriceRules PriceRules { get; } = new();

    public bool KeepMoney { get; set; }

    /// <summary>Where the input says that buyers keep money, if that is known.</summary>
    public Place? KeepMoneyPlace { get; set; }

    public bool WholeUnits { get; set; }

    /// <summary>Where whole units would be turned on, if not beside the other options.</summary>
    public Surface? Surface { get; init; }

    public Goal? Goal => _goalOverride?.Goal ?? (_goals.Count > 0 ? _goals[0].Goal : null);

    /// <summary>How many equal buyers each one stands for who has no count of their own.</summary>
    public long? DefaultCount { get; set; }

    /// <summary>An attribute, with no product if it is for all; or a supply, which is kept only where its place may be needed.</summary>
    public void Add(Amount kind, string? product, Rational? amount, Place place)
    {
        if (amount is { } number && (kind != Amount.Supply || number == UnlimitedSupply.Amount || !number.Denominator.IsOne))
        {
            _statements.Add(new(kind, product, number, place) { IsTyped = Surface is not null });
        }
    }

    public void SetGoal(Goal goal, Place place) => _goals.Add((goal, place));

    /// <summary>An attribute or a supply that an option gives, with no product if it is for all.</summary>
    public void Override(Amount kind, string? product, Rational amount, Place place) => _overrides.Add(new(kind, product, amount, place));

    public void OverrideGoal(Goal goal, Place place) => _goalOverride = (goal, place);

    public void Override(ReadOptions options)
    {
        static InputError Unplaced(string message) => new(message);
        void OverrideAll(ProductAttribute attribute, IReadOnlyDictionary<string, Rational>? amounts) =>
            _overrides.AddRange(amounts?.Select(pair => new Statement(attribute, pair.Key, pair.Value, Unplaced)) ?? []);

        OverrideAll(ProductAttribute.Floor, options.Floors);
        OverrideAll(ProductAttribute.Cost, options.Costs);
        OverrideAll(ProductAttribute.Today, options.TodayPrices);
        PriceRules.Override(options.PriceRules ?? []);
        WholeUnits |= options.WholeUnits;
        DefaultCount = options.DefaultCount;
        _goalOverride = options.Goal is { } goal ? (goal, Unplaced) : null;
    }

    public void AddSku(string product, string sku) => _skus[product] = sku;

    public void Add(SellingRules others)
    {
        _statements.AddRange(others._statements);
        _goals.AddRange(others._goals);
        PriceRules.Add(others.PriceRules);
        foreach (var (product, sku) in others._skus)
        {
            AddSku(product, sku);
        }

        KeepMoney |= others.KeepMoney;
        KeepMoneyPlace ??= others.KeepMoneyPlace;
        WholeUnits |= others.WholeUnits;
    }

    /// <summary>They replace those stated so far, and yield to any that come later, as the lines of market text do.</summary>
    public void TakeFromCatalog(SellingRules catalog)
    {
        var replaced = catalog._statements.Select(rule => (rule.Kind, LooseName.Key(rule.Product).ToUpperInvariant())).ToHashSet();
        _statements.RemoveAll(rule => replaced.Contains((rule.Kind, LooseName.Key(rule.Product).ToUpperInvariant())));
        _statements.AddRange(catalog._statements.Select(rule => rule with { IsFromCatalog = true }));
        PriceRules.TakeFromCatalog(catalog.PriceRules);
        foreach (var (product, sku) in catalog._skus)
        {
            AddSku(product, sku);
        }
    }

    public void Forget(Predicate<string> isLeftOut)
    {
        _statements.RemoveAll(rule => rule.Product is { } name && isLeftOut(name));
        PriceRules.Forget(isLeftOut);
    }

    /// <summary>The products that a reader found, once each has a supply, and their price rules.</summary>
    public (Product[] Products, List<PriceRule> PriceRules) ApplyTo(ProductList list, Surface surface, ErrorList errors)
    {
        var stated = Gather(list, errors);
        var products = new Product[list.Count];
        for (var index = 0; index < products.Length; index++)
        {
            var name = list.Names[index];
            var product = new Product(name, list.Supply(index)!.Value)
            {
                InWholeUnits = WholeUnits,
                IsUnlimited = list.Supply(index) == UnlimitedSupply.Amount,
                Sku = _skus.GetValueOrDefault(name),
            };
            foreach (var attribute in ProductAttribute.All)
            {
                var rule = stated.GetValueOrDefault((attribute, index)) ?? stated.GetValueOrDefault((attribute, ForAll));
                product = rule?.Change(product) ?? product;
            }

            if (!WholeUnits && stated.GetValueOrDefault((ProductAttribute.Cost, index)) is { IsFromCatalog: true } cost)
            {
                product = product with { Cost = null, Floor = Rational.Max(cost.Number, product.Floor ?? 0) };
            }

            products[index] = product;
        }

        // A table or JSON lists the tick of every product, even where one is for all.
        var isOneTickListed = products.All(product => product.Tick == products[0].Tick);
        foreach (var (index, product) in products.Index().Where(each => each.Item.HasOwnTick && isOneTickListed))
        {
            products[index] = product with { HasOwnTick = stated.GetValueOrDefault((ProductAttribute.Tick, index)) is { IsTyped: true } };
        }

        foreach (var rule in _overrides.Where(rule => rule.Product is not null && list.IndexOf(rule.Product) < 0))
        {
            errors.Add(Unknown(rule, list.Names));
        }

        ApplyOverrides(products, name => list.IndexOf(name), stated);
        var priceRules = PriceRules.Resolve(
            [],
            products,
            name => list.IndexOf(name),
            NewTicks(products, name => list.IndexOf(name)).Contains,
            errors
        );
        CheckPriceRules(priceRules, WholeUnits, Goal, surface, errors);
        Check(products, WholeUnits, KeepMoney, stated, surface, errors);
        return (products, priceRules);
    }

    /// <summary>A market under the options, all at once, because one may be valid only with another.</summary>
    public Market ApplyTo(Market market)
    {
        var isWhole = WholeUnits || market.WholeUnits;
        var keepsMoney = KeepMoney || market.KeepMoney;
        Product[] products = [.. market.Products.Select(product => product with { InWholeUnits = isWhole })];
        var errors = new ErrorList(null);
        Dictionary<(Amount Kind, int Product), Statement> stated = [];
        foreach (var rule in _overrides.Where(rule => rule.Product is not null && market.IndexOfProduct(rule.Product) < 0))
        {
            errors.Add(rule.Place(Phrase.Unknown("product", rule.Product, products.Select(product => product.Name))));
        }

        ApplyOverrides(products, market.IndexOfProduct, stated);
        var priceRules = PriceRules.Resolve(
            market.PriceRules,
            products,
            market.IndexOfProduct,
            NewTicks(products, market.IndexOfProduct).Contains,
            errors
        );
        CheckPriceRules(priceRules, isWhole, Goal ?? market.StatedGoal, Input.Surface.CommandLine, errors);
        Check(products, isWhole, keepsMoney, stated, Input.Surface.CommandLine, errors);
        var ruled = market.With(products, keepsMoney, isWhole, Goal ?? market.StatedGoal, priceRules);
        return DefaultCount is { } count ? ruled.WithDefaultCount(count) : ruled;
    }

    private static InputError Unknown(Statement rule, IEnumerable<string> names) =>
        rule.Place($"a {rule.Kind.Noun} is given, but there is {Phrase.Unknown("product", rule.Product, names)}");

    // Those for all come first, so that a product's own wins.
    private void ApplyOverrides(Product[] products, Func<string, int> indexOf, Dictionary<(Amount Kind, int Product), Statement> stated)
    {
        foreach (var rule in _overrides.OrderBy(rule => rule.Product is not null))
        {
            var indexes = rule.Product is null ? Enumerable.Range(0, products.Length) : [indexOf(rule.Product)];
            foreach (var index in indexes.Where(index => index >= 0))
            {
                products[index] = rule.Change(products[index]);
                stated[(rule.Kind, index)] = rule;
            }
        }
    }

    private HashSet<string> NewTicks(Product[] products, Func<string, int> indexOf) =>
        [
            .. from rule in _overrides
            where rule.Kind == ProductAttribute.Tick && rule.Product is not null && indexOf(rule.Product) >= 0
            select products[indexOf(rule.Product!)].Name,
        ];

    private string TurnOnWholeUnits(Surface surface) => $"; turn whole units on with {(Surface ?? surface).WholeUnits()}";

    // One line will do, however many rules there are.
    private void CheckPriceRules(List<PriceRule> rules, bool isWhole, Goal? goal, Surface surface, ErrorList errors)
    {
        if (rules is [var first, ..] && (!isWhole || goal == SellingInteractive.Goal.Utility))
        {
            errors.Add(first.Error(isWhole ? Market.NeedsEarnings(first) : Market.NeedsWholeUnits(first) + TurnOnWholeUnits(surface)));
            errors.ThrowIfAny();
        }
    }

    private void Check(
        Product[] products,
        bool isWhole,
        bool keepsMoney,
        Dictionary<(Amount Kind, int Product), Statement> stated,
        Surface surface,
        ErrorList errors
    )
    {
        var turnOn = TurnOnWholeUnits(surface);
        foreach (var (index, product) in products.Index().Where(pair => pair.Item.RuleFault is not null))
        {
            var attribute = product.FaultyAttribute;
            var lacksWholeUnits = attribute is not null && attribute.Fault(attribute.Of(product)!.Value) is null;
            var fix =
                lacksWholeUnits ? turnOn
                : product.LacksFloor && product.Floor is null ? $"; give one, as in {surface.Floor(product.Name)}"
                : "";
            var rule = stated.GetValueOrDefault((attribute ?? Amount.Supply, index));
            errors.Add(rule?.Place(product.RuleFault + fix) ?? new InputError(product.RuleFault + fix));
        }

        if (isWhole && keepsMoney)
        {
            errors.Add(KeepMoneyPlace?.Invoke(Market.KeepsMoneyAlready) ?? new InputError(Market.KeepsMoneyAlready));
        }

        foreach (var (other, place) in _goals.Where(stated => stated.Goal != _goals[0].Goal))
        {
            errors.Add(place($"the market has two goals, {GoalNames.Of(_goals[0].Goal)} and {GoalNames.Of(other)}; keep one"));
        }

        if (!isWhole && Goal is { } goal and not SellingInteractive.Goal.Utility)
        {
            errors.Add((_goalOverride ?? _goals[0]).Place(GoalNames.NeedsWholeUnits(goal) + turnOn));
        }

        if (!isWhole && DefaultCount is not null)
        {
            errors.Add(new InputError($"a count needs a market of whole units{turnOn}"));
        }

        errors.ThrowIfAny();
    }

    private Dictionary<(Amount Kind, int Product), Statement> Gather(ProductList list, ErrorList errors)
    {
        var stated = new Dictionary<(Amount Kind, int Product), Statement>();
        foreach (var rule in _statements.FindAll(rule => !rule.IsFromCatalog).Concat(_statements.FindAll(rule => rule.IsFromCatalog)))
        {
            var index = rule.Product is null ? ForAll : list.IndexOf(rule.Product);
            if (rule.Kind == Amount.Supply && !rule.Number.Denominator.IsOne)
            {
                // A fraction is no rule. It is kept for its place, unless another supply has replaced it.
                if (index >= 0 && list.Supply(index) == rule.Number)
                {
                    stated.TryAdd((rule.Kind, index), rule);
                }
            }
            else if (rule.Product is not null && index < 0)
            {
                errors.Add(Unknown(rule, list.Names));
            }
            else if (!stated.TryGetValue((rule.Kind, index), out var first))
            {
                stated[(rule.Kind, index)] = rule;
            }
            else if (first.Number != rule.Number && first.IsFromCatalog == rule.IsFromCatalog)
            {
                errors.Add(
                    rule.Place(
                        $"{(index < 0 ? "the market" : Phrase.Quote(list.Names[index]))} has two {rule.Kind.Noun}s; "
                            + $"keep {RationalText.Exact(rule.Number)} here, or {RationalText.Exact(first.Number)} "
                            + $"at {first.Place("").ToString().TrimEnd(' ', ':', ',')}"
                    )
                );
            }
        }

        return stated;
    }

    private sealed record Statement(Amount Kind, string? Product, Rational Number, Place Place, bool IsFromCatalog = false)
    {
        /// <summary>True for a line of market text.</summary>
        public bool IsTyped { get; init; }

        public Product Change(Product product) =>
            Kind == ProductAttribute.Tick ? product with { Tick = Number, HasOwnTick = Product is not null }
            : Kind is ProductAttribute attribute ? attribute.With(product, Number)
            : Number == UnlimitedSupply.Amount ? product with { IsUnlimited = true }
            : product with { Supply = Number, IsUnlimited = false };
    }
}
