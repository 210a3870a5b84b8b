using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// Prices each product as if it had no alternatives. Each then has stock for all who would gain by it, so the prices are valid together.
/// </summary>
internal static class MonopolyPrices
{
    /// <param name="group">The group.</param>
    /// <param name="buyers">Narrowed down to the first domain, in which all may buy nothing.</param>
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
        // Twice the most that each would pay, and one more if they would still gain at that price.
        var bidders = options.Of(product);
        var bids = new T[bidders.Length];
        var amounts = new long[bidders.Length];
        for (var bid = 0; bid < bids.Length; bid++)
        {
            var kind = options.Owners[bidders[bid]];
            var value = buyers.Values[bidders[bid]];
            var most = group.Allowed[product].AtOrBelow(T.Min(value, buyers.Caps[kind]));
            bids[bid] = most + most + (most < value ? T.One : T.Zero);
            amounts[bid] = buyers.AllUnits[kind];
        }

        Array.Sort(bids, amounts);
        var best = group.ChokePrices[product];
        var bestEarnings = T.Zero;
        var wanted = 0L;
        for (var bid = bids.Length - 1; bid >= 0 && wanted < group.Stocks[product]; bid--)
        {
            var price = bids[bid] >> 1;
            wanted += amounts[bid];
            var isCrowded = wanted >= group.Stocks[product];
            var isNextEager = bid > 0 && bids[bid - 1] > price + price;
            var turnsAway = (wanted > group.Stocks[product] && T.IsOddInteger(bids[bid])) || (isCrowded && isNextEager);
            if (isNextEager && !isCrowded)
            {
                continue;
            }

            var earnings = (price - group.Costs[product]).Times(Math.Min(wanted, group.Stocks[product]));
            if (!turnsAway && earnings > bestEarnings)
            {
                best = price;
                bestEarnings = earnings;
            }
        }

        return best;
    }
}
