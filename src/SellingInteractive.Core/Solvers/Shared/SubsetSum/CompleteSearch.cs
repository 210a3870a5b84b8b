using System.Numerics;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Problem: the best subset, when nothing cheaper has proven one. Promise: complete, and better as time passes.
/// Cost: a depth-first search over the largest numbers, with a meeting in the middle over the smallest at each leaf; 256 MB at most.
/// </summary>
internal static class CompleteSearch
{
    public static void Run<T>(T[] descending, Incumbent<T> best, Clock clock, Func<bool[], bool[]> toSubset)
        where T : struct, IBinaryInteger<T>
    {
        var widest = MeetInTheMiddle<T>.Widest;

        // Small tables come first: where a few large numbers decide, they finish at once.
        foreach (var tail in ((int[])[20, 32, 40]).Where(tail => tail < widest && tail + 4 < descending.Length))
        {
            if (!best.IsProven && !clock.Expired)
            {
                Search(descending, tail, mostLeaves: 4, best, clock, toSubset);
            }
        }

        if (!best.IsProven && !clock.Expired)
        {
            // Two numbers outside the table halve its memory for the same time.
            var tail = Math.Min(widest, descending.Length > 40 ? descending.Length - 2 : descending.Length);
            Search(descending, tail, long.MaxValue, best, clock, toSubset);
        }
    }

    private static void Search<T>(T[] weights, int tail, long mostLeaves, Incumbent<T> best, Clock clock, Func<bool[], bool[]> toSubset)
        where T : struct, IBinaryInteger<T>
    {
        var head = weights.Length - tail;
        var table = new MeetInTheMiddle<T>(weights[head..]);
        var taken = new bool[head];
        var isSecondTry = new bool[head];
        var depth = 0;
        var sum = T.Zero;
        var rest = SubsetSearch.Total<T>(weights);
        for (var turns = 0L; !best.IsProven; )
        {
            if (sum > best.TargetFloor || sum + rest <= best.TargetFloor)
            {
                var takesRest = sum <= best.TargetFloor;
                best.Offer(takesRest ? sum + rest : sum, () =>
                    toSubset([.. taken[..depth], .. Enumerable.Repeat(takesRest, weights.Length - depth)])
                );
            }
            else if (depth < head)
            {
                // First the branch that leaves the goal nearest the middle of the remaining sums, where they lie thickest.
                taken[depth] = (best.TargetFloor - sum) << 1 > rest;
                isSecondTry[depth] = false;
                sum += taken[depth] ? weights[depth] : T.Zero;
                rest -= weights[depth++];
                continue;
            }
            else if (mostLeaves-- == 0 || clock.Expired)
            {
                return;
            }
            else
            {
                table.Offer(sum, best, picks => toSubset([.. taken, .. picks]));
            }

            for (; depth > 0 && isSecondTry[depth - 1]; rest += weights[--depth])
            {
                sum -= taken[depth - 1] ? weights[depth - 1] : T.Zero;
            }

            if (depth == 0)
            {
                best.Prove();
                return;
            }

            if (++turns % 4096 == 0 && clock.Expired)
            {
                return;
            }

            sum += taken[depth - 1] ? -weights[depth - 1] : weights[depth - 1];
            taken[depth - 1] = !taken[depth - 1];
            isSecondTry[depth - 1] = true;
        }
    }
}
