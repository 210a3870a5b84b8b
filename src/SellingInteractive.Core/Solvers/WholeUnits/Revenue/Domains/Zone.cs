using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>Says that the price of one product is at most <paramref name="Limit"/> above that of another.</summary>
internal readonly record struct Fence<T>(int Product, int Other, T Limit)
    where T : struct, IBinaryInteger<T>
{
    public static Fence<T> On(ScaledGroup<T> market, int product, int other, T limit) =>
        new(product, other, Multiples.RoundDown(limit, market.StepBetween(product, other)));

    /// <summary>Holds exactly the allowed prices that this one shuts out.</summary>
    public Fence<T> Opposite(ScaledGroup<T> market) => new(Other, Product, -Limit - market.StepBetween(Product, Other));
}

/// <summary>
/// A set of price lists, given by a limit on every difference of two prices. The limits are closed under shortest paths, so all prices
/// can be at their tops at once. A <em>box</em> limits each price alone, which saves the table where products are many.
/// </summary>
internal sealed class Zone<T>
    where T : struct, IBinaryInteger<T>
{
    private Zone(T[] lows, T[] tops, T[]? limits)
    {
        Lows = lows;
        Tops = tops;
        Limits = limits;
    }

    public T[] Lows { get; }

    public T[] Tops { get; }

    /// <summary>At a × size + b, the most that price a can be above price b. Null in a box.</summary>
    public T[]? Limits { get; }

    public static Zone<T> Box(T[] lows, T[] tops) => new(lows, tops, null);

    public Zone<T> WithDifferences()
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

        return new Zone<T>([.. Lows], [.. Tops], limits);
    }

    public Zone<T> Copy() => new([.. Lows], [.. Tops], (T[]?)Limits?.Clone());

    public T MostAbove(int product, int other) => Limits is null ? Tops[product] - Lows[other] : Limits[(product * Tops.Length) + other];

    /// <summary>False if nothing is left. In a box, one of the two products must be nothing.</summary>
    public bool Restrict(Fence<T> fence)
    {
        var (product, other, limit) = fence;
        if (T.IsNegative(limit + MostAbove(other, product)))
        {
            return false;
        }

        if (limit >= MostAbove(product, other))
        {
            return true;
        }

        if (Limits is not null)
        {
            Close(Limits, fence);
        }
        else if (other == ScaledGroup<T>.Nothing)
        {
            Tops[product] = limit;
        }
        else
        {
            Lows[other] = -limit;
        }

        return true;
    }

    private void Close(T[] limits, Fence<T> fence)
    {
        var size = Tops.Length;
        var onward = limits.AsSpan(fence.Other * size, size);
        for (var from = 0; from < size; from++)
        {
            var row = limits.AsSpan(from * size, size);
            var across = row[fence.Product] + fence.Limit;
            if (across < row[fence.Other])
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
