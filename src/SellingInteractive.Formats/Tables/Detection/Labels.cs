using System.Runtime.CompilerServices;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Tables.Detection;

/// <summary>What a row's name says that the row is.</summary>
internal enum RowLabel
{
    Buyer,
    Supply,
    Total,
    Average,

    /// <summary>Such as "North total" or "Total Wine": only its numbers can tell.</summary>
    MaybeTotal,

    /// <summary>A <see cref="RuleWord"/>.</summary>
    Rule,
}

/// <summary>The words that mean something in a table, and the apostrophe that makes one of them, or a formula, plain text.</summary>
internal static class Labels
{
    /// <summary>
    /// In the title of a column of names, has the table read as written: names that look alike stay apart, and nothing is taken for a
    /// summary or a counter.
    /// </summary>
    public const string ExactNames = "(exact)";

    private const string Totals =
        "total,totals,subtotal,sub total,sub-total,grand total,sum,summe,gesamt,gesamtsumme,gesamtergebnis,insgesamt,totale,totaal,"
        + "totalt,totaux,total général,total general,suma,somme,razem,celkem,toplam,итого,всего,合计,总计,合計,합계";

    private static readonly Dictionary<string, RowLabel> Words = AllWords();

    // A bit for each letter that a rule starts with.
    private static readonly int RuleInitials = AllRuleInitials();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowLabel Of(ReadOnlySpan<char> name)
    {
        if (name.Length < 2 || name[0] == '\'' || (char.IsAsciiDigit(name[1]) && char.IsAsciiDigit(name[^1])))
        {
            return RowLabel.Buyer;
        }

        // The first and last letters spare most names their look-up.
        var mayBeWord =
            name[0] >= 0x80
            || (name[0] | 0x20) is 's' or 't' or 'g' or 'a' or 'm' or 'i' or 'r' or 'c' or '*'
            || (name[^1] | 0x20) is 'l' or 's' or ':';
        if (mayBeWord)
        {
            return LookUp(name);
        }

        // Only a rule counts here, or 'Kayak sum would lose its apostrophe.
        var mayBeRule = (RuleInitials & (1 << name[0])) != 0 && !char.IsAsciiDigit(name[^1]);
        return mayBeRule && LookUp(name) == RowLabel.Rule ? RowLabel.Rule : RowLabel.Buyer;
    }

    /// <summary>Null for any other name, and for a word that has no meaning in this kind of market.</summary>
    public static RuleWord? RuleOf(ReadOnlySpan<char> name, bool wholeUnits)
    {
        if (Of(name) != RowLabel.Rule)
        {
            return null;
        }

        var rule = RuleStarting(Bare(name).ToString());
        return wholeUnits || !rule.NeedsWholeUnits ? rule : null;
    }

    /// <summary>The name as a cell that reads back as that name, and that no spreadsheet runs.</summary>
    /// <param name="name">A buyer's or a product's.</param>
    /// <param name="isTitle">True for a product's.</param>
    /// <param name="wholeUnits">There no budget tells a buyer from a rule, so the words of rules need the apostrophe too.</param>
    public static string Protect(string name, bool isTitle = false, bool wholeUnits = false) =>
        NeedsProtection(name, isTitle, wholeUnits) ? $"'{name}" : name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Unprotect(ReadOnlySpan<char> cell, bool isTitle = false, bool wholeUnits = false) =>
        cell is ['\'', ..] && NeedsProtection(cell[1..], isTitle, wholeUnits) ? cell[1..] : cell;

    public static bool StartsFormula(ReadOnlySpan<char> text) => text is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    // Before any other word, a stored table's apostrophe is part of the name. So these words must not grow.
    private static bool NeedsProtection(ReadOnlySpan<char> name, bool isTitle, bool wholeUnits)
    {
        var bare = name.TrimStart('\'');
        if (bare.IsEmpty || Padding.Is(bare[0]))
        {
            return false;
        }

        var label = Of(bare);
        var isWord = label == RowLabel.Rule ? wholeUnits : label != RowLabel.Buyer;
        return isWord || StartsFormula(bare) || (isTitle && Titles.RoleOf(bare.ToString()) != TitleRole.None);
    }

    private static RuleWord RuleStarting(string text) =>
        RuleWord.All.First(rule => Array.Exists(rule.Spellings, word => text.StartsWith(word, StringComparison.OrdinalIgnoreCase)));

    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> name) =>
        (name[0] is >= '！' and <= '～' ? LooseName.Key(name) : name).Trim("*:. ");

    private static RowLabel LookUp(ReadOnlySpan<char> name)
    {
        var words = Words.GetAlternateLookup<ReadOnlySpan<char>>();
        name = Bare(name);
        if (words.TryGetValue(name, out var label))
        {
            return label;
        }

        var firstEnd = name.IndexOfAny(' ', ':', '(');
        if (firstEnd < 0)
        {
            return RowLabel.Buyer;
        }

        if (words.TryGetValue(name[..firstEnd], out var first) && name[firstEnd..].TrimStart() is ['(', .., ')'])
        {
            return first;
        }

        words.TryGetValue(name[(name.LastIndexOf(' ') + 1)..], out var last);
        return first == RowLabel.Total || last == RowLabel.Total ? RowLabel.MaybeTotal : RowLabel.Buyer;
    }

    private static Dictionary<string, RowLabel> AllWords()
    {
        var words = new Dictionary<string, RowLabel>(StringComparer.OrdinalIgnoreCase);
        void Add(RowLabel label, string[] spellings) => Array.ForEach(spellings, word => words[word] = label);
        Add(RowLabel.Supply, ["supply", "supplies"]);
        Add(RowLabel.Average, ["average", "avg", "mean", "median"]);
        Add(RowLabel.Total, Totals.Split(','));
        Array.ForEach(RuleWord.All, rule => Add(RowLabel.Rule, rule.Spellings));
        return words;
    }

    private static int AllRuleInitials()
    {
        var bits = 0;
        Array.ForEach(RuleWord.All, rule => Array.ForEach(rule.Spellings, word => bits |= 1 << word[0]));
        return bits;
    }
}
