using System.Globalization;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>One sheet of a workbook of any format.</summary>
internal sealed class SheetRows : TypedRows
{
    private readonly Workbook _book;
    private readonly Lazy<(int Rows, int Width, Merge[] Merges)> _survey;

    // Those that reach the current row, each with the content of its first cell.
    private readonly List<(Merge Cells, object? Content)> _mergedHere = [];
    private IEnumerator<SheetRow>? _rows;
    private bool _hasRowAhead;
    private IReadOnlyList<object?> _cells = [];
    private int _nextMerge;

    public SheetRows(Workbook book, Sheet sheet, CancellationToken cancellation)
        : base(book.File.Name, cancellation)
    {
        _book = book;
        Sheet = sheet;
        Prefix = book.Sheets.Count > 1 ? $"on sheet {Phrase.Quote(sheet.Name)}, " : "";

        // Most formats list their merged cells after all the rows.
        _survey = new(() =>
            book.Guard(() =>
            {
                var merges = new List<Merge>();
                var count = 0;
                var width = 0;
                foreach (var row in sheet.Read(merges))
                {
                    cancellation.ThrowIfCancellationRequested();
                    count++;
                    width = Math.Max(width, row.Cells.Count);
                }

                return (count, width, merges.OrderBy(merge => merge.FirstRow).ToArray());
            })
        );
    }

    public Sheet Sheet { get; }

    public override long Estimate => _survey.Value.Rows;

    public override bool IsMerged(int column) => _mergedHere.Count > 0 && IsMerged(column, Number);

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
        _cells = WithMerges(_cells, Number + 1);
        StartRow(_cells.Count);
        return true;
    }

    protected override void Restart()
    {
        _rows?.Dispose();
        _rows = _book.Guard(() => Sheet.Read([]).GetEnumerator());
        _mergedHere.Clear();
        Number = 0;
        _hasRowAhead = false;
        _nextMerge = 0;
    }

    private static bool IsAmount(object? content) =>
        content is double || (content is string text && (UnlimitedSupply.IsSpelt(text) || NumberSpelling.Of(text).IsNumber));

    /// <summary>The row as it is shown: a merge hides what its other cells hold, and an amount in it holds for them all.</summary>
    private IReadOnlyList<object?> WithMerges(IReadOnlyList<object?> stored, int number)
    {
        var (_, width, merges) = _survey.Value;
        for (; _nextMerge < merges.Length && merges[_nextMerge].FirstRow <= number; _nextMerge++)
        {
            _mergedHere.Add((merges[_nextMerge], stored.ElementAtOrDefault(merges[_nextMerge].FirstColumn)));
        }

        if (_mergedHere.Count == 0)
        {
            return stored;
        }

        _mergedHere.RemoveAll(merge => merge.Cells.LastRow < number);
        var hasOwnCells = Enumerable.Range(0, stored.Count).Any(column => stored[column] is not null && !IsMerged(column, number));
        var shown = new object?[hasOwnCells ? width : 0];
        for (var column = 0; column < shown.Length; column++)
        {
            var merge = _mergedHere.FindIndex(merge => merge.Cells.Covers(number, column));
            shown[column] =
                merge < 0 ? stored.ElementAtOrDefault(column)
                : IsAmount(_mergedHere[merge].Content) ? _mergedHere[merge].Content
                : null;
        }

        return shown[..(Array.FindLastIndex(shown, content => content is not null) + 1)];
    }

    private bool IsMerged(int column, int number) => _mergedHere.Exists(merge => merge.Cells.Covers(number, column));
}
