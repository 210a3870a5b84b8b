using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>The bids that a product has accepted, as a heap. The highest multiplier is on top, and is the first to be given up.</summary>
internal sealed class AcceptedBids<T>(int most)
    where T : struct, IBinaryInteger<T>
{
    private readonly (T Multiplier, long Units)[] _heap = new (T, long)[most + 1];

    public int Count { get; set; }

    public ref (T Multiplier, long Units) Highest => ref _heap[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T multiplier, long units)
    {
        var heap = _heap;
        var at = Count++;
        while (at > 0 && heap[(at - 1) >> 1].Multiplier < multiplier)
        {
            heap[at] = heap[(at - 1) >> 1];
            at = (at - 1) >> 1;
        }

        heap[at] = (multiplier, units);
    }

    public void RemoveHighest()
    {
        var (multiplier, units) = _heap[--Count];
        ReplaceHighest(multiplier, units);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReplaceHighest(T multiplier, long units)
    {
        var heap = _heap;
        var count = Count;
        var at = 0;
        for (var child = 1; child < count; child = (2 * at) + 1)
        {
            child += (child + 1 < count) & (heap[child + 1].Multiplier > heap[child].Multiplier) ? 1 : 0;
            if (heap[child].Multiplier <= multiplier)
            {
                break;
            }

            heap[at] = heap[child];
            at = child;
        }

        heap[at] = (multiplier, units);
    }
}
