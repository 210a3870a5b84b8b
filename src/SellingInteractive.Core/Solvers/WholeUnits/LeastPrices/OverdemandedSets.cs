using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>Sets of products that would hold their buyers if units could be parted, and cannot hold them whole.</summary>
internal static class OverdemandedSets
{
    private const int NoSet = -1;

    /// <summary>For each set, how far it can rise before one of the buyers who are bound to it has another choice.</summary>
    public static T[] Leeways<T>(ScaledMarket<T> market, T[] prices, List<int[]> sets)
        where T : struct, IBinaryInteger<T>
    {
        var setOf = new int[market.ProductCount];
        Array.Fill(setOf, NoSet);
        foreach (var (index, set) in sets.Index())
        {
            Array.ForEach(set, product => setOf[product] = index);
        }

        T[] leeways = [.. sets.Select(_ => market.Endless)];
        var best = new short[market.ProductCount];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            _ = market.Best(row, prices, best, out var surplus);
            var set = surplus > T.Zero ? setOf[best[0]] : NoSet;
            var leeway = set == NoSet ? T.Zero : Leeway(market, prices, row, surplus, set, setOf);
            if (leeway > T.Zero)
            {
                leeways[set] = T.Min(leeways[set], leeway);
            }
        }

        return leeways;
    }

    /// <summary>How far the set can rise before the buyer would leave it or pass a budget; 0 if a best product lies outside it.</summary>
    private static T Leeway<T>(ScaledMarket<T> market, T[] prices, int row, T surplus, int set, int[] setOf)
        where T : struct, IBinaryInteger<T>
    {
        var cap = market.Cap(row);
        var leeway = surplus;
        for (var edge = market.Starts[row]; edge < market.Starts[row + 1]; edge++)
        {
            var price = prices[market.Products[edge]];
            var shortfall = surplus - (market.Values[edge] - price);
            if (price <= cap && setOf[market.Products[edge]] != set)
            {
                leeway = T.Min(leeway, shortfall);
            }
            else if (price <= cap && T.IsZero(shortfall))
            {
                leeway = T.Min(leeway, cap + T.One - price);
            }
        }

        return leeway;
    }
}
