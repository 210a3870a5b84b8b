using SellingInteractive.Input;

namespace SellingInteractive.Text;

internal enum TextFormat
{
    Table,
    MarketText,
    Json,
}

/// <summary>Tells what a text file holds, by its ending or else by its first lines.</summary>
internal static class TextFormats
{
    public static TextFormat Of(TextFile text)
    {
        switch (text.File.Extension)
        {
            case ".MARKET":
                return TextFormat.MarketText;
            case ".JSON":
                return TextFormat.Json;
            case ".CSV" or ".TSV":
                return TextFormat.Table;
        }

        var lines = text.Sample().Select(TextToken.Split).Where(tokens => tokens is [{ Kind: not TokenKind.Comment }, ..]).ToList();
        return lines is [[{ Kind: TokenKind.Word, Text: ['{' or '[', ..] or ['/', '/' or '*', ..] }, ..], ..] ? TextFormat.Json
            : lines.Exists(IsStatement) ? TextFormat.MarketText
            : TextFormat.Table;
    }

    // A header such as buyer⇥budget⇥A also starts with a keyword, so the test is for a whole statement.
    private static bool IsStatement(List<TextToken> tokens) =>
        tokens is [var first, var second, var third, ..]
        && (
            (first.Is("buyers") && second.Is("from"))
            || (first.Is("buyers") && second.Is("want") && third.Is("whole"))
            || (
                tokens.Count > 3
                && second.IsName
                && (NumberSpelling.Of(tokens[3].Text).IsNumber || tokens[3].Is("unlimited"))
                && (
                    (first.Is("product") && third.Is("supply"))
                    || (first.Is("buyer") && third.Is("budget") && tokens.Count > 4 && (tokens[4].Is("values") || tokens[4].Is("wants")))
                )
            )
        );
}
