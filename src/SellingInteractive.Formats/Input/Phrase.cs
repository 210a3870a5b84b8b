using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>Pieces of messages.</summary>
internal static class Phrase
{
    public const int Listed = 5;
    private const int Longest = 60;

    /// <summary>A user's text, short, on one line, and with nothing that a terminal would obey.</summary>
    public static string Clip(ReadOnlySpan<char> text)
    {
        var shown =
            text.Length <= Longest ? text.ToString() : $"{text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)]}…";
        return shown.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? string.Concat(shown.Select(character => char.IsControl(character) ? ' ' : character))
            : shown;
    }

    public static string Quote(ReadOnlySpan<char> text) => $"'{Clip(text)}'";

    public static string List(IEnumerable<string> texts)
    {
        var first = texts.Take(Listed + 1).Select(text => Quote(text)).ToList();
        return string.Join(", ", first.Take(Listed)) + (first.Count > Listed ? ", …" : "");
    }

    public static string Unknown(string kind, ReadOnlySpan<char> name, IEnumerable<string> known) =>
        Spelling.Unknown(kind, Clip(name), known.Select(text => Clip(text)));

    public static string Repeated(string kind, ReadOnlySpan<char> name, string firstPlace) =>
        $"{kind} {Quote(name)} is already {firstPlace}; rename or remove one (letter case does not tell names apart)";
}
