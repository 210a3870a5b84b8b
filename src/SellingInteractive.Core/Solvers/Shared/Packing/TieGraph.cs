using System.Numerics;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>
/// Products, and the buyers who are tied between them, at fixed prices and with money in whole units. Buyers are in rising order
/// of budget, and have an <em>edge</em> to each best product. A set of products <em>fits</em> when every buyer with an edge into
/// it can be allocated in it, and none of its products is oversold.
/// </summary>
/// <param name="ProductIds">Each product's index in the market.</param>
/// <param name="Sure">For each product, the money of those who are tied with no other.</param>
/// <param name="BuyerIds">Each buyer's index in the caller's choices.</param>
/// <param name="Budgets">Each buyer's money.</param>
/// <param name="Starts">Buyer i's edges run from Starts[i] up to Starts[i + 1].</param>
/// <param name="Products">Each edge's product.</param>
internal sealed record TieGraph<T>(int[] ProductIds, T[] Sure, int[] BuyerIds, T[] Budgets, int[] Starts, int[] Products)
    where T : struct, IBinaryInteger<T>
{
    public int ProductCount => ProductIds.Length;

    public int BuyerCount => BuyerIds.Length;

    public EdgeIndex Edges => field ??= new EdgeIndex(ProductCount, Starts, Products);

    /// <summary>Enough tied buyers for each product that some of them can fill it exactly.</summary>
    public bool CanFillProducts => BuyerCount >= PackingEffort.TiedBuyersToFill * ProductCount;

    /// <summary>Enough for each pair of products that exchanges between two can fill any gap.</summary>
    public bool HasLargeClasses => CanFillProducts && Products.Length >= 2L * ProductCount * ProductCount;

    /// <summary>For a connected graph. Two buyers who are tied between the same two products are a cycle.</summary>
    public bool HasCycle => Products.Length - BuyerCount >= ProductCount;

    /// <summary>For each product of a part, its index here.</summary>
    public int[] IndexesOf(TieGraph<T> part)
    {
        var indexes = ProductIds.Index().ToDictionary(product => product.Item, product => product.Index);
        return Array.ConvertAll(part.ProductIds, id => indexes[id]);
    }

    public bool IsSame(TieGraph<T> other) =>
        ProductIds.SequenceEqual(other.ProductIds)
        && Sure.SequenceEqual(other.Sure)
        && BuyerIds.SequenceEqual(other.BuyerIds)
        && Budgets.SequenceEqual(other.Budgets)
        && Starts.SequenceEqual(other.Starts)
        && Products.SequenceEqual(other.Products);

    /// <summary>For each product, the money of everyone who could choose it.</summary>
    public T[] Attached()
    {
        var money = (T[])Sure.Clone();
        for (var edge = 0; edge < Products.Length; edge++)
        {
            money[Products[edge]] += Budgets[Edges.Owners[edge]];
        }

        return money;
    }

    /// <summary>The connected parts.</summary>
    public List<TieGraph<T>> Parts() => Without(new bool[ProductCount], dropsBuyers: false);

    /// <summary>The connected parts without some products. Their buyers are dropped too, or else must choose among the rest.</summary>
    public List<TieGraph<T>> Without(bool[] isOut, bool dropsBuyers)
    {
        var parts = new int[ProductCount];
        var indexes = new int[ProductCount];
        List<(int[] Products, int Buyers, int Edges)> sizes = [];
        var buyerParts = new int[BuyerCount];
        Array.Fill(parts, -1);
        Array.Fill(buyerParts, -1);
        for (var product = 0; dropsBuyers && product < ProductCount; product++)
        {
            foreach (var edge in isOut[product] ? Edges.Of(product) : [])
            {
                buyerParts[Edges.Owners[edge]] = int.MinValue;
            }
        }

        List<int> found = [];
        for (var root = 0; root < ProductCount; root++)
        {
            if (isOut[root] || parts[root] >= 0)
            {
                continue;
            }

            var part = sizes.Count;
            var buyers = 0;
            var edges = 0;
            found.Clear();
            found.Add(root);
            parts[root] = part;
            for (var next = 0; next < found.Count; next++)
            {
                indexes[found[next]] = next;
                foreach (var edge in Edges.Of(found[next]))
                {
                    var buyer = Edges.Owners[edge];
                    if (buyerParts[buyer] == -1)
                    {
                        buyerParts[buyer] = part;
                        buyers++;
                        for (var other = Starts[buyer]; other < Starts[buyer + 1]; other++)
                        {
                            var product = Products[other];
                            edges += isOut[product] ? 0 : 1;
                            if (!isOut[product] && parts[product] < 0)
                            {
                                parts[product] = part;
                                found.Add(product);
                            }
                        }
                    }
                }
            }

            sizes.Add(([.. found], buyers, edges));
        }

        var graphs = sizes.ConvertAll(size => new TieGraph<T>(
            Array.ConvertAll(size.Products, product => ProductIds[product]),
            Array.ConvertAll(size.Products, product => Sure[product]),
            new int[size.Buyers],
            new T[size.Buyers],
            new int[size.Buyers + 1],
            new int[size.Edges]
        ));
        var filled = new int[graphs.Count];
        for (var buyer = 0; buyer < BuyerCount; buyer++)
        {
            var part = buyerParts[buyer];
            if (part >= 0)
            {
                var graph = graphs[part];
                var index = filled[part]++;
                var next = graph.Starts[index];
                for (var edge = Starts[buyer]; edge < Starts[buyer + 1]; edge++)
                {
                    if (!isOut[Products[edge]])
                    {
                        graph.Products[next++] = indexes[Products[edge]];
                    }
                }

                graph.BuyerIds[index] = BuyerIds[buyer];
                graph.Budgets[index] = Budgets[buyer];
                graph.Starts[index + 1] = next;
            }
        }

        return graphs;
    }
}
