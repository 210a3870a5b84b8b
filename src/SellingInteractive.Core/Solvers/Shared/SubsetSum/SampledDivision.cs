using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Problem: divide many thousands of budgets without sorting or copying them. Method: fill greedily from all but a sample,
/// and close the distance by differencing on the sample. Promise: an answer only if no multiple of the common factor is better.
/// </summary>
internal static class SampledDivision
{
    public const int Fewest = 4096;
    private const int SampleSize = 1024;

    public static Division? TryDivide(Column budgets, ReadOnlySpan<int> rows, SumCost cost)
    {
        var (sample, common) = Sample(budgets.Digits, rows);
        var weights = new long[sample.Length];
        for (var i = 0; i < sample.Length; i++)
        {
            weights[i] = budgets.Digits[rows[sample[i]]] / common;
        }

        var inUnits = cost.InUnitsOf(common * budgets.Unit);
        if (weights.Max() > (1L << 60) / weights.Length || inUnits.Target * common > 1L << 62)
        {
            return null;
        }

        var taken = new bool[rows.Length];
        var goal = (long)BigInteger.Max(0, inUnits.Target.Floor() - (weights.Sum() / 2));
        var filled = Fill(budgets.Digits, rows, sample, goal * common, taken) / common;
        var best = new Incumbent<long>(weights.Length, weights.Sum(), inUnits with { Target = inUnits.Target - filled }, null);
        Differencing.Try(weights, 16, best, Clock.Endless(), picks => picks);
        for (var i = 0; i < sample.Length; i++)
        {
            taken[sample[i]] = best.Taken[i];
        }

        var least = Rational.Min(inUnits.At(inUnits.Target.Floor()), inUnits.At(inUnits.Target.Ceiling()));
        return inUnits.At(filled + best.Sum) == least
            ? new Division(taken, (filled + best.Sum) * (common * budgets.Unit), least, ReachedTimeLimit: false)
            : null;
    }

    // The sample has the common factor of all, or it could not reach every sum.
    private static (int[] Items, long Common) Sample(ReadOnlySpan<long> digits, ReadOnlySpan<int> rows)
    {
        var random = new SplitMix(1);
        var sample = new HashSet<int>();
        var common = 0L;
        while (sample.Count < SampleSize)
        {
            var item = random.Below(rows.Length);
            sample.Add(item);
            common = Divisors.GreatestCommon(digits[rows[item]], common);
        }

        for (var item = 0; item < rows.Length && common != 1; item++)
        {
            if (digits[rows[item]] % common != 0)
            {
                common = Divisors.GreatestCommon(digits[rows[item]], common);
                sample.Add(item);
            }
        }

        return ([.. sample.Order()], common);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Fill(ReadOnlySpan<long> digits, ReadOnlySpan<int> rows, int[] sample, long goal, bool[] taken)
    {
        var room = goal;
        for (int item = 0, next = 0; item < rows.Length && room > 0; item++)
        {
            if (next < sample.Length && sample[next] == item)
            {
                next++;
            }
            else if (digits[rows[item]] <= room)
            {
                room -= digits[rows[item]];
                taken[item] = true;
            }
        }

        return goal - room;
    }
}
