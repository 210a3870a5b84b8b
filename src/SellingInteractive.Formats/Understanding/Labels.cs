using System.Runtime.CompilerServices;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Understanding;

/// <summary>What a row's name says that the row is.</summary>
internal enum RowLabel
{
    Buyer,
    Supply,
    Total,
    Average,

    /// <summary>Such as "North total" or "Total Wine": only its numbers can tell.</summary>
    MaybeTotal,

    /// <summary>A floor, a tick or kept money, unless a buyer of that name has a budget.</summary>
    Rule,
}

internal enum RuleLabel
{
    Floor,
    Tick,
    KeepMoney,
}

/// <summary>The words that mean something in a table, and the apostrophe that makes one of them, or a formula, plain text.</summary>
internal static class Labels
{
    /// <summary>
    /// In the title of a column of names, has the table read as written: names that look alike stay apart, and nothing is taken for a
    /// summary or a counter.
    /// </summary>
    public const string ExactNames = "(exact)";

    private static readonly string[] Totals =
    [
        "total",
        "totals",
        "subtotal",
        "sub total",
        "sub-total",
        "grand total",
        "sum",
        "summe",
        "gesamt",
        "gesamtsumme",
        "gesamtergebnis",
        "insgesamt",
        "totale",
        "totaal",
        "totalt",
        "totaux",
        "total général",
        "total general",
        "suma",
        "somme",
        "razem",
        "celkem",
        "toplam",
        "итого",
        "всего",
        "合计",
        "总计",
        "合計",
        "합계",
    ];

    private static readonly Dictionary<string, RowLabel> Words = AllWords();

    // The first and last letters spare nearly every name its look-up. Those of the rules admit nothing else, or 'Kayak sum would lose its
    // apostrophe.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowLabel Of(ReadOnlySpan<char> name) =>
        name.Length < 2 || name[0] == '\'' || (name[1] is >= '0' and <= '9' && name[^1] is >= '0' and <= '9') ? RowLabel.Buyer
        : name[0] >= 0x80
        || (name[0] | 0x20) is 's' or 't' or 'g' or 'a' or 'm' or 'i' or 'r' or 'c' or '*'
        || (name[^1] | 0x20) is 'l' or 's' or ':'
            ? LookUp(name)
        : ((name[0] | 0x20) is 'f' or 'k' || (name[^1] | 0x20) is 'y') && LookUp(name) == RowLabel.Rule ? RowLabel.Rule
        : RowLabel.Buyer;

    public static RuleLabel? RuleOf(ReadOnlySpan<char> name) =>
        Of(name) != RowLabel.Rule ? null
        : name.Contains("floor", StringComparison.OrdinalIgnoreCase) ? RuleLabel.Floor
        : name.Contains("tick", StringComparison.OrdinalIgnoreCase) ? RuleLabel.Tick
        : RuleLabel.KeepMoney;

    /// <summary>The name as a cell that reads back as that name, and that no spreadsheet runs.</summary>
    public static string Protect(string name, bool isTitle = false) => NeedsProtection(name, isTitle) ? $"'{name}" : name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Unprotect(ReadOnlySpan<char> cell, bool isTitle = false) =>
        cell is ['\'', ..] && NeedsProtection(cell[1..], isTitle) ? cell[1..] : cell;

    public static bool StartsFormula(ReadOnlySpan<char> text) => text is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    // Before any other word, a stored table's apostrophe is part of the name. So these words must not grow.
    private static bool NeedsProtection(ReadOnlySpan<char> name, bool isTitle)
    {
        var bare = name.TrimStart('\'');
        return !bare.IsEmpty
            && !Padding.Is(bare[0])
            && (
                StartsFormula(bare)
                || Of(bare) is not (RowLabel.Buyer or RowLabel.Rule)
                || (isTitle && Titles.RoleOf(bare.ToString()) != TitleRole.None)
            );
    }

    private static RowLabel LookUp(ReadOnlySpan<char> name)
    {
        var words = Words.GetAlternateLookup<ReadOnlySpan<char>>();
        name = (name[0] is >= '！' and <= '～' ? LooseName.Key(name) : name).Trim("*:. ");
        if (words.TryGetValue(name, out var label))
        {
            return label;
        }

        var (firstEnd, lastStart) = (name.IndexOfAny(' ', ':', '('), name.LastIndexOf(' ') + 1);
        if (firstEnd < 0)
        {
            return RowLabel.Buyer;
        }

        if (words.TryGetValue(name[..firstEnd], out label) && name[firstEnd..].TrimStart() is ['(', .., ')'])
        {
            return label;
        }

        return label == RowLabel.Total || (words.TryGetValue(name[lastStart..], out label) && label == RowLabel.Total)
            ? RowLabel.MaybeTotal
            : RowLabel.Buyer;
    }

    private static Dictionary<string, RowLabel> AllWords()
    {
        var words = new Dictionary<string, RowLabel>(StringComparer.OrdinalIgnoreCase)
        {
            ["supply"] = RowLabel.Supply,
            ["supplies"] = RowLabel.Supply,
            ["floor"] = RowLabel.Rule,
            ["floors"] = RowLabel.Rule,
            ["tick"] = RowLabel.Rule,
            ["ticks"] = RowLabel.Rule,
            ["keep money"] = RowLabel.Rule,
            ["keep-money"] = RowLabel.Rule,
            ["keep_money"] = RowLabel.Rule,
            ["buyers keep money"] = RowLabel.Rule,
            ["average"] = RowLabel.Average,
            ["avg"] = RowLabel.Average,
            ["mean"] = RowLabel.Average,
            ["median"] = RowLabel.Average,
        };
        foreach (var word in Totals)
        {
            words[word] = RowLabel.Total;
        }

        return words;
    }
}
