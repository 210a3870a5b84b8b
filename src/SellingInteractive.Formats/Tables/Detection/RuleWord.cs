using SellingInteractive.Model;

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
        .. ProductAttribute.All.Select(RowOf),
        new(RuleKind.KeepMoney, "keep money", "keep-money", "keep_money", "buyers keep money"),
    ];

    public string Name => Spellings[0];

    /// <summary>Null for a rule that holds for the whole market.</summary>
    public ProductAttribute? Attribute { get; private init; }

    /// <summary>In any other market the word is a name like any other.</summary>
    public bool NeedsWholeUnits { get; private init; }

    private static RuleWord RowOf(ProductAttribute attribute) =>
        new(RuleKind.Amounts, attribute.Plural is { } plural ? [attribute.Word, plural] : [attribute.Word])
        {
            Attribute = attribute,
            NeedsWholeUnits = attribute.NeedsWholeUnits,
        };
}
