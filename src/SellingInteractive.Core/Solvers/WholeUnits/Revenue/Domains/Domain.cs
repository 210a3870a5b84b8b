using System.Numerics;
using SellingInteractive.Proofs;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// A set of price lists, given by a limit on every difference of two prices: a difference-bound matrix (Dill, 1989). The limits are closed
/// under shortest paths, so all prices can be at their tops at once. A <em>box</em> limits each price alone, which saves the table where
/// products are many.
/// </summary>
internal sealed class Domain<T>
    where T : struct, IBinaryInteger<T>
{
    private Domain(T[] lows, T[] tops, T[]? limits)
    {
        Lows = lows;
        Tops = tops;
        Limits = limits;
    }

    public T[] Lows { get; }

    public T[] Tops { get; }

    /// <summary>At a × size + b, the most that price a can be above price b. Null in a box.</summary>
    public T[]? Limits { get; }

    public static Domain<T> Box(T[] lows, T[] tops) => new(lows, tops, null);

    public Domain<T> WithDifferences()
    {
        var size = Tops.Length;
        var limits = new T[size * size];
        for (var product = 0; product < size; product++)
        {
            for (var other = 0; other < size; other++)
            {
                limits[(product * size) + other] = product == other ? T.Zero : Tops[product] - Lows[other];
            }
        }

        return new Domain<T>([.. Lows], [.. Tops], limits);
    }

    public Domain<T> Copy() => new([.. Lows], [.. Tops], (T[]?)Limits?.Clone());

    public T MostAbove(int product, int other) => Limits is null ? Tops[product] - Lows[other] : Limits[(product * Tops.Length) + other];

    /// <summary>False if nothing is left. In a box, one of the two products must be nothing.</summary>
    public bool Restrict(DifferenceLimit<T> limit)
    {
        var (product, other, most) = limit;
        if (T.IsNegative(most + MostAbove(other, product)))
        {
            return false;
        }

        if (most >= MostAbove(product, other))
        {
            return true;
        }

        if (Limits is not null)
        {
            Close(Limits, limit);
        }
        else if (other == ScaledGroup<T>.Nothing)
        {
            Tops[product] = most;
        }
        else
        {
            Lows[other] = -most;
        }

        return true;
    }

    private void Close(T[] limits, DifferenceLimit<T> limit)
    {
        var size = Tops.Length;
        var onward = limits.AsSpan(limit.Other * size, size);
        for (var from = 0; from < size; from++)
        {
            var row = limits.AsSpan(from * size, size);
            var across = row[limit.Product] + limit.Most;
            if (across < row[limit.Other])
            {
                for (var to = 0; to < size; to++)
                {
                    row[to] = T.Min(row[to], across + onward[to]);
                }
            }
        }

        for (var product = 0; product < size; product++)
        {
            Tops[product] = limits[product * size];
            Lows[product] = -limits[product];
        }
    }
}
