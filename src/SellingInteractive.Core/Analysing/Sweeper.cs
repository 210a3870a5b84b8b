using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>Chooses a sweep's points and solves them.</summary>
internal static class Sweeper
{
    public const int UsualSteps = 20;
    public const int MostSteps = 1_000;

    private const int FewestPoints = 8;
    private const double RoughGap = 0.01;

    /// <summary>
    /// Evenly spaced. An end that is not given is half of <paramref name="typical"/> away from it, or else follows the other end.
    /// </summary>
    public static Rational[] Values(Rational? from, Rational? to, int steps, Rational typical, Func<Rational, string?> fault)
    {
        if (steps is < 1 or > MostSteps)
        {
            throw new MarketException($"a sweep takes from 1 to {Readable.Count(MostSteps)} steps, not {Readable.Count(steps)}");
        }

        Refuse(from, "start");
        Refuse(to, "end");
        var (low, high) = (typical / 2, typical * 3 / 2);
        var start = from ?? (to <= low ? to.Value / 2 : low);
        var end = to ?? (start >= high ? start * 2 : high);
        if (start >= end)
        {
            throw new MarketException(
                $"the sweep's start, {Readable.Apart(start, end)}, must be below its end, {Readable.Apart(end, start)}"
            );
        }

        Rational[] values = [.. Enumerable.Range(0, steps + 1).Select(step => start + ((end - start) * step / steps))];
        Array.ForEach(values, value => Refuse(value, $"point {Readable.Number(value)}"));
        return values;

        void Refuse(Rational? value, string which)
        {
            if (value is { } given && fault(given) is { } cause)
            {
                throw new MarketException($"the sweep's {which} {cause}");
            }
        }
    }

    public static Sweep Run(
        Market market,
        SweepSubject subject,
        Rational[] values,
        Func<Rational, Market> change,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        var series = new SolveSeries(options, cancellation);
        var points = new SortedList<int, SweepPoint>();

        // Equal shares of a short limit can make every point useless. Then fewer points, with more time each, tell more.
        var (needed, most) = (TimeSpan.Zero, options.TimeLimit / FewestPoints);
        var pending = new Queue<int>(CoarseToFine(values.Length));
        while (pending.Count > 0 && (points.Count == 0 || !series.IsOutOfTime))
        {
            var index = pending.Peek();
            var label = $"point {Readable.Count(points.Count + 1)} of {Readable.Count(values.Length)}";
            var changed = change(values[index]);
            var (share, left) = (series.Share(pending.Count), series.Share(1));
            var limit = share >= needed || share < TimeSpan.Zero ? share : Shorter(needed, left);
            var solution = series.Solve(changed, options.Method, label, limit);
            var isRough = solution.ReachedTimeLimit && solution.Gap > RoughGap;
            if (isRough && limit < most && (points.Count > 0 || !series.IsOutOfTime))
            {
                needed = Shorter(limit * 3, most);
                continue;
            }

            points.Add(pending.Dequeue(), new SweepPoint(values[index], solution));
        }

        return new Sweep(market, subject, options.Method, points.Values, pending.Count);
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    // Both ends, then ever finer halves, so that a sweep which runs out of time still covers its range.
    private static IEnumerable<int> CoarseToFine(int count) =>
        Enumerable.Range(0, count).OrderByDescending(index => BitOperations.TrailingZeroCount(index == count - 1 ? 0 : index));
}
