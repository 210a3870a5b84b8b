using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Parsing;

/// <summary>The spellings that a table's cells had for one name. They may be two ids that differ only in case or a dot.</summary>
internal sealed class MergedNames
{
    private const int Listed = 5;

    private readonly List<string> _pairs = [];

    public void Note(string first, ReadOnlySpan<char> spelling)
    {
        // Two Unicode forms of one text look the same, and are.
        if (
            !spelling.SequenceEqual(first)
            && _pairs.Count <= Listed
            && !LooseName.Composed(spelling).SequenceEqual(LooseName.Composed(first))
        )
        {
            var pair = $"{Phrase.Quote(spelling)} as {Phrase.Quote(first)}";
            _pairs.AddRange(_pairs.Contains(pair) ? [] : [pair]);
        }
    }

    public Remark[] Warning(string kind, ColumnFacts column) =>
        _pairs.Count == 0
            ? []
            :
            [
                new(
                    $"merged spellings of one {kind}, reading "
                        + $"{string.Join(", ", _pairs.Take(Listed))}{(_pairs.Count > Listed ? ", …" : "")}",
                    $"to keep them apart, end the title of {column.Quoted} with {Labels.ExactNames}, "
                        + "and rename any that differ only in letter case"
                ),
            ];
}
