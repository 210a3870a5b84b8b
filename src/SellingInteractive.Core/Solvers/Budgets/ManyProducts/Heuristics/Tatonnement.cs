using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>
/// Problem: prices in about the right ratios, and mostly a little under the least ones, from which an auction is short.
/// Method: tâtonnement. Buyers spread their money in proportion to a power of the value per coin, and each price follows its excess demand,
/// but stays above what whole buyers force.
/// Promise: none. Cost: a dozen passes over the wishes that are nearly best.
/// </summary>
internal static class Tatonnement
{
    private const int Rounds = 6;

    // A wish whose weight is under e to the minus this is left out.
    private const double Negligible = 5;

    // Neighbours share a product's excess, so a longer step than its own demand asks for arrives sooner.
    private const double Overshoot = 1.5;

    // Caps the ratio of demand to supply, so that a product with no demand does not fall to nothing.
    private const double MostImbalance = 10;

    // Wishes are weighed by the 8th power of their value per coin, and then by the 32nd.
    private static readonly int[] Squarings = [3, 5];

    /// <summary>Improves the prices in place, so that they are of use if the time runs out.</summary>
    public static Shortlist Improve(Market market, double[] prices, double[] least, WorkMeter work)
    {
        Shortlist? list = null;
        foreach (var squarings in Squarings)
        {
            var power = 1 << squarings;
            var reach = Math.Exp(Negligible / power);
            list = Shortlist.From(list, market, prices, reach, work.Clock);
            var weights = Weights(list, prices, squarings);
            var factors = Array.ConvertAll(prices, _ => 1.0);
            work.Add(list.Cost + weights.Length);
            for (var round = 0; round < Rounds; round++)
            {
                var demands = Demands(list, weights, factors);
                for (var product = 0; product < market.ProductCount; product++)
                {
                    var demand = (demands[product] * factors[product]) + list.SettledMoney[product];
                    var demandOverSupply = Math.Clamp(
                        demand / prices[product] / market.NearSupplies[product],
                        1 / MostImbalance,
                        MostImbalance
                    );
                    prices[product] = Math.Max(least[product], prices[product] * Math.Pow(demandOverSupply, Overshoot / (power + 1)));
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
