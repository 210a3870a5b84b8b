namespace SellingInteractive.Commands;

/// <summary>One run of a command, with what its host provides.</summary>
internal sealed record Job(
    Arguments Arguments,
    Func<Subject> FindSubject,
    Heartbeat Heartbeat,
    Action<string> Warn,
    CancellationToken CancellationToken
)
{
    // Some 30 years. Anything longer means "no limit", and might not fit a TimeSpan.
    private const long LongestSeconds = 1_000_000_000;

    /// <summary>Looked up on first use, so that a bad option is refused before a large file is read.</summary>
    public Subject Subject => field ??= FindSubject();

    public SolveOptions ReadSolveOptions()
    {
        var defaults = new SolveOptions();
        return new SolveOptions
        {
            Method = (Method)(Arguments.Choice(Flags.Method, Flags.MethodNames) ?? 0),
            Epsilon = Arguments.Number(Flags.Epsilon) ?? defaults.Epsilon,
            TimeLimit =
                Arguments.Number(Flags.TimeLimit) is not { } seconds ? defaults.TimeLimit
                : seconds.Sign < 0 ? throw new MarketException($"{Flags.TimeLimit.Name} is negative; give 0 or more seconds")
                : seconds > LongestSeconds ? Timeout.InfiniteTimeSpan
                : TimeSpan.FromSeconds(seconds.ToDouble()),
            Progress = Heartbeat,
        };
    }

    /// <summary>The options of a command that runs one method only.</summary>
    public SolveOptions ReadMethodOptions()
    {
        var options = ReadSolveOptions();
        if (Arguments.Has(Flags.Epsilon) && options.Method != Method.Ptas)
        {
            Warn($"{Flags.Epsilon.Name} has no effect without {Flags.Method.Name} ptas");
        }

        return options;
    }

    public Solution Solve()
    {
        var options = ReadMethodOptions();
        return Subject.Solution = Subject.Market.Solve(options, CancellationToken);
    }

    /// <summary>The last solution, unless there is none or the options ask for a new one.</summary>
    public Solution LastOrNewSolution() => !Flags.Solving.Any(Arguments.Has) && Subject.Solution is { } last ? last : Solve();
}
