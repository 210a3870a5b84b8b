using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

/// <summary>
/// A narrow range that surely holds the clearing ratio, found from a histogram of money over value ratios.
/// It allocates nearly all buyers in two passes, whatever their order, and leaves few for exact selection.
/// </summary>
internal readonly record struct RatioBracket(double Low, double High)
{
    private const int RowsPerTask = 1 << 15;
    private const int RowsPerBatch = 1 << 9;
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

        var parts = Blocks.Map(market.BuyerCount, RowsPerTask * 8, (start, end) => Histogram(market, start, end));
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
    public (short[] Choices, SideTotals Totals) Allocate(Market market)
    {
        var choices = LargeArray.Uninitialized<short>(market.BuyerCount);
        var bracket = this;
        var parts = Blocks.Map(choices.Length, RowsPerTask, (start, end) =>
        {
            bracket.Allocate(market, start, choices.AsSpan(start..end));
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
            Load(market, first, count, budgets, ratios, MemoryMarshal.Cast<long, double>(buckets));
            var ratioVectors = Vectors.Covering(ratios, count);
            var bucketVectors = Vectors.Covering(buckets, count);
            for (var i = 0; i < ratioVectors.Length; i++)
            {
                var keys = (Vector.AsVectorInt64(ratioVectors[i]) >>> DroppedBits) - new Vector<long>(FirstKey);
                bucketVectors[i] = Vector.Clamp(keys, Vector<long>.Zero, new Vector<long>(Buckets - 1));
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
    private static void Load(Market market, int first, int count, Span<double> budgets, Span<double> ratios, Span<double> scratch)
    {
        market.Budgets.CopyNear(first, budgets[..count]);
        market.Values.Column(Side.A).CopyNear(first, ratios[..count]);
        market.Values.Column(Side.B).CopyNear(first, scratch[..count]);
        var budgetVectors = Vectors.Covering(budgets, count);
        var ratioVectors = Vectors.Covering(ratios, count);
        var valuesOfB = Vectors.Covering(scratch, count);
        for (var i = 0; i < ratioVectors.Length; i++)
        {
            ratioVectors[i] /= valuesOfB[i];
            budgetVectors[i] &= Vector.AsVectorDouble(Vector.Equals(ratioVectors[i], ratioVectors[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Allocate(Market market, int start, Span<short> choices)
    {
        Span<double> budgets = stackalloc double[RowsPerBatch];
        Span<double> ratios = stackalloc double[RowsPerBatch];
        Span<long> sides = stackalloc long[RowsPerBatch];
        var (low, high) = (new Vector<double>(Low), new Vector<double>(High));
        for (var first = 0; first < choices.Length; first += RowsPerBatch)
        {
            var batch = choices.Slice(first, Math.Min(RowsPerBatch, choices.Length - first));
            Load(market, start + first, batch.Length, budgets, ratios, MemoryMarshal.Cast<long, double>(sides));
            var budgetVectors = Vectors.Covering(budgets, batch.Length);
            var ratioVectors = Vectors.Covering(ratios, batch.Length);
            var sideVectors = Vectors.Covering(sides, batch.Length);
            for (var i = 0; i < ratioVectors.Length; i++)
            {
                var side = Vector.ConditionalSelect(
                    Vector.LessThan(ratioVectors[i], low),
                    new Vector<long>(Side.B),
                    new Vector<long>(Side.Open)
                );
                side = Vector.ConditionalSelect(Vector.GreaterThan(ratioVectors[i], high), new Vector<long>(Side.A), side);
                sideVectors[i] = Vector.ConditionalSelect(
                    Vector.Equals(budgetVectors[i], Vector<double>.Zero),
                    new Vector<long>(Market.NoProduct),
                    side
                );
            }

            for (var i = 0; i < batch.Length; i++)
            {
                batch[i] = (short)sides[i];
            }
        }
    }
}
