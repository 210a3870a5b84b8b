using System.Globalization;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>A number as people write it, and what it would mean under each decimal mark.</summary>
internal readonly record struct NumberSpelling(Rational? WithPoint, Rational? WithComma, string? Currency, bool MeansNothing)
{
    // The longest exact decimal within the limits has about 260 characters.
    private const int Longest = 400;

    private static readonly string[] CurrencyWords =
    [
        "US$",
        "AU$",
        "CA$",
        "NZ$",
        "HK$",
        "R$",
        "A$",
        "C$",
        "S$",
        "USD",
        "EUR",
        "GBP",
        "CHF",
        "JPY",
        "CNY",
        "RMB",
        "INR",
        "CAD",
        "AUD",
        "NZD",
        "SEK",
        "NOK",
        "DKK",
        "PLN",
        "CZK",
        "HUF",
        "BRL",
        "MXN",
        "ZAR",
        "KRW",
        "RUB",
        "TRY",
        "SGD",
        "HKD",
        "kr.",
        "kr",
        "Fr.",
        "Rs.",
        "Rs",
        "zł",
        "Kč",
        "Ft",
        "円",
        "元",
    ];

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>The quick path: digits with at most one decimal mark, short enough for a long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPlain(ReadOnlySpan<char> text, char mark, out long digits, out int exponent)
    {
        var (value, markAt) = (0L, -1);
        (digits, exponent) = (0, 0);
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9 && value < long.MaxValue / 10)
            {
                value = (value * 10) + digit;
            }
            else if (text[i] == mark && markAt < 0)
            {
                markAt = i;
            }
            else
            {
                return false;
            }
        }

        digits = value;
        exponent = markAt < 0 ? 0 : markAt + 1 - text.Length;
        return text.Length is > 0 and <= 40 && markAt != text.Length - 1;
    }

    /// <summary>True for what stands for "will not buy": nothing, a dash or n/a.</summary>
    public static bool IsNothing(ReadOnlySpan<char> text) => text is not [>= '0' and <= '9', ..] && Of(text).MeansNothing;

    public static NumberSpelling Of(ReadOnlySpan<char> text)
    {
        if (text.Length > Longest)
        {
            return default;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = LooseName.Plain(text[i]);
        }

        var rest = ((ReadOnlySpan<char>)plain).Trim();
        var negative = rest is ['(', .., ')'];
        rest = negative ? rest[1..^1].Trim() : rest;
        var currency = TakeCurrency(ref rest);
        if (
            !negative
            && (
                !rest.ContainsAnyExcept('-')
                || rest is ['n' or 'N', '/', 'a' or 'A'] or ['n' or 'N', 'a' or 'A'] or ['n' or 'N', '.', 'a' or 'A', '.']
            )
        )
        {
            return new(null, null, null, MeansNothing: currency is null || !rest.IsEmpty);
        }

        // "12,-" is a whole amount of money; any other minus at either end is a sign.
        rest = rest is [.., ',' or '.', '-'] ? rest[..^1] : rest;
        negative |= rest is ['-', ..] or [.., '-'];
        rest = (
            rest is ['-' or '+', ..] ? rest[1..]
            : rest is [.., '-'] ? rest[..^1]
            : rest
        ).Trim();
        currency ??= TakeCurrency(ref rest);
        var percent = currency is null && rest is [.., '%'];
        rest = percent ? rest[..^1].Trim() : rest;
        var withPoint = Scaled(Read(rest, '.', ','), negative, percent);
        return new(
            withPoint,
            rest.ContainsAny('.', ',') ? Scaled(Read(rest, ',', '.'), negative, percent) : withPoint,
            currency,
            MeansNothing: false
        );
    }

    /// <summary>Reads a number of market text or JSON, where a comma is never part of one. Returns the fault, or null.</summary>
    public static string? ReadWithPoint(ReadOnlySpan<char> text, Amount amount, out Rational value)
    {
        if (amount == Amount.Supply && UnlimitedSupply.IsSpelt(text))
        {
            value = UnlimitedSupply.Amount;
            return null;
        }

        if (RuleSpelling.PercentFault(amount, text) is { } bare)
        {
            value = 0;
            return bare;
        }

        if (TryPlain(text, '.', out var digits, out var exponent))
        {
            value = Rational.FromDecimal(digits, exponent);
            return digits == 0 || amount == Amount.Units || amount == Amount.Count ? amount.Fault(value) : null;
        }

        var number = Of(text);
        value = number.WithPoint ?? 0;
        return number.IsNumber && text.ContainsAny(',', '，')
                ? "has a comma; write decimals with a point and no thousands mark, as in 1234.5"
            : number.WithPoint is null ? WhyNot(text)
            : amount.Fault(value);
    }

    /// <summary>The cause and the fix for text that is no number.</summary>
    public static string WhyNot(ReadOnlySpan<char> text)
    {
        var bare = text.TrimStart("+-").ToString().ToUpperInvariant();
        return bare is "NAN" or "INF" or "INFINITY" or "∞" ? "is not a finite number; write a number"
            : text is ['#', _, ..] ? "is a spreadsheet error; repair the formula"
            : text is ['=', ..] ? "is a formula with no stored result; open the file in a spreadsheet and save it"
            : text.Length > Longest && char.IsAsciiDigit(text[0]) ? $"has more than {Limits.Digits} digits; round it"
            : bare.Contains('E', StringComparison.Ordinal) && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
                ? $"is outside the limits of 1e-{Limits.Exponent} and 1e{Limits.Exponent}; use other units"
            : "is not a number; write it like 12, 1.5 or 1/3";
    }

    private static Rational? Scaled(Rational? value, bool negative, bool percent)
    {
        value = percent ? value / 100 : value;
        return negative ? -value : value;
    }

    private static string? TakeCurrency(ref ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])))
        {
            return null;
        }

        var currency = IsSign(text[0]) ? text[..1].ToString() : null;
        for (var i = 0; i < CurrencyWords.Length && currency is null; i++)
        {
            var word = CurrencyWords[i];
            currency =
                text.StartsWith(word, StringComparison.OrdinalIgnoreCase) || text.EndsWith(word, StringComparison.OrdinalIgnoreCase)
                    ? word
                    : null;
        }

        currency ??= IsSign(text[^1]) ? text[^1..].ToString() : null;
        if (currency is not null)
        {
            text = (
                text.StartsWith(currency, StringComparison.OrdinalIgnoreCase) ? text[currency.Length..] : text[..^currency.Length]
            ).Trim();
        }

        return currency switch
        {
            "EUR" => "€",
            "GBP" => "£",
            "USD" or "US$" => "$",
            _ => currency,
        };

        static bool IsSign(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;
    }

    private static Rational? Read(ReadOnlySpan<char> text, char mark, char thousands)
    {
        if (text.IndexOf('/') is >= 0 and var slash)
        {
            // 01/02 and 1/2/2024 are dates.
            var bottom = text[(slash + 1)..].Trim();
            return
                text is not ['0', >= '0' and <= '9', ..]
                && bottom is not ['0', >= '0' and <= '9', ..]
                && !bottom.Contains('/')
                && ReadDecimal(text[..slash].Trim(), mark, thousands) is { } above
                && ReadDecimal(bottom, mark, thousands) is { IsZero: false } below
                ? above / below
                : (Rational?)null;
        }

        return ReadDecimal(text, mark, thousands);
    }

    private static Rational? ReadDecimal(ReadOnlySpan<char> text, char mark, char thousands)
    {
        var end = text.IndexOfAny(mark, 'e', 'E') is >= 0 and var at ? at : text.Length;
        var whole = text[..end];
        var groupMark = whole.IndexOfAny(thousands, ' ', '\'') is >= 0 and var first ? whole[first] : '\0';
        var tail = text[end..];
        if (
            text is ['+' or '-', ..]
            || tail.Contains(thousands)
            || (groupMark != '\0' && (tail.ContainsAny('e', 'E') || !IsGrouped(whole, groupMark)))
        )
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (i >= end || text[i] != groupMark)
            {
                plain[length++] = text[i] == mark ? '.' : text[i];
            }
        }

        return Rational.TryParse(plain[..length], out var value) ? value : (Rational?)null;
    }

    // Threes, as in 1,234,567, or twos before the last three, as in India's 12,34,567.
    private static bool IsGrouped(ReadOnlySpan<char> whole, char groupMark)
    {
        var first = whole.IndexOf(groupMark);
        var last = whole.LastIndexOf(groupMark);
        var size = first == last ? 3 : whole[(first + 1)..].IndexOf(groupMark);
        if (first < 1 || first > size || whole[0] == '0' || whole.Length - last != 4 || !(size == 3 || (size == 2 && groupMark == ',')))
        {
            return false;
        }

        for (var i = first; i <= last; i++)
        {
            if ((whole[i] == groupMark) != ((i - first) % (size + 1) == 0))
            {
                return false;
            }
        }

        return true;
    }
}
