using System.Diagnostics;

namespace SellingInteractive.Commands;

/// <summary>Shows where the work stands once it has taken a second, and at each beat after that. Quick work shows nothing.</summary>
internal sealed class Heartbeat : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(1);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread _thread;
    private volatile SolveProgress _latest = new("working", null, null, default);

    /// <param name="interval">The time between beats.</param>
    /// <param name="show">Shows the state, in place of the one before.</param>
    /// <param name="clear">Takes it away at the end, if it was ever shown.</param>
    public Heartbeat(TimeSpan interval, Action<SolveProgress> show, Action clear)
    {
        // A thread of its own, because the solvers keep the pool's threads busy.
        _thread = new Thread(() =>
        {
            if (_ended.Wait(Silence))
            {
                return;
            }

            do
            {
                var latest = _latest;
                show(
                    new SolveProgress(latest.Stage, latest.Utility, latest.UpperBound, Stopwatch.GetElapsedTime(_start))
                    {
                        Goal = latest.Goal,
                    }
                );
            } while (!_ended.Wait(interval));
            clear();
        })
        {
            IsBackground = true,
        };
        _thread.Start();
    }

    public void Report(SolveProgress value) => _latest = value;

    /// <summary>Names work that has no figures to report.</summary>
    public void Begin(string stage) => _latest = new SolveProgress(stage, null, null, default);

    public void Dispose()
    {
        _ended.Set();
        _thread.Join();
        _ended.Dispose();
    }
}
