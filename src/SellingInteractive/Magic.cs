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
    private const string ListName = "#!help";

    private static readonly Verb[] All =
    [
        Verbs.Solve,
        Verbs.Explain,
        Verbs.Plot,
        Verbs.Compare,
        Verbs.Sweep,
        Verbs.Try,
        Verbs.Diff,
        Verbs.Check,
        Verbs.Generate,
        Verbs.Export,
    ];

    public static readonly Flag Help = new("--help", "", "Show this help.");

    private readonly Flag[] _flags = [.. verb.Flags, Help];

    public static Note Welcome { get; } =
        new(
            new Paragraph(
                $"Define a market with #!market, then try {string.Join(", ", All.Select(each => "#!" + each.Name))}. "
                    + $"{ListName} says what each does.",
                Lead: "SellingInteractive is ready."
            )
        );

    private static Note List { get; } =
        new(
            new Heading("The magics of SellingInteractive"),
            Table.Of<(string Name, string Help)>(
                [("market", "Defines a market from the lines below it."), .. All.Select(each => (each.Name, each.Help))],
                new("Magic", magic => "#!" + magic.Name, IsText: true),
                new("Does", magic => magic.Help, IsText: true)
            ),
            new Paragraph("Add --help to a magic for its options.")
        );

    private string Name => "#!" + verb.Name;

    private bool MakesMarket => verb == Verbs.Generate;

    private string NameHelp =>
        MakesMarket ? "The new market's name."
        : verb.MostMarkets > 1 ? "The market before, then the one after; by default those defined last."
        : "The market; by default the one defined last.";

    /// <summary>On the composite kernel, the magics work in a cell of any language.</summary>
    public static void AddAll(CompositeKernel root, MarketStore markets)
    {
        var magics = All.Select(each => new Magic(each, markets)).ToList();
        foreach (var magic in magics)
        {
            root.AddDirective(magic.Describe(), (command, context) => context.GuardAsync(command, () => magic.RunAsync(command, context)));
        }

        AddList(root);

        // The host answers an unknown option with a command of this type, whose message has a type's name in it and no advice. Ours
        // goes first.
        root.AddMiddleware(
            (command, context, next) =>
                command is { Parent: SubmitCode cell } && command.GetType().Name == "AnonymousKernelCommand"
                    ? context.GuardAsync(cell, async () =>
                    {
                        foreach (var line in cell.Code.Split('\n'))
                        {
                            await (
                                magics.Find(magic => line.Split(' ')[0] == magic.Name)?.ParseAsync(line, Task.FromResult)
                                ?? Task.CompletedTask
                            );
                        }

                        await next(command, context);
                    })
                    : next(command, context)
        );
    }

    // dotnet-repl has a magic of that name. It keeps it, and our list comes before its own.
    private static void AddList(CompositeKernel root)
    {
        if (!root.KernelInfo.SupportedDirectives.Any(directive => directive.Name == ListName))
        {
            root.AddDirective(new KernelActionDirective(ListName, "Lists the magics of SellingInteractive."), (_, _) => Task.CompletedTask);
        }

        root.AddMiddleware(
            async (command, context, next) =>
            {
                if (MagicLine.TextOf(command) == ListName)
                {
                    context.Show(List);
                }

                await next(command, context);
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

    private KernelActionDirective Describe()
    {
        var directive = new KernelActionDirective(Name, verb.Help);
        directive.Parameters.Add(
            new KernelDirectiveParameter(MagicLine.NameOption, NameHelp)
            {
                AllowImplicitName = true,
                MaxOccurrences = verb.MostMarkets,
            }.AddCompletions(() => MakesMarket ? [] : markets.Names.Select(MagicLine.Quote))
        );
        foreach (var flag in _flags)
        {
            directive.Parameters.Add(
                new KernelDirectiveParameter(flag.Name, flag.Help)
                {
                    Flag = flag.ValueCount == 0,
                    MaxOccurrences = flag.Repeats ? int.MaxValue : 1,
                }.AddCompletions(() => flag.Suggestions(markets.Latest).Select(MagicLine.Quote))
            );
        }

        return directive;
    }

    private Task<MagicLine> ParseAsync(string line, Func<string, Task<string>> resolve) =>
        MagicLine.ParseAsync(line, _flags, verb.MostMarkets, resolve);

    private async Task RunAsync(KernelCommand command, KernelInvocationContext context)
    {
        var line = await ParseAsync(MagicLine.TextOf(command)!, word => ResolveAsync(word, context.HandlingKernel));
        if (line.Arguments.Has(Help))
        {
            context.Show(HelpPage());
            return;
        }

        await context.RunAsync(
            (heartbeat, interruption) =>
            {
                var job = new Job(line.Arguments, () => Subjects(line), heartbeat, context.Warn, interruption) { Inform = context.Inform };
                var result = verb.Perform(job);
                return result is not Market made ? result
                    : line.Name is null ? markets.DefineUnnamed(made, context)
                    : markets.Define(made, line.Name);
            }
        );
    }

    // A verb for two markets takes one alone if the options change it, or give the other side.
    private Subject[] Subjects(MagicLine line) =>
        markets.Find(line.Names, Flags.Rules.Append(Flags.SavedSolution).Any(line.Arguments.Has) ? 1 : verb.MostMarkets);

    private Note HelpPage() =>
        new(
            new Heading($"{Name} {string.Join(' ', Enumerable.Repeat("[NAME]", verb.MostMarkets))} [options]"),
            new Paragraph(verb.Help),
            new Bullets([$"NAME: {NameHelp}", .. verb.Flags.Select(flag => $"{flag}: {flag.Help}")])
        );
}
