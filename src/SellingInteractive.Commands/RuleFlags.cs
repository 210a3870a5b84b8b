using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Commands;

/// <summary>Reads a command's rule options into <see cref="SellingRules"/>.</summary>
internal static class RuleFlags
{
    /// <exception cref="MarketException">A value is faulty whatever the market.</exception>
    public static SellingRules Read(Arguments arguments)
    {
        var rules = new SellingRules
        {
            WholeUnits = arguments.Has(Flags.WholeUnits),
            KeepMoney = arguments.Has(Flags.KeepMoney),
            KeepMoneyPlace = PlaceOf(arguments.Has(Flags.KeepMoney) ? Flags.KeepMoney : Flags.WholeUnits),
            DefaultCount = arguments.Text(Flags.Count) is { } count ? (long)Parse(Flags.Count, Amount.Count, count).Numerator : null,
        };
        if (arguments.Choice(Flags.Goal, GoalNames.All) is { } goal)
        {
            rules.OverrideGoal((Goal)goal, PlaceOf(Flags.Goal));
        }

        foreach (var attribute in ProductAttribute.All)
        {
            ReadAmounts(Flags.Of(attribute), attribute, text => attribute.MayBeForAll && !IsNamed(text));
        }

        ReadAmounts(Flags.Supply, Amount.Supply, IsUnlimitedForAll);
        rules.PriceRules.Override(PriceRuleKind.All.SelectMany(kind => PriceRules(arguments, kind)));
        return rules;

        void ReadAmounts(Flag flag, Amount kind, Func<string, bool> isForAll)
        {
            foreach (var (index, text) in arguments.All(flag).Where(isForAll).Index())
            {
                if (index > 0 && kind != Amount.Supply)
                {
                    throw new MarketException($"{flag.Name} is given twice for all products; keep one");
                }

                rules.Override(kind, null, Parse(flag, kind, text), PlaceOf(flag));
            }

            var named = arguments.Rewrite(flag, texts => texts.Where(text => !isForAll(text)));
            foreach (var (product, amount) in named.Pairs(flag, text => Parse(flag, kind, text)))
            {
                rules.Override(kind, product, amount, PlaceOf(flag));
            }
        }
    }

    /// <exception cref="MarketException">One is faulty whatever the market.</exception>
    public static List<PriceRule> PriceRules(Arguments arguments, PriceRuleKind kind)
    {
        var flag = Flags.Of(kind);
        return [.. arguments.All(flag).Select(text => RuleSpelling.Read(kind, text, PlaceOf(flag)("")))];
    }

    /// <summary>True for NAME=VALUE, as against a value for every product.</summary>
    public static bool IsNamed(string text) => text.Contains('=');

    public static bool IsUnlimitedForAll(string supply) => UnlimitedSupply.IsSpelt(supply);

    private static SellingRules.Place PlaceOf(Flag flag) => message => new InputError($"{flag.Name}: {message}");

    private static Rational Parse(Flag flag, Amount kind, string text)
    {
        if (kind == Amount.Supply && UnlimitedSupply.IsSpelt(text))
        {
            return UnlimitedSupply.Amount;
        }

        var number = Arguments.ParseNumber(flag, text);
        return kind.Fault(number) is { } fault ? throw new MarketException($"{flag.Name}: {text} {fault}") : number;
    }
}
