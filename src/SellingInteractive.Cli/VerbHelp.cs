using System.CommandLine;
using System.CommandLine.Invocation;
using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Writing;

namespace SellingInteractive.Cli;

/// <summary>Prints a verb's help. The parser's own cannot group options.</summary>
internal sealed class VerbHelp(ToolVerb verb, IReadOnlyList<Argument> operands) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var usage = operands.Select(operand => operand.Arity.MinimumNumberOfValues == 0 ? $"[{operand.Name}]" : operand.Name);
        Block[] page =
        [
            new Heading($"Usage: selling {verb.Name} {string.Join(' ', usage)} [options]"),
            new Paragraph(verb.Help),
            new Bullets([.. operands.Select(operand => $"{operand.Name}: {operand.Description}")]),
            .. OptionGroups.Of(
                verb.Options,
                ("If your table needs help to be read", [.. ReadingFlags.Options.Except([ReadingFlags.Catalog])])
            ),
        ];
        parseResult.InvocationConfiguration.Output.WriteLine(PlainText.Write(page));
        return (int)ExitCode.Done;
    }
}
