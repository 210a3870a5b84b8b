using System.Text;
using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>
/// Forgives what a paste or another program changes in a name: spacing, curly quotes, full-width letters and accents stored apart from
/// their letters.
/// </summary>
internal static class LooseName
{
    // Pairs of a plain and an accented letter, by accent. String.Normalize does nothing where ICU is absent, and a file must mean the
    // same everywhere.
    private static readonly Dictionary<char, string> Accented = new()
    {
        ['\u0300'] = "aàeèiìoòuù",
        ['\u0301'] = "aáeéiíoóuúyýcćlĺnńrŕsśzź",
        ['\u0302'] = "aâeêiîoôuûcĉgĝhĥjĵsŝwŵyŷ",
        ['\u0303'] = "aãnñoõiĩuũ",
        ['\u0304'] = "aāeēiīoōuū",
        ['\u0306'] = "aăeĕgğiĭoŏuŭ",
        ['\u0307'] = "cċeėgġzż",
        ['\u0308'] = "aäeëiïoöuüyÿ",
        ['\u030A'] = "aåuů",
        ['\u030B'] = "oőuű",
        ['\u030C'] = "cčdďeělľnňrřsštťzž",
        ['\u0327'] = "cçgģkķlļnņrŗsştţ",
        ['\u0328'] = "aąeęiįuų",
    };

    /// <summary>Equal, whatever the letter case, for names that differ only in those ways.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var character in name)
        {
            var plain = character == '_' ? ' ' : Plain(character);
            if (
                plain > '\u007F'
                && key.Length > 0
                && Accented.TryGetValue(plain, out var pairs)
                && char.IsAsciiLetter(key[^1])
                && pairs.IndexOf(char.ToLowerInvariant(key[^1]), StringComparison.Ordinal) is >= 0 and var at
            )
            {
                key[^1] = pairs[at + 1];
            }
            else if (plain != ' ' || (key.Length > 0 && key[^1] != ' '))
            {
                key.Append(plain);
            }
        }

        return key.ToString().TrimEnd(' ', '.') is [_, ..] trimmed ? trimmed : name.ToString();
    }

    /// <summary>The ASCII character that this one is a typographic form of, or else itself.</summary>
    public static char Plain(char character) =>
        character switch
        {
            >= '！' and <= '～' => (char)(character - '！' + '!'),
            '−' or '–' or '—' => '-',
            '‘' or '’' => '\'',
            '“' or '”' => '"',
            _ => Padding.Is(character) ? ' ' : character,
        };
}
