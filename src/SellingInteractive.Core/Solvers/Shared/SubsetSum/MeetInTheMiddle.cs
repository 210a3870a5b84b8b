using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Problem: the subset sums of n numbers that lie next to a goal, one on each side. Promise: complete.
/// Cost: O(2^(n/2)) time and memory to build, and as much time for each goal. Source: Horowitz and Sahni.
/// </summary>
internal sealed class MeetInTheMiddle<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _weights;
    private readonly int _half;
    private readonly T[] _left;
    private readonly T[] _right;

    public MeetInTheMiddle(T[] weights)
    {
        _weights = weights;
        _half = weights.Length / 2;
        var sums = Blocks.Map(2, weights.Length > 32 ? 1 : 2, (start, end) =>
            Enumerable
                .Range(start, end - start)
                .Select(part => SortedSums(part == 0 ? weights.AsSpan(0, _half) : weights.AsSpan(_half)))
                .ToArray()
        );
        (_left, _right) = (sums[0][0], sums[^1][^1]);
    }

    /// <summary>The most numbers whose lists fit in 256 MB and are scanned in a fraction of a second.</summary>
    public static int Widest =>
        typeof(T) == typeof(long) ? 48
        : typeof(T) == typeof(Int128) ? 44
        : 34;

    /// <summary>Offers the best subsets on each side of the target, given that <paramref name="offset"/> is taken already.</summary>
    public void Offer(T offset, Incumbent<T> best, Func<bool[], bool[]> toSubset)
    {
        var floor = best.TargetFloor - offset;
        var low = best.Low - offset;
        var high = best.High - offset;
        var nearest = Blocks.Map(_left.Length, 1 << 19, (start, end) => Scan(start, end, floor, low, high));
        foreach (var (left, right) in nearest.SelectMany(pairs => pairs))
        {
            best.Offer(offset + left + right, () => toSubset(Subset(left, right)));
        }
    }

    /// <summary>
    /// Within the range: the subset with the greatest sum up to <paramref name="floor"/>, then that with the least above it.
    /// </summary>
    public IEnumerable<bool[]> Around(T floor, T low, T high) =>
        Enumerable.Reverse(Scan(0, _left.Length, floor, low, high)).Select(sums => Subset(sums.Left, sums.Right));

    // Each weight doubles the list: it is merged from the top with itself shifted, in place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] SortedSums(ReadOnlySpan<T> weights)
    {
        var sums =
            typeof(T) == typeof(long) ? (T[])(object)LargeArray.Uninitialized<long>(1 << weights.Length) : new T[1 << weights.Length];
        sums[0] = T.Zero;
        var count = 1;
        foreach (var weight in weights)
        {
            var (plain, shifted) = (count - 1, count - 1);
            while (shifted >= 0 && plain >= 0)
            {
                var (kept, raised) = (sums[plain], sums[shifted] + weight);
                var keeps = kept > raised ? 1 : 0;
                sums[plain + shifted + 1] = raised + ((kept - raised) & -T.CreateTruncating(keeps));
                plain -= keeps;
                shifted -= 1 - keeps;
            }

            count *= 2;
        }

        return sums;
    }

    // The lists hold sums only, which halves their memory. A second, far smaller meeting finds a sum's subset.
    private static bool[] SubsetWithSum(T[] weights, T sum)
    {
        var half = weights.Length / 2;
        var (lower, upper) = (SumsByMask(weights.AsSpan(0, half)), SumsByMask(weights.AsSpan(half)));
        var masks = Enumerable.Range(0, lower.Length).ToArray();
        Array.Sort(lower, masks);
        var upperMask = Array.FindIndex(upper, part => Array.BinarySearch(lower, sum - part) >= 0);
        var mask = masks[Array.BinarySearch(lower, sum - upper[upperMask])] | (upperMask << half);
        return [.. weights.Select((_, item) => ((mask >> item) & 1) == 1)];
    }

    private static T[] SumsByMask(ReadOnlySpan<T> weights)
    {
        var sums = new T[1 << weights.Length];
        for (var mask = 1; mask < sums.Length; mask++)
        {
            sums[mask] = sums[mask & (mask - 1)] + weights[BitOperations.TrailingZeroCount(mask)];
        }

        return sums;
    }

    private bool[] Subset(T left, T right) => [.. SubsetWithSum(_weights[.._half], left), .. SubsetWithSum(_weights[_half..], right)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(T Left, T Right)> Scan(int start, int end, T floor, T low, T high)
    {
        var (left, right) = (_left, _right);
        var nearest = new (T, T)?[2];
        var j = FirstAbove(right, floor - left[start]);
        for (var i = start; i < end && j >= 0; )
        {
            var sum = left[i] + right[j];
            var fits = sum <= floor ? 1 : 0;

            // One test, nearly always false, keeps the loop free of unpredictable branches.
            if (!T.IsNegative((sum - low) | (high - sum)))
            {
                nearest[fits] = (left[i], right[j]);
                (low, high) = fits == 1 ? (sum + T.One, high) : (low, sum - T.One);
            }

            i += fits;
            j -= 1 - fits;
        }

        return [.. nearest.OfType<(T, T)>()];
    }

    // The last index if there is none.
    private static int FirstAbove(T[] sums, T bound)
    {
        var (first, last) = (0, sums.Length - 1);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = sums[middle] > bound ? (first, middle) : (middle + 1, last);
        }

        return first;
    }
}
