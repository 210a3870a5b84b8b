using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>
/// Problem: buyer multipliers that make a domain's bound low. Promise: none, since any give a true bound, so doubles are safe. Cost: one
/// evaluation a step. Source: the subgradient method (Fisher, 1981), with momentum. A multiplier rises where two products sell to its
/// buyer, and falls where none does.
/// </summary>
internal sealed class SubgradientMethod<T>(ScaledGroup<T> group, BuyerKinds<T> kinds, BuyerBound<T> bound, Clock clock)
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

    private readonly T[] _trial = new T[kinds.AllUnits.Length];
    private readonly double[] _sales = new double[kinds.AllUnits.Length];
    private readonly double[] _direction = new double[kinds.AllUnits.Length];

    /// <summary>By kind: where to start, and afterwards the best found.</summary>
    public T[] Multipliers { get; } = new T[kinds.AllUnits.Length];

    /// <summary>The bids that have been swept.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Returns the bound of <see cref="Multipliers"/>, which are also the last evaluated. Stops once it is below the cutoff.
    /// </summary>
    public T Improve(T cutoff, StepRule pace)
    {
        Array.Copy(Multipliers, _trial, kinds.Count);
        Array.Clear(_direction, 0, kinds.Count);
        var best = Evaluate(_trial);
        var latest = best;
        var stride = pace.Stride;
        var failures = 0;
        var isLatestBest = true;
        for (var step = 0; step < pace.Steps && best >= cutoff && (bound.BidCount < BidsWorthTiming || !clock.Expired); step++)
        {
            if (!Move(stride * (latest - cutoff + group.Earnings.Step).Roughly()))
            {
                break;
            }

            latest = Evaluate(_trial);
            isLatestBest = latest < best;
            if (isLatestBest)
            {
                best = latest;
                Array.Copy(_trial, Multipliers, kinds.Count);
                stride = Math.Min(LongestStride, stride * Growth);
                failures = 0;
            }
            else if (++failures % pace.Patience == 0)
            {
                stride *= Shrinkage;
            }
        }

        return isLatestBest ? best : Evaluate(Multipliers);
    }

    public T Evaluate(T[] multipliers)
    {
        Work += bound.BidCount + group.Size;
        return bound.Evaluate(multipliers);
    }

    // Polyak's step: as long as would lower the bound by so much, if its slope held.
    private bool Move(double fall)
    {
        bound.CountSales(_trial, _sales.AsSpan(0, kinds.Count));
        var slope = 0.0;
        for (var kind = 0; kind < kinds.Count; kind++)
        {
            var direction = _sales[kind] - 1 + (Momentum * _direction[kind]);
            var isAtRest = direction < 0 && T.IsZero(_trial[kind]) && kinds.MayBuyNothing(kind);
            _direction[kind] = isAtRest ? 0 : direction;
            slope += _direction[kind] * _direction[kind] * kinds.AllUnits[kind];
        }

        var length = Math.Min(fall / slope, group.HighestChokePrice.Roughly() / group.Size);
        if (slope == 0 || !double.IsFinite(length))
        {
            return false;
        }

        for (var kind = 0; kind < kinds.Count; kind++)
        {
            var least = kinds.MayBuyNothing(kind) ? T.Zero : -group.HighestChokePrice;
            _trial[kind] = T.Min(T.Max(_trial[kind] + T.CreateTruncating(length * _direction[kind]), least), group.HighestChokePrice);
        }

        return true;
    }
}

/// <param name="Steps">At most so many.</param>
/// <param name="Stride">The first step aims this share of the way to the cutoff.</param>
/// <param name="Patience">So many steps in a row may fail before the stride shrinks.</param>
internal readonly record struct StepRule(int Steps, double Stride, int Patience);
