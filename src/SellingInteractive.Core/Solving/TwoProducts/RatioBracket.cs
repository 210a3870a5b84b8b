using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.TwoProducts;

/// <summary>
/// A narrow range that surely holds the clearing ratio, found from a histogram of money over value ratios.
/// It places nearly all buyers in two passes, whatever their order, and leaves few for exact selection.
/// </summary>
internal readonly record struct RatioBracket(double Low, double High)
{
    private const int RowsPerTask = 1 << 16;
    private const int RowsPerBatch = 1 << 10;
    private const int FewestRowsWorthAHistogram = 1 << 11;

    // A double's leading bits order it: 64 buckets to each doubling, from 2^-32 to 2^32, and the end buckets take the rest.
    private const int DroppedBits = 46;
    private const int Buckets = 4096;
    private const long FirstKey = (1023L - 32) << (52 - DroppedBits);

    // Sums of 20 million positive doubles are right to 3e-9, so this much room covers all rounding.
    private const double Room = 1e-6;

    public static RatioBracket Find(Market market)
    {
        var (low, high) = (double.Epsilon, double.MaxValue);
        if (market.BuyerCount < FewestRowsWorthAHistogram)
        {
            return new RatioBracket(low, high);
        }

        var parts = Blocks.Map(market.BuyerCount, RowsPerTask * 4, (start, end) => Histogram(market, start, end));
        var money = new double[Buckets];
        foreach (var part in parts)
        {
            for (var bucket = 0; bucket < Buckets; bucket++)
            {
                money[bucket] += part[bucket];
            }
        }

        var fromHereUp = new double[Buckets + 1];
        for (var bucket = Buckets - 1; bucket >= 0; bucket--)
        {
            fromHereUp[bucket] = fromHereUp[bucket + 1] + money[bucket];
        }

        var supplyRatio = (market.Products[Side.A].Supply / market.Products[Side.B].Supply).ToDouble();
        var below = money[0];
        for (var bucket = 1; bucket < Buckets; below += money[bucket++])
        {
            var edge = BitConverter.Int64BitsToDouble((FirstKey + bucket) << DroppedBits);
            if (fromHereUp[bucket] < edge * supplyRatio * below)
            {
                return new RatioBracket(low, edge * (1 + Room));
            }

            low = edge * (1 - Room);
        }

        return new RatioBracket(low, high);
    }

    /// <summary>Each buyer's side, or <see cref="Side.Open"/> inside the range.</summary>
    public (short[] Choices, SideTotals Totals) Place(Market market)
    {
        var (choices, bracket) = (GC.AllocateUninitializedArray<short>(market.BuyerCount), this);
        var parts = Blocks.Map(choices.Length, RowsPerTask, (start, end) =>
        {
            bracket.Place(market, start, choices.AsSpan(start..end));
            return SideTotals.Of(market, choices, start, end);
        });
        return (choices, SideTotals.Sum(parts));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Histogram(Market market, int start, int end)
    {
        var money = new double[Buckets];
        Span<double> budgets = stackalloc double[RowsPerBatch];
        Span<double> ratios = stackalloc double[RowsPerBatch];
        Span<long> buckets = stackalloc long[RowsPerBatch];
        for (var first = start; first < end; first += RowsPerBatch)
        {
            var count = Math.Min(RowsPerBatch, end - first);
            Load(market, first, count, budgets, ratios);
            for (var i = 0; i < count; i += Vector<double>.Count)
            {
                var keys = (Vector.AsVectorInt64(new Vector<double>(ratios[i..])) >>> DroppedBits) - new Vector<long>(FirstKey);
                Vector.Clamp(keys, Vector<long>.Zero, new Vector<long>(Buckets - 1)).CopyTo(buckets[i..]);
            }

            for (var i = 0; i < count; i++)
            {
                money[buckets[i]] += budgets[i];
            }
        }

        return money;
    }

    // An idle buyer gets budget 0; a buyer who wants one product gets ratio 0 or infinity.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Load(Market market, int first, int count, Span<double> budgets, Span<double> ratios)
    {
        Span<double> valuesOfB = stackalloc double[RowsPerBatch];
        market.Budgets.CopyNear(first, budgets[..count]);
        market.Values[Side.A].CopyNear(first, ratios[..count]);
        market.Values[Side.B].CopyNear(first, valuesOfB[..count]);
        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            var ratio = new Vector<double>(ratios[i..]) / new Vector<double>(valuesOfB[i..]);
            Vector.AndNot(new Vector<double>(budgets[i..]), Vector.IsNaN(ratio)).CopyTo(budgets[i..]);
            ratio.CopyTo(ratios[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(Market market, int start, Span<short> choices)
    {
        Span<double> budgets = stackalloc double[RowsPerBatch];
        Span<double> ratios = stackalloc double[RowsPerBatch];
        Span<long> sides = stackalloc long[RowsPerBatch];
        for (var first = 0; first < choices.Length; first += RowsPerBatch)
        {
            var count = Math.Min(RowsPerBatch, choices.Length - first);
            Load(market, start + first, count, budgets, ratios);
            for (var i = 0; i < count; i += Vector<double>.Count)
            {
                var ratio = new Vector<double>(ratios[i..]);
                var side = Vector.ConditionalSelect(Vector.LessThan(ratio, new Vector<double>(Low)), new Vector<long>(Side.B), new Vector<long>(Side.Open));
                side = Vector.ConditionalSelect(Vector.GreaterThan(ratio, new Vector<double>(High)), new Vector<long>(Side.A), side);
                var idle = Vector.Equals(new Vector<double>(budgets[i..]), Vector<double>.Zero);
                Vector.ConditionalSelect(idle, new Vector<long>(Answer.Nothing), side).CopyTo(sides[i..]);
            }

            for (var i = 0; i < count; i++)
            {
                choices[first + i] = (short)sides[i];
            }
        }
    }
}
