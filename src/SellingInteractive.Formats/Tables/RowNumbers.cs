using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Tables;

/// <summary>Each buyer's row or line, kept only where the count skips, so a million buyers in a run take no memory.</summary>
internal sealed class RowNumbers
{
    private readonly List<int> _starts = [];
    private readonly List<int> _offsets = [];
    private int _offset = int.MinValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int buyer, int row)
    {
        if (row - buyer != _offset)
        {
            _starts.Add(buyer);
            _offsets.Add(_offset = row - buyer);
        }
    }

    public int RowOf(int buyer) => buyer + _offsets[_starts.BinarySearch(buyer) is var at && at >= 0 ? at : ~at - 1];

    /// <summary>A market may hold both, so they stay two; but a table seldom means that.</summary>
    public static void WarnOfTwins(TableReader table, BuyerNames names)
    {
        for (var row = names.AreAscii ? names.Count : 0; row < names.Count; row++)
        {
            if (
                LooseName.Composed(names.Text(row)) is var composed
                && !composed.SequenceEqual(names.Text(row))
                && names.IndexOf(composed.ToString()) >= 0
            )
            {
                table.Warn(
                    $"the buyer  {Phrase.Quote(composed)} is there twice, in two Unicode forms, and was read as two; remove or rename one"
                );
                return;
            }
        }
    }

    public void RefuseDuplicates(TableReader table, BuyerNames names)
    {
        // Where buyers are columns, one can be left out by its number. Otherwise leaving the names out has the buyers numbered.
        string LeftOut(int buyer) =>
            table.Rows is TransposedRows turned ? $"{turned.SourceColumn(RowOf(buyer)) + 1}" : table.Layout.Handle(table.Layout.Name);

        foreach (var (buyer, first) in names.Duplicates())
        {
            // An empty name has had its own message.
            if (!names.Text(buyer).IsEmpty)
            {
                table.Cells.Errors.Add(
                    table.Rows.Error(
                        RowOf(buyer),
                        table.Layout.Name,
                        Phrase.Repeated("buyer", names.Text(buyer), $"in {table.Rows.RowName(RowOf(first))}")
                            + $", or give {table.Options.Surface.Ignore(LeftOut(buyer))}"
                    )
                );
            }
        }
    }
}
