using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>A domain: the prices that keep to a limit on each price and on each difference. Every limit follows from those given.</summary>
internal sealed class Domain<T>(T[] lows, T[] tops, T[]? differences = null)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The table of differences grows with the square of the products, and so must not be asked of a large group.</summary>
    public const int MostProductsToCompare = 40;

    // At other × size + product, the most that the product's price can be above the other's.
    private T[]? _differences = differences;

    public T[] Lows => lows;

    public T[] Tops => tops;

    public bool IsEmpty { get; private set; }

    /// <summary>False while only single prices have been limited.</summary>
    public bool ComparesPrices => _differences is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T MostAbove(int product, int other) =>
        _differences?[(other * tops.Length) + product] ?? (product == other ? T.Zero : tops[product] - lows[other]);

    /// <summary>By product, the most that its price can be above the other's. Only where the domain compares prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> MostAbove(int other) => _differences.AsSpan(other * tops.Length, tops.Length);

    // A table of differences is replaced and never changed, so copies share it.
    public Domain<T> Copy() => new([.. lows], [.. tops], _differences) { IsEmpty = IsEmpty };

    /// <summary>Keeps the prices at which the product is at most so much above the other.</summary>
    public void Restrict(int product, int other, T most)
    {
        IsEmpty |= T.IsNegative(checked(most + MostAbove(other, product)));
        if (IsEmpty || most >= MostAbove(product, other))
        {
            return;
        }

        if (!ComparesPrices && (product == 0 || other == 0))
        {
            tops[product] = other == 0 ? most : tops[product];
            lows[other] = product == 0 ? -most : lows[other];
            return;
        }

        var closed = new T[tops.Length * tops.Length];
        for (var from = 0; from < tops.Length; from++)
        {
            var across = checked(MostAbove(from, product) + most);
            for (var to = 0; to < tops.Length; to++)
            {
                closed[(to * tops.Length) + from] = T.Min(MostAbove(from, to), checked(across + MostAbove(other, to)));
            }
        }

        _differences = closed;
        for (var each = 0; each < tops.Length; each++)
        {
            tops[each] = closed[each];
            lows[each] = -closed[each * tops.Length];
        }
    }
}
