using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.SubsetSums;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>The unit in which a <see cref="TieNetwork{T}"/> counts money.</summary>
internal static class MoneyUnit
{
    // Counts of units must stay within a double's range.
    private const int MostDenominatorBits = 500;

    /// <summary>
    /// The greatest amount that divides every budget. Where the denominators are too many, a tiny one, and budgets are rounded down.
    /// </summary>
    public static Rational Of(Market market)
    {
        var rows = Enumerable.Range(0, market.BuyerCount).Where(market.IsActive);
        if (market.Budgets.IsUniform)
        {
            var common = 0L;
            foreach (var row in rows.TakeWhile(_ => common != 1))
            {
                common = Divider.GreatestCommonDivisor(market.Budgets.Digits[row], common);
            }

            return common * market.Budgets.Unit;
        }

        return Rational.CommonMeasure(rows.Select(row => market.Budgets[row]), MostDenominatorBits) ?? Fine(market, 100);
    }

    /// <summary>The smallest budget over 2^<paramref name="bits"/>.</summary>
    public static Rational Fine(Market market, int bits) =>
        market.Budgets[Enumerable.Range(0, market.BuyerCount).Where(market.IsActive).MinBy(market.Budgets.Near)] / (BigInteger.One << bits);

    /// <summary>The rows' budgets in whole units, rounded down but never to nothing.</summary>
    public static T[] Count<T>(Column budgets, int[] rows, Rational unit)
        where T : struct, IBinaryInteger<T>
    {
        var perDigit = budgets.Unit / unit;
        return Array.ConvertAll(rows, row =>
            T.Max(
                T.One,
                T.CreateChecked(
                    budgets.IsUniform ? budgets.Digits[row] * perDigit.Numerator / perDigit.Denominator : (budgets[row] / unit).Floor()
                )
            )
        );
    }
}
