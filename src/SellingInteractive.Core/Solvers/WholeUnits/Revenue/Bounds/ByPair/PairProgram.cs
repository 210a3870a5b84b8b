using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// Seeks the multipliers that make a <see cref="PairBound{T}"/> least. They are the duals of a linear program in which each pair mixes the
/// corners of its cells, so that on average the differences agree with the prices and no stock is exceeded.
/// </summary>
internal sealed class PairProgram<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>Surveys need about a third as many. The limit only ends a cycle.</summary>
    private const int MostPasses = 60;

    /// <summary>A column must gain this much, where the domain's width times all units is 1.</summary>
    private const double LeastGain = 1e-7;

    /// <summary>Right sides are moved by about this much, since pivots that gain nothing can cycle.</summary>
    private const double Nudge = 1e-8;

    private readonly ScaledGroup<T> _group;
    private readonly PairTable<T> _table;
    private readonly Simplex _simplex;

    // The rows: one mixture for each pair; then, in the same order, a stock where the other is nothing, and else a difference.
    private readonly double[] _rightSide;
    private readonly double[] _middles;
    private readonly Corner[][] _corners;
    private readonly int[] _cornerCounts;
    private readonly (int Row, double Entry)[] _column;
    private double _money;
    private double _units;

    public PairProgram(ScaledGroup<T> group, PairTable<T> table)
    {
        _group = group;
        _table = table;
        _simplex = new Simplex(2 * Count);
        _rightSide = new double[2 * Count];
        _middles = new double[group.Size];
        _corners = Array.ConvertAll(table.Pairs, _ => new Corner[4 * PairDemand<T>.MostCells]);
        _cornerCounts = new int[Count];
        _column = new (int, double)[group.Size + 3];
        DifferenceMultipliers = new long[Count];
        StockMultipliers = new T[group.Size];
    }

    /// <summary>By pair, in units; 0 where the other is nothing.</summary>
    public long[] DifferenceMultipliers { get; }

    /// <summary>By product.</summary>
    public T[] StockMultipliers { get; }

    public long Work { get; private set; }

    private int Count => _table.Pairs.Length;

    public void Solve(Domain<T> domain)
    {
        Start(domain);
        var hasGained = true;
        for (var pass = 0; pass < MostPasses && hasGained; pass++)
        {
            hasGained = false;
            for (var pair = 0; pair < Count; pair++)
            {
                hasGained |= TrySlacks(pair);
                hasGained |= TryCorners(pair);
            }
        }

        foreach (var (index, pair) in _table.Pairs.Index())
        {
            var dual = double.IsFinite(_simplex.Dual(Count + index)) ? _simplex.Dual(Count + index) : 0;
            if (pair.Other == Nothing)
            {
                var stockMultiplier = dual * _money;
                StockMultipliers[pair.Product] =
                    stockMultiplier > 0 && double.IsFinite(stockMultiplier)
                        ? T.Min(T.CreateSaturating(stockMultiplier), _group.HighestChokePrice)
                        : T.Zero;
            }
            else
            {
                DifferenceMultipliers[index] = (long)Math.Round(Math.Clamp(-dual, -1, 1) * _units);
            }
        }
    }

    private int RowOf(int product, int other) => Count + (product * (product - 1) / 2) + other;

    private void Start(Domain<T> domain)
    {
        _units = _table.AtHome.Sum();
        _money = 1;
        for (var product = 1; product < _group.Size; product++)
        {
            _middles[product] = (domain.Lows[product] + domain.Tops[product]).Roughly() / 2;
            _money = Math.Max(_money, (domain.Tops[product] - domain.Lows[product]).Roughly());
        }

        foreach (var (index, pair) in _table.Pairs.Index())
        {
            var room = pair.Other == Nothing ? (_group.Stocks[pair.Product] - _table.AtHome[pair.Product]) / _units : 0;
            _rightSide[index] = 1;
            _rightSide[Count + index] = room + (Nudge * Math.Sqrt(index + 2));
            ListCorners(index);
        }

        _simplex.Start(_rightSide);
        for (var pair = 0; pair < Count; pair++)
        {
            var middle = _corners[pair][_cornerCounts[pair] / 2];
            _simplex.Place(pair, middle.Worth, ColumnOf(pair, middle));
        }

        for (var pair = 0; pair < Count; pair++)
        {
            var sign = _simplex.Level(Count + pair) < 0 ? -1 : 1;
            _simplex.Place(Count + pair, SlackWorth(pair, sign), (Count + pair, sign));
        }
    }

    private void ListCorners(int index)
    {
        var pair = _table.Pairs[index];
        var middle = _middles[pair.Product] - _middles[pair.Other];
        var cost = (_group.Costs[pair.Product] - _group.Costs[pair.Other]).Roughly();
        var atHome = pair.Other == Nothing ? _table.AtHome[pair.Product] / _units : 0;
        var corners = _corners[index];
        var count = 0;
        void Add(T difference, long units)
        {
            var shift = (difference.Roughly() - middle) / _money;
            var moved = units / _units;
            corners[count++] = new Corner(shift, moved, (moved * (difference.Roughly() - cost) / _money) + (atHome * shift));
        }

        for (var cell = 0; cell < pair.Cells; cell++)
        {
            Add(pair.Low(cell), pair.Fewest(cell));
            Add(pair.Low(cell), pair.Most(cell));
            if (pair.High(cell) > pair.Low(cell))
            {
                Add(pair.High(cell), pair.Fewest(cell));
                Add(pair.High(cell), pair.Most(cell));
            }
        }

        _cornerCounts[index] = count;
    }

    // A row may be broken at a penalty, which keeps stock multipliers under the highest price and difference multipliers within all units.
    private double SlackWorth(int pair, int sign) =>
        _table.Pairs[pair].Other != Nothing ? -1
        : sign < 0 ? -_group.HighestChokePrice.Roughly() / _money
        : 0;

    private bool TrySlacks(int pair)
    {
        var dual = _simplex.Dual(Count + pair);
        var sign = dual > 0 ? -1 : 1;
        return SlackWorth(pair, sign) - (sign * dual) > LeastGain && Enter(SlackWorth(pair, sign), (Count + pair, sign));
    }

    private bool TryCorners(int pair)
    {
        var perShift = Price(ColumnOf(pair, new Corner(1, 0, 0))[1..]);
        var perMoved = Price(ColumnOf(pair, new Corner(0, 1, 0))[1..]);
        var corners = _corners[pair].AsSpan(0, _cornerCounts[pair]);
        var best = -1;
        var most = _simplex.Dual(pair) + LeastGain;
        for (var index = 0; index < corners.Length; index++)
        {
            var gain = corners[index].Worth - (perShift * corners[index].Shift) - (perMoved * corners[index].Moved);
            if (gain > most)
            {
                best = index;
                most = gain;
            }
        }

        Work += corners.Length / 8;
        return best >= 0 && Enter(corners[best].Worth, ColumnOf(pair, corners[best]));
    }

    private bool Enter(double worth, params ReadOnlySpan<(int Row, double Entry)> column)
    {
        Work += Count * Count / 4;
        return _simplex.Enter(worth, column) >= 0;
    }

    private double Price(ReadOnlySpan<(int Row, double Entry)> column)
    {
        var price = 0.0;
        foreach (var (row, entry) in column)
        {
            price += _simplex.Dual(row) * entry;
        }

        return price;
    }

    private ReadOnlySpan<(int Row, double Entry)> ColumnOf(int pair, Corner corner)
    {
        var product = _table.Pairs[pair].Product;
        var other = _table.Pairs[pair].Other;
        var count = 0;
        _column[count++] = (pair, 1);
        _column[count++] = (RowOf(product, Nothing), corner.Moved);
        if (other != Nothing)
        {
            _column[count++] = (RowOf(other, Nothing), -corner.Moved);
            _column[count++] = (Count + pair, corner.Shift);
            return _column.AsSpan(0, count);
        }

        for (var third = 1; third < _group.Size; third++)
        {
            if (third != product)
            {
                _column[count++] = third < product ? (RowOf(product, third), -corner.Shift) : (RowOf(third, product), corner.Shift);
            }
        }

        return _column.AsSpan(0, count);
    }

    /// <summary>A difference, counted from that in the domain's middle, the units that move at it, and what that earns.</summary>
    private readonly record struct Corner(double Shift, double Moved, double Worth);
}
