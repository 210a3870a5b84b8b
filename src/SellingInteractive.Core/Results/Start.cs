using SellingInteractive.Model;

namespace SellingInteractive.Results;

/// <summary>A known outcome that may be valid in the market at hand. A search goes on from it, and ends no lower.</summary>
/// <param name="Prices">They need not be allowed.</param>
/// <param name="Allotment">Null if only the prices are known.</param>
internal sealed record Start(Rational[] Prices, Allotment? Allotment = null)
{
    /// <summary>The solution of a market like this one. Null unless both are of whole units, with the same products.</summary>
    public static Start? From(Solution neighbour, Market market)
    {
        var other = neighbour.Market;
        var names = market.Products.Select(product => product.Name);
        if (!market.WholeUnits || !other.WholeUnits || !names.SequenceEqual(other.Products.Select(product => product.Name)))
        {
            return null;
        }

        var rows = Enumerable.Range(0, market.BuyerCount);
        var hasSameRows = market.BuyerCount == other.BuyerCount && rows.All(row => market.Terms.Count(row) == other.Terms.Count(row));
        return new Start([.. neighbour.Products.Select(sale => sale.Price)], hasSameRows ? neighbour.Allotment : null);
    }
}
