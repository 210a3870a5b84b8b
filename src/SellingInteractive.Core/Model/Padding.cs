using System.Runtime.CompilerServices;

namespace SellingInteractive.Model;

/// <summary>The characters that nobody sees around a name or a number.</summary>
internal static class Padding
{
    public const char NoBreakSpace = '\u00A0';

    public static bool Is(char character) =>
        char.IsWhiteSpace(character) || character is '\0' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.IsEmpty || (text[0] is > ' ' and <= '~' && text[^1] is > ' ' and <= '~') ? text : TrimSlowly(text);

    /// <summary>
    /// A name as markets hold it: trimmed, and with plain spaces for the non-breaking ones, which nobody could type to look it up.
    /// </summary>
    public static string CleanName(ReadOnlySpan<char> name) => Trim(name).ToString().Replace(NoBreakSpace, ' ');

    private static ReadOnlySpan<char> TrimSlowly(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && Is(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && Is(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }
}
