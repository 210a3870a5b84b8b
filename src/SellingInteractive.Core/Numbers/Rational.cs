using System.Globalization;
using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>
/// An exact fraction in lowest terms. A <see cref="double"/> converts to its shortest decimal spelling, so 0.1 is one tenth.
/// </summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>, IComparable, IFormattable
{
    // Zero stands for one, so that the default value is the number 0.
    private readonly BigInteger _denominator;

    /// <summary>The fraction <paramref name="numerator"/> / <paramref name="denominator"/>, reduced.</summary>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException("The denominator of a fraction cannot be 0.");
        }

        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        _denominator = denominator / common;
    }

    private Rational((BigInteger Numerator, BigInteger Denominator) reduced) => (Numerator, _denominator) = reduced;

    /// <summary>Carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;

    internal static Rational Zero => default;

    internal static Rational One => 1;

    internal int Sign => Numerator.Sign;

    internal bool IsZero => Numerator.IsZero;

    internal Rational Reciprocal => IsZero ? throw new DivideByZeroException() : new((Denominator * Sign, BigInteger.Abs(Numerator)));

    /// <summary>Converts a whole number.</summary>
    public static implicit operator Rational(long value) => new((value, BigInteger.One));

    /// <summary>Converts a whole number.</summary>
    public static implicit operator Rational(BigInteger value) => new((value, BigInteger.One));

    /// <summary>Converts without rounding.</summary>
    public static implicit operator Rational(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Takes the shortest decimal that spells the value. Throws on NaN and infinities.</summary>
    public static implicit operator Rational(double value) => FromShortestSpelling(value);

    /// <summary>Takes the shortest decimal that spells the value. Throws on NaN and infinities.</summary>
    public static implicit operator Rational(float value) => FromShortestSpelling(value);

    /// <summary>Rounds to the nearest double.</summary>
    public static explicit operator double(Rational value) => value.ToDouble();

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        // Reducing by the denominators' common factor first keeps the costly gcd small.
        var common = BigInteger.GreatestCommonDivisor(left.Denominator, right.Denominator);
        var leftPart = left.Denominator / common;
        var sum = (left.Numerator * (right.Denominator / common)) + (right.Numerator * leftPart);
        var rest = BigInteger.GreatestCommonDivisor(sum, common);
        return sum.IsZero ? default : new((sum / rest, leftPart * (right.Denominator / rest)));
    }

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The number with the other sign.</summary>
    public static Rational operator -(Rational value) => new((-value.Numerator, value.Denominator));

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return default;
        }

        var first = BigInteger.GreatestCommonDivisor(left.Numerator, right.Denominator);
        var second = BigInteger.GreatestCommonDivisor(right.Numerator, left.Denominator);
        return new((left.Numerator / first * (right.Numerator / second), left.Denominator / second * (right.Denominator / first)));
    }

    /// <summary>The exact quotient.</summary>
    public static Rational operator /(Rational left, Rational right) => left * right.Reciprocal;

    /// <summary>Compares exactly.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Compares exactly.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Compares exactly.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>Reads <c>1.5</c>, <c>2e3</c> or <c>1/3</c>, the same in every culture.</summary>
    /// <exception cref="FormatException">The text is none of those forms.</exception>
    public static Rational Parse(string text) =>
        TryParse(text, out var value) ? value : throw new FormatException($"'{text}' is not a number; write it like 1.5, 2e3 or 1/3.");

    /// <summary>Like <see cref="Parse"/>, but returns false in place of throwing.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value) => RationalText.TryParse(text, out value);

    /// <summary>The nearest double.</summary>
    public double ToDouble()
    {
        var magnitude = BigInteger.Abs(Numerator);
        if (magnitude.GetBitLength() <= 53 && Denominator.GetBitLength() <= 53)
        {
            return (double)(long)Numerator / (long)Denominator;
        }

        // Keep 61 or 62 bits and mark any remainder in the last one, so the one rounding below is right.
        var shift = (int)(61 + Denominator.GetBitLength() - magnitude.GetBitLength());
        var (quotient, remainder) =
            shift >= 0 ? BigInteger.DivRem(magnitude << shift, Denominator) : BigInteger.DivRem(magnitude, Denominator << -shift);
        return Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, Denominator);

    /// <inheritdoc/>
    public int CompareTo(Rational other) =>
        Denominator == other.Denominator
            ? Numerator.CompareTo(other.Numerator)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((Rational)obj);

    /// <summary>An integer or a reduced fraction <c>p/q</c>.</summary>
    public override string ToString() =>
        Denominator.IsOne
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    /// <summary>The nearest double in a numeric format such as <c>F2</c>, in the current culture.</summary>
    public string ToString(string? format) => ToString(format, CultureInfo.CurrentCulture);

    /// <summary>With a numeric format such as <c>F2</c>, the nearest double in that format; without one, the exact fraction.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        string.IsNullOrEmpty(format) ? ToString() : ToDouble().ToString(format, formatProvider);

    internal static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    internal static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    internal static Rational FromDecimal(BigInteger digits, int exponent) =>
        exponent >= 0 ? digits * PowersOfTen.Exact(exponent) : new Rational(digits, PowersOfTen.Exact(-exponent));

    internal static Rational Sum(IEnumerable<Rational> terms)
    {
        // Adding in pairs keeps operands of like size when the denominators differ.
        var level = terms.ToArray();
        for (var step = 1; step < level.Length; step *= 2)
        {
            for (var i = 0; i + step < level.Length; i += 2 * step)
            {
                level[i] += level[i + step];
            }
        }

        return level.Length == 0 ? default : level[0];
    }

    /// <summary>The greatest number of which all the amounts are whole multiples; null if its denominator is too long.</summary>
    internal static Rational? CommonMeasure(IEnumerable<Rational> amounts, int mostDenominatorBits)
    {
        var (above, below) = (BigInteger.Zero, BigInteger.One);
        foreach (var amount in amounts)
        {
            above = above.IsOne ? above : BigInteger.GreatestCommonDivisor(above, amount.Numerator);
            below *= amount.Denominator / BigInteger.GreatestCommonDivisor(below, amount.Denominator);
            if (below.GetBitLength() > mostDenominatorBits)
            {
                return null;
            }
        }

        return new Rational(above, below);
    }

    /// <summary>The same, however long its denominator is.</summary>
    internal static Rational CommonMeasure(IEnumerable<Rational> amounts) => CommonMeasure(amounts, int.MaxValue)!.Value;

    internal BigInteger Floor()
    {
        var (quotient, remainder) = BigInteger.DivRem(Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    internal BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The natural logarithm of a positive number, also beyond the range of a double.</summary>
    internal double Log()
    {
        var near = ToDouble();
        return double.IsNormal(near) ? Math.Log(near) : BigInteger.Log(Numerator) - BigInteger.Log(Denominator);
    }

    private static Rational FromShortestSpelling<T>(T value)
        where T : IFloatingPoint<T> =>
        T.IsFinite(value)
            ? Parse(value.ToString("R", CultureInfo.InvariantCulture))
            : throw new ArgumentOutOfRangeException(nameof(value), "A number must be finite, not NaN or infinity.");
}
