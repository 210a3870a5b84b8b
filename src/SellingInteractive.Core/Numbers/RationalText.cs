using System.Globalization;
using System.Numerics;

namespace SellingInteractive.Numbers;

/// <summary>Exact numbers to and from text, the same in every culture.</summary>
internal static class RationalText
{
    // Keeps "1e999999999" from building a number that fills the memory.
    private const int MaxExponent = 9_999;

    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        text = text.Trim();
        var slash = text.IndexOf('/');
        if (slash < 0)
        {
            return TryParseDecimal(text, out value);
        }

        var valid =
            TryParseDecimal(text[..slash].TrimEnd(), out var above) & TryParseDecimal(text[(slash + 1)..].TrimStart(), out var below)
            && !below.IsZero;
        value = valid ? above / below : default;
        return valid;
    }

    /// <summary>A decimal where one is exact (<c>45.5</c>), else a fraction (<c>1/3</c>). It parses back equal.</summary>
    public static string Exact(Rational value)
    {
        if (!TrySplitDecimal(value, out var digits, out var exponent) || exponent == 0)
        {
            return value.ToString();
        }

        var padded = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).PadLeft(1 - exponent, '0');
        return (value.Sign < 0 ? "-" : "") + padded.Insert(padded.Length + exponent, ".");
    }

    /// <summary>The shortest spelling of the nearest double, and 17 digits beyond a double's range. Always a valid JSON number.</summary>
    public static string Nearest(Rational value)
    {
        var near = value.ToDouble();
        if (value.IsZero || double.IsNormal(near))
        {
            return near.ToString("R", CultureInfo.InvariantCulture);
        }

        var exponent = (int)Math.Floor((value * value.Sign).Log() / Math.Log(10));
        var mantissa = (value / Rational.FromDecimal(1, exponent)).ToDouble();
        return string.Create(CultureInfo.InvariantCulture, $"{mantissa:R}E{exponent:+0;-0}");
    }

    /// <summary>Finds digits × 10^exponent with an exponent of 0 or less, if the number's decimal form ends.</summary>
    public static bool TrySplitDecimal(Rational value, out BigInteger digits, out int exponent)
    {
        var twos = (int)BigInteger.TrailingZeroCount(value.Denominator);
        var rest = value.Denominator >> twos;
        var fives = 0;
        while ((rest % 5).IsZero)
        {
            rest /= 5;
            fives++;
        }

        exponent = -Math.Max(twos, fives);
        digits = rest.IsOne ? value.Numerator * (PowersOfTen.Exact(-exponent) / value.Denominator) : default;
        return rest.IsOne;
    }

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        var negative = text.StartsWith('-');
        if (negative || text.StartsWith('+'))
        {
            text = text[1..];
        }

        var exponent = 0;
        var mark = text.IndexOfAny('e', 'E');
        if (mark >= 0)
        {
            if (
                text.Contains('\0')
                || !int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                || exponent is > MaxExponent or < -MaxExponent
            )
            {
                return false;
            }

            text = text[..mark];
        }

        var point = text.IndexOf('.');
        if (point >= 0)
        {
            exponent -= text.Length - point - 1;
            text = string.Concat(text[..point], text[(point + 1)..]);
        }

        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
        {
            return false;
        }

        var digits = BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
        value = Rational.FromDecimal(negative ? -digits : digits, exponent);
        return true;
    }
}
