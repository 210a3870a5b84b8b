using System.Numerics;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>Presolve for packing: finds the products that fit with no search. If what remains has no cycle, no set in it fits.</summary>
internal static class Peeling
{
    /// <summary>
    /// Peels and searches in turn, and writes the choices of all who are allocated. Returns the parts in which nothing was found.
    /// </summary>
    public static List<(TieGraph<T> Graph, bool IsDecided)> Fully<T>(
        TieGraph<T> graph,
        Func<TieGraph<T>, T[]> capacitiesOf,
        Func<TieGraph<T>, T[], Fit<T>> search,
        short[] choices,
        WorkMeter work,
        bool[]? isOut = null
    )
        where T : struct, IBinaryInteger<T>
    {
        var pending = new Stack<TieGraph<T>>(isOut is null ? [graph] : graph.Without(isOut, dropsBuyers: false));
        List<(TieGraph<T>, bool)> left = [];
        while (pending.TryPop(out var part))
        {
            var capacities = capacitiesOf(part);
            var fits = Run(part, capacities, choices);
            if (!ReferenceEquals(part, graph) && !fits.Contains(true))
            {
                var fit = search(part, capacities);
                if (fit.Products is null)
                {
                    left.Add((part, fit.IsDecided));
                    continue;
                }

                fit.WriteTo(choices);
                fits = fit.Products;
            }

            part.Without(fits, dropsBuyers: true).ForEach(pending.Push);
            work.Add(100 + (12 * part.Products.Length) + (40 * fits.Length));
        }

        return left;
    }

    private static bool[] Run<T>(TieGraph<T> graph, T[] capacities, short[] choices)
        where T : struct, IBinaryInteger<T>
    {
        var fits = FitAsTheyAre(graph, capacities, choices, out var own);
        T[] attached = [.. graph.Sure];
        var isAllocated = new bool[graph.BuyerCount];
        for (var buyer = 0; buyer < graph.BuyerCount; buyer++)
        {
            isAllocated[buyer] = own[buyer] >= 0 && fits[own[buyer]];
            for (var edge = graph.Starts[buyer]; !isAllocated[buyer] && edge < graph.Starts[buyer + 1]; edge++)
            {
                attached[graph.Products[edge]] += graph.Budgets[buyer];
            }
        }

        Stack<int> pending = new(Enumerable.Range(0, graph.ProductCount));
        while (pending.TryPop(out var product))
        {
            if (fits[product] || attached[product] > capacities[product])
            {
                continue;
            }

            fits[product] = true;
            foreach (var edge in graph.Edges.Of(product))
            {
                var buyer = graph.Edges.Owners[edge];
                if (!isAllocated[buyer])
                {
                    isAllocated[buyer] = true;
                    choices[graph.BuyerIds[buyer]] = (short)graph.ProductIds[product];
                    for (var other = graph.Starts[buyer]; other < graph.Starts[buyer + 1]; other++)
                    {
                        attached[graph.Products[other]] -= graph.Budgets[buyer];
                        pending.Push(graph.Products[other]);
                    }
                }
            }
        }

        return fits;
    }

    // With the present choices, all that no chain of ties reaches from an oversold product, or from a buyer who is elsewhere.
    private static bool[] FitAsTheyAre<T>(TieGraph<T> graph, T[] capacities, short[] choices, out int[] own)
        where T : struct, IBinaryInteger<T>
    {
        T[] loads = [.. graph.Sure];
        var fits = new bool[graph.ProductCount];
        Stack<int> pending = [];
        void Spoil(int buyer)
        {
            for (var edge = graph.Starts[buyer]; edge < graph.Starts[buyer + 1]; edge++)
            {
                if (fits[graph.Products[edge]])
                {
                    fits[graph.Products[edge]] = false;
                    pending.Push(graph.Products[edge]);
                }
            }
        }

        Array.Fill(fits, true);
        own = new int[graph.BuyerCount];
        for (var buyer = 0; buyer < own.Length; buyer++)
        {
            own[buyer] = -1;
            for (var edge = graph.Starts[buyer]; edge < graph.Starts[buyer + 1]; edge++)
            {
                if (graph.ProductIds[graph.Products[edge]] == choices[graph.BuyerIds[buyer]])
                {
                    own[buyer] = graph.Products[edge];
                    loads[own[buyer]] += graph.Budgets[buyer];
                }
            }

            if (own[buyer] < 0)
            {
                Spoil(buyer);
            }
        }

        for (var product = 0; product < fits.Length; product++)
        {
            if (fits[product] && loads[product] > capacities[product])
            {
                fits[product] = false;
                pending.Push(product);
            }
        }

        while (pending.TryPop(out var product))
        {
            foreach (var edge in graph.Edges.Of(product))
            {
                if (own[graph.Edges.Owners[edge]] == product)
                {
                    Spoil(graph.Edges.Owners[edge]);
                }
            }
        }

        return fits;
    }
}
