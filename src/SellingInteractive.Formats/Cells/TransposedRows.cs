using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Cells;

/// <summary>Some columns of a table as rows, for a table with its products in rows. Errors name the places in the table as it is.</summary>
internal sealed class TransposedRows : TableRows
{
    private readonly TableRows _source;
    private readonly List<int> _sourceRows = [];
    private readonly string[] _titles;
    private readonly int[] _columns;

    // For each of the source's columns its filled cells, so that memory follows those.
    private readonly List<(int Place, Entry Cell)>[] _filled;
    private readonly Entry[] _cells;

    /// <summary>
    /// Takes the rows after <paramref name="lastTitleRow"/>, and gives the columns the titles here in place of their own.
    /// </summary>
    public TransposedRows(TableRows source, int lastTitleRow, int[] columns, string[] titles, CancellationToken cancellation)
        : base(source.File, cancellation)
    {
        _source = source;
        _columns = columns;
        _titles = titles;
        IsTyped = source.IsTyped;
        ExpectsPoint = source.ExpectsPoint;
        Prefix = source.Prefix;
        _filled = [.. columns.Select(_ => new List<(int, Entry)>())];
        _sourceRows.Add(lastTitleRow);
        for (source.MoveTo(lastTitleRow); source.MoveNext(); _sourceRows.Add(source.Number))
        {
            if (_sourceRows.Count > Limits.Products + 100)
            {
                throw source.Refusal(
                    source.Number,
                    null,
                    $"the table has more than the limit of {Readable.Count(Limits.Products, "product")}"
                );
            }

            foreach (var (index, column) in columns.Index().Where(pair => !source[pair.Item].IsEmpty || source.IsMerged(pair.Item)))
            {
                _filled[index].Add((_sourceRows.Count, new(source[column].ToString(), source.IsNumber(column), source.IsMerged(column))));
            }
        }

        _cells = new Entry[Width = _sourceRows.Count];
    }

    public override long Estimate => _columns.Length;

    public int SourceColumn(int row) => _columns[row - 1];

    public override string RowName(int row) => _source.ColumnName(_columns[row - 1]);

    public override string ColumnName(int column) => _source.RowName(_sourceRows[column]);

    public override bool IsNumber(int column) => (uint)column < (uint)Width && _cells[column].IsNumber;

    public override bool IsMerged(int column) => (uint)column < (uint)Width && _cells[column].IsMerged;

    public override InputError Error(int? row, int? column, string message) =>
        _source.Error(column >= 0 && column < Width ? _sourceRows[column.Value] : null, row > 0 ? _columns[row.Value - 1] : null, message);

    protected override ReadOnlySpan<char> Cell(int column) => _cells[column].Text;

    protected override bool Advance()
    {
        if (Number == _columns.Length)
        {
            return false;
        }

        Array.Clear(_cells);
        _cells[0] = new(_titles[Number], IsNumber: false, IsMerged: false);
        _filled[Number++].ForEach(cell => _cells[cell.Place] = cell.Cell);
        return true;
    }

    protected override void Restart() => Number = 0;

    private readonly record struct Entry(string? Text, bool IsNumber, bool IsMerged);
}
