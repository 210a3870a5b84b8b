using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Commands;

/// <summary>The options that override a market's supplies and selling rules for one run.</summary>
internal sealed class RuleOptions
{
    private readonly string _text;
    private readonly bool _keepMoney;
    private readonly bool _wholeUnits;
    private readonly bool _isEverySupplyUnlimited;
    private readonly Goal? _goal;
    private readonly long? _count;
    private readonly Rational? _everyTick;
    private readonly List<(Flag Flag, string Name, Func<Product, Product> Change)> _changes = [];

    /// <exception cref="MarketException">A value is faulty whatever the market.</exception>
    public RuleOptions(Arguments arguments)
    {
        _text = arguments.Spell(Flags.Rules);
        _keepMoney = arguments.Has(Flags.KeepMoney);
        _wholeUnits = arguments.Has(Flags.WholeUnits);
        _isEverySupplyUnlimited = arguments.All(Flags.Supply).Any(IsUnlimitedForAll);
        _goal = (Goal?)arguments.Choice(Flags.Goal, GoalNames.All);
        _count = arguments.Text(Flags.Count) is { } count ? (long)Checked(Flags.Count, count, Limits.QuantityFault).Numerator : null;
        _everyTick = arguments.All(Flags.Tick).Where(text => !IsNamed(text)).ToList() switch
        {
            [] => default(Rational?),
            [var text] => Checked(Flags.Tick, text, Limits.TickFault),
            _ => throw new MarketException($"{Flags.Tick.Name} is given twice for all products; keep one"),
        };

        var ticks = arguments.Rewrite(Flags.Tick, texts => texts.Where(IsNamed));
        AddAmounts(ticks, Flags.Tick, Limits.TickFault, (product, tick) => product with { Tick = tick });
        AddAmounts(arguments, Flags.Cost, Limits.NumberFault, (product, cost) => product with { Cost = cost });
        AddAmounts(arguments, Flags.Today, Limits.NumberFault, (product, price) => product with { TodayPrice = price });
        Floors = AddAmounts(arguments, Flags.Floor, Limits.NumberFault, (product, floor) => product with { Floor = floor });

        var supplies = arguments.Rewrite(Flags.Supply, texts => texts.Where(text => !IsUnlimitedForAll(text)));
        foreach (var (name, text) in supplies.Pairs(Flags.Supply, text => text))
        {
            Rational? supply = Amounts.IsUnlimited(text) ? default(Rational?) : Checked(Flags.Supply, text, Limits.SupplyFault);
            _changes.Add((Flags.Supply, name, product => product with { Supply = supply ?? product.Supply, IsUnlimited = supply is null }));
        }
    }

    public IReadOnlyDictionary<string, Rational> Floors { get; }

    public bool IsEmpty => _text.Length == 0;

    /// <summary>True for NAME=VALUE, as against a value for every product.</summary>
    public static bool IsNamed(string text) => text.Contains('=');

    public static bool IsUnlimitedForAll(string supply) => Amounts.IsUnlimited(supply);

    /// <summary>All at once, because one rule may be valid only with another: an unlimited supply with its floor.</summary>
    public Market ApplyTo(Market market)
    {
        if (IsEmpty)
        {
            return market;
        }

        var wholeUnits = market.WholeUnits || _wholeUnits;
        RefuseWhatDoesNotFit(market, wholeUnits);
        var products = market
            .Products.Select(product =>
                product with
                {
                    Tick = _everyTick ?? product.Tick,
                    IsUnlimited = product.IsUnlimited || _isEverySupplyUnlimited,
                    InWholeUnits = wholeUnits,
                }
            )
            .ToArray();
        foreach (var (flag, name, change) in _changes)
        {
            var index = IndexOf(market, flag, name);
            products[index] = change(products[index]);
        }

        if (Array.Find(products, product => product.LacksFloor) is { } faulty)
        {
            throw new MarketException($"{faulty.RuleFault}; give one with {Flags.Floor}");
        }

        var ruled = market.With(products, market.KeepMoney || _keepMoney, wholeUnits, _goal ?? market.StatedGoal);
        return _count is { } count ? ruled.WithDefaultCount(count) : ruled;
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

    private Dictionary<string, Rational> AddAmounts(
        Arguments arguments,
        Flag flag,
        Func<Rational, string?> faultOf,
        Func<Product, Rational, Product> change
    )
    {
        var amounts = arguments.Pairs(flag, text => Checked(flag, text, faultOf));
        foreach (var (name, amount) in amounts)
        {
            _changes.Add((flag, name, product => change(product, amount)));
        }

        return amounts;
    }

    private void RefuseWhatDoesNotFit(Market market, bool wholeUnits)
    {
        if (wholeUnits)
        {
            if (_keepMoney || market.KeepMoney)
            {
                throw new MarketException($"{(_keepMoney ? Flags.KeepMoney : Flags.WholeUnits).Name}: {Market.KeepsMoneyAlready}");
            }

            return;
        }

        var fix = $"add {Flags.WholeUnits.Name}";
        if (_goal is { } goal and not Goal.Utility)
        {
            throw new MarketException($"{GoalNames.NeedsWholeUnits(goal)}; {fix}");
        }

        if (_changes.Exists(change => change.Flag == Flags.Cost))
        {
            throw new MarketException($"{Flags.Cost.Name} needs a market of whole units; {fix}, or give the cost as {Flags.Floor}");
        }

        if (_count is not null)
        {
            throw new MarketException($"{Flags.Count.Name} needs a market of whole units; {fix}");
        }
    }
}
