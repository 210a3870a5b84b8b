using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// Problem: roughly the least prices, where each product has many buyers. Promise: none. Cost: a few passes over the buyers. Method:
/// tâtonnement. All prices follow the excess demand of a sample of the buyers, by ever smaller steps.
/// </summary>
internal static class Tatonnement
{
    private const int LeastRowsPerProduct = 32;
    private const int Samples = 200;
    private const int LeastSampledPerProduct = 16;
    private const int MostSampledPerProduct = 1_000;
    private const int RowsPerSampledRow = 128;

    // Neighbouring rows are read together, which spares the memory most of its waiting.
    private const int RunLength = 32;

    // As shares of what a product is worth to its buyers.
    private const double FirstStep = 0.2;
    private const double LastStep = 0.002;

    // The same, for a sample of one row a product. It falls with the root of the sample's size.
    private const double Doubt = 0.08;

    /// <summary>Each price, and how far off it is likely to be at most. Null where the market does not suit.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public static (T[] Prices, T[] Doubts)? Of<T>(ScaledMarket<T> market, T[] floors, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var top = double.CreateTruncating(market.GreatestValue);
        if (market.HasCaps || market.BuyerCount < LeastRowsPerProduct * market.ProductCount || !double.IsFinite(top * int.MaxValue))
        {
            return null;
        }

        var worths = Worths(market);
        var rowsPerProduct = market.BuyerCount / market.ProductCount;
        var sampledPerProduct = Math.Clamp(rowsPerProduct / RowsPerSampledRow, LeastSampledPerProduct, MostSampledPerProduct);
        var runs = (sampledPerProduct * market.ProductCount / RunLength) + 1;
        var share = (double)runs * RunLength / market.BuyerCount;
        var random = new SplitMix(1);
        var demand = new long[market.ProductCount];
        T[] prices = [.. floors];
        for (var sample = 0; sample < Samples; sample++)
        {
            Array.Clear(demand);
            for (var run = 0; run < runs; run++)
            {
                work.Add(AddDemand(market, prices, random.Below(market.BuyerCount), demand));
            }

            var step = FirstStep * Math.Pow(LastStep / FirstStep, (double)sample / Samples);
            for (var product = 0; product < prices.Length; product++)
            {
                var excess = Math.Min(1, (demand[product] / (share * market.Stock[product])) - 1);
                prices[product] = T.Max(floors[product], prices[product] + T.CreateTruncating(Math.Round(excess * step * worths[product])));
            }
        }

        var doubt = Doubt / Math.Sqrt(sampledPerProduct);
        return (prices, Array.ConvertAll(worths, worth => T.CreateTruncating(doubt * worth) + T.One));
    }

    /// <summary>Each product's mean value to those who want it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Worths<T>(ScaledMarket<T> market)
        where T : struct, IBinaryInteger<T>
    {
        var sums = new double[market.ProductCount];
        var counts = new int[market.ProductCount];
        for (var edge = 0; edge < market.Values.Length; edge++)
        {
            sums[market.Products[edge]] += double.CreateTruncating(market.Values[edge]);
            counts[market.Products[edge]]++;
        }

        return [.. sums.Zip(counts, (sum, count) => sum / Math.Max(1, count))];
    }

    /// <summary>Returns the steps of work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddDemand<T>(ScaledMarket<T> market, T[] prices, int firstRow, long[] demand)
        where T : struct, IBinaryInteger<T>
    {
        var edges = 0;
        for (var place = 0; place < RunLength; place++)
        {
            var row = (firstRow + place) % market.BuyerCount;
            var values = market.Values.AsSpan(market.Starts[row]..market.Starts[row + 1]);
            var products = market.Products.AsSpan(market.Starts[row], values.Length);
            var best = -1;
            var most = T.Zero;
            for (var edge = 0; edge < values.Length; edge++)
            {
                var gain = values[edge] - prices[products[edge]];
                if (gain > most)
                {
                    most = gain;
                    best = products[edge];
                }
            }

            edges += values.Length;
            if (best >= 0)
            {
                demand[best] += market.AllUnits(row);
            }
        }

        return edges;
    }
}
