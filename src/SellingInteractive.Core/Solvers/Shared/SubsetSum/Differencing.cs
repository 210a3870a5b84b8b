using System.Numerics;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Problem: hit the incumbent's aim. Promise: none; a hit is its own proof. Cost: O(n log n + 2^(core/2)).
/// Source: Karmarkar and Karp's differencing, which puts the two largest numbers on opposite sides and keeps their
/// difference. It stops at a small core, which is searched completely.
/// </summary>
internal static class Differencing
{
    public static void Try<T>(T[] weights, int core, Incumbent<T> best, Clock clock, Func<bool[], bool[]> toSubset)
        where T : struct, IBinaryInteger<T>
    {
        // One more number, on a fixed side, turns an uneven aim into an even split.
        var filler = weights.Length;
        var lead = (best.Aim << 1) - SubsetSearch.Total<T>(weights);
        var heap = new PriorityQueue<int, T>(weights.Select((weight, item) => (item, -weight)).Append((filler, -T.Abs(lead))));
        List<(int Lighter, int Heavier)> merges = [];
        while (heap.Count > core && heap.TryDequeue(out var heavier, out var first) && heap.TryDequeue(out var lighter, out var second))
        {
            merges.Add((lighter, heavier));
            if (first != second)
            {
                heap.Enqueue(heavier, first - second);
            }

            if (merges.Count % 65_536 == 0 && clock.Expired)
            {
                return;
            }
        }

        var roots = Enumerable.Range(0, filler + 1).ToArray();
        var onLightSide = new bool[filler + 1];
        foreach (var (lighter, heavier) in Enumerable.Reverse(merges))
        {
            roots[lighter] = roots[heavier];
            onLightSide[lighter] = !onLightSide[heavier];
        }

        var takesHeavySide = new bool[filler + 1];
        takesHeavySide[roots[filler]] = T.IsNegative(lead) != onLightSide[filler];
        bool IsTaken(int item) => onLightSide[item] != takesHeavySide[roots[item]];
        var sum = Enumerable.Range(0, filler).Where(IsTaken).Aggregate(T.Zero, (total, item) => total + weights[item]);

        var free = heap.UnorderedItems.Where(node => node.Element != roots[filler]).ToArray();
        new MeetInTheMiddle<T>([.. free.Select(node => -node.Priority)]).Offer(sum, best, picks =>
        {
            for (var i = 0; i < free.Length; i++)
            {
                takesHeavySide[free[i].Element] = picks[i];
            }

            return toSubset([.. Enumerable.Range(0, filler).Select(IsTaken)]);
        });
    }
}
