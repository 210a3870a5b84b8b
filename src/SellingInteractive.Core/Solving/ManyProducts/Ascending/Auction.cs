using SellingInteractive.Solving.ManyProducts.Choosing;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// Problem: allowed prices that oversell next to nothing, in a fraction of a second. Promise: none. Method: each oversold product
/// raises its own price by a share, and the share grows with the work done so that the bidding soon ends.
/// </summary>
internal static class Auction
{
    private const double StepsPerDoubling = 6e6;

    /// <summary>Raises the prices, and returns the choices of a list whose reach has no end.</summary>
    public static short[] Run(Shortlist whole, PriceList prices)
    {
        var (market, near, loads) = (whole.Market, prices.Near, (double[])whole.SettledMoney.Clone());
        var (held, pending, steps) = (Array.ConvertAll(near, _ => new List<int>()), new Queue<int>(), 0L);
        var (choices, isPending) = (new short[whole.BuyerCount], new bool[near.Length]);
        void Watch(int product)
        {
            if (
                !isPending[product]
                && product < market.ProductCount
                && loads[product] > near[product] * market.NearSupplies[product] * (1 - 1e-9)
            )
            {
                isPending[product] = true;
                pending.Enqueue(product);
            }
        }

        void Seat(int buyer)
        {
            var (best, most) = (0, 0.0);
            for (var edge = whole.Starts[buyer]; edge < whole.Starts[buyer + 1]; edge++, steps++)
            {
                (best, most) =
                    whole.Values[edge] > most * near[whole.Products[edge]]
                        ? (whole.Products[edge], whole.Values[edge] / near[whole.Products[edge]])
                        : (best, most);
            }

            held[choices[buyer] = (short)best].Add(buyer);
            loads[best] += whole.Budgets[buyer];
            Watch(best);
        }

        Enumerable.Range(0, whole.BuyerCount).ToList().ForEach(Seat);
        Enumerable.Range(0, near.Length).ToList().ForEach(Watch);
        while (pending.TryDequeue(out var product))
        {
            var (buyers, share) = (held[product], 0.005 * Math.Pow(2, (steps += 200) / StepsPerDoubling));
            var price = Math.Min(near[product] * (1 + share), loads[product] / market.NearSupplies[product] * (1 + 1e-8));
            prices[product] = new Real(market.Products[product].Allowed(PriceList.Under(price)));
            (held[product], loads[product], isPending[product]) = ([], whole.SettledMoney[product], false);
            buyers.ForEach(Seat);
            Watch(product);
        }

        return choices;
    }
}
