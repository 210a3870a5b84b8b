using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.Shared;

/// <summary>For edges that are listed buyer by buyer: each edge's buyer, and each product's edges in that same order.</summary>
internal sealed class EdgeIndex
{
    private readonly int[] _starts;
    private readonly int[] _edges;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeIndex(int productCount, int[] buyerStarts, int[] products)
    {
        Owners = new int[products.Length];
        _edges = new int[products.Length];
        _starts = new int[productCount + 1];
        foreach (var product in products)
        {
            _starts[product + 1]++;
        }

        for (var product = 0; product < productCount; product++)
        {
            _starts[product + 1] += _starts[product];
        }

        var next = _starts[..productCount];
        for (var buyer = 0; buyer < buyerStarts.Length - 1; buyer++)
        {
            for (var edge = buyerStarts[buyer]; edge < buyerStarts[buyer + 1]; edge++)
            {
                Owners[edge] = buyer;
                _edges[next[products[edge]]++] = edge;
            }
        }
    }

    public int[] Owners { get; }

    public ReadOnlySpan<int> Of(int product) => _edges.AsSpan(_starts[product], _starts[product + 1] - _starts[product]);
}
