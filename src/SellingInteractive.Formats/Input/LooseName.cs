using System.Runtime.CompilerServices;
using System.Text;
using ADRaffy.ENSNormalize;
using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>
/// Forgives what a paste or another program changes in a name: spacing, curly quotes, full-width letters and accents stored apart from
/// their letters.
/// </summary>
internal static class LooseName
{
    /// <summary>True for most ids and words, which have nothing to forgive.</summary>
    public static bool IsOwnKey(ReadOnlySpan<char> name)
    {
        foreach (var character in name)
        {
            if (!char.IsAsciiLetterOrDigit(character) && character != '-')
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Equal, whatever the letter case, for names that differ only in those ways.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        if (IsOwnKey(name))
        {
            return name.ToString();
        }

        var key = new StringBuilder(name.Length);
        foreach (var character in Ascii.IsValid(name) ? name : Composed(name))
        {
            var plain = character == '_' ? ' ' : Plain(character);
            if (plain != ' ' || (key.Length > 0 && key[^1] != ' '))
            {
                key.Append(plain);
            }
        }

        return key.ToString().TrimEnd(' ', '.') is [_, ..] trimmed ? trimmed : name.ToString();
    }

    /// <summary>
    /// Unicode's form C. String.Normalize does nothing where ICU is absent, as in the tool, and a file must mean the same everywhere.
    /// </summary>
    public static ReadOnlySpan<char> Composed(ReadOnlySpan<char> name)
    {
        // Most text has nothing that could compose or change, and so never pays for loading the tables.
        foreach (var character in name)
        {
            if (
                character
                is not (
                    < '\u0300'
                    or (>= '\u0391' and <= '\u0482')
                    or (>= '\u2002' and <= '\u20CF')
                    or (>= '\u3041' and <= '\u3096')
                    or (>= '\u30A1' and <= '\uD7A3')
                )
            )
            {
                return Compose(name.ToString());
            }
        }

        return name;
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Compose(string name) => ENSNormalize.NF.NFC(name);
}
