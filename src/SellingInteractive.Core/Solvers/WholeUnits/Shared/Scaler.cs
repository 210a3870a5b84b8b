using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>Writes money as whole numbers of a small unit, and back.</summary>
/// <param name="parts">How many units make one coin.</param>
internal sealed class Scaler<T>(BigInteger parts)
    where T : struct, IBinaryInteger<T>
{
    // By a decimal's exponent, what its digits are multiplied by; 0 until one is met.
    private readonly T[] _factors = new T[byte.MaxValue + 1];

    public Rational Money(T amount) => new(BigInteger.CreateChecked(amount), parts);

    /// <summary>Rounded down, if it is no multiple of the unit.</summary>
    public T Of(Rational amount) => T.CreateChecked(RoundedDown(amount));

    /// <summary>Most values are short decimals, which need no fractions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(Wish wish)
    {
        var isDecimal = wish.Cells!.TryGetDecimal(wish.Index, out var digits, out var exponent);
        var factor = _factors[(byte)exponent];
        return isDecimal && !T.IsZero(factor) ? factor.Times(digits) : OfSlowly(wish);
    }

    /// <summary>The highest price that a buyer's budget allows, or <paramref name="most"/> if that is less.</summary>
    public T Cap(Market market, int row, T most)
    {
        if (!market.Terms.HasBudget(row))
        {
            return most;
        }

        var cap = RoundedDown(market.Budgets[row]) / market.Terms.Units(row);
        return cap < BigInteger.CreateChecked(most) ? T.CreateChecked(cap) : most;
    }

    private BigInteger RoundedDown(Rational amount) =>
        amount.Sign < 0 ? (amount * parts).Floor() : amount.Numerator * parts / amount.Denominator;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T OfSlowly(Wish wish)
    {
        if (wish.Cells!.TryGetDecimal(wish.Index, out _, out var exponent))
        {
            _factors[(byte)exponent] = Of(Rational.FromDecimal(1, exponent));
        }

        return Of(wish.Value);
    }
}
