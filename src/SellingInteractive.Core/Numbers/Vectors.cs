using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SellingInteractive.Numbers;

internal static class Vectors
{
    /// <summary>
    /// The vectors that cover the first <paramref name="count"/> numbers of a buffer, which has room for the last one whole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<T>> Covering<T>(Span<T> buffer, int count)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(buffer)[..((count + Vector<T>.Count - 1) / Vector<T>.Count)];

    /// <summary>The bits that the greatest of the numbers takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int BitLength(ReadOnlySpan<long> numbers)
    {
        var lanes = Vector<long>.Zero;
        var bits = 0L;
        foreach (var vector in MemoryMarshal.Cast<long, Vector<long>>(numbers))
        {
            lanes |= vector;
        }

        for (var i = 0; i < Vector<long>.Count; i++)
        {
            bits |= lanes[i] | (i < numbers.Length ? numbers[^(i + 1)] : 0);
        }

        return 64 - BitOperations.LeadingZeroCount((ulong)bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(ReadOnlySpan<long> source, double factor, Span<double> target)
    {
        var from = MemoryMarshal.Cast<long, Vector<long>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = Vector.ConvertToDouble(from[i]) * factor;
        }

        for (var i = from.Length * Vector<long>.Count; i < source.Length; i++)
        {
            target[i] = source[i] * factor;
        }
    }
}
