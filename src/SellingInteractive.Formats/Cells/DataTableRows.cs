using System.Data;

namespace SellingInteractive.Cells;

/// <summary>A <see cref="DataTable"/> as rows, the first of which holds its column names.</summary>
internal sealed class DataTableRows : TypedRows
{
    private readonly DataTable _table;
    private DataRow? _row;

    public DataTableRows(DataTable table, CancellationToken cancellation)
        : base(null, cancellation) => (_table, ExpectsPoint) = (table, true);

    public override long Estimate => _table.Rows.Count + 1;

    protected override object? Value(int column) => _row is null ? _table.Columns[column].ColumnName : _row[column];

    protected override bool Advance()
    {
        if (Number > _table.Rows.Count)
        {
            return false;
        }

        _row = Number == 0 ? null : _table.Rows[Number - 1];
        StartRow(_row?.RowState == DataRowState.Deleted ? 0 : _table.Columns.Count);
        return true;
    }

    protected override void Restart() => Number = 0;
}
