namespace SellingInteractive.Cells;

/// <summary>A cell's content is a string, a double, a bool, a date, or null.</summary>
internal readonly record struct SheetRow(int Number, IReadOnlyList<object?> Cells);

/// <summary>Cells shown as one. Rows count from 1 and columns from 0.</summary>
internal readonly record struct Merge(int FirstRow, int LastRow, int FirstColumn, int LastColumn)
{
    /// <summary>True for each of its cells but the first.</summary>
    public bool Covers(int row, int column) =>
        row >= FirstRow && row <= LastRow && column >= FirstColumn && column <= LastColumn && (row, column) != (FirstRow, FirstColumn);
}

/// <summary>One grid of a workbook. Each call of <paramref name="Read"/> goes through its rows anew, and notes its merged cells.</summary>
internal sealed record Sheet(string Name, bool IsVisible, Func<List<Merge>, IEnumerable<SheetRow>> Read)
{
    /// <summary>
    /// What stands for a formula with no result, and for an error with no text. Left empty, they would mean "will not buy".
    /// </summary>
    public const string Uncomputed = "=…";

    public const string Failed = "#ERROR!";

    public static Sheet Loaded(string name, bool isVisible, List<SheetRow> rows, List<Merge> merged) => new(name, isVisible, merges =>
        {
            merges.AddRange(merged);
            return rows;
        });

    public static void Put(List<object?> cells, int column, object? content)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Input.FileLimits.SheetColumns);
        if (content is null or "")
        {
            return;
        }

        while (cells.Count <= column)
        {
            cells.Add(null);
        }

        cells[column] = content;
    }

    /// <summary>The text of an error in Excel's binary formats.</summary>
    public static string ErrorText(byte code) =>
        code switch
        {
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => Failed,
        };
}
