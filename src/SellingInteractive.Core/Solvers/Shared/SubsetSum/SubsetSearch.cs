using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Problem: the subset of positive whole numbers whose sum costs least.
/// Promise: proven best unless the time limit is reached. Cheap tries at the best conceivable sum come first,
/// since money amounts nearly always allow it; complete searches follow.
/// </summary>
internal static class SubsetSearch
{
    public static Division Run<T>(T[] weights, SumCost cost, Clock clock, Action<Rational, Rational>? onBetter)
        where T : struct, IBinaryInteger<T>
    {
        var total = Total<T>(weights);
        Rational exactTotal = BigInteger.CreateChecked(total);

        // The smaller half needs the smaller table.
        var mirrored = cost.Target * 2 > exactTotal;
        var best = new Incumbent<T>(weights.Length, total, mirrored ? cost.Mirrored(exactTotal) : cost, onBetter);
        if (!best.IsProven)
        {
            SearchSorted(weights, best, clock);
        }

        var taken = best.Taken;
        for (var i = 0; mirrored && i < taken.Length; i++)
        {
            taken[i] = !taken[i];
        }

        return new Division(
            taken,
            BigInteger.CreateChecked(mirrored ? total - best.Sum : best.Sum),
            best.LeastCost,
            ReachedTimeLimit: !best.IsProven
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Total<T>(ReadOnlySpan<T> weights)
        where T : struct, IBinaryInteger<T>
    {
        var total = T.Zero;
        foreach (var weight in weights)
        {
            total += weight;
        }

        return total;
    }

    private static void SearchSorted<T>(T[] weights, Incumbent<T> best, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        var items = new SortedItems<T>(weights);
        items.OfferGreedyFills(best);
        items.RuleOutByCount(best);
        var bundles = items.Bundles;
        void TryDifferencing(int core)
        {
            if (!best.IsProven && core + 6 <= bundles.Length && core <= MeetInTheMiddle<T>.Widest && !clock.Expired)
            {
                Differencing.Try(bundles, core, best, clock, items.Unbundle);
            }
        }

        TryDifferencing(12);
        if (!best.IsProven && bundles.Length > 32)
        {
            Residues.RuleOut(bundles, best);
        }

        TryDifferencing(24);
        if (!best.IsProven && SumTable.Suits(bundles.Length, best.High))
        {
            SumTable.Search(bundles, best, clock, items.Unbundle);
        }

        TryDifferencing(32);
        TryDifferencing(40);
        if (!best.IsProven)
        {
            CompleteSearch.Run(bundles, best, clock, items.Unbundle);
        }
    }
}
