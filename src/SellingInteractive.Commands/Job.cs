using SellingInteractive.Analysing;
using SellingInteractive.Input;
using SellingInteractive.Output;
using SellingInteractive.Results;

namespace SellingInteractive.Commands;

/// <summary>One run of a command, with what its host provides.</summary>
internal sealed record Job(
    Arguments Arguments,
    Func<IReadOnlyList<MarketMemory>> FindMarkets,
    Heartbeat Heartbeat,
    Action<string> Warn,
    Interruption Interruption
)
{
    // Some 30 years. Anything longer means "no limit", and might not fit a TimeSpan.
    private const long LongestSeconds = 1_000_000_000;

    private readonly List<Variant> _variants = [];

    /// <summary>For work that has no answer to keep halfway, such as writing a file.</summary>
    public CancellationToken CancellationToken => Interruption.First;

    /// <summary>Looked up on first use, so that a bad option is refused before a large file is read.</summary>
    public IReadOnlyList<MarketMemory> Markets
    {
        get
        {
            _ = Rules;
            return field ??= FindMarkets();
        }
    }

    public SellingRules Rules => field ??= RuleFlags.Read(Arguments);

    /// <summary>Each use of a rule option, as it would be typed.</summary>
    public IReadOnlyList<string> RuleOptions { get; } = Arguments.Spell(Flags.Rules);

    /// <summary>The market under this run's rule options alone.</summary>
    public Variant Own => field ??= Take(Markets[0].Under(Rules, RuleOptions));

    /// <summary>The market under this run's rule options, or if it has none under those of the last solution.</summary>
    public Variant Continued => field ??= Take(Markets[0].Continued(Rules, RuleOptions));

    /// <summary>The markets that this run has taken, and how.</summary>
    public IReadOnlyList<Variant> Variants => _variants;

    /// <summary>Files that other markets were read from, which no output may replace either.</summary>
    public IReadOnlyCollection<MarketInput> OtherInputs { get; init; } = [];

    /// <summary>For diff, the files of the sides that are saved solutions, with null for a market that comes before one.</summary>
    public IReadOnlyList<string?> SavedSides { get; init; } = Arguments.All(Flags.SavedSolution);

    /// <summary>Shows a line that is no warning.</summary>
    public Action<string> Inform { get; init; } = _ => { };

    /// <summary>What the last search found.</summary>
    public object? Found { get; private set; }

    public Variant Take(Variant variant)
    {
        _variants.Add(variant);
        foreach (var warning in variant.Market.IdleRuleWarnings().Except(variant.Memory.Market.IdleRuleWarnings()))
        {
            Warn(warning);
        }

        return variant;
    }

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

    /// <param name="variant">What to solve.</param>
    /// <param name="probes">The views to come that try other prices of whole units. The time limit covers them too.</param>
    public Solution Solve(Variant variant, int probes = 0)
    {
        var options = ReadMethodOptions();
        var market = variant.Market;
        var views = market.WholeUnits ? probes + (market.HasToday ? 1 : 0) : 0;
        return Search(token => market.Solve(options with { TimeLimit = ViewTimes.ForSearch(options.TimeLimit, views) }, token));
    }

    /// <summary>A remembered solution, unless the options ask for a new search.</summary>
    public Solution? Reusable(Variant variant) => Flags.Searching.Any(Arguments.Has) ? null : variant.KnownSolution;

    /// <summary>The solution that a question is about.</summary>
    public Solution LastOrNewSolution(int probes = 0) => Reusable(Continued) ?? SolveToGoOn(probes);

    /// <summary>Solves as a step towards other work, which does not start after an interruption.</summary>
    public Solution SolveToGoOn(int probes = 0)
    {
        var solution = Solve(Continued, probes);
        Continued.NoteAnswer(solution);
        CancellationToken.ThrowIfCancellationRequested();
        return WithWarnings(solution);
    }

    /// <summary>Tells what the solution's own view would, for a run that does not show that view.</summary>
    public Solution WithWarnings(Solution solution)
    {
        if (ModelDoubt.Of(solution) is { } doubt)
        {
            Warn(doubt.Text);
        }

        return solution;
    }
}
