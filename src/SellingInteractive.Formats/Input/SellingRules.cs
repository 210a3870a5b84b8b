using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>The selling rules that an input states, each with its place. They meet the products only when all is read.</summary>
internal sealed class SellingRules
{
    private readonly List<Statement> _statements = [];
    private readonly List<(Goal Goal, Place Place)> _goals = [];
    private readonly Dictionary<string, string> _skus = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Puts a message at the place of a rule.</summary>
    public delegate InputError Place(string message);

    public bool KeepMoney { get; set; }

    /// <summary>Where the input says that buyers keep money, if that is known.</summary>
    public Place? KeepMoneyPlace { get; set; }

    public bool WholeUnits { get; set; }

    /// <summary>Where whole units would be turned on, if not beside the other options.</summary>
    public Surface? Surface { get; init; }

    public Goal? Goal => _goals.Count > 0 ? _goals[0].Goal : null;

    /// <summary>
    /// A floor, a tick, a cost or today's price; or a supply, which is kept only where its place may be needed. A tick with no product is
    /// the market's.
    /// </summary>
    public void Add(Amount kind, string? product, Rational? amount, Place place)
    {
        if (amount is { } number && (kind != Amount.Supply || number == Amounts.Unlimited || !number.Denominator.IsOne))
        {
            _statements.Add(new(kind, product, number, place));
        }
    }

    public void SetGoal(Goal goal, Place place) => _goals.Add((goal, place));

    public void AddSku(string product, string sku) => _skus[product] = sku;

    public void Add(SellingRules others)
    {
        _statements.AddRange(others._statements);
        _goals.AddRange(others._goals);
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
        foreach (var (product, sku) in catalog._skus)
        {
            AddSku(product, sku);
        }
    }

    public void Forget(Predicate<string> isLeftOut) => _statements.RemoveAll(rule => rule.Product is { } name && isLeftOut(name));

    /// <summary>Only once every product has a supply. The amounts of the options replace those of the input.</summary>
    public Product[] Apply(ProductList list, ReadOptions options, ErrorList errors)
    {
        var isWhole = WholeUnits || options.WholeUnits;
        var stated = Gather(list, errors);
        var products = new Product[list.Count];
        for (var index = 0; index < products.Length; index++)
        {
            Rational? Stated(Amount kind, int product) => stated.GetValueOrDefault((kind, product))?.Number;
            products[index] = new Product(list.Names[index], list.Supply(index)!.Value)
            {
                InWholeUnits = isWhole,
                IsUnlimited = list.Supply(index) == Amounts.Unlimited,
                Floor = Stated(Amount.Floor, index),
                Tick = Stated(Amount.Tick, index) ?? Stated(Amount.Tick, -1),
                Cost = Stated(Amount.Cost, index),
                TodayPrice = Stated(Amount.Today, index),
                Sku = _skus.GetValueOrDefault(list.Names[index]),
            };
            if (!isWhole && stated.GetValueOrDefault((Amount.Cost, index)) is { IsFromCatalog: true } cost)
            {
                products[index] = products[index] with { Cost = null, Floor = Rational.Max(cost.Number, products[index].Floor ?? 0) };
            }
        }

        Replace(Amount.Floor, options.Floors, (product, floor) => product with { Floor = floor });
        Replace(Amount.Cost, options.Costs, (product, cost) => product with { Cost = cost });
        Replace(Amount.Today, options.TodayPrices, (product, price) => product with { TodayPrice = price });
        var turnOn = $"; turn whole units on with {(Surface ?? options.Surface).WholeUnits()}";
        foreach (var (index, product) in products.Index().Where(pair => pair.Item.RuleFault is not null))
        {
            var hasStrayCost = product.Cost is { Sign: >= 0 } && !isWhole;
            var fix =
                hasStrayCost ? turnOn
                : product.LacksFloor && product.Floor is null ? $"; give one, as in {options.Surface.Floor(product.Name)}"
                : "";

            // Only an option can hold a negative amount, and it has no place.
            var isOfOption = product.Floor is { Sign: < 0 } || product.Cost is { Sign: < 0 } || product.TodayPrice is { Sign: < 0 };
            var rule = isOfOption ? null : stated.GetValueOrDefault((hasStrayCost ? Amount.Cost : Amount.Supply, index));
            errors.Add(rule?.Place(product.RuleFault + fix) ?? new InputError(product.RuleFault + fix));
        }

        CheckKind(options, isWhole, turnOn, errors);
        errors.ThrowIfAny();
        return products;

        void Replace(Amount kind, IReadOnlyDictionary<string, Rational>? amounts, Func<Product, Rational, Product> change)
        {
            foreach (var (name, amount) in amounts ?? Enumerable.Empty<KeyValuePair<string, Rational>>())
            {
                var index = list.IndexOf(name);
                if (index < 0)
                {
                    errors.Add($"a {kind.Noun()} is given, but there is {Phrase.Unknown("product", name, list.Names)}");
                    continue;
                }

                products[index] = change(products[index], amount);
            }
        }
    }

    private void CheckKind(ReadOptions options, bool isWhole, string turnOn, ErrorList errors)
    {
        if (isWhole && KeepMoney)
        {
            errors.Add(KeepMoneyPlace?.Invoke(Market.KeepsMoneyAlready) ?? new InputError(Market.KeepsMoneyAlready));
        }

        foreach (var (other, place) in _goals.Where(stated => stated.Goal != Goal))
        {
            errors.Add(place($"the market has two goals, {GoalNames.Of(Goal!.Value)} and {GoalNames.Of(other)}; keep one"));
        }

        if (!isWhole && (options.Goal ?? Goal) is { } goal and not SellingInteractive.Goal.Utility)
        {
            var message = GoalNames.NeedsWholeUnits(goal) + turnOn;
            errors.Add(options.Goal is null ? _goals[0].Place(message) : new InputError(message));
        }

        if (!isWhole && options.DefaultCount is not null)
        {
            errors.Add(new InputError($"a count needs a market of whole units{turnOn}"));
        }
    }

    private Dictionary<(Amount Kind, int Product), Statement> Gather(ProductList list, ErrorList errors)
    {
        var stated = new Dictionary<(Amount Kind, int Product), Statement>();
        foreach (var rule in _statements.FindAll(rule => !rule.IsFromCatalog).Concat(_statements.FindAll(rule => rule.IsFromCatalog)))
        {
            var index = rule.Product is null ? -1 : list.IndexOf(rule.Product);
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
                errors.Add(
                    rule.Place($"a {rule.Kind.Noun()} is given, but there is {Phrase.Unknown("product", rule.Product, list.Names)}")
                );
            }
            else if (
                !stated.TryAdd((rule.Kind, index), rule)
                && stated[(rule.Kind, index)] is var first
                && first.Number != rule.Number
                && first.IsFromCatalog == rule.IsFromCatalog
            )
            {
                errors.Add(
                    rule.Place(
                        $"{(index < 0 ? "the market" : Phrase.Quote(list.Names[index]))} has two {rule.Kind.Noun()}s; "
                            + $"keep {RationalText.Exact(rule.Number)} here, or {RationalText.Exact(first.Number)} "
                            + $"at {first.Place("").ToString().TrimEnd(' ', ':', ',')}"
                    )
                );
            }
        }

        return stated;
    }

    private sealed record Statement(Amount Kind, string? Product, Rational Number, Place Place, bool IsFromCatalog = false);
}
