using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The prices that the rules allow one product, from the lowest up: those of a list, those of some progressions, or else all that are whole
/// steps from the lowest. Rounding goes on past the ends, in steps.
/// </summary>
internal readonly struct AllowedPrices<T>(PriceSet prices, T lowest, Func<Rational, T> scale)
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _listed = [.. prices.Listed.Select(scale)];
    private readonly (T Offset, T Period)[] _progressions = prices.IsEven
        ? []
        : [.. prices.Progressions.Select(each => (scale(each.Offset), scale(each.Period)))];

    public T Lowest => lowest;

    /// <summary>Any two allowed prices are a multiple of this apart; 0 for "nothing", whose one price is never rounded.</summary>
    public T Step { get; } = scale(prices.Step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AtOrBelow(T price) =>
        price < lowest ? checked(lowest + Multiples.RoundDown(checked(price - lowest), Step))
        : _listed.Length + _progressions.Length == 0 ? price - ((price - lowest) % Step)
        : UnevenAtOrBelow(price);

    public T Below(T price) => AtOrBelow(checked(price - T.One));

    public T Above(T price)
    {
        if (price < lowest)
        {
            return lowest;
        }

        var nextStep = checked(price - ((price - lowest) % Step) + Step);
        var listed = ListedUpTo(price);
        return listed < _listed.Length ? _listed[listed]
            : _progressions.Length == 0 ? nextStep
            : _progressions.Min(each => checked(each.Offset + Multiples.RoundDown(price - each.Offset, each.Period) + each.Period));
    }

    private T UnevenAtOrBelow(T price)
    {
        var found = _listed.Length > 0 ? _listed[ListedUpTo(price) - 1] : lowest;
        foreach (var (offset, period) in _progressions)
        {
            found = T.Max(found, offset + Multiples.RoundDown(price - offset, period));
        }

        return found;
    }

    private int ListedUpTo(T price)
    {
        var found = Array.BinarySearch(_listed, price);
        return found < 0 ? ~found : found + 1;
    }
}

internal static class Multiples
{
    public static T RoundDown<T>(T amount, T step)
        where T : struct, IBinaryInteger<T> => checked(amount - (((amount % step) + step) % step));

    public static T GreatestCommonDivisor<T>(T one, T other)
        where T : struct, IBinaryInteger<T> =>
        T.CreateChecked(BigInteger.GreatestCommonDivisor(BigInteger.CreateChecked(one), BigInteger.CreateChecked(other)));
}
