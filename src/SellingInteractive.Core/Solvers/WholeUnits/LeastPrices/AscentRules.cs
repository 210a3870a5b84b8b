using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// What the rules ask of prices as they rise: each is rounded up to an allowed one, and pushes those that must be above it.
/// </summary>
internal sealed class AscentRules<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Relations<T> _relations;

    public AscentRules(Market market, SearchedPrices searched, Scaler<T> scaler)
    {
        HasTops = searched.Tops is not null;
        Allowed = searched.Allowed(market, scaler);
        _relations = new Relations<T>(market.PriceLimits, product => product, Allowed, scaler);
    }

    /// <summary>False without price rules. The highest allowed prices then mean nothing.</summary>
    public bool HasTops { get; }

    public AllowedPrices<T>[] Allowed { get; }

    /// <summary>True once a price is above its top. If it had to rise so far, no prices are valid.</summary>
    public bool ArePassed(T[] prices) => HasTops && Allowed.Where((allowed, product) => prices[product] > allowed.Highest).Any();

    /// <summary>Makes the prices allowed again after these products have risen. Returns those whose prices that has moved.</summary>
    public HashSet<int> RoundUp(T[] prices, int[] risen)
    {
        HashSet<int> moved = [];
        foreach (var product in risen)
        {
            var allowed = Allowed[product].AtOrAbove(prices[product]);
            if (allowed != prices[product])
            {
                prices[product] = allowed;
                moved.Add(product);
            }
        }

        moved.UnionWith(_relations.Raise(prices, risen));
        return moved;
    }
}
