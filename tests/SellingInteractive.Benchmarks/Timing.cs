using System.Diagnostics;

namespace SellingInteractive.Benchmarks;

internal static class Timing
{
    public static (T Result, double Seconds) Once<T>(Func<T> work)
    {
        var watch = Stopwatch.StartNew();
        return (work(), watch.Elapsed.TotalSeconds);
    }

    /// <summary>
    /// The median of at least five runs, after some seconds in which the runtime compiles the code. The peers are compiled already.
    /// </summary>
    public static (T Result, double Seconds) Warm<T>(Func<T> work, double warmUp = 2)
    {
        List<(T Result, double Seconds)> RunFor(double seconds, int least)
        {
            List<(T, double)> runs = [];
            for (var watch = Stopwatch.StartNew(); runs.Count < least || (watch.Elapsed.TotalSeconds < seconds && runs.Count < 50_000); )
            {
                runs.Add(Once(work));
            }

            return runs;
        }

        RunFor(warmUp, least: 1);
        var runs = RunFor(0.5, least: 5);
        return (runs[0].Result, Median(runs.ConvertAll(run => run.Seconds)));
    }

    public static double Median(IReadOnlyCollection<double> values) => values.Order().ElementAt(values.Count / 2);
}
