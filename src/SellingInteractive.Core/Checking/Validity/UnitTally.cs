using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>
/// The totals of a market of whole units, where a product's worth is what its buyers would have paid at most. A rival has no revenue.
/// </summary>
internal sealed record UnitTally(long[] Buyers, long[] Units, Rational[] Revenue, Rational[] Worth) : Tally(Buyers, Revenue, Worth)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static UnitTally Of(Market market, Rational[] prices, Allotment allotment)
    {
        var buyers = new long[market.ProductCount];
        var units = new long[market.ProductCount];
        var worth = Array.ConvertAll(units, _ => new ExactSum());
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var count = market.Terms.Count(row);
            if (count > 1 && allotment.Splits.TryGetValue(row, out var portions))
            {
                foreach (var portion in portions)
                {
                    Add(row, portion);
                }
            }
            else
            {
                Add(row, new Portion(allotment.Choices[row], count));
            }
        }

        Rational[] revenue = [.. market.Products.Select((product, index) => product.Takings(prices[index]) * units[index])];
        return new UnitTally(buyers, units, revenue, [.. worth.Select(sum => sum.Total())]);

        void Add(int row, Portion portion)
        {
            if (portion.Product == Market.NoProduct)
            {
                return;
            }

            var taken = portion.Buyers * market.Terms.Units(row);
            buyers[portion.Product] += portion.Buyers;
            units[portion.Product] += taken;
            if (market.Values.Find(row, portion.Product) is { Cells: { } cells } wish)
            {
                worth[portion.Product].AddMultiple(cells, wish.Index, taken);
            }
        }
    }

    public override Rational Utility(Rational[] prices) =>
        ExactSum.Of(Worth) - ExactSum.Of(prices.Zip(Units, (price, sold) => price * sold));

    public override Rational Sold(int product, Rational price) => Units[product];
}
