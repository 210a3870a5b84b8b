using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

internal static class Multiples
{
    /// <summary>The greatest multiple of a positive step that is not above the amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RoundDown<T>(T amount, T step)
        where T : struct, IBinaryInteger<T>
    {
        var rest = amount % step;
        return T.IsNegative(rest) ? amount - rest - step : amount - rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Times<T>(this T money, long units)
        where T : struct, IBinaryInteger<T> => money * T.CreateTruncating(units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Roughly<T>(this T money)
        where T : struct, IBinaryInteger<T> => double.CreateTruncating(money);
}
