using System.Globalization;
using System.Text;
using ExcelDataReader;
using SellingInteractive.Input;

namespace SellingInteractive.Tables;

/// <summary>One sheet of an xlsx workbook, read by ExcelDataReader.</summary>
internal sealed class SheetRows : TypedRows
{
    // The library scans the whole sheet at each rewind, so the rows in which the header is sought are kept.
    private const int KeptRows = 256;

    private readonly List<object?[]> _firstRows = [];
    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private readonly List<CellRange> _mergedHere = [];
    private Dictionary<(int Row, int Column), string> _unreadable = [];
    private CellRange[] _merged = [];
    private int _nextMerged;
    private int _sheet;
    private int _openSheet;
    private int _rowsRead;

    private SheetRows(InputFile file, IExcelDataReader reader, CancellationToken cancellation)
        : base(file.Name, cancellation) => (_file, _reader) = (file, reader);

    public override long Estimate => _reader.RowCount;

    public static SheetRows Open(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        // The library asks for Windows-1252 even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Guard(file, () => WorkbookParts.CheckSize(file));
        var rows = new SheetRows(
            file,
            Guard(file, () => ExcelReaderFactory.CreateOpenXmlReader(file.Rewind(), new ExcelReaderConfiguration { LeaveOpen = true })),
            cancellation
        );
        try
        {
            rows.ChooseSheet(options, cancellation);
            return rows;
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    public override bool IsMerged(int column) =>
        _mergedHere.Exists(range =>
            column >= range.FromColumn && column <= range.ToColumn && (column, Number - 1) != (range.FromColumn, range.FromRow)
        );

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    protected override object? Value(int column) =>
        _unreadable.Count > 0 && _unreadable.TryGetValue((Number, column), out var shown) ? shown
        : Number <= KeptRows ? _firstRows[Number - 1][column]
        : _reader.GetValue(column);

    // A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3 there. Whole numbers that a double holds keep all theirs.
    protected override string Spell(double number) =>
        number.ToString(double.IsInteger(number) && Math.Abs(number) <= 1L << 53 ? "F0" : "G15", CultureInfo.InvariantCulture);

    protected override bool Advance()
    {
        if (Number == _rowsRead)
        {
            if (!Guard(_file, _reader.Read))
            {
                return false;
            }

            if (++_rowsRead <= KeptRows)
            {
                _firstRows.Add([.. Enumerable.Range(0, _reader.FieldCount).Select(_reader.GetValue)]);
            }
        }

        for (; _nextMerged < _merged.Length && _merged[_nextMerged].FromRow <= Number; _nextMerged++)
        {
            _mergedHere.Add(_merged[_nextMerged]);
        }

        _mergedHere.RemoveAll(range => range.ToRow < Number);
        StartRow(_reader.FieldCount);
        return true;
    }

    protected override void Restart()
    {
        if (_sheet != _openSheet || _rowsRead > KeptRows)
        {
            Guard(_file, OpenSheet);
        }

        if (_reader.RowCount > FileLimits.SheetRows || _reader.FieldCount > FileLimits.SheetColumns)
        {
            throw _file.Refusal("a sheet has more rows or columns than xlsx allows; open it in a spreadsheet and save it again");
        }

        _merged = [.. (_reader.MergeCells ?? []).OrderBy(range => range.FromRow)];
        _mergedHere.Clear();
        (Number, _nextMerged) = (0, 0);
    }

    // On a damaged workbook the library throws whatever its code happens upon.
    private static T Guard<T>(InputFile file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is not (MarketException or OperationCanceledException or OutOfMemoryException))
        {
            throw file.Refusal("this is no xlsx workbook, or it is damaged; open it in a spreadsheet and save it as .xlsx or as CSV");
        }
    }

    private void ChooseSheet(ReadOptions options, CancellationToken cancellation)
    {
        var sheets = Guard(_file, () => WorkbookParts.Sheets(_file));
        var names = sheets.ConvertAll(sheet => sheet.Name);
        if (options.Sheet is { } wanted)
        {
            _sheet = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            _sheet = _sheet >= 0 ? _sheet : throw _file.Refusal(Phrase.Unknown("sheet", wanted, names));
        }
        else if (sheets.Count > 1)
        {
            var tables = Enumerable.Range(0, sheets.Count).Where(sheet => sheets[sheet].Visible && HasTable(sheet, options)).ToList();
            var listed = tables.Count == 0 ? names : tables.ConvertAll(sheet => names[sheet]);
            _sheet = tables is [var only]
                ? only
                : throw _file.Refusal(
                    tables.Count == 0
                        ? $"none of the sheets {Phrase.List(listed)} has a table with a budget column; title one 'budget', "
                            + $"or name it with {options.Surface.BudgetColumn()}"
                        : $"the sheets {Phrase.List(listed)} each hold a table of buyers; choose one, "
                            + $"as in {options.Surface.Sheet(listed[0])}"
                );
        }

        if (sheets.Count == 0)
        {
            throw _file.Refusal("the workbook has no sheet");
        }

        Prefix = sheets.Count > 1 ? $"on sheet {Phrase.Quote(names[_sheet])}, " : "";
        _unreadable = Guard(_file, () => WorkbookParts.UnreadableCells(_file, sheets[_sheet].Path, cancellation));
    }

    private bool OpenSheet()
    {
        if (_sheet <= _openSheet)
        {
            _reader.Reset();
            _openSheet = 0;
        }

        for (; _openSheet < _sheet; _openSheet++)
        {
            _reader.NextResult();
        }

        _firstRows.Clear();
        _rowsRead = 0;
        return true;
    }

    private bool HasTable(int sheet, ReadOptions options)
    {
        _sheet = sheet;
        var (row, _, score) = TableHeader.Search(this, options);
        MoveTo(row);

        // Notes may mention a budget too, but have no numbers beneath.
        while (score > 0 && MoveNext() && Number < KeptRows)
        {
            if (Enumerable.Range(0, Width).Any(column => NumberSpelling.Of(this[column]).IsNumber))
            {
                return true;
            }
        }

        return score > 0 && Number >= KeptRows;
    }
}
