using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

internal enum RuleKind
{
    /// <summary>An amount for each product.</summary>
    Amounts,
    KeepMoney,
    WholeUnits,
    Goal,
}

/// <summary>
/// A word that makes a row a selling rule, unless a buyer of that name has a budget. Saved tables use the first spelling.
/// </summary>
internal sealed record RuleWord(RuleKind Kind, params string[] Spellings)
{
    public static readonly RuleWord[] All =
    [
        new(RuleKind.WholeUnits, "whole units", "whole-units", "whole_units", "buyers want whole units"),
        new(RuleKind.Goal, "goal") { NeedsWholeUnits = true },
        new(RuleKind.Amounts, "floor", "floors") { Amount = Amount.Floor, Of = product => product.Floor },
        new(RuleKind.Amounts, "tick", "ticks") { Amount = Amount.Tick, Of = product => product.Tick },
        new(RuleKind.Amounts, "cost", "costs")
        {
            Amount = Amount.Cost,
            Of = product => product.Cost,
            NeedsWholeUnits = true,
        },
        new(RuleKind.Amounts, "today") { Amount = Amount.Today, Of = product => product.TodayPrice },
        new(RuleKind.KeepMoney, "keep money", "keep-money", "keep_money", "buyers keep money"),
    ];

    public string Name => Spellings[0];

    public Amount Amount { get; private init; }

    /// <summary>What a product has under this word.</summary>
    public Func<Product, Rational?> Of { get; private init; } = _ => null;

    /// <summary>In any other market the word is a name like any other.</summary>
    public bool NeedsWholeUnits { get; private init; }
}
