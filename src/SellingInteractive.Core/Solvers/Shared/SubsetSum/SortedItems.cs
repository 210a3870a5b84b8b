using System.Numerics;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>Weights in order, with equal ones bundled by 1, 2, 4, … so that any count of them is still a subset of few bundles.</summary>
internal sealed class SortedItems<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _ascending;
    private readonly int[] _items;
    private readonly (int Start, int Count)[] _runs;

    public SortedItems(T[] weights)
    {
        _ascending = [.. weights];
        _items = [.. Enumerable.Range(0, weights.Length)];
        Array.Sort(_ascending, _items);
        List<(int Start, int Count)> runs = [];
        for (int start = 0, end = 0; start < _ascending.Length; )
        {
            while (end < _ascending.Length && _ascending[end] == _ascending[start])
            {
                end++;
            }

            for (var count = 1; start < end; count *= 2)
            {
                runs.Add((start, Math.Min(count, end - start)));
                start += runs[^1].Count;
            }
        }

        _runs = [.. runs];
        Bundles = Array.ConvertAll(_runs, run => _ascending[run.Start] * T.CreateChecked(run.Count));
        if (_runs.Length < weights.Length)
        {
            Array.Sort(Bundles, _runs);
        }

        Array.Reverse(Bundles);
        Array.Reverse(_runs);
    }

    /// <summary>The bundles' weights, largest first.</summary>
    public T[] Bundles { get; }

    public bool[] Unbundle(bool[] bundles) => Mark(_runs.Where((_, bundle) => bundles[bundle]));

    /// <summary>Offers every stop that the iterative method could choose, so the search never ends worse than it.</summary>
    public void OfferGreedyFills(Incumbent<T> best)
    {
        var length = _ascending.Length;
        foreach (var smallestFirst in (ReadOnlySpan<bool>)[true, false])
        {
            T Next(int taken) => _ascending[smallestFirst ? taken : length - 1 - taken];
            void Offer(T sum, int taken) => best.Offer(sum, () => Mark([(smallestFirst ? 0 : length - taken, taken)]));
            var sum = T.Zero;
            var count = 0;
            while (count < length && sum + Next(count) <= best.TargetFloor)
            {
                sum += Next(count++);
            }

            Offer(sum, count);
            if (count < length)
            {
                Offer(sum + Next(count), count + 1);
            }
        }
    }

    /// <summary>
    /// With nearly equal weights, the most that fit may leave room even if they are the largest, while one more never fits.
    /// </summary>
    public void RuleOutByCount(Incumbent<T> best)
    {
        var smallest = T.Zero;
        var largest = T.Zero;
        var count = 0;
        for (; count < _ascending.Length && smallest + _ascending[count] <= best.TargetFloor; count++)
        {
            smallest += _ascending[count];
            largest += _ascending[^(count + 1)];
        }

        if (count < _ascending.Length && largest <= best.TargetFloor)
        {
            best.RuleOutBetween(largest, smallest + _ascending[count]);
        }
    }

    private bool[] Mark(IEnumerable<(int Start, int Count)> runs)
    {
        var taken = new bool[_items.Length];
        foreach (var (start, count) in runs)
        {
            foreach (var item in _items.AsSpan(start, count))
            {
                taken[item] = true;
            }
        }

        return taken;
    }
}
