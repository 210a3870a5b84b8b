using System.Numerics;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>What a search found: the products of a set that fits, with their loads, or else whether it has proven that none does.</summary>
internal sealed record Fit<T>(bool[]? Products, T[] Loads, bool IsDecided)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The buyers' indexes in the caller's choices, and their products in the market.</summary>
    public List<(int Buyer, short Product)> Choices { get; init; } = [];

    public static Fit<T> None(bool isDecided) => new(null, [], isDecided);

    public void WriteTo(short[] choices) => Choices.ForEach(choice => choices[choice.Buyer] = choice.Product);

    public static Fit<T> Of(TieGraph<T> graph, PackingDomain<T> domain)
    {
        var edges = Enumerable.Range(0, graph.BuyerCount).Select(domain.Flow.MainEdge).Where(edge => domain.Flow.IsAllowed[edge]);
        return new Fit<T>([.. domain.IsIn], [.. domain.Flow.Loads], IsDecided: true)
        {
            Choices = [.. edges.Select(edge => (graph.BuyerIds[graph.Edges.Owners[edge]], (short)graph.ProductIds[graph.Products[edge]]))],
        };
    }
}
