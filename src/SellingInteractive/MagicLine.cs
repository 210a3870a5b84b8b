using System.Text;
using Microsoft.DotNet.Interactive.Commands;
using SellingInteractive.Commands;
using SellingInteractive.Text;

namespace SellingInteractive.Notebook;

/// <summary>
/// The words after a magic: a market's name and the options. The host's own binding drops repeated options and stray words in silence.
/// </summary>
internal sealed record MagicLine(IReadOnlyList<string> Names, Arguments Arguments)
{
    /// <summary>The host needs an option even for the word that is given without one, and offers it while typing.</summary>
    public const string NameOption = "--name";

    private static readonly Flag Named = new(NameOption, "NAME", "");

    public string? Name => Names is [var first, ..] ? first : null;

    /// <summary>The line behind a command, if that is a magic. The host shows it in no other way than "Directive: #!solve rides".</summary>
    public static string? TextOf(KernelCommand command) =>
        command.ToString()?.Split(": ", 2) is ["Directive", var line] ? line.Trim() : null;

    /// <summary>The magic that starts a line.</summary>
    public static string NameOf(string line) => Split(line).First().Text;

    /// <summary>For a magic that takes a name and no option but --help.</summary>
    public static Task<MagicLine> ParseNameAsync(string line) => ParseAsync(line, [Magic.Help], 1, Task.FromResult);

    /// <param name="line">The whole line, the magic included.</param>
    /// <param name="flags">The options that the magic has, beside the name.</param>
    /// <param name="mostNames">How many markets it can be given.</param>
    /// <param name="resolve">Gives the value of a word such as @csharp:limit.</param>
    public static async Task<MagicLine> ParseAsync(
        string line,
        IReadOnlyList<Flag> flags,
        int mostNames,
        Func<string, Task<string>> resolve
    )
    {
        flags = [.. flags, Named];
        var words = new Queue<Word>(Split(line).Skip(1));
        if (words.FirstOrDefault(word => word.IsUnclosed) is { } unclosed)
        {
            throw new MarketException($"the quote in {line[unclosed.Start..].TrimEnd()} is not closed; add a \" after the name");
        }

        var names = new List<string>();
        var arguments = new Arguments();
        while (words.TryDequeue(out var word))
        {
            if (!word.IsOption)
            {
                names.Add(
                    names.Count < mostNames
                        ? await ValueOf(word)
                        : throw new MarketException($"'{word.Text}' is one word too many; put a name that has spaces in double quotes")
                );
                continue;
            }

            var flag = flags.FirstOrDefault(known => known.Name == word.Text) ?? throw new MarketException(WhyUnknown(word.Text, flags));
            var values = new List<string>();
            while (values.Count < flag.ValueCount && words.TryPeek(out var next) && !next.IsOption)
            {
                values.Add(await ValueOf(words.Dequeue()));
            }

            arguments.Add(flag, values);
        }

        arguments.Forbid("gives a second name; keep one", names.Count < mostNames ? [] : [Named]);
        return new MagicLine([.. arguments.All(Named), .. names], arguments);

        async Task<string> ValueOf(Word word) =>
            word is { IsQuoted: false, Text: ['@', ..] } && word.Text.Contains(':') ? await resolve(word.Text) : word.Text;
    }

    private static string WhyUnknown(string typed, IReadOnlyList<Flag> flags)
    {
        if (typed.Split('=', 2) is [var option, var value])
        {
            return $"a magic's option takes its value after a space; write {option} {value}";
        }

        var unknown = UnknownOption.Message(typed, flags.Select(known => known.Name));
        var word = typed.TrimStart('-');
        return TableOption.Named(word) is not null
            ? $"{unknown}\nfor reading a table, write `{word}` on the market's `buyers from` line"
            : unknown;
    }

    /// <summary>A backslash is no escape, so Windows paths stay as typed. Two quotes inside quotes stand for one.</summary>
    public static IEnumerable<Word> Split(string line)
    {
        for (var at = 0; at < line.Length; at++)
        {
            if (char.IsWhiteSpace(line[at]))
            {
                continue;
            }

            if (at > 0 && line[at] == '#' && (at + 1 == line.Length || char.IsWhiteSpace(line[at + 1])))
            {
                yield break;
            }

            var text = new StringBuilder();
            var start = at;
            var inQuotes = false;
            for (; at < line.Length && (inQuotes || !char.IsWhiteSpace(line[at])); at++)
            {
                if (!Arguments.IsQuote(line[at]))
                {
                    text.Append(line[at]);
                }
                else if (inQuotes && line.AsSpan(at).StartsWith("\"\""))
                {
                    text.Append(line[at++]);
                }
                else
                {
                    inQuotes = !inQuotes;
                }
            }

            yield return new Word(text.ToString(), start, at) { IsQuoted = Arguments.IsQuote(line[start]), IsUnclosed = inQuotes };
        }
    }

    /// <summary>Without its quotes. It ends before <paramref name="End"/>.</summary>
    public sealed record Word(string Text, int Start, int End)
    {
        public bool IsQuoted { get; init; }

        public bool IsUnclosed { get; init; }

        public bool IsOption => !IsQuoted && Text.StartsWith("--", StringComparison.Ordinal);
    }
}
