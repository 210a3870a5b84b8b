namespace SellingInteractive;

/// <summary>How to search for prices.</summary>
public enum Method
{
    /// <summary>Any number of products. Proves the optimum, or stops at the time limit with a proven gap.</summary>
    Exact,

    /// <summary>One or two products. Within a factor 1.5 of the optimum, and keeps its steps.</summary>
    Iterative,

    /// <summary>One or two products. Within a factor 1 + ε of the optimum.</summary>
    Ptas,
}

/// <summary>Settings for one solve.</summary>
public sealed record SolveOptions
{
    /// <summary><see cref="Method.Exact"/> unless set.</summary>
    public Method Method { get; init; }

    /// <summary>The ε of <see cref="Method.Ptas"/>; above 0, and 0.1 unless set.</summary>
    public Rational Epsilon { get; init; } = new(1, 10);

    /// <summary>
    /// When to stop searching and return the best answer so far; 10 seconds unless set. <see cref="Timeout.InfiniteTimeSpan"/> means
    /// never.
    /// </summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Ends the search as the time limit would, and keeps the best answer so far. Cancelling a solve throws; this does not.
    /// </summary>
    public CancellationToken Stop { get; init; }

    /// <summary>
    /// Writes out and checks the steps that would otherwise rest on the word of a search, as far as the time limit allows. Set it for
    /// a proof that is to be saved.
    /// </summary>
    public bool FullProof { get; init; }

    /// <summary>Hears of each better answer, and of the search a few times a second. Calls come one at a time, from any thread.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Solutions of markets like the one to solve, to start from.</summary>
    internal IReadOnlyList<Solution> Neighbours { get; init; } = [];

    /// <summary>Ends each search after so many looks at its clock, which measure work and not time.</summary>
    internal long? MostLooks { get; init; }
}

/// <summary>Where a running solve stands. The figures are rounded; the final ones in <see cref="Solution"/> are exact.</summary>
public sealed record SolveProgress
{
    internal SolveProgress(string stage, double? utility, double? upperBound, TimeSpan elapsed) =>
        (Stage, Utility, UpperBound, Elapsed) = (stage, utility, upperBound, elapsed);

    /// <summary>A few words for people on what the solver is doing.</summary>
    public string Stage { get; }

    /// <summary>The most of the goal that has been reached so far; null before the first answer.</summary>
    public double? Utility { get; }

    /// <summary>The proven bound so far; null before the first one.</summary>
    public double? UpperBound { get; }

    /// <summary>Since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>What the figures are about.</summary>
    internal Goal Goal { get; init; }
}
