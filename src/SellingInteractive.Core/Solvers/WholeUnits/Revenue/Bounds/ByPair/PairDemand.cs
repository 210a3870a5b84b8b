using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// Two products, and how many units move to the first from the other as the difference of their prices changes. The range of the
/// difference is divided into equal <em>cells</em>, and each cell has the fewest and the most that can move in it.
/// </summary>
internal sealed class PairDemand<T>(int product, int other, Grid<T> differences)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Part of the format of the evidence.</summary>
    public const int MostCells = 64;

    // Until they are summed, an entry holds the units that move in just the cells before it.
    private readonly long[] _fewest = new long[MostCells + 1];
    private readonly long[] _most = new long[MostCells + 1];
    private T _first;
    private T _last;
    private T _width;
    private long _leaving;

    public int Product => product;

    public int Other => other;

    public int Cells { get; private set; }

    public T Low(int cell) => _first + _width.Times(cell);

    public T High(int cell) => T.Min(Low(cell + 1) - differences.Step, _last);

    public long Fewest(int cell) => _fewest[cell + 1] - _leaving;

    public long Most(int cell) => _most[cell + 1] - _leaving;

    public void Start(Domain<T> domain)
    {
        _first = differences.AtOrBelow(-domain.MostAbove(other, product));
        _last = differences.AtOrBelow(domain.MostAbove(product, other));
        _width = differences.Above((_last - _first) / T.CreateTruncating(MostCells));
        Cells = int.CreateTruncating((_last - _first) / _width) + 1;
        _leaving = 0;
        Array.Clear(_fewest);
        Array.Clear(_most);
    }

    /// <summary>Units that move to the product: surely while the difference is under one amount, and perhaps up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddComers(long units, T surelyUnder, T perhapsUpTo)
    {
        _fewest[CellsStartingBy(surelyUnder - T.One - _width + differences.Step)] += units;
        _most[CellsStartingBy(perhapsUpTo)] += units;
    }

    /// <summary>The same for units that move to the other, with the difference taken the other way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLeavers(long units, T surelyUnder, T perhapsUpTo)
    {
        _leaving += units;
        AddComers(units, -perhapsUpTo, -surelyUnder);
    }

    public void Sum()
    {
        for (var cell = Cells - 1; cell > 0; cell--)
        {
            _fewest[cell] += _fewest[cell + 1];
            _most[cell] += _most[cell + 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellsStartingBy(T difference) =>
        int.CreateTruncating(T.Min(T.Max(difference - _first + _width, T.Zero) / _width, T.CreateTruncating(Cells)));
}
