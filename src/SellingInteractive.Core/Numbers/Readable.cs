using System.Globalization;
using System.Numerics;

namespace SellingInteractive.Numbers;

internal enum Rounding
{
    Nearest,
    Up,
    Down,
}

/// <summary>Figures and lists for people: rounded, but never so that they mislead, and the same in every culture.</summary>
internal static class Readable
{
    private const int UsualDigits = 6;
    private const int MostDigits = 18;
    private const int MostPlaces = 8;

    private static readonly Rational LeastPercent = new(1, 100_000);

    /// <summary>At least six significant digits, with the cents of an amount under a million and every digit before the point.</summary>
    public static string Number(Rational value) => Number(value, UsualDigits);

    /// <summary>As <see cref="Number(Rational)"/>, but 4.50 for 4.5.</summary>
    public static string Money(Rational value)
    {
        var text = Number(value);
        return text is [.., '.', _] ? text + "0" : text;
    }

    /// <summary>As many digits as it takes to tell the value from <paramref name="other"/>, if they differ.</summary>
    public static string Apart(Rational value, Rational other) => Among([value, other])(value);

    /// <summary>A format with as many digits as it takes to tell these values from each other.</summary>
    public static Func<Rational, string> Among(IEnumerable<Rational> values) =>
        DigitsToPart(values) is { } digits
            ? value => Number(value, digits)
            : value =>
                Round(value, MostDigits).CompareTo(value) switch
                {
                    > 0 => $"just under {Number(value, MostDigits)}",
                    < 0 => $"just over {Number(value, MostDigits)}",
                    _ => Number(value, MostDigits),
                };

    /// <summary>For an upper bound: never below the value, and with the digits that tell it from the others.</summary>
    public static string RoundedUp(Rational value, params Rational[] others) => Directed(value, others, Rounding.Up);

    /// <summary>For a lower bound: never above the value, and with the digits that tell it from the others.</summary>
    public static string RoundedDown(Rational value, params Rational[] others) => Directed(value, others, Rounding.Down);

    /// <summary>A price on its tick in full, as it would be posted. Any other price in full if it is a short decimal.</summary>
    public static string Price(Rational price, Rational? tick)
    {
        var ofTick = tick is { } step ? Places(step, int.MaxValue) : 0;
        var least = ofTick == 1 ? 2 : ofTick ?? 0;
        if (IsOnTick(price, tick))
        {
            return ofTick is null ? RationalText.Exact(price) : Fixed(price, least);
        }

        return Places(price, MostPlaces) is { } own && price < 1_000_000_000 ? Fixed(price, Math.Max(own, least)) : Number(price);
    }

    /// <summary>
    /// A format that gives a column one number of decimals: two or more, enough for the greatest value to have so many digits and the
    /// least up to four; or fewer, if that shows all exactly. Very large or small values get <see cref="Number(Rational)"/>'s.
    /// </summary>
    public static Func<Rational, string> Alike(IReadOnlyList<Rational> values, int digits = 3, Rounding rounding = Rounding.Nearest) =>
        SharedPlaces(values, digits) is { } places
            ? value => Fixed(value, places, rounding)
            : value => Number(value, UsualDigits, rounding);

    /// <summary>The decimals that <see cref="Alike"/> gives; null where it gives each value its own.</summary>
    private static int? SharedPlaces(IReadOnlyList<Rational> values, int digits)
    {
        var sizes = values.Where(value => !value.IsZero).Select(value => Math.Abs(value.ToDouble())).DefaultIfEmpty(1).ToList();
        if (sizes.Min() < 1e-6 || sizes.Max() >= 1e15)
        {
            return null;
        }

        static int For(double size, int digits) => digits - 1 - (int)Math.Floor(Math.Log10(size));
        var most = Math.Clamp(Math.Max(For(sizes.Max(), digits), For(sizes.Min(), Math.Min(digits, 4))), 2, MostPlaces);
        return values.Select(value => Places(value, most) ?? most).DefaultIfEmpty().Max();
    }

    /// <summary>The decimals that a column needs. A fraction, a power of ten or a very long figure does not count.</summary>
    public static int MostDecimals(IEnumerable<string> figures) =>
        figures.Select(DecimalsOf).Where(places => places <= MostPlaces).Max() ?? 0;

    /// <summary>The figure with so many decimals, if it is a plain one with fewer.</summary>
    public static string WithDecimals(Rational value, string figure, int places) =>
        DecimalsOf(figure) < places ? Fixed(value, places) : figure;

    public static bool IsOnTick(Rational price, Rational? tick) => tick is { } step && (price / step).Denominator.IsOne;

    public static bool IsShownExactly(Rational value) => Round(value, UsualDigits) == value;

    /// <summary>A part of a whole. It reads 0% or 100% only when it is exactly that.</summary>
    public static string Share(Rational share)
    {
        if (share.IsZero || share == 1)
        {
            return share.IsZero ? "0%" : "100%";
        }

        foreach (var scale in (int[])[10, 100, 1000])
        {
            var percent = new Rational(((share * 100 * scale) + new Rational(1, 2)).Floor(), scale);
            if (!percent.IsZero && percent != 100)
            {
                return $"{Number(percent)}%";
            }
        }

        return share < new Rational(1, 2) ? "<0.001%"
            : share < 1 ? ">99.999%"
            : ">100%";
    }

    /// <summary>The size of a change as a percentage with three significant digits. A tiny one is not 0%.</summary>
    public static string Percent(Rational change, Rounding rounding = Rounding.Nearest) =>
        change.Sign > 0 && change < LeastPercent
            ? rounding switch
            {
                Rounding.Up => "0.001%",
                Rounding.Down => "0%",
                _ => "under 0.001%",
            }
        : rounding == Rounding.Nearest && change < 1 && change > new Rational(99, 100) ? Share(change)
        : $"{Number(change * 100, 3, rounding)}%";

