using System.Diagnostics;

namespace SellingInteractive.Solvers.Shared;

/// <summary>
/// One solve's time limit, cancellation and progress. Solvers ask it only when to stop, so a run that ends in time is repeatable.
/// </summary>
internal sealed class Clock(
    TimeSpan limit,
    IProgress<SolveProgress>? progress,
    CancellationToken cancellation,
    CancellationToken stop = default
)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _reporting = new();
    private SolveProgress _latest = new("starting", null, null, TimeSpan.Zero);

    public bool IsWatched => progress is not null;

    /// <summary>What the reported figures are about.</summary>
    public Goal Goal { get; init; }

    /// <summary>Ends it by work and not by time, since solvers look at it after fixed amounts of work. Its slices count too.</summary>
    public LookLimit? Looks { get; init; }

    public bool IsStopped => stop.IsCancellationRequested;

    /// <summary>Time kept back from the limit for checking the answer.</summary>
    public TimeSpan Reserve { get; set; }

    public TimeSpan Left =>
        limit == Timeout.InfiniteTimeSpan
            ? TimeSpan.MaxValue
            : TimeSpan.FromTicks(Math.Max(0, (limit - Reserve - Stopwatch.GetElapsedTime(_start)).Ticks));

    /// <summary>True once the time is up. Throws if the solve was cancelled.</summary>
    public bool Expired
    {
        get
        {
            cancellation.ThrowIfCancellationRequested();
            var elapsed = Stopwatch.GetElapsedTime(_start);
            if (IsWatched && elapsed - _latest.Elapsed > Heartbeat)
            {
                Report(_latest.Stage, _latest.Utility, _latest.UpperBound);
            }

            var isOutOfTime = limit != Timeout.InfiniteTimeSpan && elapsed + Reserve >= limit;
            return Looks?.IsReachedByOneMore() == true || stop.IsCancellationRequested || isOutOfTime;
        }
    }

    public static Clock Endless(CancellationToken cancellation = default) => new(Timeout.InfiniteTimeSpan, null, cancellation);

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>For work that has nothing to return halfway.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    /// <param name="step">A loop's counter, so that a tight loop reads the time only now and then.</param>
    public void ThrowIfExpired(int step = 0)
    {
        if (step % 1024 == 0 && Expired)
        {
            throw new TimeoutException();
        }
    }

    /// <summary>For work that an answer needs whatever the time.</summary>
    public Clock WithoutLimit() => Endless(cancellation);

    /// <summary>A silent clock that ends after <paramref name="length"/>, or with this one.</summary>
    public Clock Slice(TimeSpan length) => new(length < Left ? length : Left, null, cancellation, stop) { Looks = Looks };

    /// <summary>A silent clock that ends after so many looks, or with this one.</summary>
    public Clock Slice(long looks) => new(Left, null, cancellation, stop) { Looks = new LookLimit(looks, Looks) };

    public void Report(string stage, double? utility = null, double? upperBound = null)
    {
        lock (_reporting)
        {
            _latest = new SolveProgress(stage, utility, upperBound, Stopwatch.GetElapsedTime(_start)) { Goal = Goal };
            progress?.Report(_latest);
        }
    }
}
