using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>The selling rules that an input states, each with its place. They meet the products only when all is read.</summary>
internal sealed class SellingRules
{
    private readonly List<Statement> _statements = [];

    /// <summary>Puts a message at the place of a rule.</summary>
    public delegate InputError Place(string message);

    public bool KeepMoney { get; set; }

    /// <summary>A floor, a tick, or a supply, which is a rule only when unlimited. A tick with no product is the market's.</summary>
    public void Add(Amount kind, string? product, Rational? amount, Place place)
    {
        if (amount is { } number && (kind != Amount.Supply || number == Amounts.Unlimited))
        {
            _statements.Add(new(kind, product, number, place));
        }
    }

    public void Add(SellingRules others)
    {
        _statements.AddRange(others._statements);
        KeepMoney |= others.KeepMoney;
    }

    public void Forget(Predicate<string> isLeftOut) => _statements.RemoveAll(rule => rule.Product is { } name && isLeftOut(name));

    /// <summary>Only once every product has a supply. The floors of the options replace those of the input.</summary>
    public Product[] Apply(ProductList list, ReadOptions options, ErrorList errors)
    {
        var products = new Product[list.Count];
        for (var index = 0; index < products.Length; index++)
        {
            products[index] = new Product(list.Names[index], list.Supply(index)!.Value)
            {
                IsUnlimited = list.Supply(index) == Amounts.Unlimited,
            };
        }

        return _statements.Count > 0 || options.Floors is { Count: > 0 } || Array.Exists(products, product => product.IsUnlimited)
            ? WithRules(products, list, options, errors)
            : products;
    }

    private Product[] WithRules(Product[] products, ProductList list, ReadOptions options, ErrorList errors)
    {
        var stated = Gather(list, errors);
        for (var index = 0; index < products.Length; index++)
        {
            products[index] = products[index] with
            {
                Floor = stated.GetValueOrDefault((Amount.Floor, index))?.Number,
                Tick = (stated.GetValueOrDefault((Amount.Tick, index)) ?? stated.GetValueOrDefault((Amount.Tick, -1)))?.Number,
            };
        }

        foreach (var (name, floor) in options.Floors ?? Enumerable.Empty<KeyValuePair<string, Rational>>())
        {
            if (list.IndexOf(name) is >= 0 and var index)
            {
                products[index] = products[index] with { Floor = floor };
            }
            else
            {
                errors.Add($"a floor is given, but there is {Phrase.Unknown("product", name, list.Names)}");
            }
        }

        foreach (var (index, product) in products.Index().Where(pair => pair.Item.RuleFault is not null))
        {
            var message = product.RuleFault + (product.Floor is null ? $"; give one, as in {options.Surface.Floor(product.Name)}" : "");
            var rule = stated.GetValueOrDefault((Amount.Supply, index));
            errors.Add(rule is not null && product.Floor is not { Sign: < 0 } ? rule.Place(message) : new InputError(message));
        }

        errors.ThrowIfAny();
        return products;
    }

    private Dictionary<(Amount Kind, int Product), Statement> Gather(ProductList list, ErrorList errors)
    {
        var stated = new Dictionary<(Amount Kind, int Product), Statement>();
        foreach (var rule in _statements)
        {
            var index = rule.Product is null ? -1 : list.IndexOf(rule.Product);
            if (rule.Product is not null && index < 0)
            {
                errors.Add(
                    rule.Place($"a {rule.Kind.Word()} is given, but there is {Phrase.Unknown("product", rule.Product, list.Names)}")
                );
            }
            else if (!stated.TryAdd((rule.Kind, index), rule) && stated[(rule.Kind, index)] is var first && first.Number != rule.Number)
            {
                errors.Add(
                    rule.Place(
                        $"{(index < 0 ? "the market" : Phrase.Quote(list.Names[index]))} has two {rule.Kind.Word()}s; "
                            + $"keep {RationalText.Exact(rule.Number)} here, or {RationalText.Exact(first.Number)} "
                            + $"at {first.Place("").ToString().TrimEnd(' ', ':', ',')}"
                    )
                );
            }
        }

        return stated;
    }

    private sealed record Statement(Amount Kind, string? Product, Rational Number, Place Place);
}
