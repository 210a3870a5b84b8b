using System.Globalization;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>One sheet of a workbook of any format.</summary>
internal sealed class SheetRows : TypedRows
{
    private readonly Workbook _book;
    private readonly Lazy<(int Rows, Merge[] Merges)> _survey;
    private readonly List<Merge> _mergedHere = [];
    private IEnumerator<SheetRow>? _rows;
    private bool _hasRowAhead;
    private IReadOnlyList<object?> _cells = [];
    private int _nextMerge;
    private int _mergesRow;

    public SheetRows(Workbook book, Sheet sheet, CancellationToken cancellation)
        : base(book.File.Name, cancellation)
    {
        (_book, Sheet, Prefix) = (book, sheet, book.Sheets.Count > 1 ? $"on sheet {Phrase.Quote(sheet.Name)}, " : "");

        // Most formats list their merged cells after all the rows.
        _survey = new(() =>
            book.Guard(() =>
            {
                var (merges, count) = (new List<Merge>(), 0);
                foreach (var _ in sheet.Read(merges))
                {
                    cancellation.ThrowIfCancellationRequested();
                    count++;
                }

                return (count, merges.OrderBy(merge => merge.FirstRow).ToArray());
            })
        );
    }

    public Sheet Sheet { get; }

    public override long Estimate => _survey.Value.Rows;

    public override bool IsMerged(int column)
    {
        if (_mergesRow != Number)
        {
            for (var merges = _survey.Value.Merges; _nextMerge < merges.Length && merges[_nextMerge].FirstRow <= Number; _nextMerge++)
            {
                _mergedHere.Add(merges[_nextMerge]);
            }

            _mergedHere.RemoveAll(merge => merge.LastRow < Number);
            _mergesRow = Number;
        }

        return _mergedHere.Count > 0
            && _mergedHere.Exists(merge =>
                column >= merge.FirstColumn && column <= merge.LastColumn && (column, Number) != (merge.FirstColumn, merge.FirstRow)
            );
    }

    public override void Dispose()
    {
        _rows?.Dispose();
        base.Dispose();
    }

    protected override object? Value(int column) => _cells[column];

    // A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3 there. Whole numbers that a double holds keep all theirs.
    protected override string Spell(double number) =>
        number.ToString(double.IsInteger(number) && Math.Abs(number) <= 1L << 53 ? "F0" : "G15", CultureInfo.InvariantCulture);

    protected override bool Advance()
    {
        if (!_hasRowAhead && !_book.Guard(_rows!.MoveNext))
        {
            return false;
        }

        var row = _rows!.Current;
        if (row.Number <= Number || row.Number > FileLimits.SheetRows)
        {
            throw Refusal(
                null,
                null,
                "the rows are out of order, or more than a sheet holds; open the file in a spreadsheet and save it again"
            );
        }

        _hasRowAhead = row.Number > Number + 1;
        _cells = _hasRowAhead ? [] : row.Cells;
        StartRow(_cells.Count);
        return true;
    }

    protected override void Restart()
    {
        _rows?.Dispose();
        _rows = _book.Guard(() => Sheet.Read([]).GetEnumerator());
        _mergedHere.Clear();
        (Number, _hasRowAhead, _nextMerge, _mergesRow) = (0, false, 0, 0);
    }
}
