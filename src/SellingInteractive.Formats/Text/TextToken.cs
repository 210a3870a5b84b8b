using SellingInteractive.Model;

namespace SellingInteractive.Text;

internal enum TokenKind
{
    Word,
    Quoted,
    Unclosed,
    Comma,
    Comment,
}

/// <summary>A piece of one line of market text. <paramref name="Text"/> is without its quotes.</summary>
internal readonly record struct TextToken(TokenKind Kind, int Start, int Length, string Text)
{
    public int End => Start + Length;

    public bool IsName => Kind is TokenKind.Word or TokenKind.Quoted;

    public static List<TextToken> Split(string line)
    {
        var tokens = new List<TextToken>();
        for (var at = 0; at < line.Length; )
        {
            if (Padding.Is(line[at]))
            {
                at++;
                continue;
            }

            tokens.Add(
                line[at] == '#' || (tokens.Count == 0 && line.AsSpan(at).StartsWith("```"))
                    ? new(TokenKind.Comment, at, line.Length - at, "")
                : line[at] is ',' or '，' ? new(TokenKind.Comma, at, 1, ",")
                : ReadQuoted(line, at) ?? ReadWord(line, at)
            );
            at = tokens[^1].End;
        }

        return tokens;
    }

    public static bool OpensQuote(char character) => character is '"' or '“' or '”' or '„' or '«' or '\'' or '‘' or '’';

    public string AsName() => Kind == TokenKind.Word ? Text : TextNames.Unescape(Text);

    public bool Is(string keyword) => Kind == TokenKind.Word && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    // A comma between digits stays in the word, so that 1,5 is refused as a number and never read as two things.
    private static TextToken ReadWord(string line, int start)
    {
        var end = start + 1;
        while (
            end < line.Length
            && !Padding.Is(line[end])
            && (
                line[end] is not (',' or '，')
                || (end + 1 < line.Length && char.IsDigit(line[end + 1]) && char.IsDigit(line[end - 1]) && !char.IsLetter(line[start]))
            )
        )
        {
            end++;
        }

        return new(TokenKind.Word, start, end - start, line[start..end]);
    }

    private static TextToken? ReadQuoted(string line, int start)
    {
        if (!OpensQuote(line[start]))
        {
            return null;
        }

        if (line[start] is '\'' or '‘' or '’')
        {
            // An apostrophe closes a name only at the end of a word, and opens one only if another closes it.
            var close = Find(line, start, "'’", atWordEnd: true);
            return close < 0 ? null : new(TokenKind.Quoted, start, close + 1 - start, line[(start + 1)..close]);
        }

        var end = line[start] == '"' ? FindStraight(line, start) : -1;
        end = end >= 0 ? end : Find(line, start, "”“»\"", atWordEnd: false);
        return end < 0
            ? new(TokenKind.Unclosed, start, line.Length - start, line[(start + 1)..])
            : new(TokenKind.Quoted, start, end + 1 - start, line[(start + 1)..end].Replace("\"\"", "\"", StringComparison.Ordinal));
    }

    private static int FindStraight(string line, int start)
    {
        var at = line.IndexOf('"', start + 1);
        while (at >= 0 && at + 1 < line.Length && line[at + 1] == '"')
        {
            at = line.IndexOf('"', at + 2);
        }

        return at;
    }

    private static int Find(string line, int start, string closers, bool atWordEnd)
    {
        // No name is longer, and a bound keeps a line of many apostrophes linear.
        for (var at = start + 1; at < Math.Min(line.Length, start + (2 * Limits.NameLength)); at++)
        {
            if (
                closers.Contains(line[at], StringComparison.Ordinal)
                && (!atWordEnd || at + 1 == line.Length || line[at + 1] == ',' || Padding.Is(line[at + 1]))
            )
            {
                return at;
            }
        }

        return -1;
    }
}
