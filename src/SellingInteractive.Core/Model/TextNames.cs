using System.Globalization;
using System.Text;

namespace SellingInteractive.Model;

/// <summary>
/// Names in market text. Inside quotes, <c>\u{A}</c> stands for a character that a line cannot hold; any other backslash is itself.
/// </summary>
internal static class TextNames
{
    private const string Escape = "\\u{";

    private static readonly string[] Keywords = ["market", "product", "supply", "buyer", "buyers", "from", "budget", "values", "wants"];

    public static string Write(string name)
    {
        if (
            name.Length > 0
            && char.IsLetter(name[0])
            && name.All(character => char.IsLetterOrDigit(character) || character is '_' or '-' or '.')
            && !Keywords.Contains(name, StringComparer.OrdinalIgnoreCase)
        )
        {
            return name;
        }

        var text = new StringBuilder("\"");
        for (var i = 0; i < name.Length; i++)
        {
            _ =
                char.IsControl(name[i]) || name.AsSpan(i).StartsWith(Escape)
                    ? text.Append(CultureInfo.InvariantCulture, $"{Escape}{(int)name[i]:X}}}")
                    : text.Append(name[i], name[i] == '"' ? 2 : 1);
        }

        return text.Append('"').ToString();
    }

    public static string Unescape(ReadOnlySpan<char> rest)
    {
        var name = new StringBuilder();
        while (rest.IndexOf(Escape) is >= 0 and var at)
        {
            name.Append(rest[..at]);
            rest = rest[(at + Escape.Length)..];
            if (
                rest[..Math.Min(rest.Length, 5)].IndexOf('}') is > 0 and var end
                && ushort.TryParse(rest[..end], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
            )
            {
                name.Append((char)code);
                rest = rest[(end + 1)..];
            }
            else
            {
                name.Append(Escape);
            }
        }

        return Padding.CleanName(name.Append(rest).ToString());
    }
}
