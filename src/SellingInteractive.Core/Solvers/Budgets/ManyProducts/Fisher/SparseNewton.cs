using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>
/// Newton's step for many products, by conjugate gradients. When it is cold, money moves along a forest of ties, so the strongest
/// links that form a forest make a nearly exact preconditioner. When it is warm, the diagonal does.
/// </summary>
internal sealed class SparseNewton
{
    // Above this temperature the diagonal is the preconditioner.
    private const double Warm = 1e-3;
    private const int MostRounds = 300;

    // The lists are long, so one set of them serves all the steps.
    private readonly List<(int Main, int End, double Pull)> _buyers = [];
    private readonly List<(int Product, double Share)> _others = [];
    private readonly List<(int Child, int Parent, double Weight)> _forest = [];
    private readonly List<(int From, int To, double Weight)> _links = [];
    private double[] _diagonal = [];
    private double[] _pivots = [];

    public double[] Step(Shortlist list, double[] shares, double temperature, double[] diagonal, double[] excess, Clock clock)
    {
        SetUp(list, shares, temperature, diagonal);
        var step = new double[excess.Length];
        double[] residual = [.. excess];
        var direction = new double[excess.Length];
        var image = new double[excess.Length];
        var firstSize = 0.0;
        var lastSize = 1.0;
        for (var round = 0; round < MostRounds; round++)
        {
            clock.ThrowIfExpired();
            Precondition(residual, image);
            var size = Dot(residual, image);
            firstSize = round == 0 ? size : firstSize;
            if (!(size > 1e-5 * firstSize))
            {
                break;
            }

            Mix(direction, size / lastSize, image, 1);
            Multiply(direction, image);
            lastSize = size;
            var length = size / Dot(direction, image);
            Mix(step, 1, direction, length);
            Mix(residual, 1, image, -length);
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUp(Shortlist list, double[] shares, double temperature, double[] diagonal)
    {
        _diagonal = diagonal;
        _pivots = [.. diagonal];
        _buyers.Clear();
        _others.Clear();
        _forest.Clear();
        _links.Clear();
        var least = 1e-3 * temperature;
        for (var buyer = 0; buyer < list.BuyerCount; buyer++)
        {
            var first = list.Starts[buyer];
            var end = list.Starts[buyer + 1];
            var main = list.Starts[buyer];
            var before = _others.Count;
            for (var edge = first + 1; edge < end; edge++)
            {
                main = shares[edge] > shares[main] ? edge : main;
            }

            var pull = list.Budgets[buyer] / temperature;
            for (var edge = first; edge < end; edge++)
            {
                if (edge != main && shares[edge] > least)
                {
                    _others.Add((list.Products[edge], shares[edge]));
                    if (temperature > Warm)
                    {
                        _pivots[list.Products[edge]] += pull * shares[edge] * (1 - shares[edge]);
                        _pivots[list.Products[main]] += pull * shares[edge] * shares[main];
                    }
                    else
                    {
                        _links.Add((list.Products[main], list.Products[edge], pull * shares[edge] * shares[main]));
                    }
                }
            }

            if (_others.Count > before)
            {
                _buyers.Add((list.Products[main], _others.Count, pull));
            }
        }

        Factor(_links);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix(double[] target, double keep, double[] source, double add)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = (keep * target[i]) + (add * source[i]);
        }
    }

    // Kruskal's forest, eliminated from its leaves. A leaf's one neighbour is what remains of the exclusive or of them all.
    private void Factor(List<(int From, int To, double Weight)> links)
    {
        var sets = new DisjointSets(_pivots.Length);
        var degrees = new int[_pivots.Length];
        var linkOf = new int[_pivots.Length];
        links.Select(link => -link.Weight).ToArray().AsSpan().Sort(CollectionsMarshal.AsSpan(links));
        foreach (var (index, (from, to, _)) in links.Index())
        {
            if (sets.Join(from, to))
            {
                degrees[from]++;
                degrees[to]++;
                linkOf[from] ^= index;
                linkOf[to] ^= index;
            }
        }

        for (var start = 0; start < degrees.Length; start++)
        {
            for (var leaf = start; degrees[leaf] == 1; )
            {
                var (from, to, weight) = links[linkOf[leaf]];
                var parent = from ^ to ^ leaf;
                _pivots[parent] += weight * (_pivots[leaf] / (_pivots[leaf] + weight));
                _pivots[leaf] += weight;
                _forest.Add((leaf, parent, weight / _pivots[leaf]));
                degrees[leaf] = 0;
                degrees[parent]--;
                linkOf[parent] ^= linkOf[leaf];
                leaf = parent;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Precondition(double[] source, double[] target)
    {
        source.CopyTo(target, 0);
        foreach (var (child, parent, share) in _forest)
        {
            target[parent] += share * target[child];
        }

        for (var product = 0; product < target.Length; product++)
        {
            target[product] /= _pivots[product];
        }

        for (var i = _forest.Count - 1; i >= 0; i--)
        {
            target[_forest[i].Child] += _forest[i].Weight * target[_forest[i].Parent];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(double[] source, double[] target)
    {
        for (var product = 0; product < target.Length; product++)
        {
            target[product] = _diagonal[product] * source[product];
        }

        var start = 0;
        foreach (var (main, end, pull) in _buyers)
        {
            var others = CollectionsMarshal.AsSpan(_others)[start..end];
            var mean = 0.0;
            var sum = 0.0;
            foreach (var (product, share) in others)
            {
                mean += share * (source[product] - source[main]);
            }

            foreach (var (product, share) in others)
            {
                var moved = pull * share * (source[product] - source[main] - mean);
                target[product] += moved;
                sum += moved;
            }

            target[main] -= sum;
            start = end;
        }
    }
}
