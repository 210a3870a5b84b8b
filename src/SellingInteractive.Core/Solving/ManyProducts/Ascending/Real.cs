using System.Numerics;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// A positive number that is either exact or merely near. An operation is exact when both operands are,
/// so one piece of code serves both the fast search and the proof.
/// </summary>
internal readonly struct Real
{
    /// <summary>Near numbers that differ by less than this share count as equal.</summary>
    public const double Tolerance = 2e-13;

    private readonly Box? _exact;

    public Real(double near) => Near = near;

    public Real(Rational exact) => (Near, _exact) = (exact.ToDouble(), new Box(exact));

    public double Near { get; }

    public bool IsExact => _exact is not null;

    public Rational Exact => _exact?.Value ?? throw new InvalidOperationException("A near number has no exact value.");

    public static Real operator +(Real left, Real right) =>
        left.IsExact && right.IsExact ? new(left.Exact + right.Exact) : new(left.Near + right.Near);

    public static Real operator *(Real left, Real right) =>
        left.IsExact && right.IsExact ? new(left.Exact * right.Exact) : new(left.Near * right.Near);

    public static Real operator /(Real left, Real right) =>
        left.IsExact && right.IsExact ? new(left.Exact / right.Exact) : new(left.Near / right.Near);

    public static Real Of<T>(T whole, bool exact)
        where T : struct, IBinaryInteger<T> => exact ? new((Rational)BigInteger.CreateChecked(whole)) : new(double.CreateTruncating(whole));

    public static int Compare(Real left, Real right) =>
        Compare(left.Near, right.Near) is var order && (order != 0 || !left.IsExact || !right.IsExact)
            ? order
            : left.Exact.CompareTo(right.Exact);

    public static int Compare(double left, double right) =>
        left > right * (1 + Tolerance) ? 1
        : left < right * (1 - Tolerance) ? -1
        : 0;

    /// <summary>The greatest whole number up to the product, or strictly below it, but no more than <paramref name="most"/>.</summary>
    public static T WholePart<T>(Real left, Real right, bool strictlyBelow, T most)
        where T : struct, IBinaryInteger<T>
    {
        var near = left.Near * right.Near;
        var (up, down) = (Math.Floor(near * (1 + Tolerance)), Math.Ceiling(near * (1 - Tolerance)) - 1);
        if (!left.IsExact || !right.IsExact || (up == down && up < 1e15))
        {
            return T.Min(T.CreateSaturating(Math.Min(strictlyBelow ? down : up, double.MaxValue)), most);
        }

        var (whole, rest) = BigInteger.DivRem(
            left.Exact.Numerator * right.Exact.Numerator,
            left.Exact.Denominator * right.Exact.Denominator
        );
        return T.Min(T.CreateSaturating(strictlyBelow && rest.IsZero ? whole - 1 : whole), most);
    }

    private sealed record Box(Rational Value);
}
