using System.Numerics;
using SellingInteractive.Proofs;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// One group of products and its buyers, with all money in whole multiples of one small unit. Every array is by product, and product 0
/// is <see cref="Nothing"/>: always priced 0, never sold out, and worth 0 to everyone.
/// </summary>
/// <param name="Ticks">0 for nothing.</param>
/// <param name="Lows">The least allowed prices.</param>
/// <param name="Tops">The first allowed prices above every value. Higher ones change no choice.</param>
/// <param name="Costs">What the goal takes off each price; all 0 for revenue.</param>
/// <param name="Stocks">In units.</param>
/// <param name="Buyers">The market's own lines, not yet merged.</param>
internal sealed record ScaledGroup<T>(T[] Ticks, T[] Lows, T[] Tops, T[] Costs, long[] Stocks, BuyerKinds<T> Buyers)
    where T : struct, IBinaryInteger<T>
{
    public const int Nothing = 0;

    /// <summary>The products, with nothing.</summary>
    public int Size => Ticks.Length;

    /// <summary>All earnings are multiples of this, so a better answer is better by at least this much.</summary>
    public T EarningsStep { get; } = Ticks.Concat(Costs).Aggregate(Multiples.CommonStep);

    /// <summary>No price is higher, so it also serves as the cap of a buyer with no budget.</summary>
    public T HighestChokePrice { get; } = Tops.Max();

    /// <summary>The buyers as narrowed down to all prices, with their own indexes as ids.</summary>
    public BuyerKinds<T> MergedBuyers()
    {
        var merged = Buyers.Blank();
        new BuyerPresolve<T>(this).Narrow(Buyers, Domain<T>.Box(Lows, Tops), merged);
        for (var kind = 0; kind < merged.Count; kind++)
        {
            merged.Ids[kind] = kind;
        }

        return merged.Copy();
    }

    /// <summary>The difference of two prices is a multiple of this.</summary>
    public T StepBetween(int product, int other) => Multiples.CommonStep(Ticks[product], Ticks[other]);

    /// <summary>The tightest limit that keeps the same allowed prices.</summary>
    public DifferenceLimit<T> Limit(int product, int other, T most) =>
        new(product, other, Multiples.RoundDown(most, StepBetween(product, other)));

    /// <summary>Keeps exactly the allowed prices that the limit shuts out.</summary>
    public DifferenceLimit<T> Opposite(DifferenceLimit<T> limit) =>
        new(limit.Other, limit.Product, -limit.Most - StepBetween(limit.Product, limit.Other));
}
