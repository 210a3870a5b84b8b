using System.Numerics;

namespace SellingInteractive.Solving.Placing;

/// <summary>A product leads to all that its buyers may take. No buyer leaves a <em>closed</em> set, so it can be decided alone.</summary>
internal sealed class ClosedSets<T>(TieGraph<T> graph, Candidates<T> state, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The last root of a sweep against the arrows lies in a closed set that holds no other.</summary>
    public bool[] Least()
    {
        var seen = new bool[graph.ProductCount];
        var lastRoot = 0;
        for (var product = 0; product < seen.Length; product++)
        {
            if (state.IsIn[product] && !seen[product])
            {
                lastRoot = product;
                Spread(product, seen, forward: false);
            }
        }

        Array.Clear(seen);
        Spread(lastRoot, seen, forward: true);
        return seen;
    }

    private void Spread(int root, bool[] seen, bool forward)
    {
        var pending = new Stack<int>([root]);
        var reached = 1;
        seen[root] = true;
        while (reached < state.Count && pending.TryPop(out var product))
        {
            foreach (var edge in graph.Edges.Of(product))
            {
                var buyer = graph.Edges.Owners[edge];
                work.Add(4);
                for (var other = graph.Starts[buyer]; other < graph.Starts[buyer + 1]; other++)
                {
                    var next = graph.Products[other];
                    if (state.Flow.IsAllowed[forward ? other : edge] && state.IsIn[next] && !seen[next])
                    {
                        seen[next] = true;
                        reached++;
                        pending.Push(next);
                    }
                }
            }
        }
    }
}
