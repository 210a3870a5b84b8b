using System.Diagnostics.CodeAnalysis;

namespace SellingInteractive.Commands;

/// <summary>
/// Ctrl+C, or Jupyter's Stop. The first press ends the work and keeps a search's best answer; the second gives that up too.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A press may come at any time, even after the work has ended.")]
internal sealed class Interruption
{
    private readonly CancellationTokenSource _first = new();
    private readonly CancellationTokenSource _second = new();

    public CancellationToken First => _first.Token;

    public CancellationToken Second => _second.Token;

    public void Press() => (_first.IsCancellationRequested ? _second : _first).Cancel();

    /// <summary>Both presses at once, for a host that no longer listens for an answer.</summary>
    public void Abandon()
    {
        _second.Cancel();
        _first.Cancel();
    }
}
