using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

/// <summary>The value of one product over that of another, for buyers who want both.</summary>
internal readonly struct ValueRatios(Column a, Column b)
{
    private readonly bool _uniform = a.IsUniform && b.IsUniform;

    public Rational Exact(int row) => a[row] / b[row];

    public double Near(int row) => a.Near(row) / b.Near(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(int row, int other) =>
        _uniform
            ? Math.BigMul((ulong)a.Digits[row], (ulong)b.Digits[other]).CompareTo(Math.BigMul((ulong)a.Digits[other], (ulong)b.Digits[row]))
            : CompareMixed(row, other);

    private int CompareMixed(int row, int other)
    {
        var order = Filter.Compare(Near(row), Near(other));
        if (order != 0)
        {
            return order;
        }

        var plainlyEqual = (a.Compare(row, other) == 0 && b.Compare(row, other) == 0) || (SameCell(row) && SameCell(other));
        return plainlyEqual ? 0 : (a[row] * b[other]).CompareTo(a[other] * b[row]);
    }

    private bool SameCell(int row) =>
        a.TryGetDecimal(row, out var digits, out var exponent)
        && b.TryGetDecimal(row, out var otherDigits, out var otherExponent)
        && (digits, exponent) == (otherDigits, otherExponent);
}
