using System.Numerics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>An amount of which every budget is a whole multiple, and how many such units there are in all.</summary>
internal sealed record MoneyUnit(Rational Size, BigInteger Count)
{
    public bool FitsLong => Count.GetBitLength() <= 48;

    /// <summary>The greatest such amount.</summary>
    public static MoneyUnit Of(Shortlist list)
    {
        var budgets = list.Market.Budgets;
        var settled = list.Settled.Money;
        var rows = Enumerable.Range(0, budgets.Count).Where(list.Market.IsActive);
        var size = budgets.IsUniform
            ? Divisors.GreatestCommon(rows.Select(row => budgets.Digits[row])) * budgets.Unit
            : Rational.CommonMeasure(rows.Select(row => budgets[row]));
        return new MoneyUnit(size, ((Rational.Sum(settled) + budgets.Pick(list.Rows).Sum()) / size).Floor());
    }

    public MoneyUnit Finer(int bits) => new(Size / (BigInteger.One << bits), Count << bits);

    /// <summary>For a whole multiple of the unit.</summary>
    public T UnitsOf<T>(Rational money)
        where T : struct, IBinaryInteger<T> => T.CreateChecked((money / Size).Numerator);
}
