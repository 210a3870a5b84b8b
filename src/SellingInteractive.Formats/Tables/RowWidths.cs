using SellingInteractive.Cells;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Watches for rows of text whose cells may have slipped, as after a separator inside an unquoted number.</summary>
internal sealed class RowWidths(TableLayout layout, CellReader cells)
{
    private readonly TableRows _rows = layout.Rows;
    private (int Row, int Width) _widest;
    private (int Count, int FirstRow) _short;
    private int _narrowest = int.MaxValue;

    public void Check()
    {
        var titles = layout.Titles.Length;
        if (_rows.Separator is null)
        {
            return;
        }

        _narrowest = Math.Min(_narrowest, _rows.Width);
        if (_rows.Width < layout.TitledWidth && _rows.Separator == ' ')
        {
            cells.Fault(
                null,
                $"the row has {_rows.Width} cells and the header {titles}; between spaces, an empty cell must be written as NA"
            );
        }
        else if (_rows.Width < layout.TitledWidth)
        {
            _short = (_short.Count + 1, _short.Count == 0 ? _rows.Number : _short.FirstRow);
        }
        else if (_rows.FirstFilled(titles) is >= 0 and var column)
        {
            cells.Fault(column, TooWide(_rows.Width));
        }
        else if (_rows.Width > Math.Max(titles, _widest.Width))
        {
            _widest = (_rows.Number, _rows.Width);
        }
    }

    public void Finish()
    {
        // An empty cell at the end of every row is a habit of some exports. On some rows only, it is what 1,200 without quotes leaves.
        if (_rows.Separator == ',' && _widest.Width > _narrowest)
        {
            cells.Errors.Add(_rows.Error(_widest.Row, layout.Titles.Length, TooWide(_widest.Width)));
        }
    }

    public IEnumerable<string> Warnings() =>
        _short.Count == 0
            ? []
            :
            [
                $"{Readable.Count(_short.Count, "row")} with fewer cells than the header, first row {_short.FirstRow}: "
                    + $"the missing cells were read as empty",
            ];

    private string TooWide(int width) =>
        $"the row has {width} cells and the header {layout.Titles.Length}; "
        + $"put quotes around a name or number that holds the separator, or remove the extra cells";
}
