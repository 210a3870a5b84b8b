using System.Buffers;
using System.Globalization;
using System.Text;
using Wcwidth;

namespace SellingInteractive.Documents;

/// <summary>Makes users' text safe to show.</summary>
internal static class Label
{
    /// <summary>Spells out whatever could steer a terminal, reorder a line or break an XML file, as <c>\u001B</c>.</summary>
    public static string Visible(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var visible = new StringBuilder(text.Length);
        for (var rest = text.AsSpan(); !rest.IsEmpty; )
        {
            var valid = Rune.DecodeFromUtf16(rest, out var rune, out var length) == OperationStatus.Done;
            if (
                valid
                && !Rune.IsControl(rune)
                && rune.Value is not ((>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF)
            )
            {
                visible.Append(rest[..length]);
            }
            else
            {
                visible.Append(CultureInfo.InvariantCulture, $"\\u{(int)rest[0]:X4}");
            }

            rest = rest[length..];
        }

        return visible.ToString();
    }

    /// <summary>Cuts the middle out of a long name, since like names often differ only at the end.</summary>
    public static string Short(string name, int length = 36)
    {
        if (name.Length <= length)
        {
            return name;
        }

        var head = length - (length / 3) - 1;
        var tail = name.Length - (length / 3);
        return $"{name[..(char.IsLowSurrogate(name[head]) ? head - 1 : head)]}…"
            + $"{name[(char.IsLowSurrogate(name[tail]) ? tail + 1 : tail)..]}";
    }

    /// <summary>A generous guess at the width of drawn text, in font sizes, since the reader's font is not known.</summary>
    public static double Ems(string text) =>
        Visible(text)
            .Sum(letter =>
                letter switch
                {
                    ' ' or ',' or '.' or 'i' or 'j' or 'l' or 'f' or 't' or 'r' => 0.35,
                    'm' or 'w' or 'M' or 'W' or '%' or '…' or >= '\u1100' => 1,
                    _ => char.IsUpper(letter) ? 0.75 : 0.6,
                }
            );

    /// <summary>The columns that the text takes in a terminal, where East Asian letters and emoji take two.</summary>
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : UnicodeCalculator.GetWidth(Visible(text));
}
