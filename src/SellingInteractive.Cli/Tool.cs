using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using SellingInteractive.Commands;
using SellingInteractive.Model;
using SellingInteractive.Pages;

namespace SellingInteractive.Cli;

/// <summary>The selling command: turns its words into a <see cref="ToolVerb"/> to run, and any failure into an exit code.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] args, Terminal terminal, CancellationToken cancellationToken)
    {
        // A buyer's name may start with @, so that must not mean "read more words from this file".
        var root = Describe(terminal, cancellationToken);
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        try
        {
            if (parsed.Action is ParseErrorAction)
            {
                throw Misuse(parsed, args);
            }

            using var help = new StringWriter { NewLine = "\n" };
            var exitCode = (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = help, EnableDefaultExceptionHandler = false });
            if (help.ToString().TrimEnd() is { Length: > 0 } text)
            {
                terminal.Print(text);
            }

            return exitCode;
        }
        catch (MarketException error)
        {
            terminal.Tell("error", Notices.ErrorsText(error.Errors));
            return ExitCode.BadInput;
        }
        catch (IOException error)
        {
            terminal.Tell("error", error.Message);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Tell("selling", "interrupted");
            return ExitCode.Interrupted;
        }
    }

    private static RootCommand Describe(Terminal terminal, CancellationToken cancellationToken)
    {
        var root = new RootCommand(
            "Prices markets in which each buyer spends a budget on one product. Exit codes: 0 done, 1 a check failed, 2 bad input."
        );
        foreach (var verb in ToolVerb.All)
        {
            var command = new Command(verb.Name, verb.Help);
            var operand = verb.MakesMarket
                ? new Argument<string>("NAME") { Description = "The market's name.", Arity = ArgumentArity.ZeroOrOne }
                : new Argument<string>("FILE")
                {
                    Description = "The market: a .market, .csv, .tsv, .xlsx or .json file, or - for standard input.",
                };
            command.Add(operand);
            foreach (var flag in verb.Options)
            {
                command.Add(Describe(flag));
            }

            command.SetAction(parsed =>
                (int)verb.Run(ReadOperand(parsed, operand), ReadArguments(parsed, verb), terminal, cancellationToken)
            );
            root.Add(command);
        }

        return root;
    }

    private static Option Describe(Flag flag)
    {
        Option option = flag switch
        {
            { ValueCount: 0 } => new Option<bool>(flag.Name) { Arity = ArgumentArity.Zero },
            { Repeats: true } => new Option<string[]>(flag.Name),
            { ValueCount: 1 } => new Option<string>(flag.Name),
            _ => new Option<string[]>(flag.Name) { Arity = new(flag.ValueCount, flag.ValueCount), AllowMultipleArgumentsPerToken = true },
        };
        option.Description = flag.Help;
        option.HelpName = flag.ValueCount == 0 ? null : flag.Value.Replace(" ", "> <", StringComparison.Ordinal);
        return option;
    }

    private static string? ReadOperand(ParseResult parsed, Argument<string> operand) =>
        parsed.GetValue(operand) is var word && IsOption(word) ? throw UnknownOption(parsed, word!) : word;

    private static Arguments ReadArguments(ParseResult parsed, ToolVerb verb)
    {
        var arguments = new Arguments();
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit))
        {
            var flag = verb.Options.First(known => known.Name == given.Option.Name);
            string[] values = [.. given.Tokens.Select(token => token.Value)];
            foreach (
                var use in flag.ValueCount == 0
                    ?
                    [
                        [],
                    ]
                    : values.Chunk(flag.ValueCount)
            )
            {
                arguments.Add(flag, use);
            }
        }

        return arguments;
    }

    private static bool IsOption(string? word) => word?.StartsWith("--", StringComparison.Ordinal) == true;

    private static MarketException Misuse(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand)
        {
            return new MarketException(
                args[0] == "plot" ? "the charts are in 'selling report FILE --out PAGE.html'"
                : Spelling.Closest(args[0], ToolVerb.All.Select(verb => verb.Name)) is { } closest && closest != args[0]
                    ? $"no command '{args[0]}'; did you mean '{closest}'?"
                : $"no command '{args[0]}'; 'selling --help' lists them"
            );
        }

        // The parser takes an unknown option for the file, and then complains of the words after it.
        var strays = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(operand => operand.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        return strays.FirstOrDefault(IsOption) is { } unknown
            ? UnknownOption(parsed, unknown)
            : new MarketException($"{parsed.Errors[0].Message} See 'selling {command.Name} --help'.");
    }

    private static MarketException UnknownOption(ParseResult parsed, string word) =>
        new(Spelling.Unknown("option", word.Split('=')[0], parsed.CommandResult.Command.Options.Select(option => option.Name)));
}
