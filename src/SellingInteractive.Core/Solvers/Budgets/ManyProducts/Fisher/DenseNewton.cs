using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>
/// Newton's step for few products, by elimination. The Hessian is a diagonal plus the Laplacian of the <em>links</em>, which say how
/// readily money moves between two products. Tracking row sums in place of the diagonal avoids all cancellation.
/// </summary>
internal static class DenseNewton
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Step(Shortlist list, double[] shares, double temperature, double[] diagonal, double[] excess)
    {
        var count = diagonal.Length;
        var parts = Blocks.Map(list.BuyerCount, SmoothedDual.BuyersPerBlock(list), (start, end) =>
            Links(list, shares, temperature, start, end)
        );
        var all = parts[0];
        var rowSums = (double[])diagonal.Clone();
        var pivots = new double[count];
        var step = (double[])excess.Clone();
        foreach (var part in parts.Skip(1))
        {
            AddScaled(all, part, 1);
        }

        for (var pivot = 0; pivot < count; pivot++)
        {
            var links = all.AsSpan(pivot * count, count);
            pivots[pivot] = rowSums[pivot];
            foreach (var link in links[(pivot + 1)..])
            {
                pivots[pivot] += link;
            }

            for (var row = pivot + 1; row < count; row++)
            {
                var share = links[row] / pivots[pivot];
                if (share > 0)
                {
                    rowSums[row] += share * rowSums[pivot];
                    step[row] += share * step[pivot];
                    AddScaled(all.AsSpan(row * count, count)[(row + 1)..], links[(row + 1)..], share);
                }
            }
        }

        for (var row = count - 1; row >= 0; row--)
        {
            for (var later = row + 1; later < count; later++)
            {
                step[row] += all[(row * count) + later] * step[later];
            }

            step[row] /= pivots[row];
        }

        return step;
    }

    // Above the diagonal only.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Links(Shortlist list, double[] shares, double temperature, int start, int end)
    {
        var count = list.ProductCount;
        var products = list.Products;
        var links = new double[count * count];
        for (var buyer = start; buyer < end; buyer++)
        {
            for (int edge = list.Starts[buyer], last = list.Starts[buyer + 1]; edge < last - 1; edge++)
            {
                var row = products[edge] * count;
                var pull = list.Budgets[buyer] * shares[edge] / temperature;
                for (var other = edge + 1; pull > 0 && other < last; other++)
                {
                    links[row + products[other]] += pull * shares[other];
                }
            }
        }

        return links;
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
