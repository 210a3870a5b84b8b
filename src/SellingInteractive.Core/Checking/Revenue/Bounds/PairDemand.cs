using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The units that move between two products, counted in up to 64 equal <em>cells</em> of the difference of their prices. Units that move
/// to the second product count as negative.
/// </summary>
internal sealed class PairDemand<T>
    where T : struct, IBinaryInteger<T>
{
    private const int MostCells = 64;

    private readonly T _step;
    private readonly T _lowest;
    private readonly T _highest;
    private readonly T _width;
    private readonly int _cells;

    // How the fewest and the most change from the cell before.
    private readonly long[] _fewest;
    private readonly long[] _most;

    /// <summary>The difference is a multiple of the step, and lies between the two limits.</summary>
    public PairDemand(T step, T lowest, T highest)
    {
        _step = step;
        _lowest = Multiples.RoundDown(lowest, step);
        _highest = Multiples.RoundDown(highest, step);
        _width = checked((((_highest - _lowest) / step / T.CreateChecked(MostCells)) + T.One) * step);
        _cells = int.CreateChecked((_highest - _lowest) / _width) + 1;
        _fewest = new long[_cells + 1];
        _most = new long[_cells + 1];
    }

    /// <summary>Units that are on the first product at any difference under one amount, and at none above another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long units, T surelyUnder, T perhapsUpTo, bool isHomeFirst)
    {
        _fewest[0] += isHomeFirst ? 0 : units;
        _most[0] += isHomeFirst ? 0 : units;
        _fewest[FirstCellWithEndFrom(surelyUnder)] -= units;
        _most[FirstCellWithEndFrom(checked(perhapsUpTo + T.One + _width - _step))] -= units;
    }

    /// <summary>For each cell, the most of movers × (difference − outlay) + slope × difference. It is at a corner.</summary>
    public IEnumerable<(T Low, T High, T Earnings)> Cells(T outlay, T slope)
    {
        var fewest = 0L;
        var most = 0L;
        T At(T difference) =>
            checked((T.CreateChecked(difference > outlay ? most : fewest) * (difference - outlay)) + (slope * difference));

        for (var cell = 0; cell < _cells; cell++)
        {
            fewest += _fewest[cell];
            most += _most[cell];
            var low = _lowest + (_width * T.CreateChecked(cell));
            var high = T.Min(checked(low + _width - _step), _highest);
            yield return (low, high, T.Max(At(low), At(high)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstCellWithEndFrom(T difference)
    {
        var cell = checked(difference - _lowest + _step - T.One) / _width;
        return int.CreateTruncating(T.Min(T.Max(cell, T.Zero), T.CreateTruncating(_cells)));
    }
}
