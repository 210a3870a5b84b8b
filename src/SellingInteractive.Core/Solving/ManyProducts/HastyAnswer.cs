using System.Globalization;
using SellingInteractive.Numbers;
using SellingInteractive.Results;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Relaxing;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>
/// Problem: a semi equilibrium and a bound, when the time ran out before the relaxation was solved. Cost: one pass.
/// Method: at any price ratios, let each buyer take a best product. Scaled up until nothing is oversold, the prices are
/// feasible; scaled down until everything is, they are lower bounds.
/// </summary>
internal static class HastyAnswer
{
    public static Answer At(Market market, PriceEstimate estimate)
    {
        var prices = estimate.SamplePrices
            ?? Array.ConvertAll(estimate.Prices, price => Rational.Parse(price.ToString("E9", CultureInfo.InvariantCulture)));
        var choices = new short[market.BuyerCount];
        var lists = Shortlist.Of(market, Array.ConvertAll(prices, price => price.ToDouble()), Filter.Above, choices, Clock.Endless());
        SettleCloseCalls(market, prices, lists, choices);

        var (money, worth) = Takings.Of(market, choices);
        var demands = prices.Select((price, product) => money[product] / price / market.Products[product].Supply).ToList();
        var (least, most) = (demands.Min(), demands.Max());
        var utility = Rational.Sum(prices.Select((price, product) => worth[product] / price));

        // Nor can any outcome beat giving each product to whoever values it most.
        var bound = Rational.Sum(
            market.Products.Select((product, index) => product.Supply * market.DenseValues.ElementAt(index).Greatest())
        );
        return new Answer(
            Array.ConvertAll(prices, price => price * most),
            choices,
            least.IsZero ? bound : Rational.Min(bound, utility / least),
            null
        );
    }

    // Each goes to the exactly best product that is least full so far.
    private static void SettleCloseCalls(Market market, Rational[] prices, Shortlist[] lists, short[] choices)
    {
        var capacities = prices.Select((price, product) => (price * market.Products[product].Supply).ToDouble()).ToArray();
        var loads = prices.Select((_, product) => lists.Sum(list => list.SettledMoney[product])).ToArray();
        var tiedRows = new int?[prices.Length, prices.Length];
        int Compare(int row, int product, int other)
        {
            var ratios = new ValueRatios(market.DenseValues.ElementAt(product), market.DenseValues.ElementAt(other));
            var order = tiedRows[product, other] is { } tied
                ? ratios.Compare(row, tied)
                : (ratios.Exact(row) * prices[other]).CompareTo(prices[product]);
            tiedRows[product, other] ??= order == 0 ? row : null;
            return order != 0 ? order : (loads[other] / capacities[other]).CompareTo(loads[product] / capacities[product]);
        }

        foreach (var list in lists)
        {
            foreach (var (at, row) in list.Rows.Index())
            {
                var best = list.Products[list.Starts[at]];
                for (var entry = list.Starts[at] + 1; entry < list.Starts[at + 1]; entry++)
                {
                    best = Compare(row, list.Products[entry], best) > 0 ? list.Products[entry] : best;
                }

                loads[choices[row] = best] += market.Budgets.Near(row);
            }
        }
    }
}
