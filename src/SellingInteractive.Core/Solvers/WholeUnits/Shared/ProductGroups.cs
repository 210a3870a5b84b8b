using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>Products that share no buyer with the rest, and their buyers, both by rising index.</summary>
/// <param name="Products">At least one.</param>
/// <param name="Wishes">How many links join the buyers to the products.</param>
internal sealed record ProductGroup(int[] Products, int Wishes)
{
    public List<int> Buyers { get; } = [];
}

/// <summary>Finds the connected components of the graph that links buyers to products. Each can be solved alone.</summary>
internal sealed class ProductGroups(int productCount, int buyerCount)
{
    private const int None = -1;

    private readonly DisjointSets _sets = new(productCount);
    private readonly int[] _wishes = new int[productCount];
    private readonly int[] _firstProducts = [.. Enumerable.Repeat(None, buyerCount)];

    /// <summary>Links each buyer to the products that they value, and the products of each relation to each other.</summary>
    public static ProductGroup[] Of(Market market)
    {
        var groups = new ProductGroups(market.ProductCount, market.BuyerCount);
        for (var row = 0; row < market.BuyerCount; row++)
        {
            foreach (var wish in market.Values.Of(row))
            {
                groups.Link(row, wish.Product);
            }
        }

        foreach (var limit in market.PriceLimits)
        {
            groups._sets.Join(limit.Product, limit.Other);
        }

        return groups.Split();
    }

    public void Link(int buyer, int product)
    {
        _wishes[product]++;
        if (_firstProducts[buyer] == None)
        {
            _firstProducts[buyer] = product;
        }
        else
        {
            _sets.Join(_firstProducts[buyer], product);
        }
    }

    /// <summary>In the order of their first products. A product with no link is a group, and a buyer with none is in none.</summary>
    public ProductGroup[] Split()
    {
        List<ProductGroup> groups = [];
        var byLeader = new ProductGroup[productCount];
        foreach (var products in Enumerable.Range(0, productCount).GroupBy(_sets.Leader))
        {
            byLeader[products.Key] = new ProductGroup([.. products], products.Sum(product => _wishes[product]));
            groups.Add(byLeader[products.Key]);
        }

        for (var buyer = 0; buyer < buyerCount; buyer++)
        {
            if (_firstProducts[buyer] != None)
            {
                byLeader[_sets.Leader(_firstProducts[buyer])].Buyers.Add(buyer);
            }
        }

        return [.. groups];
    }
}
