using System.Text;
using SellingInteractive.Commands;
using SellingInteractive.Json;
using SellingInteractive.Output;
using SellingInteractive.Pages;

namespace SellingInteractive.Cli;

/// <summary>A shared verb as the tool has it: with a file in place of a market's name, and a stream to write to.</summary>
internal sealed class ToolVerb(Verb verb, params Flag[] ownFlags)
{
    private static readonly Flag Json = new("--json", "", "Print the whole solution as JSON.");

    public static IReadOnlyList<ToolVerb> All { get; } =
    [
        new(Verbs.Solve with { Run = SolveAndExport }, Json, Flags.Out, Flags.Force),
        new(Verbs.Explain),
        new(Verbs.Report),
        new(Verbs.Compare),
        new(
            Verbs.Sweep with
            {
                Help = Verbs.Sweep.Help + " With --out, its charts and table go to an HTML page.",
                Run = SweepAndWrite,
            },
            Flags.Out,
            Flags.Force
        ),
        new(Verbs.Check with { Run = CheckGivenOutcome }),
        new(Verbs.Generate with { Help = Verbs.Generate.Help + " Without --out, it is printed as CSV." }, Flags.Out) { MakesMarket = true },
        new(Verbs.Export),
    ];

    public string Name => verb.Name;

    public string Help => verb.Help;

    public bool MakesMarket { get; private init; }

    public Flag[] Options => [.. verb.Flags, .. ownFlags, .. MakesMarket ? [] : Reading.Options];

    /// <param name="operand">The market's file, or the name of the one to generate.</param>
    /// <param name="arguments">The options given.</param>
    /// <param name="terminal">Where input comes from and results go.</param>
    /// <param name="cancellationToken">Fires on Ctrl+C.</param>
    public ExitCode Run(string? operand, Arguments arguments, Terminal terminal, CancellationToken cancellationToken)
    {
        var result = Work(operand, arguments, terminal, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        switch (result)
        {
            case Solution solution when arguments.Has(Json):
                Stream(terminal, writer => SolutionJson.Write(solution, writer, cancellationToken));
                break;
            case Market market:
                Stream(terminal, writer => MarketCsv.Write(market, writer, ',', cancellationToken));
                break;
            default:
                terminal.Print(Presentation.Of(result).Text(result));
                break;
        }

        return result is Verdict { Status: not VerdictStatus.Valid } ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static Solution SolveAndExport(Job job)
    {
        if (!job.Arguments.Has(Flags.Out))
        {
            return job.Solve();
        }

        Exporting.Run(job);
        return job.Subject.Solution ?? job.Solve();
    }

    private static object SweepAndWrite(Job job) =>
        job.Arguments.Has(Flags.Out) ? Exporting.WriteReport(job, () => Report.Page((Sweep)Verbs.Sweep.Run(job))) : Verbs.Sweep.Run(job);

    // A notebook may check its last solution, but here there is none, and "valid" would mislead a script.
    private static object CheckGivenOutcome(Job job) =>
        job.Arguments.Has(Flags.Solution) || job.Arguments.Has(Flags.Price)
            ? Verbs.Check.Run(job)
            : throw new MarketException($"say what to check, with {Flags.Solution} or with {Flags.Price} for each product");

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

    private object Work(string? operand, Arguments arguments, Terminal terminal, CancellationToken cancellationToken)
    {
        using var heartbeat = terminal.StartHeartbeat();
        var job = new Job(arguments, ReadSubject, heartbeat, warning => terminal.Tell("warning", warning), cancellationToken);
        var result = verb.Run(job);
        return result is Market market && arguments.Has(Flags.Out) ? Exporting.WriteMarket(job, Subject.Named(market, operand)) : result;

        Subject ReadSubject()
        {
            heartbeat.Begin(operand == "-" ? "reading standard input" : "reading");
            var read = Reading.Read(operand!, arguments, terminal.Input, cancellationToken);
            foreach (var warning in read.Warnings)
            {
                terminal.Tell("warning", warning);
            }

            return new Subject(read);
        }
    }
}
