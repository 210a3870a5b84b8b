using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// For one block of rows: the buyers with two or more products near their best at given prices, and those products.
/// Near a solution they are few, and the other buyers matter only through their totals.
/// </summary>
internal sealed class Shortlist
{
    private Shortlist(int products) => SettledMoney = new double[products];

    public List<int> Rows { get; } = [];

    /// <summary>Where each listed buyer's entries begin, and at last where they end.</summary>
    public List<int> Starts { get; } = [0];

    public List<short> Products { get; } = [];

    /// <summary>Each entry's value per coin as a share of the buyer's best.</summary>
    public List<double> Shares { get; } = [];

    /// <summary>For each product, roughly, the money of the buyers who have no other near it.</summary>
    public double[] SettledMoney { get; }

    /// <summary>
    /// Lists products within a factor <paramref name="reach"/> of the best. Fills <paramref name="homes"/> with each buyer's roughly
    /// best product.
    /// </summary>
    public static Shortlist[] Of(Market market, double[] prices, double reach, short[]? homes, Clock clock)
    {
        var rowsPerBlock = Math.Max(Math.Max(4096, 8 * market.ProductCount), (market.BuyerCount / 16) + 1);
        return Blocks.Map(market.BuyerCount, rowsPerBlock, (start, end) => OfBlock(market, prices, reach, homes, start, end, clock));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Shortlist OfBlock(Market market, double[] prices, double reach, short[]? homes, int start, int end, Clock clock)
    {
        const int Batch = 128;
        var list = new Shortlist(prices.Length);
        var perCoin = new double[prices.Length * Batch];
        var (best, second, home) = (new double[Batch], new double[Batch], new long[Batch]);
        for (var first = start; first < end; first += Batch)
        {
            clock.ThrowIfExpired();
            var count = Math.Min(Batch, end - first);
            Array.Clear(best);
            Array.Clear(second);
            for (var product = 0; product < prices.Length; product++)
            {
                var cells = perCoin.AsSpan(product * Batch, Batch);
                market.DenseValues.ElementAt(product).CopyNear(first, cells[..count]);
                var perPrice = 1 / prices[product];
                for (var i = 0; i < count; i += Vector<double>.Count)
                {
                    var (value, bestSoFar) = (new Vector<double>(cells[i..]) * perPrice, new Vector<double>(best, i));
                    value.CopyTo(cells[i..]);
                    Vector
                        .ConditionalSelect(Vector.GreaterThan(value, bestSoFar), new Vector<long>(product), new Vector<long>(home, i))
                        .CopyTo(home, i);
                    Vector.MaxNative(new Vector<double>(second, i), Vector.MinNative(value, bestSoFar)).CopyTo(second, i);
                    Vector.MaxNative(value, bestSoFar).CopyTo(best, i);
                }
            }

            for (var i = 0; i < count; i++)
            {
                var (row, least) = (first + i, best[i] / reach);
                var isActive = best[i] > 0 && !market.Budgets.IsZero(row);
                homes?[row] = isActive ? (short)home[i] : Market.NoProduct;
                if (isActive && second[i] <= least)
                {
                    list.SettledMoney[home[i]] += market.Budgets.Near(row);
                }
                else if (isActive)
                {
                    for (var product = 0; product < prices.Length; product++)
                    {
                        if (perCoin[(product * Batch) + i] > least)
                        {
                            list.Products.Add((short)product);
                            list.Shares.Add(perCoin[(product * Batch) + i] / best[i]);
                        }
                    }

                    list.Rows.Add(row);
                    list.Starts.Add(list.Products.Count);
                }
            }
        }

        return list;
    }
}
