using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// The revised simplex method for a small linear program that is maximised, in doubles. It holds only the basis, and the caller offers
/// the columns. Promise: none; its duals are hints.
/// </summary>
internal sealed class Simplex(int size)
{
    /// <summary>A smaller pivot would fill the inverse with rounding errors.</summary>
    private const double LeastPivot = 1e-9;

    // Column by column. The entry after each column's last is that row's dual, and the column after the last is the basic solution.
    private readonly double[] _inverse = new double[(size + 1) * (size + 1)];
    private readonly double[] _entering = new double[size + 1];

    public double Dual(int row) => Column(row)[size];

    public double Level(int row) => Column(size)[row];

    /// <summary>Starts from the basis of unit columns that are worth 0.</summary>
    public void Start(ReadOnlySpan<double> rightSide)
    {
        Array.Clear(_inverse);
        rightSide.CopyTo(Column(size));
        for (var row = 0; row < size; row++)
        {
            Column(row)[row] = 1;
        }
    }

    /// <summary>Puts a column in the basis at the given row, whether or not that is feasible.</summary>
    public void Place(int row, double worth, params ReadOnlySpan<(int Row, double Entry)> column)
    {
        Express(worth, column);
        Pivot(row);
    }

    /// <summary>Puts a column in the basis so that it stays feasible. Returns the row that it takes, or -1.</summary>
    public int Enter(double worth, params ReadOnlySpan<(int Row, double Entry)> column)
    {
        Express(worth, column);
        var levels = Column(size);
        var leaving = -1;
        var least = double.PositiveInfinity;
        for (var row = 0; row < size; row++)
        {
            if (_entering[row] > LeastPivot && levels[row] < least * _entering[row])
            {
                leaving = row;
                least = levels[row] / _entering[row];
            }
        }

        if (leaving >= 0)
        {
            Pivot(leaving);
        }

        return leaving;
    }

    private static void AddTimes(Span<double> sums, ReadOnlySpan<double> terms, double factor)
    {
        var index = 0;
        for (; index <= sums.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(sums[index..]) + (new Vector<double>(terms[index..]) * factor)).CopyTo(sums[index..]);
        }

        for (; index < sums.Length; index++)
        {
            sums[index] += terms[index] * factor;
        }
    }

    private Span<double> Column(int index) => _inverse.AsSpan(index * (size + 1), size + 1);

    private void Express(double worth, ReadOnlySpan<(int Row, double Entry)> column)
    {
        Array.Clear(_entering);
        _entering[size] = -worth;
        foreach (var (row, entry) in column)
        {
            AddTimes(_entering, Column(row), entry);
        }
    }

    private void Pivot(int row)
    {
        for (var index = 0; index <= size; index++)
        {
            var column = Column(index);
            if (column[row] != 0)
            {
                var share = column[row] / _entering[row];
                AddTimes(column, _entering, -share);
                column[row] = share;
            }
        }
    }
}
