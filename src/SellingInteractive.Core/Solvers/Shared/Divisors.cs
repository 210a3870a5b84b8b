using System.Numerics;

namespace SellingInteractive.Solvers.Shared;

internal static class Divisors
{
    public static T GreatestCommon<T>(T left, T right)
        where T : IBinaryInteger<T>
    {
        while (!T.IsZero(right))
        {
            (left, right) = (right, left % right);
        }

        return left;
    }

    /// <summary>It reads no further once that is 1.</summary>
    public static T GreatestCommon<T>(IEnumerable<T> amounts)
        where T : IBinaryInteger<T>
    {
        var common = T.Zero;
        foreach (var amount in amounts.TakeWhile(_ => common != T.One))
        {
            common = GreatestCommon(amount, common);
        }

        return common;
    }
}
