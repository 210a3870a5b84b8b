using System.Globalization;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using SellingInteractive.Commands;
using SellingInteractive.Documents;

namespace SellingInteractive.Notebook;

/// <summary>A verb as a magic command.</summary>
internal sealed class Magic(Verb verb, MarketStore markets)
{
    public static readonly Flag Help = new("--help", "", "Show this help.");

    public string Name => "#!" + verb.Name;

    public Verb Verb => verb;

    public IReadOnlyList<Flag> Options { get; } = [.. verb.Flags, Help];

    public bool MakesMarket => verb == Verbs.Generate;

    public Note HelpPage =>
        new([
            new Heading($"{Name} {string.Join(' ', Enumerable.Repeat("[NAME]", verb.MostMarkets))} [options]"),
            new Paragraph(verb.Help),
            new Bullets([$"NAME: {NameHelp}"]),
            .. OptionGroups.Of(verb.Flags),
        ]);

    private bool GivesTheAnswer => verb == Verbs.Solve || verb == Verbs.Recommend;

    private string NameHelp =>
        MakesMarket ? "The new market's name."
        : verb.MostMarkets > 1 ? "The market before, then the one after; by default those defined last."
        : "The market; by default the one defined last.";

    /// <summary>What the host must know to accept the magic's line.</summary>
    public KernelActionDirective Describe()
    {
        var directive = new KernelActionDirective(Name, verb.Help);
        directive.Parameters.Add(new(MagicLine.NameOption, NameHelp) { AllowImplicitName = true, MaxOccurrences = verb.MostMarkets });
        foreach (var flag in Options)
        {
            directive.Parameters.Add(
                new(flag.Name, flag.Help) { Flag = flag.ValueCount == 0, MaxOccurrences = flag.Repeats ? int.MaxValue : 1 }
            );
        }

        return directive;
    }

    public Task<MagicLine> ParseAsync(string line, Func<string, Task<string>> resolve) =>
        MagicLine.ParseAsync(line, Options, verb.MostMarkets, resolve);

    public async Task RunAsync(string text, KernelInvocationContext context)
    {
        var line = await ParseAsync(text, word => ResolveAsync(word, context.HandlingKernel));
        if (line.Arguments.Has(Help))
        {
            context.Show(HelpPage);
            return;
        }

        await context.RunAsync(
            (heartbeat, interruption) =>
            {
                var job = new Job(line.Arguments, () => MarketsOf(line), heartbeat, context.Warn, interruption)
                {
                    Inform = context.Inform,
                    OtherInputs = markets.Inputs,
                };
                var result = verb.Perform(job);
                if (result is Market made)
                {
                    return line.Name is null ? markets.DefineUnnamed(made, context) : markets.Define(made, line.Name);
                }

                ShowScope(job, line, context);
                if (GivesTheAnswer)
                {
                    markets.NoteSolve(job.Own.Memory);
                }

                return result;
            }
        );
    }

    private static async Task<string> ResolveAsync(string reference, Kernel kernel)
    {
        var parts = reference[1..].Split(':', 2);
        var source =
            kernel.FindKernelByName(parts[0]) is { } found && found.SupportsCommandType(typeof(RequestValue))
                ? found
                : throw new MarketException(
                    $"{reference} names no kernel that has values; write it like @csharp:limit, or put it in double quotes if it is a name"
                );
        var result = await kernel.RootKernel.SendAsync(new RequestValue(parts[1], PlainTextFormatter.MimeType, source.Name));
        return result.Events.OfType<ValueProduced>().FirstOrDefault() is { } produced
            ? Convert.ToString(produced.Value ?? produced.FormattedValue.Value, CultureInfo.InvariantCulture) ?? ""
            : throw new MarketException($"{reference} has no value; define it in an earlier cell");
    }

    private void ShowScope(Job job, MagicLine line, KernelInvocationContext context)
    {
        foreach (var warning in AnswerScope.StaleFiles(job))
        {
            context.Warn(warning);
        }

        // To solve a market that one names, or has just defined, is to move on from the one solved last.
        var movesOn = GivesTheAnswer && (line.Name is not null || !markets.IsSolveTheLatest);
        if (AnswerScope.Of(Name, job, movesOn ? null : markets.SolvedLast) is { } scope)
        {
            context.Inform(scope);
        }
    }

    // A verb for two markets takes one alone if the options change it, or give the other side.
    private MarketMemory[] MarketsOf(MagicLine line) =>
        markets.Find(line.Names, Flags.Rules.Append(Flags.SavedSolution).Any(line.Arguments.Has) ? 1 : verb.MostMarkets);
}
