using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// One group of products and its buyers, with all money in whole multiples of one small unit. Every array is by product, and product 0
/// is <see cref="Nothing"/>: always priced 0, never sold out, and worth 0 to everyone.
/// </summary>
/// <param name="Allowed">The prices that are searched.</param>
/// <param name="Relations">What the rules ask of their differences.</param>
/// <param name="ChokePrices">
/// Above every value, so that nobody buys, and no lower than the highest prices. They need not be allowed.
/// </param>
/// <param name="Costs">What the goal takes off each price; for revenue, 0 but for a rival.</param>
/// <param name="Stocks">In units.</param>
/// <param name="Buyers">The market's own rows, not yet merged.</param>
internal sealed record ScaledGroup<T>(
    AllowedPrices<T>[] Allowed,
    Relations<T> Relations,
    T[] ChokePrices,
    T[] Costs,
    long[] Stocks,
    BuyerKinds<T> Buyers
)
    where T : struct, IBinaryInteger<T>
{
    public const int Nothing = 0;

    /// <summary>The products, with nothing.</summary>
    public int Size => Allowed.Length;

    /// <summary>Holds all earnings, so a better answer is better by at least its step.</summary>
    public Grid<T> Earnings { get; } =
        Allowed
            .Zip(Costs, (prices, cost) => prices.Shifts.With(new Grid<T>(prices.Lowest - cost)))
            .Aggregate((all, margins) => all.With(margins));

    /// <summary>Above every value and no lower than any price, so it also serves as the cap of a buyer with no budget.</summary>
    public T HighestChokePrice { get; } = ChokePrices.Max();

    public T[] Lows => Array.ConvertAll(Allowed, prices => prices.Lowest);

    public T[] Tops => Array.ConvertAll(Allowed, prices => prices.Highest);

    /// <summary>Under all earnings. It stands for the best of a search that has no valid prices yet.</summary>
    public T NoEarnings => -Earnings.Step;

    /// <summary>All prices that are searched. A box leaves the relations out, and so holds more.</summary>
    public Domain<T> AllPrices(bool asBox)
    {
        var domain = Domain<T>.Box(Lows, Tops);
        if (!asBox)
        {
            domain = domain.WithDifferences();
            Array.ForEach(Relations.All, limit => domain.Restrict(limit));
        }

        return domain;
    }

    /// <summary>
    /// The buyers as narrowed down to the prices up to the choke prices, where all may buy nothing. Their indexes are their ids.
    /// </summary>
    public BuyerKinds<T> MergedBuyers() => Merged(Buyers);

    /// <summary>
    /// The same, if buying nothing left each buyer the surplus that a rival or a ceiling makes sure. No sale changes, but that some become
    /// optional, so a bound for them is a bound for the real buyers.
    /// </summary>
    public BuyerKinds<T> BuyersBeyondSureSurplus()
    {
        var assured = Buyers.Copy();
        var tops = Tops;
        for (var row = 0; row < assured.Count; row++)
        {
            var options = assured.Starts[row]..assured.Starts[row + 1];
            assured.Values[options.Start] = BuyerPresolve<T>.SureSurplus(
                assured.Products.AsSpan(options),
                assured.Values.AsSpan(options),
                tops,
                assured.Caps[row],
                HighestChokePrice
            );
        }

        return Merged(assured);
    }

    /// <summary>Holds every difference of the two products' allowed prices.</summary>
    public Grid<T> Differences(int product, int other) => Allowed[product].Differences(Allowed[other]);

    /// <summary>The tightest limit that keeps the same allowed prices.</summary>
    public DifferenceLimit<T> Limit(int product, int other, T most)
    {
        var tightest =
            other == Nothing ? Allowed[product].AtOrBelow(most)
            : product == Nothing ? -Allowed[other].AtOrAbove(-most)
            : Differences(product, other).AtOrBelow(most);
        return new DifferenceLimit<T>(product, other, tightest);
    }

    /// <summary>Keeps exactly the allowed prices that the limit shuts out.</summary>
    public DifferenceLimit<T> Opposite(DifferenceLimit<T> limit) => Limit(limit.Other, limit.Product, -limit.Most - T.One);

    private BuyerKinds<T> Merged(BuyerKinds<T> rows)
    {
        var merged = rows.Blank();
        new BuyerPresolve<T>(this).Narrow(rows, Domain<T>.Box(Lows, ChokePrices), merged);
        for (var kind = 0; kind < merged.Count; kind++)
        {
            merged.Ids[kind] = kind;
        }

        return merged.Copy();
    }
}
