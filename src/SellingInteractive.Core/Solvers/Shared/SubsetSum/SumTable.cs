using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Problem: the best subset of small numbers. Promise: complete. Cost: O(n · sum / 64), with one bit and one int for each sum.
/// </summary>
internal static class SumTable
{
    private const long MostSums = 1 << 26;
    private const double MostWordSteps = 4e9;

    public static bool Suits<T>(int count, T greatestSum)
        where T : struct, IBinaryInteger<T> =>
        greatestSum < T.CreateChecked(MostSums)
        && double.CreateChecked(greatestSum) * (1 + (count / 64.0)) < Math.Min(MostWordSteps, 4 * Math.Pow(2, count / 2.0));

    public static void Search<T>(T[] descending, Incumbent<T> best, Clock clock, Func<bool[], bool[]> toSubset)
        where T : struct, IBinaryInteger<T>
    {
        var greatest = int.CreateChecked(best.High);
        var floor = int.CreateChecked(best.TargetFloor);
        var aim = int.CreateChecked(best.Aim);
        var reached = new ulong[(greatest / 64) + 1];
        var firstReachedBy = LargeArray.Uninitialized<int>(reached.Length * 64);
        bool IsReached(int sum) => ((reached[sum / 64] >> sum) & 1) == 1;
        reached[0] = 1;
        var item = descending.Length - 1;
        for (; item >= 0 && descending[item] <= best.High && !IsReached(aim); item--)
        {
            if (clock.Expired)
            {
                return;
            }

            AddShifted(reached, int.CreateChecked(descending[item]), item, firstReachedBy);
        }

        bool[] SubsetWithSum(int sum)
        {
            var taken = new bool[descending.Length];
            for (; sum > 0; sum -= int.CreateChecked(descending[firstReachedBy[sum]]))
            {
                taken[firstReachedBy[sum]] = true;
            }

            return toSubset(taken);
        }

        var below = Enumerable.Range(0, Math.Min(floor, greatest) + 1).Select(step => Math.Min(floor, greatest) - step).First(IsReached);
        var above = Enumerable.Range(floor + 1, Math.Max(0, greatest - floor)).FirstOrDefault(IsReached, below);
        best.Offer(T.CreateChecked(below), () => SubsetWithSum(below));
        best.Offer(T.CreateChecked(above), () => SubsetWithSum(above));
        best.Prove();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddShifted(ulong[] reached, int weight, int item, int[] firstReachedBy)
    {
        var (words, bits) = Math.DivRem(weight, 64);
        for (var word = reached.Length - 1; word >= words; word--)
        {
            var carried = word > words ? reached[word - words - 1] >> 1 >> (63 - bits) : 0;
            var fresh = ((reached[word - words] << bits) | carried) & ~reached[word];
            reached[word] |= fresh;
            for (; fresh != 0; fresh &= fresh - 1)
            {
                firstReachedBy[(word * 64) + BitOperations.TrailingZeroCount(fresh)] = item;
            }
        }
    }
}
