using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>The bids that a product has taken, as a heap with the heaviest on top, which is the first to be given up.</summary>
internal sealed class Takers<T>(int most)
    where T : struct, IBinaryInteger<T>
{
    private readonly (T Weight, long Units)[] _heap = new (T, long)[most + 1];

    public int Count { get; set; }

    public ref (T Weight, long Units) Heaviest => ref _heap[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T weight, long units)
    {
        var heap = _heap;
        var at = Count++;
        while (at > 0 && heap[(at - 1) >> 1].Weight < weight)
        {
            heap[at] = heap[(at - 1) >> 1];
            at = (at - 1) >> 1;
        }

        heap[at] = (weight, units);
    }

    public void RemoveHeaviest()
    {
        var (weight, units) = _heap[--Count];
        ReplaceHeaviest(weight, units);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReplaceHeaviest(T weight, long units)
    {
        var heap = _heap;
        var count = Count;
        var at = 0;
        for (var child = 1; child < count; child = (2 * at) + 1)
        {
            child += (child + 1 < count) & (heap[child + 1].Weight > heap[child].Weight) ? 1 : 0;
            if (heap[child].Weight <= weight)
            {
                break;
            }

            heap[at] = heap[child];
            at = child;
        }

        heap[at] = (weight, units);
    }
}
