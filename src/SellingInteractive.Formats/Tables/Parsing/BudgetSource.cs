using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Budgets from outside the table: a second table's come before a buyer's own, and the default after.</summary>
internal sealed class BudgetSource(SideTable? list, TableFacts table)
{
    private const int Listed = 10;

    private readonly Dictionary<string, Rational>? _amounts = list?.Entries.ToDictionary(
        entry => LooseName.Key(entry.Name),
        entry => entry.Amount,
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Rational? _default = table.DefaultBudget;
    private readonly HashSet<string> _used = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _unlisted = [];
    private int _unlistedCount;

    public bool HasList => list is not null;

    /// <summary>Null where the buyer's own cell is to be read, or there is no budget at all.</summary>
    public Rational? For(ReadOnlySpan<char> name, bool hasOwn)
    {
        if (_amounts is null)
        {
            return hasOwn ? null : _default;
        }

        var key = LooseName.Key(name);
        if (_amounts.TryGetValue(key, out var amount))
        {
            _used.Add(key);
            return amount;
        }

        if (_unlistedCount++ < Listed)
        {
            _unlisted.Add(name.ToString());
        }

        return hasOwn ? null : _default;
    }

    /// <summary>A message that points at the empty cell need not name its buyer.</summary>
    public string Missing(ReadOnlySpan<char> name, bool namesBuyer = true)
    {
        var surface = table.Options.Surface;
        var whose = namesBuyer ? $" of {Phrase.Quote(name)}" : "";
        var rule = Labels.RuleOf(name, wholeUnits: true) is { NeedsWholeUnits: true } known
            ? known.Name
            : PriceRuleRows.Named(name.ToString())?.Word;
        var fix = rule is not null
            ? $"a row {Phrase.Quote(rule)} is a rule only for whole units, which {surface.WholeUnits()} turns on"
            : $"write an amount, or 0 for a buyer who buys nothing, or give {surface.DefaultBudget()} for every buyer without one";
        return $"the budget{whose} is missing{(list is null ? "" : $" from {list.Name}")}; {fix}";
    }

    public List<Remark> Warnings()
    {
        if (list is null)
        {
            return [];
        }

        List<string> unused = [.. list.Entries.Select(entry => entry.Name).Where(name => !_used.Contains(LooseName.Key(name)))];
        var unlisted = $"{list.Name} has no budget for {Readable.Count(_unlistedCount, "buyer")}: {Phrase.List(_unlisted)}";
        return [.. list.Unmatched(unused, "buyer"), .. _unlistedCount > 0 ? [unlisted] : Array.Empty<Remark>()];
    }
}
