using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Proofs;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>The limits that orders, common prices and gaps put on differences of prices, among some products.</summary>
internal sealed class Relations<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Unequal ticks can push each other for very long. Lowering gives up after so many visits for each product.</summary>
    private const int MostVisits = 1_000;

    private readonly AllowedPrices<T>[] _allowed;
    private readonly DifferenceLimit<T>[][] _byProduct;
    private readonly DifferenceLimit<T>[][] _byOther;

    /// <param name="limits">Those of the market that are among the products.</param>
    /// <param name="placeOf">A product's index among the allowed prices, by its index in the market.</param>
    /// <param name="allowed">With their highest prices.</param>
    /// <param name="scaler">Of the search.</param>
    public Relations(IEnumerable<PriceLimit> limits, Func<int, int> placeOf, AllowedPrices<T>[] allowed, Scaler<T> scaler)
    {
        // One that cannot be broken may be too large for the numbers of the search.
        bool CanBreak(PriceLimit limit) =>
            !limit.Holds(scaler.Money(allowed[placeOf(limit.Product)].Highest), scaler.Money(allowed[placeOf(limit.Other)].Lowest));

        DifferenceLimit<T> Scaled(PriceLimit limit)
        {
            var product = placeOf(limit.Product);
            var other = placeOf(limit.Other);
            var most = scaler.Of(limit.Most) - (limit.IsStrict ? T.One : T.Zero);
            return new DifferenceLimit<T>(product, other, allowed[product].Differences(allowed[other]).AtOrBelow(most));
        }

        _allowed = allowed;
        All = [.. limits.Where(CanBreak).Select(Scaled)];
        _byProduct = Index(limit => limit.Product);
        _byOther = Index(limit => limit.Other);
    }

    public DifferenceLimit<T>[] All { get; }

    /// <summary>The limits that hold this product's price down.</summary>
    public DifferenceLimit<T>[] Over(int product) => _byProduct[product];

    /// <summary>The limits by which this product's price holds others down.</summary>
    public DifferenceLimit<T>[] Under(int product) => _byOther[product];

    public bool HoldAt(T[] prices) => Array.TrueForAll(All, limit => prices[limit.Product] - prices[limit.Other] <= limit.Most);

    /// <summary>
    /// The highest list that keeps the limits and is nowhere above these allowed prices; null if that takes too long to find.
    /// </summary>
    public T[]? Lowered(T[] prices)
    {
        if (HoldAt(prices))
        {
            return prices;
        }

        T[] lowered = [.. prices];
        var fallen = new Queue<int>(Enumerable.Range(0, prices.Length));
        for (var visits = (long)MostVisits * prices.Length; visits > 0 && fallen.TryDequeue(out var other); visits--)
        {
            foreach (var (product, _, most) in Under(other))
            {
                if (lowered[product] - lowered[other] > most)
                {
                    lowered[product] = _allowed[product].AtOrBelow(lowered[other] + most);
                    fallen.Enqueue(product);
                }
            }
        }

        return fallen.Count == 0 ? lowered : null;
    }

    /// <summary>
    /// Raises what the risen prices force up, and returns those products. A price that has passed its highest forces nothing.
    /// </summary>
    public HashSet<int> Raise(T[] prices, IEnumerable<int> risen)
    {
        HashSet<int> forced = [];
        for (var waiting = new Queue<int>(All.Length == 0 ? [] : risen); waiting.TryDequeue(out var product); )
        {
            foreach (var (_, other, most) in prices[product] > _allowed[product].Highest ? [] : Over(product))
            {
                if (prices[product] - prices[other] > most)
                {
                    prices[other] = _allowed[other].AtOrAbove(prices[product] - most);
                    forced.Add(other);
                    waiting.Enqueue(other);
                }
            }
        }

        return forced;
    }

    private DifferenceLimit<T>[][] Index(Func<DifferenceLimit<T>, int> key)
    {
        var byKey = All.ToLookup(key);
        return [.. _allowed.Select((_, product) => byKey[product].ToArray())];
    }
}
