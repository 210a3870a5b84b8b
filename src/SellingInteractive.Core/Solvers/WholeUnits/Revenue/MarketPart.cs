using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>Products that share no buyer with the rest, and their buyers, both by rising index.</summary>
internal sealed class MarketPart(int[] products)
{
    public int[] Products => products;

    public List<int> Rows { get; } = [];

    /// <summary>How many values are above 0.</summary>
    public int Wishes { get; private set; }

    public static MarketPart[] Split(Market market)
    {
        var sets = new DisjointSets(market.ProductCount);
        for (var row = 0; row < market.BuyerCount; row++)
        {
            int? first = null;
            foreach (var wish in market.Values.Of(row))
            {
                first ??= wish.Product;
                sets.Join(first.Value, wish.Product);
            }
        }

        MarketPart[] parts =
        [
            .. Enumerable.Range(0, market.ProductCount).GroupBy(sets.Leader, (_, members) => new MarketPart([.. members])),
        ];
        var byLeader = new MarketPart[market.ProductCount];
        Array.ForEach(parts, part => byLeader[sets.Leader(part.Products[0])] = part);
        for (var row = 0; row < market.BuyerCount; row++)
        {
            MarketPart? own = null;
            foreach (var wish in market.Values.Of(row))
            {
                own ??= byLeader[sets.Leader(wish.Product)];
                own.Wishes++;
            }

            own?.Rows.Add(row);
        }

        return parts;
    }
}
