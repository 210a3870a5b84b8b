using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Cells;

/// <summary>A cursor over the rows of a table, whatever holds them.</summary>
internal abstract class TableRows(string? file, CancellationToken cancellation) : IDisposable
{
    public string? File => file;

    /// <summary>The file, and the sheet where there are several.</summary>
    public string Source => $"{File ?? "the table"} {Prefix}".TrimEnd(' ', ',');

    /// <summary>The current row as a spreadsheet counts it, from 1.</summary>
    public int Number { get; protected set; }

    /// <summary>The cells in the current row.</summary>
    public int Width { get; protected set; }

    /// <summary>About the number of rows; never far below it.</summary>
    public abstract long Estimate { get; }

    /// <summary>How messages name a row by its <see cref="Number"/>.</summary>
    public virtual string RowName(int row) => $"row {row}";

    public virtual string ColumnName(int column) => $"column {column + 1}";

    /// <summary>No more cells than this are filled.</summary>
    public virtual long MostFilled => long.MaxValue;

    /// <summary>Null where cells cannot slip into the wrong column.</summary>
    public char? Separator { get; protected init; }

    /// <summary>True where a bare 1.234 has no reading but the decimal one.</summary>
    public bool ExpectsPoint { get; protected init; }

    /// <summary>True where some cells are stored as numbers, which no decimal mark applies to.</summary>
    public bool IsTyped { get; protected init; }

    /// <summary>Begins each message, to name a sheet.</summary>
    public string Prefix { get; protected set; } = "";

    /// <summary>The cell without padding; empty where the row has none.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)Width ? Padding.Trim(Cell(column)) : default;
    }

    public virtual bool IsNumber(int column) => false;

    /// <summary>True for a cell that shows another cell's content.</summary>
    public virtual bool IsMerged(int column) => false;

    /// <summary>
    /// Adds the cells of these columns, from the one at <paramref name="start"/> on, for as long as they are bare digits with at most one
    /// <paramref name="mark"/>, if one is given. Returns where it stopped, which may be at once: it only spares a call for each cell.
    /// </summary>
    public virtual int AddPlain(int[] columns, ColumnBuilder[] targets, int start, char? mark) => start;

    /// <summary>Goes to the next row that is neither blank nor a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (Advance())
        {
            if ((Number & 1023) == 1)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            var first = this[0];
            if (first is [not ('#' or '`' or '\u001A'), ..] || (!IsRemark(first) && FirstFilled() >= 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes back, so that the next row is the one after <paramref name="row"/>.</summary>
    public void MoveTo(int row)
    {
        Restart();
        while (Number < row && Advance()) { }
    }

    /// <summary>The first column from <paramref name="start"/> on that is not empty, or -1.</summary>
    public int FirstFilled(int start = 0)
    {
        for (var column = start; column < Width; column++)
        {
            if (!this[column].IsEmpty)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>True for the usual ways to leave a value out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasNoValue(int column) => this[column] is [] or "0" or "0.0" or "-" or "NA";

    /// <summary>How many of these columns seem to hold a value in the current row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountValues(int[] columns)
    {
        var count = 0;
        foreach (var column in columns)
        {
            count += HasNoValue(column) ? 0 : 1;
        }

        return count;
    }

    public virtual InputError Error(int? row, int? column, string message) =>
        new(Prefix + message)
        {
            File = file,
            Line = row,
            Column = column >= 0 ? column + 1 : null,
            InTable = true,
        };

    public MarketException Refusal(int? row, int? column, string message) => new([Error(row, column, message)]);

    /// <summary>Refuses a table that has come to more than a market holds.</summary>
    public void CheckSize(int buyers, int products, long values = 0)
    {
        if (Limits.SizeFault(buyers, products, values) is { } fault)
        {
            throw Refusal(Number, null, $"the table {fault}");
        }
    }

    public virtual void Dispose() { }

    protected abstract ReadOnlySpan<char> Cell(int column);

    protected abstract bool Advance();

    /// <summary>Goes before the first row.</summary>
    protected abstract void Restart();

    // A comment, the code fence of a paste, or the end-of-file mark of old exports.
    private bool IsRemark(ReadOnlySpan<char> first) =>
        (first is ['#', ' ', ..] or ['#'] or ['`', '`', '`', ..] or ['\u001A'] || (first is ['#', ..] && Width == 1)) && FirstFilled(1) < 0;
}
