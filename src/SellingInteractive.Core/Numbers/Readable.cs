using System.Globalization;

namespace SellingInteractive.Numbers;

/// <summary>Figures and lists for people: rounded, but never so that they mislead, and the same in every culture.</summary>
internal static class Readable
{
    private const int UsualDigits = 6;
    private const int MostDigits = 18;

    /// <summary>At least six significant digits, with the cents of an amount under a million and every digit before the point.</summary>
    public static string Number(Rational value) => Number(value, UsualDigits);

    /// <summary>As many digits as it takes to tell the value from <paramref name="other"/>, if they differ.</summary>
    public static string Apart(Rational value, Rational other) => Among([value, other])(value);

    /// <summary>A format with as many digits as it takes to tell these values from each other.</summary>
    public static Func<Rational, string> Among(IEnumerable<Rational> values)
    {
        var distinct = values.Distinct().ToList();
        for (var digits = UsualDigits; digits <= MostDigits; digits++)
        {
            if (distinct.DistinctBy(value => Round(value, digits)).Count() == distinct.Count)
            {
                return value => Number(value, digits);
            }
        }

        return value =>
            Round(value, MostDigits).CompareTo(value) switch
            {
                > 0 => $"just under {Number(value, MostDigits)}",
                < 0 => $"just over {Number(value, MostDigits)}",
                _ => Number(value, MostDigits),
            };
    }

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

    /// <summary>A change as a percentage with three significant digits, so that a tiny one is not 0%.</summary>
    public static string Percent(Rational change) =>
        change < 1 && change > new Rational(99, 100) ? Share(change) : $"{Number(change * 100, 3)}%";

    /// <summary>How far a bound lies above a utility, rounded up so that "at most" stays true.</summary>
    public static string Gap(Rational utility, Rational bound)
    {
        var percent = ((bound / utility) - 1) * 100;
        if (percent.IsZero)
        {
            return "0%";
        }

        var unit = Rational.FromDecimal(1, Magnitude(percent) - 2);
        return $"{Number((percent / unit).Ceiling() * unit)}%";
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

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

    private static Rational Round(Rational value, int digits)
    {
        if (value.IsZero)
        {
            return value;
        }

        var size = value * value.Sign;
        var magnitude = Magnitude(size);
        var lastPlace = magnitude - digits + 1;
        var unit = Rational.FromDecimal(
            1,
            digits < UsualDigits || magnitude >= 15 ? lastPlace : Math.Min(lastPlace, magnitude < 6 ? -2 : 0)
        );
        return ((size / unit) + new Rational(1, 2)).Floor() * unit * value.Sign;
    }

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
