using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace SellingInteractive.Notebook;

/// <summary>The host cuts a cell at each magic and trims the pieces. This puts a piece back at its true line and column.</summary>
internal sealed partial class CellPieces
{
    private SubmitCode? _cell;
    private int _searchFrom;

    /// <summary>The market text around a cursor, with the rest of the cell blanked, and the cursor's offset in it.</summary>
    public static (string Text, int Offset) Around(LanguageServiceCommand request)
    {
        var code = request.Code;
        var offset = Math.Min(LineStart(code, request.LinePosition.Line) + request.LinePosition.Character, code.Length);
        var magics = MagicLines().Matches(code);
        var start = magics.LastOrDefault(magic => magic.Index + magic.Length <= offset) is { } before ? before.Index + before.Length : 0;
        var end = magics.FirstOrDefault(magic => magic.Index > offset)?.Index ?? code.Length;
        return (Blank(code[..start]) + code[start..end], offset);
    }

    public static LinePositionSpan Span(string text, int start, int length) => new(Position(text, start), Position(text, start + length));

    public static bool IsOnlyComments(string text) => text.Split('\n').All(line => line.AsSpan().Trim() is [] or ['#', ..]);

    /// <summary>The piece, after blanks that stand for all before it in its cell, and the last #!market line before it.</summary>
    public (string Text, string KernelLine) InPlace(SubmitCode piece)
    {
        if (piece.Parent is not SubmitCode cell)
        {
            return (piece.Code, "");
        }

        // Pieces arrive in order, and each is the first text after a magic line, or the cell's first.
        (_searchFrom, _cell) = (ReferenceEquals(cell, _cell) ? _searchFrom : 0, cell);
        foreach (
            var start in MagicLines()
                .Matches(cell.Code)
                .Select(magic => magic.Index + magic.Length)
                .Prepend(0)
                .Where(start => start >= _searchFrom)
        )
        {
            var rest = cell.Code.AsSpan(start).TrimStart();
            if (rest.StartsWith(piece.Code.AsSpan().Trim()))
            {
                _searchFrom = start + 1;
                var kernelLine = KernelLines().Matches(cell.Code[..start]).LastOrDefault()?.Value ?? "";
                return (Blank(cell.Code[..^rest.Length]) + piece.Code.TrimStart(), kernelLine);
            }
        }

        return (piece.Code, "");
    }

    private static string Blank(string text) => string.Concat(text.Select(letter => letter is '\n' or '\r' ? letter : ' '));

    private static int LineStart(string text, int line) => text.Split('\n').Take(line).Sum(each => each.Length + 1);

    private static LinePosition Position(string text, int offset) =>
        new(text.AsSpan(0, offset).Count('\n'), offset - (text.AsSpan(0, offset).LastIndexOf('\n') + 1));

    [GeneratedRegex(@"^#!.*\n?", RegexOptions.Multiline)]
    private static partial Regex MagicLines();

    [GeneratedRegex(@"^[ \t]*#!market\b.*", RegexOptions.Multiline)]
    private static partial Regex KernelLines();
}
