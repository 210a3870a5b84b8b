using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Watches for rows of text whose cells may have slipped, as after a separator inside an unquoted number.</summary>
/// <param name="table">It has the header.</param>
/// <param name="cells">It gets the faults.</param>
/// <param name="maySpill">True where a row may run on past the header.</param>
internal sealed class RowWidths(TableFacts table, CellReader cells, bool maySpill)
{
    private readonly TableRows _rows = table.Rows;
    private readonly int _titles = table.Columns.Count;
    private readonly int _titled = table.TitledWidth;
    private (int Row, int Width) _widest;
    private (int Count, int FirstRow) _short;
    private int _narrowest = int.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check()
    {
        if ((_rows.Width != _titles || _narrowest > _titles) && _rows.Separator is not null && !(maySpill && _rows.Width >= _titles))
        {
            CheckOddRow();
        }
    }

    /// <summary>Notes the last fault, and returns the warning.</summary>
    public Remark[] Finish()
    {
        // An empty cell at the end of every row is a habit of some exports. On some rows only, it is what 1,200 without quotes leaves.
        if (_rows.Separator == ',' && _widest.Width > _narrowest)
        {
            cells.Faults.Add(_rows.Error(_widest.Row, _titles, TooWide(_widest.Width)));
        }

        var rows = Readable.Count(_short.Count, "row");
        return _short.Count == 0
            ? []
            : [$"{rows} with fewer cells than the header, first row {_short.FirstRow}: the missing cells were read as empty"];
    }

    private void CheckOddRow()
    {
        _narrowest = Math.Min(_narrowest, _rows.Width);
        if (_rows.Width < _titled && _rows.Separator == ' ')
        {
            cells.Fault(
                null,
                $"the row has {_rows.Width} cells and the header {_titles}; between spaces, an empty cell must be written as NA"
            );
        }
        else if (_rows.Width < _titled)
        {
            _short = (_short.Count + 1, _short.Count == 0 ? _rows.Number : _short.FirstRow);
        }
        else if (_rows.FirstFilled(_titles) is >= 0 and var column)
        {
            cells.Fault(column, TooWide(_rows.Width));
        }
        else if (_rows.Width > Math.Max(_titles, _widest.Width))
        {
            _widest = (_rows.Number, _rows.Width);
        }
    }

    private string TooWide(int width) =>
        $"the row has {width} cells and the header {_titles}; "
        + "put quotes around a name or number that holds the separator, or remove the extra cells";
}
