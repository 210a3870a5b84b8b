using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Model;

namespace SellingInteractive.Notebook;

/// <summary>All the magics of one notebook, with their help.</summary>
internal sealed class Magics(CompositeKernel root, MarketStore markets)
{
    public const string MarketName = "#!market";
    public const string HelpName = "#!help";

    private static readonly Verb[] Offered =
    [
        Verbs.Recommend,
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

    private readonly List<Magic> _all = [.. Offered.Select(verb => new Magic(verb, markets))];

    public static Note Welcome { get; } =
        new(
            new Paragraph(
                $"Define a market with {MarketName}, then try {string.Join(", ", Offered.Select(verb => "#!" + verb.Name))}. "
                    + $"{HelpName} says what each does.",
                Lead: "SellingInteractive is ready."
            )
        );

    /// <summary>What #!help can tell about.</summary>
    public static IEnumerable<string> Topics => Offered.Select(verb => verb.Name).Prepend(MarketName[2..]);

    /// <summary>Ours first, and then those of the host and its kernels.</summary>
    public IEnumerable<string> Names =>
        Topics
            .Select(topic => "#!" + topic)
            .Union(root.ChildKernels.Prepend(root).SelectMany(kernel => kernel.KernelInfo.SupportedDirectives).Select(magic => magic.Name))
            .Where(name => name.StartsWith("#!", StringComparison.Ordinal));

    private static Note List { get; } =
        new(
            new Heading("The magics of SellingInteractive"),
            Table.Of<(string Name, string Help)>(
                [("market", "Defines a market from the lines below it."), .. Offered.Select(verb => (verb.Name, verb.Help))],
                new("Magic", magic => "#!" + magic.Name, IsText: true),
                new("Does", magic => magic.Help, IsText: true)
            ),
            new Paragraph($"For the options of one, write its name after {HelpName}, as in {HelpName} solve.")
        );

    /// <summary>On the composite kernel, the magics work in a cell of any language.</summary>
    public void AddToHost()
    {
        foreach (var magic in _all)
        {
            root.AddDirective(magic.Describe(), (command, context) =>
                context.GuardAsync(command, () => magic.RunAsync(MagicLine.TextOf(command)!, context))
            );
        }

        // dotnet-repl has a magic of that name. It keeps it, and our help comes before its own.
        if (root.KernelInfo.SupportedDirectives.FirstOrDefault(magic => magic.Name == HelpName) is not { } help)
        {
            var ours = new KernelActionDirective(HelpName, "Lists the magics of SellingInteractive, or the options of one.");
            root.AddDirective(ours, (_, _) => Task.CompletedTask);
            help = ours;
        }

        help.Parameters.Add(new(MagicLine.NameOption, "A magic of SellingInteractive.") { AllowImplicitName = true });
        root.AddMiddleware(InterceptAsync);
    }

    public Magic? Find(string name) => _all.Find(magic => magic.Name == name);

    public bool IsOurs(string name) => name is MarketName or HelpName || Find(name) is not null;

    /// <summary>Runs a line that holds one of ours.</summary>
    public Task RunAsync(string line, KernelInvocationContext context) =>
        Find(MagicLine.NameOf(line))?.RunAsync(line, context) ?? ShowHelpIfAskedAsync(line, context);

    /// <summary>For a word that is no magic but is near one, a message that names that one; else null.</summary>
    public string? Correction(string name) =>
        Names.Contains(name) ? null
        : name == "#!" + Verbs.Report.Name ? $"no magic '{name}'; for a report, write #!export --out report.html"
        : Spelling.Closest(name[2..], Names.Select(known => known[2..])) is { } closest ? $"no magic '{name}'; did you mean '#!{closest}'?"
        : null;

    private async Task InterceptAsync(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        // The host answers an unknown magic or option with a command of this type, whose message has no advice. Ours goes first.
        if (command is { Parent: SubmitCode cell } && command.GetType().Name == "AnonymousKernelCommand")
        {
            await context.GuardAsync(cell, async () =>
            {
                await RefuseFaultyLinesAsync(cell.Code);
                await next(command, context);
            });
            return;
        }

        // The host handles #!market and #!help lines by itself.
        if (MagicLine.TextOf(command) is { } line)
        {
            await context.GuardAsync(command, () => ShowHelpIfAskedAsync(line, context));
        }

        await next(command, context);
    }

    private async Task RefuseFaultyLinesAsync(string cell)
    {
        foreach (var line in cell.Split('\n').Where(line => line.StartsWith("#!", StringComparison.Ordinal)))
        {
            var name = MagicLine.NameOf(line);
            if (Find(name) is { } magic)
            {
                await magic.ParseAsync(line, Task.FromResult);
            }
            else if (Correction(name) is { } correction)
            {
                throw new MarketException(correction);
            }
        }
    }

    private async Task ShowHelpIfAskedAsync(string line, KernelInvocationContext context)
    {
        var name = MagicLine.NameOf(line);
        if (name == HelpName)
        {
            context.Show(HelpOn((await MagicLine.ParseNameAsync(line)).Name));
        }
        else if (name == MarketName && (await MagicLine.ParseNameAsync(line)).Arguments.Has(Magic.Help))
        {
            context.Show(MarketHelp.Page);
        }
    }

    private Note HelpOn(string? topic)
    {
        if (topic is null)
        {
            return List;
        }

        var name = "#!" + topic.TrimStart('#', '!');
        return name == MarketName
            ? MarketHelp.Page
            : Find(name)?.HelpPage ?? throw new MarketException(Spelling.Unknown("magic", name[2..], Topics));
    }
}
