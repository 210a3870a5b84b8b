using SellingInteractive.Analysing;

namespace SellingInteractive.Commands;

/// <summary>One run of a command, with what its host provides.</summary>
internal sealed record Job(
    Arguments Arguments,
    Func<IReadOnlyList<Subject>> FindSubjects,
    Heartbeat Heartbeat,
    Action<string> Warn,
    Interruption Interruption
)
{
    // Some 30 years. Anything longer means "no limit", and might not fit a TimeSpan.
    private const long LongestSeconds = 1_000_000_000;

    /// <summary>For work that has no answer to keep halfway, such as writing a file.</summary>
    public CancellationToken CancellationToken => Interruption.First;

    /// <summary>Looked up on first use, so that a bad option is refused before a large file is read.</summary>
    public IReadOnlyList<Subject> Subjects => field ??= FindSubjects();

    public Subject Subject => Subjects[0];

    public RuleOptions Rules => field ??= new RuleOptions(Arguments);

    /// <summary>The subject's market under this run's rules.</summary>
    public Market Market => field ??= MarketOfLastSolve() ?? Rules.ApplyTo(Subject.Market);

    /// <inheritdoc cref="Verb.FollowsLastSolve"/>
    public bool FollowsLastSolve { get; set; }

    /// <summary>For diff, the files of the sides that are saved solutions, with null for a market that comes before one.</summary>
    public IReadOnlyList<string?> SavedSides { get; init; } = Arguments.All(Flags.SavedSolution);

    /// <summary>Shows a line that is no warning.</summary>
    public Action<string> Inform { get; init; } = _ => { };

    /// <summary>What the last search found.</summary>
    public object? Found { get; private set; }

    public bool AsksForNewSolution => Flags.Searching.Any(Arguments.Has);

    /// <summary>The prices, and any choices, that the options give.</summary>
    public Outcome? GivenOutcome()
    {
        if (Arguments.Text(Flags.ProofIn) is { } proof)
        {
            Arguments.Forbid($"cannot go with {Flags.ProofIn.Name}, which holds its outcome", Flags.Solution, Flags.Price, Flags.Choice);
            return MarketFile.ReadProof(proof);
        }

        if (Arguments.Text(Flags.Solution) is { } file)
        {
            Arguments.Forbid($"cannot go with {Flags.Solution.Name}; give the outcome one way", Flags.Price, Flags.Choice);
            return MarketFile.ReadOutcome(file, Warn);
        }

        if (!Arguments.Has(Flags.Price))
        {
            Arguments.Forbid($"needs prices too; add {Flags.Price} for each product", Flags.Choice);
            return null;
        }

        var choices = Arguments.Has(Flags.Choice) ? Arguments.Pairs(Flags.Choice, product => product.Length == 0 ? null : product) : null;
        return new Outcome(Arguments.NumberPairs(Flags.Price), choices);
    }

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
            FullProof = Arguments.Has(Flags.ProofOut),
            Progress = Heartbeat,
            Stop = Interruption.First,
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

    /// <summary>Runs a search, which a first interruption ends through its options, and only a second through the token.</summary>
    public T Search<T>(Func<CancellationToken, T> search)
        where T : class
    {
        var found = search(Interruption.Second);
        Found = found;
        return found;
    }

    public Solution Solve()
    {
        var options = ReadMethodOptions();
        var solution = Search(token => Market.Solve(options, token));
        Remember(solution);
        return solution;
    }

    /// <summary>The last solution under this run's rules, unless there is none or the options ask for a new one.</summary>
    public Solution LastOrNewSolution() => (AsksForNewSolution ? null : LastSolution()) ?? SolveToGoOn();

    /// <summary>The last solution under this run's rules, if there is one.</summary>
    public Solution? LastSolution() => Subject.SolutionOf(Market);

    /// <summary>Makes it the solution that later commands show.</summary>
    public void Remember(Solution solution)
    {
        Subject.Solution = solution;
        if (!Rules.IsEmpty)
        {
            Subject.RuleText = Rules.ToString();
        }
    }

    /// <summary>Solves as a step towards other work, which does not start after an interruption.</summary>
    public Solution SolveToGoOn()
    {
        var solution = Solve();
        CancellationToken.ThrowIfCancellationRequested();
        return WithWarnings(solution);
    }

    /// <summary>Tells what the solution's own view would, for a run that does not show that view.</summary>
    public Solution WithWarnings(Solution solution)
    {
        if (ModelDoubt.Of(solution) is { } doubt)
        {
            Warn(doubt);
        }

        return solution;
    }

    private Market? MarketOfLastSolve()
    {
        if (!FollowsLastSolve || !Rules.IsEmpty || Subject.Solution is not { } last || Subject.HaveSameRules(last.Market, Subject.Market))
        {
            return null;
        }

        var carried = AsksForNewSolution ? "the rules of the last solve" : "the last solution, found";
        Inform($"Using {carried} with {Subject.RuleText}. To drop that, run #!solve with no options.");
        return last.Market;
    }
}
