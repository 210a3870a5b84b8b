using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>Changes a subset a little so that its sum comes close to a goal. A small random core is searched completely.</summary>
internal sealed class NearbySubsets<T>(ulong seed, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private SplitMix _random = new(seed);

    /// <summary>
    /// Up to two subsets with sums in the range: the best found up to <paramref name="goal"/>, then the best above it. Weights rise.
    /// </summary>
    public IEnumerable<bool[]> Around(T[] weights, bool[] start, int coreSize, T goal, T low, T high)
    {
        var core = Core(weights.Length, coreSize);
        work.Add(100 + (4 * weights.Length) + (4 << (core.Length / 2)));
        var coreWeights = Array.ConvertAll(core, item => weights[item]);
        var taken = (bool[])start.Clone();
        var inCore = new bool[weights.Length];
        var sum = T.Zero;
        foreach (var item in core)
        {
            inCore[item] = true;
            taken[item] = false;
        }

        for (var item = 0; item < weights.Length; item++)
        {
            sum += taken[item] ? weights[item] : T.Zero;
        }

        // The others change only if the core would be left too much or too little to make up.
        var half = SubsetSearch.Total<T>(coreWeights) >> 1;
        for (var item = weights.Length - 1; item >= 0 && T.Abs(sum + half - goal) > half >> 1; item--)
        {
            var flipped = taken[item] ? sum - weights[item] : sum + weights[item];
            if (!inCore[item] && T.Abs(flipped + half - goal) < T.Abs(sum + half - goal))
            {
                taken[item] = !taken[item];
                sum = flipped;
            }
        }

        return new MeetInTheMiddle<T>(coreWeights)
            .Around(goal - sum, low - sum, high - sum)
            .Select(picks =>
            {
                var subset = (bool[])taken.Clone();
                for (var i = 0; i < core.Length; i++)
                {
                    subset[core[i]] = picks[i];
                }

                return subset;
            });
    }

    // Small weights have the densest sums, but the very smallest are often equal, so the core is spread over the lower half.
    private int[] Core(int count, int size)
    {
        var range = Math.Min(count, Math.Max(size + (size / 2), count / 2));
        var core = new int[Math.Min(size, range)];
        for (var i = 0; i < core.Length; i++)
        {
            var (first, end) = ((int)((long)i * range / core.Length), (int)((i + 1L) * range / core.Length));
            core[i] = first + _random.Below(end - first);
        }

        return core;
    }
}
