namespace SellingInteractive.Solvers.Shared;

/// <summary>
/// Counts one thread's work in steps, of which a core takes some hundred million a second. Solvers share out work and not time, so
/// that results repeat.
/// </summary>
internal sealed class WorkMeter(Clock clock)
{
    private const int StepsBetweenLooks = 1 << 15;

    private long _nextLook;

    public Clock Clock => clock;

    public long Spent { get; private set; }

    /// <exception cref="TimeoutException">The time is up.</exception>
    public void Add(long steps)
    {
        Spent += steps;
        if (Spent >= _nextLook)
        {
            _nextLook = Spent + StepsBetweenLooks;
            clock.ThrowIfExpired();
        }
    }
}
