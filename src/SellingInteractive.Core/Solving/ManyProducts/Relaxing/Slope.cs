using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Relaxing;

/// <summary>The value of a <see cref="SmoothedDual"/> at one point, with what its first two derivatives are made of.</summary>
internal sealed class Slope(int products)
{
    public double Value { get; set; }

    /// <summary>Price times supply. The gradient is this less the demand.</summary>
    public double[] Capacities { get; } = new double[products];

    public double[] Demands { get; } = new double[products];

    /// <summary>
    /// Above the diagonal, how readily money moves between two products. The Hessian is their Laplacian plus the capacities.
    /// </summary>
    public double[] Links { get; } = new double[products * products];

    public void Add(Slope other)
    {
        Value += other.Value;
        AddScaled(Demands, other.Demands, 1);
        AddScaled(Links, other.Links, 1);
    }

    /// <summary>
    /// Solves for Newton's step, and uses up the links. Tracking row sums in place of the diagonal avoids all cancellation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] NewtonStep()
    {
        var (rowSums, pivots) = ((double[])Capacities.Clone(), new double[products]);
        var step = Demands.Zip(Capacities, (demand, capacity) => demand - capacity).ToArray();
        for (var pivot = 0; pivot < products; pivot++)
        {
            var links = Links.AsSpan(pivot * products, products);
            pivots[pivot] = rowSums[pivot];
            foreach (var link in links[(pivot + 1)..])
            {
                pivots[pivot] += link;
            }

            for (var row = pivot + 1; row < products; row++)
            {
                if (links[row] / pivots[pivot] is > 0 and var share)
                {
                    rowSums[row] += share * rowSums[pivot];
                    step[row] += share * step[pivot];
                    AddScaled(Links.AsSpan(row * products, products)[(row + 1)..], links[(row + 1)..], share);
                }
            }
        }

        for (var row = products - 1; row >= 0; row--)
        {
            for (var later = row + 1; later < products; later++)
            {
                step[row] += Links[(row * products) + later] * step[later];
            }

            step[row] /= pivots[row];
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + (new Vector<double>(source[i..]) * factor)).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }
}
