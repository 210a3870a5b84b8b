using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Commands;

/// <summary>The options that override a market's supplies and selling rules for one run.</summary>
internal sealed class RuleOptions
{
    private readonly Rational? _everyTick;
    private readonly bool _keepMoney;
    private readonly string _text;
    private readonly List<(Flag Flag, string Name, Func<Product, Product> Change)> _changes = [];

    /// <exception cref="MarketException">A value is faulty whatever the market.</exception>
    public RuleOptions(Arguments arguments)
    {
        _text = arguments.Spell(Flags.Rules);
        _keepMoney = arguments.Has(Flags.KeepMoney);
        _everyTick = arguments.All(Flags.Tick).Where(text => !IsNamed(text)).ToList() switch
        {
            [] => default(Rational?),
            [var text] => Checked(Flags.Tick, text, Limits.TickFault),
            _ => throw new MarketException($"{Flags.Tick.Name} is given twice for all products; keep one"),
        };

        Add(arguments.Rewrite(Flags.Tick, texts => texts.Where(IsNamed)), Flags.Tick, text =>
        {
            var tick = Checked(Flags.Tick, text, Limits.TickFault);
            return product => product with { Tick = tick };
        });
        Floors = arguments.Pairs(Flags.Floor, text => Checked(Flags.Floor, text, Limits.NumberFault));
        foreach (var (name, floor) in Floors)
        {
            _changes.Add((Flags.Floor, name, product => product with { Floor = floor }));
        }

        Add(arguments, Flags.Supply, text =>
        {
            Rational? supply = Amounts.IsUnlimited(text) ? default(Rational?) : Checked(Flags.Supply, text, Limits.SupplyFault);
            return product => product with { Supply = supply ?? product.Supply, IsUnlimited = supply is null };
        });
    }

    public IReadOnlyDictionary<string, Rational> Floors { get; }

    public bool IsEmpty => _everyTick is null && !_keepMoney && _changes.Count == 0;

    /// <summary>True for NAME=VALUE, as against a value for every product.</summary>
    public static bool IsNamed(string text) => text.Contains('=');

    /// <summary>All at once, because one rule may be valid only with another: an unlimited supply with its floor.</summary>
    public Market ApplyTo(Market market)
    {
        if (IsEmpty)
        {
            return market;
        }

        var products = market.Products.Select(product => product with { Tick = _everyTick ?? product.Tick }).ToArray();
        foreach (var (flag, name, change) in _changes)
        {
            var index = IndexOf(market, flag, name);
            products[index] = change(products[index]);
        }

        return Array.Find(products, product => product.RuleFault is not null) is { } faulty
            ? throw new MarketException($"{faulty.RuleFault}; give one with {Flags.Floor}")
            : market.With(products, market.KeepMoney || _keepMoney);
    }

    /// <summary>The options as they were typed.</summary>
    public override string ToString() => _text;

    private static int IndexOf(Market market, Flag flag, string name)
    {
        try
        {
            return market.ProductIndex(name);
        }
        catch (MarketException unknown)
        {
            throw new MarketException($"{flag.Name}: {unknown.Message}");
        }
    }

    private static Rational Checked(Flag flag, string text, Func<Rational, string?> faultOf)
    {
        var number = Arguments.ParseNumber(flag, text);
        return faultOf(number) is { } fault ? throw new MarketException($"{flag.Name}: {text} {fault}") : number;
    }

    private void Add(Arguments arguments, Flag flag, Func<string, Func<Product, Product>> parse) =>
        _changes.AddRange(arguments.Pairs(flag, parse).Select(pair => (flag, pair.Key, pair.Value)));
}
