using System.Diagnostics;

namespace SellingInteractive.Tutorials;

/// <summary>Writes each step of long work with the time so far, and a sign of life when a step is slow.</summary>
internal sealed class StepLog : IAsyncDisposable
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private readonly TextWriter _log;
    private readonly Timer _reminder;

    public StepLog(TextWriter log)
    {
        _log = TextWriter.Synchronized(log);
        _reminder = new Timer(_ => Write("still working"), null, LongestSilence, LongestSilence);
    }

    public void Report(string step)
    {
        _reminder.Change(LongestSilence, LongestSilence);
        Write(step);
    }

    public ValueTask DisposeAsync() => _reminder.DisposeAsync();

    private void Write(string step) => _log.WriteLine($"  {(int)_watch.Elapsed.TotalSeconds, 3} s  {step}");
}
