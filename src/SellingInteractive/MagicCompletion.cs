using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using SellingInteractive.Commands;

namespace SellingInteractive.Notebook;

/// <summary>Completes a magic's line. The host's answer ignores what was typed, and is misplaced below a cell's first line.</summary>
internal sealed class MagicCompletion(Magics magics, MarketStore markets)
{
    private const string ValueKind = "Field";

    public Task InterceptAsync(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is not RequestCompletions piece)
        {
            return next(command, context);
        }

        var request = piece.Parent as RequestCompletions ?? piece;
        var cursor = request.LinePosition;
        var line = request.Code.Split('\n')[cursor.Line][..cursor.Character];
        var words = line.AsSpan().TrimStart().StartsWith("#!") ? MagicLine.Split(line).ToList() : [];
        var typed = words is [.., var last] && last.End == line.Length ? last : new MagicLine.Word("", line.Length, line.Length);
        if (words.Count == 0 || Candidates(words.FindAll(word => word != typed)) is not { } candidates)
        {
            return next(command, context);
        }

        var items = candidates.Select(item => Following(line[typed.Start..], typed.Text, item)).OfType<CompletionItem>();
        context.Publish(new CompletionsProduced([.. items], request, new(cursor with { Character = typed.Start }, cursor)));
        return Task.CompletedTask;
    }

    /// <summary>Null for a candidate that starts otherwise. Only names ignore letter case.</summary>
    private static CompletionItem? Following(string typed, string unquoted, CompletionItem item)
    {
        if (!item.DisplayText.StartsWith(unquoted, item.Kind == ValueKind ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal))
        {
            return null;
        }

        // On a magic's line, a quote may open in the middle of a word.
        var rest = item.DisplayText[unquoted.Length..];
        var isQuoteOpen = typed.Count(Arguments.IsQuote) % 2 == 1;
        var text = TypedPrefix.Completed(typed, item.InsertText) ?? typed + (isQuoteOpen ? $"{rest}\"" : Arguments.Quote(rest));
        return new(item.DisplayText, item.Kind, insertText: text, documentation: item.Documentation);
    }

    private static CompletionItem Value(string text) => new(text, ValueKind, insertText: Arguments.Quote(text));

    private static CompletionItem Keyword(string text, string? help = null) => new(text, "Keyword", insertText: text, documentation: help);

    /// <summary>What may follow these words; null after a magic of the host's.</summary>
    private IEnumerable<CompletionItem>? Candidates(List<MagicLine.Word> before) =>
        before switch
        {
            [] => magics.Names.Select(name => Keyword(name, magics.Find(name)?.Verb.Help)),
            [{ Text: Magics.HelpName }, ..] => Magics.Topics.Select(topic => Keyword(topic)),
            [{ Text: Magics.MarketName }, ..] => [Keyword(Magic.Help.Name, Magic.Help.Help)],
            [var first, .. var rest] => magics.Find(first.Text) is { } magic ? Candidates(magic, rest) : null,
        };

    private IEnumerable<CompletionItem> Candidates(Magic magic, List<MagicLine.Word> words)
    {
        List<string> names = [];
        Flag? flag = null;
        var valuesDue = 0;
        foreach (var word in words)
        {
            if (word.IsOption)
            {
                flag = magic.Options.FirstOrDefault(option => option.Name == word.Text);
                valuesDue = flag?.ValueCount ?? 0;
            }
            else if (valuesDue > 0)
            {
                valuesDue--;
            }
            else
            {
                names.Add(word.Text);
            }
        }

        if (valuesDue > 0)
        {
            return flag!.Suggestions(markets.Peek(names.FirstOrDefault())).Select(Value);
        }

        var unused = magic.Options.Where(option => option.Repeats || !words.Exists(word => word.Text == option.Name));
        var takesName = !magic.MakesMarket && names.Count < magic.Verb.MostMarkets;
        return [.. takesName ? markets.Names.Select(Value) : [], .. unused.Select(option => Keyword(option.Name, option.Help))];
    }
}
