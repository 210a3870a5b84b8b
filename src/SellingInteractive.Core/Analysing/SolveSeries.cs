using System.Diagnostics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>Runs several solves under one time limit, and reports their progress as one piece of work.</summary>
internal sealed class SolveSeries(SolveOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch _watch = Stopwatch.StartNew();

    public Method Method => options.Method;

    public bool IsStopped => options.Stop.IsCancellationRequested;

    /// <summary>Opens a sentence on why the series is over.</summary>
    public string Ending => IsStopped ? "The search was stopped" : "The time limit came";

    public bool IsOver => IsStopped || Share(1) == TimeSpan.Zero;

    /// <summary>
    /// One of so many equal shares of the time that is left. A negative limit, which is endless or a fault, is left for the solver to
    /// judge.
    /// </summary>
    public TimeSpan Share(int shares) =>
        options.TimeLimit < TimeSpan.Zero
            ? options.TimeLimit
            : TimeSpan.FromTicks(Math.Max((options.TimeLimit - _watch.Elapsed).Ticks / shares, 0));

    public Solution Solve(Market market, Method method, string label, TimeSpan limit, params IReadOnlyList<Solution> neighbours)
    {
        cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(new SolveProgress(label, null, null, _watch.Elapsed));
        var relay = options.Progress is { } listener ? new Relay(listener, label, _watch) : null;
        return market.Solve(options with { Method = method, TimeLimit = limit, Progress = relay, Neighbours = neighbours }, cancellation);
    }

    /// <summary>Solves the cases in order until the time is up or the series is stopped, and always the first.</summary>
    /// <param name="cases">The most telling come first.</param>
    /// <param name="change">Makes a case's market.</param>
    /// <param name="noun">What progress calls a case.</param>
    /// <param name="fewest">No case gets more time than one of so many shares of the limit, unless it is left over.</param>
    /// <param name="roughGap">A case that ends with a wider gap is solved again with more time, and later ones get as much.</param>
    public IEnumerable<(T Case, Solution Solution)> SolveEach<T>(
        IReadOnlyList<T> cases,
        Func<T, Market> change,
        string noun,
        int fewest,
        double roughGap
    )
    {
        // Equal shares of a short limit can make every case useless. Then fewer cases, with more time each, tell more.
        var (needed, most) = (TimeSpan.Zero, options.TimeLimit / fewest);
        for (var done = 0; done < cases.Count && (done == 0 || !IsOver); )
        {
            var market = change(cases[done]);
            var share = Share(cases.Count - done);
            var limit = share >= needed || share < TimeSpan.Zero ? share : Shorter(needed, Share(1));
            var solution = Solve(market, Method, $"{noun} {Readable.Count(done + 1)} of {Readable.Count(cases.Count)}", limit);
            var isRough = (solution.ReachedTimeLimit || solution.WasStopped) && solution.Gap > roughGap;
            if (isRough && (IsOver ? done > 0 && (IsStopped || limit < most) : limit < most))
            {
                needed = Shorter(limit * 3, most);
                continue;
            }

            yield return (cases[done++], solution);
        }
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private sealed class Relay(IProgress<SolveProgress> listener, string label, Stopwatch watch) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) =>
            listener.Report(
                new SolveProgress($"{label}, {value.Stage}", value.Utility, value.UpperBound, watch.Elapsed) { Goal = value.Goal }
            );
    }
}
