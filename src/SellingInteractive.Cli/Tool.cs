using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using SellingInteractive.Commands;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Pages;

namespace SellingInteractive.Cli;

/// <summary>The selling command: turns its words into a <see cref="ToolVerb"/> to run, and any failure into an exit code.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] args, Terminal terminal, Interruption interruption)
    {
        // A buyer's name may start with @, so that must not mean "read more words from this file".
        var root = Describe(terminal, interruption);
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
        catch (Exception error) when (FilePaths.IsTooLarge(error))
        {
            terminal.Tell("error", $"cannot write the output: {FilePaths.TooLarge}");
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Tell("selling", "interrupted");
            return ExitCode.Interrupted;
        }
    }

    private static RootCommand Describe(Terminal terminal, Interruption interruption)
    {
        var root = new RootCommand(
            "Finds prices for products in limited supply. With a survey of some of your customers, start with recommend. Exit codes: 0 "
                + "done, 1 a check failed, 2 bad input."
        );
        foreach (var verb in ToolVerb.All)
        {
            var command = new Command(verb.Name, verb.Help);
            var operands = Operands(verb);
            operands.ForEach(command.Add);
            foreach (var flag in verb.Options)
            {
                command.Add(Describe(flag));
            }

            command.Add(new HelpOption { Action = new VerbHelp(verb, operands) });
            command.SetAction(parsed => (int)verb.Run(ReadOperands(parsed, operands), ReadArguments(parsed, verb), terminal, interruption));
            root.Add(command);
        }

        return root;
    }

    private static List<Argument<string>> Operands(ToolVerb verb)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The market: market text, a table, a workbook or JSON; - for standard input.",
        };
        return verb.MakesMarket ? [Optional("NAME", "The market's name.")]
            : verb.MostMarkets > 1 ? [file, Optional("OTHER", "The market after the change.")]
            : [file];

        static Argument<string> Optional(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.ZeroOrOne };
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

        return option;
    }

    private static List<string> ReadOperands(ParseResult parsed, List<Argument<string>> operands) =>
        [.. operands.Select(parsed.GetValue).OfType<string>().Select(word => IsOption(word) ? throw UnknownOption(parsed, word) : word)];

    private static Arguments ReadArguments(ParseResult parsed, ToolVerb verb)
    {
        var arguments = new Arguments();
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit))
        {
            var flag = verb.Options.First(known => known.Name == given.Option.Name);
            string[] values = [.. given.Tokens.Select(token => token.Value)];
            foreach (var use in values.Chunk(Math.Max(flag.ValueCount, 1)).DefaultIfEmpty([]))
            {
                arguments.Add(flag, use);
            }
        }

        return arguments;
    }

    private static bool IsOption(string word) => word.StartsWith("--", StringComparison.Ordinal);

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
        new(Commands.UnknownOption.Message(word.Split('=')[0], parsed.CommandResult.Command.Options.Select(option => option.Name)));
}
