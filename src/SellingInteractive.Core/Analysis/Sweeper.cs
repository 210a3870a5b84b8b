using System.Numerics;

namespace SellingInteractive;

/// <summary>Chooses a sweep's points and solves them.</summary>
internal static class Sweeper
{
    public const int UsualSteps = 20;
    public const int MostSteps = 1_000;

    /// <summary>Evenly spaced. An end that is not given is half of <paramref name="typical"/> away from it, or else follows the other end.</summary>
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
            throw new MarketException($"the sweep's start, {Readable.Apart(start, end)}, must be below its end, {Readable.Apart(end, start)}");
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

    public static Sweep Run(Market market, SweepSubject subject, Rational[] values, Func<Rational, Market> change, SolveOptions options, CancellationToken cancellation)
    {
        var series = new SolveSeries(options, cancellation);
        var points = new SortedList<int, SweepPoint>();
        foreach (var index in CoarseToFine(values.Length).TakeWhile(_ => points.Count == 0 || !series.IsOutOfTime))
        {
            var label = $"point {Readable.Count(points.Count + 1)} of {Readable.Count(values.Length)}";
            points.Add(index, new SweepPoint(values[index], series.Solve(change(values[index]), options.Method, label, values.Length - points.Count)));
        }

        return new Sweep(market, subject, options.Method, points.Values, values.Length - points.Count);
    }

    // Both ends, then ever finer halves, so that a sweep which runs out of time still covers its range.
    private static IEnumerable<int> CoarseToFine(int count) =>
        Enumerable.Range(0, count).OrderByDescending(index => BitOperations.TrailingZeroCount(index == count - 1 ? 0 : index));
}
