using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Sums over all the orders that were tried.</summary>
/// <param name="Orders">How many they were.</param>
/// <param name="Sold">The units of each product.</param>
/// <param name="Surplus">The buyers' surplus, rounded.</param>
/// <param name="TurnedAway">The eager buyers who found nothing that they would buy.</param>
internal sealed record ArrivalSums(int Orders, Int128[] Sold, double Surplus, Int128 TurnedAway);

/// <summary>Hears what came of one order of arrival.</summary>
internal delegate void OrderListener(double[] sold, double surplus, double turnedAway);

/// <summary>
/// First come, first served: buyers of whole units arrive in a seeded random order, and each takes the best that is still in stock. A tie
/// goes to the product with more margin, and a buyer takes what is worth just its price.
/// </summary>
internal static class Arrivals
{
    // Past this many buyers, those of a counted row arrive in batches, so that a count of a billion costs no more.
    private const long MostBatches = 100_000;

    // A larger market needs fewer orders for as steady a mean.
    private const long ValuesForAllOrders = 30_000_000;
    private const int LeastOrders = 3;
    private const int MostOrders = 1_000;

    public static ArrivalSums Run(
        Market market,
        Rational[] prices,
        Rational[] margins,
        OrderListener onOrder,
        CancellationToken cancellation
    )
    {
        var scale = new MoneyScale(market, prices);
        return scale.FitsLong ? Run(new ScaledMarket<long>(market, scale), prices, margins, onOrder, cancellation)
            : scale.FitsInt128 ? Run(new ScaledMarket<Int128>(market, scale), prices, margins, onOrder, cancellation)
            : Run(new ScaledMarket<BigInteger>(market, scale), prices, margins, onOrder, cancellation);
    }

    private static ArrivalSums Run<T>(
        ScaledMarket<T> market,
        Rational[] prices,
        Rational[] margins,
        OrderListener onOrder,
        CancellationToken cancellation
    )
        where T : struct, IBinaryInteger<T>
    {
        var batches = Batches(market.Market);
        var valuesPerOrder = batches.Sum(batch => 8L + market.Starts[batch.Row + 1] - market.Starts[batch.Row]) + (8L * prices.Length);
        var orders = (int)Math.Clamp(ValuesForAllOrders / valuesPerOrder, LeastOrders, MostOrders);
        var store = new Store<T>(market, Array.ConvertAll(prices, market.Scaled), margins);
        var random = new SplitMix(1);
        var coin = market.Money(T.One).ToDouble();
        var sums = new ArrivalSums(orders, new Int128[prices.Length], 0, 0);
        for (var order = 0; order < orders; order++)
        {
            cancellation.ThrowIfCancellationRequested();
            store.Restock();
            for (var next = 0; next < batches.Length; next++)
            {
                var drawn = next + random.Below(batches.Length - next);
                (batches[next], batches[drawn]) = (batches[drawn], batches[next]);
                store.Serve(batches[next].Row, batches[next].Buyers);
            }

            onOrder(Array.ConvertAll(store.Sold, units => (double)units), store.Surplus * coin, store.TurnedAway);
            sums = new ArrivalSums(
                orders,
                [.. sums.Sold.Zip(store.Sold, (before, units) => before + units)],
                sums.Surplus + (store.Surplus * coin),
                sums.TurnedAway + store.TurnedAway
            );
        }

        return sums;
    }

    private static (int Row, long Buyers)[] Batches(Market market)
    {
        var heads = Enumerable.Range(0, market.BuyerCount).Sum(market.Terms.Count);
        var size = ((heads - 1) / MostBatches) + 1;
        List<(int, long)> batches = [];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            for (var rest = market.Terms.Count(row); rest > 0; rest -= size)
            {
                batches.Add((row, Math.Min(size, rest)));
            }
        }

        return [.. batches];
    }

    private sealed class Store<T>(ScaledMarket<T> market, T[] prices, Rational[] margins)
        where T : struct, IBinaryInteger<T>
    {
        private readonly long[] _stock = new long[prices.Length];
        private readonly int[] _ranks = Ranks(margins);

        public long[] Sold { get; } = new long[prices.Length];

        public double Surplus { get; private set; }

        public long TurnedAway { get; private set; }

        public void Restock()
        {
            market.Stock.CopyTo(_stock, 0);
            Array.Clear(Sold);
            Surplus = 0;
            TurnedAway = 0;
        }

        public void Serve(int row, long buyers)
        {
            var units = market.Market.Terms.Units(row);
            while (buyers > 0)
            {
                var (product, gain, isEager) = Choose(row, units);
                if (product == Market.NoProduct)
                {
                    TurnedAway += isEager ? buyers : 0;
                    return;
                }

                var served = Math.Min(buyers, _stock[product] / units);
                _stock[product] -= served * units;
                Sold[product] += served * units;
                Surplus += double.CreateTruncating(gain) * served * units;
                buyers -= served;
            }
        }

        private static int[] Ranks(Rational[] margins)
        {
            var ranks = new int[margins.Length];
            foreach (var (rank, product) in Enumerable.Range(0, ranks.Length).OrderByDescending(product => margins[product]).Index())
            {
                ranks[product] = rank;
            }

            return ranks;
        }

        private (int Product, T Gain, bool IsEager) Choose(int row, long units)
        {
            var best = (int)Market.NoProduct;
            var most = T.Zero;
            var isEager = false;
            for (var edge = market.Starts[row]; edge < market.Starts[row + 1]; edge++)
            {
                var product = market.Products[edge];
                var gain = market.Values[edge] - prices[product];
                var isAffordable = prices[product] <= market.Cap(row);
                var isBetter = gain > most || (gain == most && (best < 0 || _ranks[product] < _ranks[best]));
                isEager |= isAffordable && gain > T.Zero;
                if (isAffordable && isBetter && _stock[product] >= units)
                {
                    best = product;
                    most = gain;
                }
            }

            return (best, most, isEager);
        }
    }
}
