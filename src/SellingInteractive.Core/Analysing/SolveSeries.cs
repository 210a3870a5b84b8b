using System.Diagnostics;

namespace SellingInteractive.Analysing;

/// <summary>Runs several solves under one time limit, and reports their progress as one piece of work.</summary>
internal sealed class SolveSeries(SolveOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch _watch = Stopwatch.StartNew();

    public bool IsOutOfTime => Share(1) == TimeSpan.Zero;

    /// <summary>
    /// One of so many equal shares of the time that is left. A negative limit, which is endless or a fault, is left for the solver to
    /// judge.
    /// </summary>
    public TimeSpan Share(int shares) =>
        options.TimeLimit < TimeSpan.Zero
            ? options.TimeLimit
            : TimeSpan.FromTicks(Math.Max((options.TimeLimit - _watch.Elapsed).Ticks / shares, 0));

    public Solution Solve(Market market, Method method, string label, TimeSpan limit)
    {
        cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(new SolveProgress(label, null, null, _watch.Elapsed));
        var relay = options.Progress is { } listener ? new Relay(listener, label, _watch) : null;
        return market.Solve(options with { Method = method, TimeLimit = limit, Progress = relay }, cancellation);
    }

    private sealed class Relay(IProgress<SolveProgress> listener, string label, Stopwatch watch) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) =>
            listener.Report(new SolveProgress($"{label}, {value.Stage}", value.Utility, value.UpperBound, watch.Elapsed));
    }
}
