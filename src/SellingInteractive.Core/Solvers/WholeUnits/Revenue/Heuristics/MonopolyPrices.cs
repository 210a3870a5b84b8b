using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// Problem: a first answer. Each product gets the price that would earn most if it were sold alone. Promise: without price rules each then
/// has stock for all who would gain by it, so the prices are valid together. Cost: a sort of each product's bids.
/// </summary>
internal static class MonopolyPrices
{
    /// <param name="group">The group.</param>
    /// <param name="buyers">Narrowed down to the root domain, in which all may buy nothing.</param>
    public static T[] Of<T>(ScaledGroup<T> group, BuyerKinds<T> buyers)
        where T : struct, IBinaryInteger<T>
    {
        var options = new EdgeIndex(group.Size, buyers.Starts[..(buyers.Count + 1)], buyers.Products[..buyers.OptionCount]);
        var prices = new T[group.Size];
        for (var product = 1; product < group.Size; product++)
        {
            prices[product] = Of(group, buyers, options, product);
        }

        return prices;
    }

    private static T Of<T>(ScaledGroup<T> group, BuyerKinds<T> buyers, EdgeIndex options, int product)
        where T : struct, IBinaryInteger<T>
    {
        var stock = group.Stocks[product];
        int[] bidders = [.. options.Of(product)];
        T BidOf(int option) => group.Allowed[product].Clamp(T.Min(buyers.Values[option], buyers.Caps[options.Owners[option]]));

        var bids = Array.ConvertAll(bidders, BidOf);
        Array.Sort(bids, bidders);
        var best = group.Allowed[product].Highest;
        var bestEarnings = T.Zero;
        var wanted = 0L;
        for (var next = bids.Length - 1; next >= 0 && wanted < stock; )
        {
            // Those who would still gain at this price must be served, as must all who bid more. The others may be.
            var price = bids[next];
            var eager = wanted;
            for (; next >= 0 && bids[next] == price; next--)
            {
                var units = buyers.AllUnits[options.Owners[bidders[next]]];
                wanted += units;
                eager += buyers.Values[bidders[next]] > price ? units : 0;
            }

            var earnings = (price - group.Costs[product]).Times(Math.Min(wanted, stock));
            if (eager <= stock && earnings > bestEarnings)
            {
                best = price;
                bestEarnings = earnings;
            }
        }

        return best;
    }
}
