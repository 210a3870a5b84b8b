using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared;

/// <summary>An exact number that is not negative, beside its nearest double, which settles most comparisons.</summary>
internal readonly record struct Real(Rational Exact, double Near)
{
    public static readonly Real One = new(1, 1);

    public Real(Rational exact)
        : this(exact, exact.ToDouble()) { }

    public static bool operator <(Real left, Real right) => Compare(left, right) < 0;

    public static bool operator >(Real left, Real right) => Compare(left, right) > 0;

    public static Real Min(Real left, Real right) => right < left ? right : left;

    public static Real Max(Real left, Real right) => right > left ? right : left;

    public static int Compare(Real left, Real right)
    {
        var order = Filter.Compare(left.Near, right.Near);
        return order != 0 ? order : left.Exact.CompareTo(right.Exact);
    }
}
