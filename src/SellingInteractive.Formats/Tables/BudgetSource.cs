using SellingInteractive.Input;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables;

/// <summary>Budgets from outside the table: a second table's come before a buyer's own, and the default after.</summary>
internal sealed class BudgetSource(SideTable? list, Rational? fallback, Surface surface)
{
    private readonly bool[] _used = new bool[list?.Entries.Count ?? 0];
    private readonly List<string> _unlisted = [];
    private int _unlistedCount;

    public bool HasList => list is not null;

    public bool IsEmpty => list is null && fallback is null;

    /// <summary>Null where the buyer's own cell is to be read, or there is no budget at all.</summary>
    public Rational? For(ReadOnlySpan<char> name, bool hasOwn)
    {
        if (list?.IndexOf(name) is >= 0 and int index)
        {
            _used[index] = true;
            return list.Entries[index].Amount;
        }

        if (list is not null && _unlistedCount++ < 10)
        {
            _unlisted.Add(name.ToString());
        }

        return hasOwn ? null : fallback;
    }

    public string Missing(ReadOnlySpan<char> name) =>
        $"the budget of {Phrase.Quote(name)} is missing{(list is null ? "" : $" from {list.Source}")}; write it in the table, "
        + $"or give {surface.DefaultBudget()} for every buyer without one";

    public IEnumerable<string> Warnings() =>
        new[]
        {
            list?.Unmatched(list.Entries.Where((_, index) => !_used[index]).Select(entry => entry.Name), "buyer"),
            _unlistedCount == 0
                ? null
                : $"{list!.Source} has no budget for {Readable.Count(_unlistedCount, "buyer")}: {Phrase.List(_unlisted)}",
        }.OfType<string>();
}
