using System.Numerics;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>
/// The money flow again, with each large buyer counted as one and each product holding as many as it can. It sees that eleven buyers
/// do not go into ten products that take one each, which branching would have to try in every order.
/// </summary>
internal static class HeadCount
{
    /// <summary>Excludes the products that cannot hold the buyers from <paramref name="first"/> on. True if there were any.</summary>
    public static bool Exclude<T>(TieGraph<T> graph, PackingDomain<T> state, int first, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var (heads, places) = (new T[graph.BuyerCount], new T[graph.ProductCount]);
        for (var product = 0; product < places.Length; product++)
        {
            var room = state.RoomForFree(product);
            foreach (var edge in graph.Edges.Of(product))
            {
                if (graph.Edges.Owners[edge] is var buyer && buyer >= first && state.IsFree(edge))
                {
                    (heads[buyer], room) = (T.One, room - graph.Budgets[buyer]);
                    places[product] += T.IsNegative(room) ? T.Zero : T.One;
                }
            }
        }

        var flow = new MoneyFlow<T>(graph with { Sure = new T[places.Length], Budgets = heads }, places, work);
        for (var edge = 0; edge < graph.Products.Length; edge++)
        {
            if (!state.Flow.IsAllowed[edge])
            {
                flow.Forbid(edge);
            }
        }

        if (flow.Balance())
        {
            return false;
        }

        state.OnStuck?.Invoke(flow.Stuck);
        flow.Stuck.ForEach(state.Exclude);
        return true;
    }
}
