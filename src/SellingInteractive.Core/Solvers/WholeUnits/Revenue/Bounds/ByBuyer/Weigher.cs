using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>
/// Seeks weights that make a zone's bound low: a buyer whom two products sell to grows heavier, and one whom none does lighter. These
/// are subgradient steps with momentum. They are taken in doubles, which is safe, since any weights give a true bound.
/// </summary>
internal sealed class Weigher<T>(ScaledGroup<T> market, BuyerRows<T> rows, WeightBound<T> bound, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The share of the last direction that is kept, which damps the zigzag between two prices.</summary>
    private const double Momentum = 0.5;

    /// <summary>The stride grows after a step that lowers the bound, and shrinks after one that does not.</summary>
    private const double Growth = 1.2;
    private const double Shrinkage = 0.7;
    private const double LongestStride = 2;

    /// <summary>The time is read only where an evaluation takes far longer than that.</summary>
    private const int BidsWorthTiming = 2_000;

    private readonly T[] _trial = new T[rows.Amounts.Length];
    private readonly double[] _sales = new double[rows.Amounts.Length];
    private readonly double[] _direction = new double[rows.Amounts.Length];

    /// <summary>By row: where to start, and afterwards the best found.</summary>
    public T[] Weights { get; } = new T[rows.Amounts.Length];

    /// <summary>The bids that have been swept.</summary>
    public long Work { get; private set; }

    /// <summary>Returns the bound of <see cref="Weights"/>, which are also the last evaluated. Stops once it is below the goal.</summary>
    public T Improve(T goal, Pace pace)
    {
        Array.Copy(Weights, _trial, rows.Count);
        Array.Clear(_direction, 0, rows.Count);
        var best = Evaluate(_trial);
        var latest = best;
        var stride = pace.Stride;
        var failures = 0;
        var isLatestBest = true;
        for (var step = 0; step < pace.Steps && best >= goal && (bound.BidCount < BidsWorthTiming || !clock.Expired); step++)
        {
            if (!Move(stride * (latest - goal + market.Grain).Roughly()))
            {
                break;
            }

            latest = Evaluate(_trial);
            isLatestBest = latest < best;
            if (isLatestBest)
            {
                best = latest;
                Array.Copy(_trial, Weights, rows.Count);
                stride = Math.Min(LongestStride, stride * Growth);
                failures = 0;
            }
            else if (++failures % pace.Patience == 0)
            {
                stride *= Shrinkage;
            }
        }

        return isLatestBest ? best : Evaluate(Weights);
    }

    public T Evaluate(T[] weights)
    {
        Work += bound.BidCount + market.Size;
        return bound.Evaluate(weights);
    }

    // Polyak's step: as long as would lower the bound by so much, if its slope held.
    private bool Move(double fall)
    {
        bound.CountSales(_trial, _sales.AsSpan(0, rows.Count));
        var slope = 0.0;
        for (var row = 0; row < rows.Count; row++)
        {
            var direction = _sales[row] - 1 + (Momentum * _direction[row]);
            var isAtRest = direction < 0 && T.IsZero(_trial[row]) && rows.MayBuyNothing(row);
            _direction[row] = isAtRest ? 0 : direction;
            slope += _direction[row] * _direction[row] * rows.Amounts[row];
        }

        var length = Math.Min(fall / slope, market.Ceiling.Roughly() / market.Size);
        if (slope == 0 || !double.IsFinite(length))
        {
            return false;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            var least = rows.MayBuyNothing(row) ? T.Zero : -market.Ceiling;
            _trial[row] = T.Min(T.Max(_trial[row] + T.CreateTruncating(length * _direction[row]), least), market.Ceiling);
        }

        return true;
    }
}

/// <param name="Steps">At most so many.</param>
/// <param name="Stride">The first step aims this share of the way to the goal.</param>
/// <param name="Patience">So many steps in a row may fail before the stride shrinks.</param>
internal readonly record struct Pace(int Steps, double Stride, int Patience);
