using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// One group of products and its buyers, with all money in whole multiples of one small unit. Every array is by product, and product 0
/// is <see cref="Nothing"/>: always priced 0, never sold out, and worth 0 to everyone.
/// </summary>
/// <param name="Allowed">The prices that are searched.</param>
/// <param name="ChokePrices">The first prices above every value, at which nobody buys.</param>
/// <param name="Costs">What the goal takes off each price; all 0 for revenue.</param>
/// <param name="Stocks">In units.</param>
/// <param name="Buyers">The market's own rows, not yet merged.</param>
internal sealed record ScaledGroup<T>(AllowedPrices<T>[] Allowed, T[] ChokePrices, T[] Costs, long[] Stocks, BuyerKinds<T> Buyers)
    where T : struct, IBinaryInteger<T>
{
    public const int Nothing = 0;

    /// <summary>The products, with nothing.</summary>
    public int Size => Allowed.Length;

    /// <summary>Holds all earnings, so a better answer is better by at least its step.</summary>
    public Grid<T> Earnings { get; } =
        Allowed.Zip(Costs, (prices, cost) => prices.Grid.With(new Grid<T>(cost))).Aggregate((all, margins) => all.With(margins));

    /// <summary>Above every value and no lower than any price, so it also serves as the cap of a buyer with no budget.</summary>
    public T HighestChokePrice { get; } = ChokePrices.Max();

    public Domain<T> AllPrices() =>
        Domain<T>.Box(Array.ConvertAll(Allowed, prices => prices.Lowest), Array.ConvertAll(Allowed, prices => prices.Highest));

    /// <summary>The buyers as narrowed down to all prices, with their own indexes as ids.</summary>
    public BuyerKinds<T> MergedBuyers()
    {
        var merged = Buyers.Blank();
        new BuyerPresolve<T>(this).Narrow(Buyers, AllPrices(), merged);
        for (var kind = 0; kind < merged.Count; kind++)
        {
            merged.Ids[kind] = kind;
        }

        return merged.Copy();
    }

    /// <summary>Holds every difference of the two products' allowed prices.</summary>
    public Grid<T> Differences(int product, int other) => Allowed[product].Grid.With(Allowed[other].Grid);

    /// <summary>The tightest limit that keeps the same allowed prices.</summary>
    public DifferenceLimit<T> Limit(int product, int other, T most) => new(product, other, Differences(product, other).AtOrBelow(most));

    /// <summary>Keeps exactly the allowed prices that the limit shuts out.</summary>
    public DifferenceLimit<T> Opposite(DifferenceLimit<T> limit) =>
        new(limit.Other, limit.Product, -Differences(limit.Product, limit.Other).Above(limit.Most));
}
