using System.Diagnostics;

namespace SellingInteractive;

/// <summary>Runs several solves under one time limit, and reports their progress as one piece of work.</summary>
internal sealed class SolveSeries(SolveOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch _watch = Stopwatch.StartNew();

    public bool IsOutOfTime => options.TimeLimit >= TimeSpan.Zero && _watch.Elapsed >= options.TimeLimit;

    /// <summary>Solves within one of <paramref name="shares"/> equal shares of the time that is left.</summary>
    public Solution Solve(Market market, Method method, string label, int shares)
    {
        cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(new SolveProgress(label, null, null, _watch.Elapsed));

        // A negative limit is either endless or a fault, and the solver knows which.
        var limit = options.TimeLimit < TimeSpan.Zero ? options.TimeLimit : TimeSpan.FromTicks(Math.Max((options.TimeLimit - _watch.Elapsed).Ticks / shares, 0));
        var relay = options.Progress is { } listener ? new Relay(listener, label, _watch) : null;
        return market.Solve(options with { Method = method, TimeLimit = limit, Progress = relay }, cancellation);
    }

    private sealed class Relay(IProgress<SolveProgress> listener, string label, Stopwatch watch) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => listener.Report(new SolveProgress($"{label}, {value.Stage}", value.Utility, value.UpperBound, watch.Elapsed));
    }
}
