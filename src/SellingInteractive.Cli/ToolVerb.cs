using System.Text;
using SellingInteractive.Commands;
using SellingInteractive.Input;
using SellingInteractive.Json;
using SellingInteractive.Output;
using SellingInteractive.Writing;

namespace SellingInteractive.Cli;

/// <summary>A shared verb as the tool has it: with a file in place of a market's name, and a stream to write to.</summary>
internal sealed class ToolVerb(Verb verb, params Flag[] ownFlags)
{
    private static readonly Flag Json = new("--json", "", "Print the whole result as JSON.");

    private static readonly Verb Read = new(
        "read",
        "Shows how a file is understood, without solving: each column's role, the skipped rows and the first buyers.",
        Flags.Rules,
        job => job.Own.Market
    );

    public static IReadOnlyList<ToolVerb> All { get; } =
    [
        new(Read),
        new(
            Verbs.Recommend with
            {
                Flags = [.. Verbs.Recommend.Flags.Except([Flags.Keep])],
                Run = RecommendAndExport,
            },
            Json,
            Flags.Out,
            Flags.Force
        )
        {
            IsForecast = true,
        },
        new(
            Verbs.Solve with
            {
                Flags = [.. Verbs.Solve.Flags.Except([Flags.Keep])],
                Run = job => Exporting.WithProof(job, () => SolveAndExport(job)),
            },
            Json,
            Flags.Out,
            Flags.Force
        ),
        new(Verbs.Explain),
        new(Verbs.Report),
        new(Verbs.Compare),
        new(Verbs.Sweep),
        new(Verbs.Try, Json),
        new(Verbs.Diff),
        new(Verbs.Check with { Run = CheckGivenOutcome }),
        new(Verbs.Generate with { Help = Verbs.Generate.Help + " Without --out, it is printed as CSV." }, Flags.Out) { MakesMarket = true },
        new(Verbs.Export),
    ];

    public string Name => verb.Name;

    public string Help => verb.Help;

    public bool MakesMarket { get; private init; }

    private bool IsForecast { get; init; }

    public int MostMarkets => verb.MostMarkets;

    /// <summary>Where the reader and the verb share an option, the reader's help describes it.</summary>
    public Flag[] Options =>
        MakesMarket
            ? [.. verb.Flags, .. ownFlags]
            :
            [
                .. verb.Flags.ExceptBy(ReadingFlags.Options.Select(flag => flag.Name), flag => flag.Name),
                .. ownFlags,
                .. ReadingFlags.Options,
            ];

    /// <param name="operands">The markets' files, or the name of the one to generate.</param>
    /// <param name="arguments">The options given.</param>
    /// <param name="terminal">Where input comes from and results go.</param>
    /// <param name="interruption">Ctrl+C.</param>
    public ExitCode Run(IReadOnlyList<string> operands, Arguments arguments, Terminal terminal, Interruption interruption)
    {
        var result = Work(operands, arguments, terminal, interruption);
        interruption.Second.ThrowIfCancellationRequested();
        switch (result)
        {
            case Solution solution when arguments.Has(Json):
                Stream(terminal, writer => SolutionJson.Write(solution, writer, interruption.Second));
                break;
            case Trial trial when arguments.Has(Json):
                terminal.Print(trial.ToJson().TrimEnd());
                break;
            case Forecast forecast when arguments.Has(Json):
                terminal.Print(forecast.ToJson().TrimEnd());
                break;
            case Market market:
                Stream(terminal, writer => MarketCsv.Write(market, writer, ',', interruption.First));
                break;
            default:
                terminal.Print(Presentation.Of(result).Text(result));
                break;
        }

        interruption.First.ThrowIfCancellationRequested();
        return result is Verdict { Status: not VerdictStatus.Valid } ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static Solution SolveAndExport(Job job)
    {
        if (!job.Arguments.Has(Flags.Out))
        {
            return job.Arguments.Has(Json) ? job.WithWarnings(job.Solve(job.Own)) : job.Solve(job.Own);
        }

        Exporting.Run(job);
        return job.Own.KnownSolution ?? job.Solve(job.Own);
    }

    private static Forecast RecommendAndExport(Job job)
    {
        if (!job.Arguments.Has(Flags.Out))
        {
            return Recommending.Recommend(job);
        }

        Exporting.WriteRecommendation(job, () => Recommending.Recommend(job));
        return job.Own.Memory.Recommendation!;
    }

    // A notebook may check its last solution, but here there is none, and "valid" would mislead a script.
    private static object CheckGivenOutcome(Job job) =>
        job.Arguments.Has(Flags.Solution) || job.Arguments.Has(Flags.Price) || job.Arguments.Has(Flags.ProofIn)
            ? Verbs.Check.Run(job)
            : throw new MarketException($"say what to check, with {Flags.Solution} or with {Flags.Price} for each product");

    // The roles matter most when a file is refused, so they are shown then too.
    private static Note ShowReading(Job job, List<TableReading> readings, Terminal terminal)
    {
        try
        {
            var market = (Market)Read.Run(job);
            return new Note(ReadingView.Of(readings, market));
        }
        catch (MarketException) when (readings.Count > 0)
        {
            terminal.Print(PlainText.Write(ReadingView.Of(readings, null)));
            throw;
        }
    }

    private static void Stream(Terminal terminal, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(
            terminal.Output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            1 << 16,
            leaveOpen: true
        );
        write(writer);
    }

    // Diff's files may be saved solutions, in either place.
    private List<string?> SavedSides(IReadOnlyList<string> operands, Arguments arguments)
    {
        if (MostMarkets == 1)
        {
            return [];
        }

        List<string?> sides =
        [
            .. arguments.All(Flags.SavedSolution),
            .. operands.Select(file => SavedSolutionFile.IsOurs(file) ? file : null),
        ];
        return sides switch
        {
            [null] or [null, null] => [],
            [_] => throw new MarketException("say what to compare it with: a second saved solution, or a market"),
            [_, _] => sides,
            _ => throw new MarketException("a diff has two sides; give two files in all"),
        };
    }

    private object Work(IReadOnlyList<string> operands, Arguments arguments, Terminal terminal, Interruption interruption)
    {
        using var heartbeat = terminal.StartHeartbeat();
        var saved = SavedSides(operands, arguments);
        var optionsAreAChange = MostMarkets > 1 && operands.Count == 1 && saved.Count == 0;
        var files = new MarketFiles([.. operands.Where(operand => !saved.Contains(operand))], arguments, optionsAreAChange)
        {
            Readings = verb == Read ? [] : null,
            ImpliesWholeUnits = IsForecast || ForecastFlags.All.Any(arguments.Has),
        };
        var job = new Job(
            MakesMarket ? arguments : files.ForVerb,
            () => files.Read(terminal, heartbeat, interruption.First),
            heartbeat,
            warning => terminal.Tell("warning", warning),
            interruption
        )
        {
            SavedSides = saved,
            Inform = line => terminal.Tell("note", line),
        };
        if (files.Readings is { } readings)
        {
            return ShowReading(job, readings, terminal);
        }

        var result = verb.Perform(job);
        if (result is Forecast forecast && arguments.Has(Json))
        {
            Recommending.WithWarnings(job, forecast);
        }

        return result is Market market && arguments.Has(Flags.Out)
            ? Exporting.WriteMarket(job, market.WithName(operands is [var name] ? name : null))
            : result;
    }
}
