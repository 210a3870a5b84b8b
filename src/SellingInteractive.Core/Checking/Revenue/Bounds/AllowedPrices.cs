using System.Numerics;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The prices that the rules allow one product: the multiples of its tick, from the lowest up. Rounding down goes on past the lowest.
/// </summary>
internal readonly struct AllowedPrices<T>(T tick, T lowest)
    where T : struct, IBinaryInteger<T>
{
    public T Lowest => lowest;

    /// <summary>Every allowed price is a multiple of this; 0 for "nothing", whose one price is never rounded.</summary>
    public T Step => tick;

    public T AtOrBelow(T price) => T.IsNegative(price) ? Multiples.RoundDown(price, tick) : price - (price % tick);

    public T Below(T price) => AtOrBelow(checked(price - T.One));

    public T Above(T price) => price < lowest ? lowest : checked(AtOrBelow(price) + tick);
}

internal static class Multiples
{
    public static T RoundDown<T>(T amount, T step)
        where T : struct, IBinaryInteger<T> => checked(amount - (((amount % step) + step) % step));

    public static T GreatestCommonDivisor<T>(T one, T other)
        where T : struct, IBinaryInteger<T> =>
        T.CreateChecked(BigInteger.GreatestCommonDivisor(BigInteger.CreateChecked(one), BigInteger.CreateChecked(other)));
}
