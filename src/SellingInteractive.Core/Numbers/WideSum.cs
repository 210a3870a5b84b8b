using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Numbers;

/// <summary>A 192-bit total: room for 2^64 products of two longs.</summary>
internal struct WideSum
{
    private ulong _low;
    private ulong _middle;
    private ulong _high;

    public readonly bool IsZero => (_low | _middle | _high) == 0;

    public readonly BigInteger Total => (_middle | _high) == 0 ? _low : ((BigInteger)_high << 128) + new UInt128(_middle, _low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong term) => Add(0, term);

    /// <summary>For a caller who knows that the total stays within 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWithoutCarry(ulong term) => _low += term;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(ulong left, ulong right)
    {
        var upper = Math.BigMul(left, right, out var lower);
        Add(upper, lower);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ulong upper, ulong lower)
    {
        _low += lower;
        upper += _low < lower ? 1UL : 0UL;
        _middle += upper;
        _high += _middle < upper ? 1UL : 0UL;
    }
}
