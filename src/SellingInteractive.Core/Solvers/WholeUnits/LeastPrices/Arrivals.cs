using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>Sums over all the orders that were tried.</summary>
/// <param name="Orders">How many they were.</param>
/// <param name="Sold">The units of each product.</param>
/// <param name="Surplus">The buyers' surplus, rounded.</param>
/// <param name="TurnedAway">The eager buyers who found nothing that they would buy.</param>
internal sealed record ArrivalSums(int Orders, Int128[] Sold, double Surplus, Int128 TurnedAway);

/// <summary>
/// First come, first served: buyers of whole units arrive in a seeded random order, and each takes the best that is still in stock. A tie
/// goes to the product with more margin, and a buyer takes what is worth just its price.
/// </summary>
internal static class Arrivals
{
    // Past this many buyers, those of a counted row arrive in parties, so that a count of a billion costs no more.
    private const long MostParties = 100_000;

    // A larger market needs fewer orders for as steady a mean.
    private const long ValuesForAllOrders = 30_000_000;
    private const int LeastOrders = 3;
    private const int MostOrders = 1_000;

    public static ArrivalSums Run(Market market, Rational[] prices, Rational[] margins, CancellationToken cancellation)
    {
        var scale = new MoneyScale(market, prices);
        return scale.FitsLong ? Run(new ScaledMarket<long>(market, scale), prices, margins, cancellation)
            : scale.FitsInt128 ? Run(new ScaledMarket<Int128>(market, scale), prices, margins, cancellation)
            : Run(new ScaledMarket<BigInteger>(market, scale), prices, margins, cancellation);
    }

    private static ArrivalSums Run<T>(ScaledMarket<T> market, Rational[] prices, Rational[] margins, CancellationToken cancellation)
        where T : struct, IBinaryInteger<T>
    {
        var parties = Parties(market.Market);
        var valuesPerOrder = parties.Sum(party => 8L + market.Starts[party.Row + 1] - market.Starts[party.Row]);
        var orders = (int)Math.Clamp(ValuesForAllOrders / valuesPerOrder, LeastOrders, MostOrders);
        var shop = new Shop<T>(market, Array.ConvertAll(prices, market.Scaled), margins);
        var random = new SplitMix(1);
        for (var order = 0; order < orders; order++)
        {
            cancellation.ThrowIfCancellationRequested();
            shop.Restock();
            for (var next = 0; next < parties.Length; next++)
            {
                var drawn = next + random.Below(parties.Length - next);
                (parties[next], parties[drawn]) = (parties[drawn], parties[next]);
                shop.Serve(parties[next].Row, parties[next].Buyers);
            }
        }

        return new ArrivalSums(orders, shop.Sold, shop.Surplus * market.Money(T.One).ToDouble(), shop.TurnedAway);
    }

    private static (int Row, long Buyers)[] Parties(Market market)
    {
        var heads = Enumerable.Range(0, market.BuyerCount).Sum(market.Terms.Count);
        var size = ((heads - 1) / MostParties) + 1;
        List<(int, long)> parties = [];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            for (var rest = market.Terms.Count(row); rest > 0; rest -= size)
            {
                parties.Add((row, Math.Min(size, rest)));
            }
        }

        return [.. parties];
    }

    private sealed class Shop<T>(ScaledMarket<T> market, T[] prices, Rational[] margins)
        where T : struct, IBinaryInteger<T>
    {
        private readonly long[] _stock = new long[prices.Length];
        private readonly int[] _ranks = Ranks(margins);

        public Int128[] Sold { get; } = new Int128[prices.Length];

        public double Surplus { get; private set; }

        public Int128 TurnedAway { get; private set; }

        public void Restock() => market.Stock.CopyTo(_stock, 0);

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
