using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>
/// Problem: as for <see cref="Season"/>, where small stocks run out together and so are not independent. Promise: the mean of thousands of
/// seeded seasons. Cost: a fixed number of customers, which is too slow for a search.
/// </summary>
internal static class SimulatedSeasons
{
    private const int Arrivals = 2_000_000;

    /// <summary>With more, too few seasons would be played to beat the other method.</summary>
    private const int MostCustomers = 500;

    private const int MostProducts = 32;

    public static bool Suits(Shop shop) =>
        shop.Customers <= MostCustomers && shop.Stocks.Length <= MostProducts && shop.Stocks.Count(stock => stock is not null) > 1;

    /// <param name="shop">It <see cref="Suits"/>.</param>
    /// <param name="lists">At the prices.</param>
    /// <param name="shareOfRow">They add up to 1 at most, so that a customer makes one choice.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ExpectedSales Play(Shop shop, PreferenceLists lists, double[] shareOfRow)
    {
        var random = new SplitMix(1);
        var seasons = Arrivals / (int)shop.Customers;
        var queue = Queue(lists.Shares(shareOfRow), seasons * (int)shop.Customers, ref random);
        var stocks = Array.ConvertAll(shop.Stocks, stock => stock ?? long.MaxValue);
        var left = new long[stocks.Length];
        var sold = new double[stocks.Length];
        var soldOut = new double[stocks.Length];
        for (var season = 0; season < seasons; season++)
        {
            stocks.CopyTo(left, 0);
            foreach (var list in queue.AsSpan(season * (int)shop.Customers, (int)shop.Customers))
            {
                if (list != PreferenceLists.None)
                {
                    Serve(lists[list], shop.Sizes[lists.SizeOf(list)], left, ref random);
                }
            }

            for (var product = 0; product < stocks.Length; product++)
            {
                sold[product] += stocks[product] - left[product];
                soldOut[product] += left[product] < Math.Min(shop.Sizes[0], stocks[product]) ? 1 : 0;
            }
        }

        return new ExpectedSales(Array.ConvertAll(sold, units => units / seasons), Array.ConvertAll(soldOut, count => count / seasons));
    }

    // Each list comes exactly as often as its share says, in a random order. That takes much of the chance out of the means.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Queue(double[] shares, int length, ref SplitMix random)
    {
        var queue = new int[length];
        var filled = 0;
        var share = 0.0;
        for (var list = 0; list < shares.Length; list++)
        {
            share += shares[list];
            var end = Math.Min((int)Math.Round(share * length), length);
            queue.AsSpan(filled..end).Fill(list);
            filled = end;
        }

        queue.AsSpan(filled).Fill(PreferenceLists.None);
        random.Shuffle(queue);
        return queue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Serve(ReadOnlySpan<PreferenceLists.Entry> entries, long units, long[] left, ref SplitMix random)
    {
        var chosen = 0;
        var tied = 0;
        foreach (var entry in entries)
        {
            if (left[entry.Product] >= units && (++tied == 1 || random.Below(tied) == 0))
            {
                chosen = entry.Product;
            }

            if (tied > 0 && !entry.IsTiedWithNext)
            {
                left[chosen] -= units;
                return;
            }
        }
    }
}
