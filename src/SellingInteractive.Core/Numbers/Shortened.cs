using System.Numerics;

namespace SellingInteractive.Numbers;

/// <summary>
/// Arithmetic for display. Reducing a fraction of many thousand digits is slow, so a long result is cut to 40 digits, with a last 5 if
/// anything was cut. It then compares with any shorter decimal, and so rounds, just as the exact result would.
/// </summary>
internal static class Shortened
{
    private const int Digits = 40;
    private const int ShortBits = 256;

    public static Rational Minus(Rational left, Rational right) => Of(Cross(left, right), left.Denominator * right.Denominator);

    /// <summary>Of a divisor above 0.</summary>
    public static Rational Over(Rational left, Rational right) =>
        Of(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>to / from − 1, from a start above 0.</summary>
    public static Rational Change(Rational from, Rational to) => Of(Cross(to, from), to.Denominator * from.Numerator);

    private static BigInteger Cross(Rational left, Rational right) =>
        (left.Numerator * right.Denominator) - (right.Numerator * left.Denominator);

    private static Rational Of(BigInteger above, BigInteger below)
    {
        if (above.IsZero || below.GetBitLength() <= ShortBits)
        {
            return above.IsZero ? 0 : new Rational(above, below);
        }

        var places = Math.Max(Digits + (int)((below.GetBitLength() - above.GetBitLength()) * Math.Log10(2)), 0);
        var (digits, rest) = BigInteger.DivRem(above * PowersOfTen.Exact(places), below);
        return Rational.FromDecimal((digits * 10) + (5 * rest.Sign), -places - 1);
    }
}