    /// <summary>Two bounds on a change that is not negative, rounded outward.</summary>
    public static string PercentRange(Rational least, Rational most) =>
        least >= LeastPercent
            ? $"between {Percent(least, Rounding.Down)} and {Percent(most, Rounding.Up)}"
            : $"at most {Percent(most, Rounding.Up)}";

    /// <summary>How far a bound lies above a value, rounded up so that "at most" stays true. Above 0, it is an amount.</summary>
    public static string Gap(Rational value, Rational bound) =>
        value.IsZero ? RoundedUp(bound) : Percent(Shortened.Change(value, bound), Rounding.Up);

    /// <summary>"+2.5%" or "-1%" from a start above 0; "+&lt;0.001%" for a tiny rise.</summary>
    public static string Change(Rational from, Rational to)
    {
        var change = Shortened.Change(from, to);
        var size = change * change.Sign;
        return change.IsZero ? "0%" : (change.Sign > 0 ? "+" : "-") + (size < LeastPercent ? "<0.001%" : Percent(size));
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"1 buyer gains" or "2 buyers gain".</summary>
    public static string Count(long count, string noun, string verbForOne, string verbForMany) =>
        $"{Count(count, noun)} {(count == 1 ? verbForOne : verbForMany)}";

    public static string Duration(TimeSpan time) =>
        time.TotalMilliseconds switch
        {
            < 1 => "<1 ms",
            < 999.5 => string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds:F0} ms"),
            _ => string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:F1} s"),
        };

    /// <summary>"a, b and c", or "a, b and 7 more" where there are <paramref name="total"/> and only the first are given.</summary>
    public static string List(IEnumerable<string> first, int total = 0)
    {
        var items = first.ToList();
        if (total > items.Count)
        {
            items.Add($"{Count(total - items.Count)} more");
        }

        return items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}";
    }

    /// <summary>The exponent of the leading digit of a positive number.</summary>
    public static int Magnitude(Rational value)
    {
        var guess = (int)Math.Floor(value.Log() / Math.Log(10));
        return value < Rational.FromDecimal(1, guess) ? guess - 1
            : value >= Rational.FromDecimal(1, guess + 1) ? guess + 1
            : guess;
    }

    private static int? DecimalsOf(string figure) =>
        figure.Any(letter => letter is not ((>= '0' and <= '9') or '-' or ',' or '.')) ? null
        : figure.Contains('.') ? figure.Length - figure.IndexOf('.') - 1
        : 0;

    private static int? DigitsToPart(IEnumerable<Rational> values)
    {
        var distinct = values.Distinct().ToList();
        return Enumerable
            .Range(UsualDigits, MostDigits - UsualDigits + 1)
            .Cast<int?>()
            .FirstOrDefault(digits => distinct.DistinctBy(value => Round(value, digits!.Value)).Count() == distinct.Count);
    }

    private static string Directed(Rational value, Rational[] others, Rounding rounding) =>
        Number(value, DigitsToPart([value, .. others]) ?? MostDigits, rounding);

    /// <summary>The decimals of the exact value; null if it has more than <paramref name="most"/>.</summary>
    private static int? Places(Rational value, int most) =>
        value.Denominator.GetBitLength() <= 4L * most + 1
        && RationalText.TrySplitDecimal(value, out _, out var exponent)
        && -exponent <= most
            ? -exponent
            : null;

    private static string Fixed(Rational value, int places, Rounding rounding = Rounding.Nearest)
    {
        var scaled = Whole(value * PowersOfTen.Exact(places), rounding);
        var (whole, part) = BigInteger.DivRem(BigInteger.Abs(scaled), PowersOfTen.Exact(places));
        var decimals = places == 0 ? "" : "." + part.ToString(CultureInfo.InvariantCulture).PadLeft(places, '0');
        return (scaled.Sign < 0 ? "-" : "") + whole.ToString("N0", CultureInfo.InvariantCulture) + decimals;
    }

    private static BigInteger Whole(Rational value, Rounding rounding) =>
        rounding switch
        {
            Rounding.Up => value.Ceiling(),
            Rounding.Down => value.Floor(),
            _ => ((value * value.Sign) + new Rational(1, 2)).Floor() * value.Sign,
        };

    private static Rational Round(Rational value, int digits, Rounding rounding = Rounding.Nearest)
    {
        if (value.IsZero)
        {
            return value;
        }

        var magnitude = Magnitude(value * value.Sign);
        var lastPlace = magnitude - digits + 1;
        var unit = Rational.FromDecimal(
            1,
            digits < UsualDigits || magnitude >= 15 ? lastPlace : Math.Min(lastPlace, magnitude < 6 ? -2 : 0)
        );
        return Whole(value / unit, rounding) * unit;
    }

    public static string Number(Rational value, int digits, Rounding rounding) => Number(Round(value, digits, rounding), digits);

    public static string Number(Rational value, int digits)
    {
        if (value.Sign <= 0)
        {
            return value.IsZero ? "0" : "-" + Number(-value, digits);
        }

        var rounded = Round(value, digits);
        if (Magnitude(rounded) is (< -6 or >= 15) and var magnitude)
        {
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{RationalText.Exact(rounded / Rational.FromDecimal(1, magnitude))}e{magnitude}"
            );
        }

        var whole = rounded.Floor();
        return whole.ToString("N0", CultureInfo.InvariantCulture) + RationalText.Exact(rounded - whole)[1..];
    }
}
