using System.Numerics;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>
/// A cardinality bound: the money flow again, with each large buyer counted as one and each product holding as many as it can. It sees that
/// eleven buyers do not go into ten products that take one each, which branching would have to try in every order.
/// </summary>
internal static class HeadCount
{
    /// <summary>Excludes the products that cannot hold the buyers from <paramref name="first"/> on. True if there were any.</summary>
    public static bool Exclude<T>(TieGraph<T> graph, PackingDomain<T> domain, int first, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var heads = new T[graph.BuyerCount];
        var mostHeads = new T[graph.ProductCount];
        for (var product = 0; product < mostHeads.Length; product++)
        {
            var room = domain.RoomForFree(product);
            foreach (var edge in graph.Edges.Of(product))
            {
                var buyer = graph.Edges.Owners[edge];
                if (buyer >= first && domain.IsFree(edge))
                {
                    heads[buyer] = T.One;
                    room -= graph.Budgets[buyer];
                    mostHeads[product] += T.IsNegative(room) ? T.Zero : T.One;
                }
            }
        }

        var flow = new MoneyFlow<T>(graph with { Sure = new T[mostHeads.Length], Budgets = heads }, mostHeads, work);
        for (var edge = 0; edge < graph.Products.Length; edge++)
        {
            if (!domain.Flow.IsAllowed[edge])
            {
                flow.Forbid(edge);
            }
        }

        if (flow.Balance())
        {
            return false;
        }

        domain.OnOverdemanded?.Invoke(flow.Overdemanded);
        flow.Overdemanded.ForEach(domain.Exclude);
        return true;
    }
}
