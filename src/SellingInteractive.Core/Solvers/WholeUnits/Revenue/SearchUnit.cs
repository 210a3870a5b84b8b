using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>The unit in which the search counts money, and the bits that its sums can take.</summary>
/// <param name="Parts">How many units make one coin.</param>
/// <param name="Bits">No sum takes more.</param>
internal sealed record SearchUnit(BigInteger Parts, long Bits)
{
    /// <summary>Multipliers are whole units too, and must be much finer than the least gain for a bound to get below it.</summary>
    private const int LeastUnitsPerStep = 256;

    /// <summary>
    /// Margins and multipliers add up to less than 256 times the highest price, for each unit and option.
    /// </summary>
    private const int SpareBits = 8;

    public Rational Money => new(1, Parts);

    /// <exception cref="MarketException">The values are fractions with too many different denominators.</exception>
    public static SearchUnit Of(Market market, SearchedPrices searched)
    {
        var highestValue = 0.0;
        var unitOptions = 0.0;
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var options = 1;
            foreach (var wish in market.Values.Of(row))
            {
                highestValue = Math.Max(highestValue, wish.Near);
                options++;
            }

            unitOptions += (double)options * market.Terms.Units(row) * market.Terms.Count(row);
        }

        var costs = market.Products.Select(product => CostOf(market, product)).ToList();
        var amounts = searched.Amounts(market).ToList();
        var steps = market.Products.Select(product => product.Prices.Step);
        var earningsStep = Rational.CommonMeasure(steps.Concat(searched.Lows).Concat(costs));
        var parts = new MoneyScale(market, costs.Concat(amounts)).Parts;
        parts *= (LeastUnitsPerStep / (earningsStep * parts)).Ceiling();
        var highestPrice = amounts.Max() + steps.Max() + highestValue;
        return new SearchUnit(parts, (highestPrice * parts * unitOptions).Ceiling().GetBitLength() + SpareBits);
    }

    public static Rational CostOf(Market market, Product product) => product.Outlay(market.Goal, product.LeastPrice);
}
