using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>Chooses a sweep's points and solves them.</summary>
internal static class Sweeper
{
    public const int UsualSteps = 20;
    public const int MostSteps = 1_000;

    private const int FewestPoints = 8;
    private const double RoughGap = 0.01;

    public static (Rational Low, Rational High) Around(Rational typical) => (typical / 2, typical * 3 / 2);

    /// <summary>The unchanged market's solution, for a range that follows a price or a sale.</summary>
    public static Solution Present(Market market, SolveSeries series) =>
        series.Solve(market, series.Method, "choosing the range", series.Share(FewestPoints));

    /// <summary>Cut to two significant digits, so that the points of a range are short numbers; 1 for 0.</summary>
    public static Rational Rough(Rational value)
    {
        var unit = value.IsZero ? 1 : Rational.FromDecimal(1, Readable.Magnitude(value) - 1);
        return Rational.Max((value / unit).Floor(), 1) * unit;
    }

    /// <summary>Evenly spaced. An end that is not given is that of the usual range, or else follows the other end.</summary>
    public static Rational[] Values(
        Rational? from,
        Rational? to,
        int steps,
        Func<(Rational Low, Rational High)> usual,
        Func<Rational, string?> fault
    )
    {
        if (steps is < 1 or > MostSteps)
        {
            throw new MarketException($"a sweep takes from 1 to {Readable.Count(MostSteps)} steps, not {Readable.Count(steps)}");
        }

        Refuse(from, "start");
        Refuse(to, "end");
        var (low, high) = from is null || to is null ? usual() : default;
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

    /// <summary>The nearest whole supplies, each once.</summary>
    public static Rational[] Whole(Rational[] supplies) =>
        [.. supplies.Select(supply => Rational.Max((supply + new Rational(1, 2)).Floor(), 1)).Distinct()];

    public static Sweep Run(Market market, SweepSubject subject, Rational[] values, Func<Rational, Market> change, SolveSeries series)
    {
        var order = CoarseToFine(values.Length).Select(index => values[index]).ToList();
        List<Rational> withoutPrices = [];
        var solved = market.WholeUnits
            ? SolveFromNeighbours(order, change, series, withoutPrices)
            : series.SolveEach(order, change, "point", FewestPoints, RoughGap).OrderBy(point => point.Case).ToList();
        List<SweepPoint> points = [.. solved.Select(point => new SweepPoint(point.Case, point.Solution))];
        return new Sweep(market, subject, series.Method, points, values.Length - points.Count - withoutPrices.Count)
        {
            WasStopped = series.IsStopped,
            WithoutPrices = [.. withoutPrices.Order()],
        };
    }

    // Each point goes on from the nearest solved ones, so even a short share of the time gives a good answer.
    private static List<(Rational Case, Solution Solution)> SolveFromNeighbours(
        List<Rational> order,
        Func<Rational, Market> change,
        SolveSeries series,
        List<Rational> withoutPrices
    )
    {
        List<(Rational Case, Solution Solution)> points = [];
        MarketException? failure = null;
        foreach (var (done, value) in order.Index().TakeWhile(next => next.Index == 0 || !series.IsOver))
        {
            var place = points.Count(point => point.Case < value);
            Solution[] neighbours = [.. points.Take(place + 1).Skip(place - 1).Select(point => point.Solution)];
            var label = $"point {Readable.Count(done + 1)} of {Readable.Count(order.Count)}";
            try
            {
                points.Insert(
                    place,
                    (value, series.Solve(change(value), series.Method, label, series.Share(order.Count - done), neighbours))
                );
            }
            catch (MarketException none) when (none.NoPrices is not null)
            {
                failure ??= new MarketException($"no point of the sweep has prices; at {Readable.Number(value)}, {none.Message}");
                withoutPrices.AddRange(none.NoPrices == NoPrices.NoneExist ? [value] : []);
            }
        }

        if (points.Count == 0)
        {
            throw failure!;
        }

        // An outcome stays valid with more stock, or under a lower floor or cost. So a later find must reach the earlier points too.
        for (var place = 1; place < points.Count; place++)
        {
            points[place] = (points[place].Case, points[place].Solution.ImprovedBy(points[place - 1].Solution));
        }

        for (var place = points.Count - 2; place >= 0; place--)
        {
            points[place] = (points[place].Case, points[place].Solution.ImprovedBy(points[place + 1].Solution));
        }

        return points;
    }

    // Both ends, then ever finer halves, so that a sweep which runs out of time still covers its range.
    private static IEnumerable<int> CoarseToFine(int count) =>
        Enumerable.Range(0, count).OrderByDescending(index => BitOperations.TrailingZeroCount(index == count - 1 ? 0 : index));
}
