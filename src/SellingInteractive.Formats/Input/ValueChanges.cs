using System.Globalization;
using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>Rounds values on request, and tells when that may be wanted.</summary>
internal static class ValueChanges
{
    private const long Long = 10_000_000_000_000;
    private const int MostExamined = 10_000;
    private const int DoubleDigits = 12;
    private const int FloatDigits = 6;

    /// <summary>Changes each value above 0, given its buyer.</summary>
    public static ValueTable Map(ValueTable values, Func<int, Wish, Rational> change)
    {
        var changed = new ValueTableBuilder((int)values.Given);
        for (var row = 0; row < values.Rows; row++)
        {
            foreach (var wish in values.Of(row))
            {
                changed.Add(row, wish.Product, change(row, wish));
            }
        }

        return changed.Build(values.Rows, values.Products);
    }

    public static Rational Merge(Repeats repeats, Rational soFar, Rational later) =>
        repeats switch
        {
            Repeats.Highest => Rational.Max(soFar, later),
            Repeats.Last => later,
            _ => soFar + later,
        };

    public static ValueTable Round(ValueTable values, int? digits) =>
        digits is { } kept ? Map(values, (_, wish) => Round(wish.Value, kept)) : values;

    /// <summary>Null unless a good share of the long values are a hair away from short ones, as 0.8999999999999999 is.</summary>
    public static Remark? NoiseWarning(ValueTable values, Surface surface)
    {
        if (values.Columns is { } columns && Array.TrueForAll(columns, IsShort))
        {
            return null;
        }

        var examined = 0;
        var noisy = 0;
        var first = Rational.Zero;
        var digits = DoubleDigits;
        foreach (var value in LongValues(values).Take(MostExamined))
        {
            examined++;
            if (DigitsThatMend(value) is { } mends)
            {
                (noisy, first, digits) = (noisy + 1, noisy == 0 ? value : first, Math.Min(digits, mends));
            }
        }

        return noisy == 0 || noisy * 10 < examined
            ? null
            : new Remark(
                $"values such as {RationalText.Exact(first)} look like rounding noise, which breaks ties and can cost utility",
                $"they were read exactly, and {surface.Digits(digits)} rounds them"
            );
    }

    private static Rational Round(Rational value, int digits)
    {
        var unit = Rational.FromDecimal(1, Readable.Magnitude(value) + 1 - digits);
        var scaled = (value / unit) + new Rational(1, 2);
        return BigInteger.Divide(scaled.Numerator, scaled.Denominator) * unit;
    }

    private static int? DigitsThatMend(Rational value)
    {
        var near = value.ToDouble();
        bool IsNear(double other, double share) => Math.Abs(other - near) <= share * near;
        double Rounded(int digits) =>
            double.Parse(near.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return value.Denominator.IsOne || !RationalText.TrySplitDecimal(value, out _, out _) ? null
            : IsNear(Rounded(9), 3e-15) && Round(value, DoubleDigits) != value ? DoubleDigits
            : IsNear((float)near, 1e-14) && IsNear(Rounded(5), 2e-7) ? FloatDigits
            : null;
    }

    private static bool IsShort(Column cells) => cells.IsUniform && 1L << Math.Min(cells.DigitBits, 62) < Long;

    private static IEnumerable<Rational> LongValues(ValueTable values)
    {
        var lists = values.Columns
            ?? [.. Enumerable.Range(0, values.Rows).SelectMany(row => values.Of(row)).Take(1).Select(wish => wish.Cells!)];
        foreach (var cells in lists)
        {
            for (var cell = IsShort(cells) ? cells.Count : 0; cell < cells.Count; cell++)
            {
                var isDecimal = cells.TryGetDecimal(cell, out var digits, out _);
                while (digits >= Long && digits % 10 == 0)
                {
                    digits /= 10;
                }

                if (digits >= Long || !isDecimal)
                {
                    yield return cells[cell];
                }
            }
        }
    }
}
