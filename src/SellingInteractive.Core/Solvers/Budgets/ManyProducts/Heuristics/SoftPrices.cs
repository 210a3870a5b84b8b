using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choosing;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>
/// Problem: prices in about the right ratios, and mostly a little under the least ones, from which an ascent is short. Promise: none.
/// Method: buyers spread their money in proportion to a power of the value per coin, and each price follows its demand, but stays
/// above what whole buyers force. Cost: a dozen passes over the wishes that are nearly best.
/// </summary>
internal static class SoftPrices
{
    /// <summary>Improves the prices in place, so that they are of use if the time runs out.</summary>
    public static Shortlist Improve(Market market, double[] prices, double[] least, WorkMeter work)
    {
        Shortlist? list = null;
        foreach (var squarings in Effort.SoftSquarings)
        {
            var power = 1 << squarings;
            var reach = Math.Exp(Effort.SoftNegligible / power);
            list = Shortlist.From(list, market, prices, reach, work.Clock);
            var weights = Weights(list, prices, squarings);
            var factors = Array.ConvertAll(prices, _ => 1.0);
            work.Add(list.Cost + weights.Length);
            for (var round = 0; round < Effort.SoftRounds; round++)
            {
                var demands = Demands(list, weights, factors);
                for (var product = 0; product < market.ProductCount; product++)
                {
                    var demand = (demands[product] * factors[product]) + list.SettledMoney[product];
                    var fullness = Math.Clamp(
                        demand / prices[product] / market.NearSupplies[product],
                        1 / Effort.MostSoftImbalance,
                        Effort.MostSoftImbalance
                    );
                    prices[product] = Math.Max(least[product], prices[product] * Math.Pow(fullness, Effort.SoftOvershoot / (power + 1)));
                    factors[product] = Math.Pow(list.Level(product, prices[product]), -power);
                }

                work.Add((weights.Length / 2) + (10 * prices.Length));
            }
        }

        return list!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Weights(Shortlist list, double[] prices, int squarings)
    {
        var weights = new double[list.Products.Length];
        for (var buyer = 0; buyer < list.BuyerCount; buyer++)
        {
            var best = 0.0;
            for (var edge = list.Starts[buyer]; edge < list.Starts[buyer + 1]; edge++)
            {
                weights[edge] = list.Values[edge] / prices[list.Products[edge]];
                best = double.MaxNative(best, weights[edge]);
            }

            for (var edge = list.Starts[buyer]; edge < list.Starts[buyer + 1]; edge++)
            {
                var weight = weights[edge] / best;
                for (var count = 0; count < squarings; count++)
                {
                    weight *= weight;
                }

                weights[edge] = weight;
            }
        }

        return weights;
    }

    // Each product's demand from the listed buyers, over its own factor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Demands(Shortlist list, double[] weights, double[] factors)
    {
        var demands = new double[factors.Length];
        var starts = list.Starts;
        var products = list.Products;
        for (var buyer = 0; buyer < list.BuyerCount; buyer++)
        {
            var sum = 0.0;
            for (var edge = starts[buyer]; edge < starts[buyer + 1]; edge++)
            {
                sum += weights[edge] * factors[products[edge]];
            }

            var moneyPerWeight = list.Budgets[buyer] / sum;
            for (var edge = starts[buyer]; edge < starts[buyer + 1]; edge++)
            {
                demands[products[edge]] += weights[edge] * moneyPerWeight;
            }
        }

        return demands;
    }
}
