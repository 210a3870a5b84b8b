using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Proofs;

/// <summary>The most utility that a market's buyers could have.</summary>
internal static class UtilityBound
{
    private const int RowsPerBlock = 1 << 15;

    /// <summary>When no price is under these.</summary>
    public static Rational At(Rational[] least, Inquiry inquiry)
    {
        var market = inquiry.Market;
        int[] wanted = [.. Enumerable.Range(0, market.ProductCount).Where(market.IsWanted)];
        if (Array.TrueForAll(wanted, product => least[product] == inquiry.Prices[product]))
        {
            return inquiry.Value;
        }

        // Where all prices fall by one factor, nobody's choice changes.
        var factor = least[wanted[0]] / inquiry.Prices[wanted[0]];
        var isCommonFall = !market.KeepMoney && Array.TrueForAll(wanted, product => least[product] == inquiry.Prices[product] * factor);
        var utility = isCommonFall ? inquiry.Value / factor : WithBestChoices(market, least, inquiry.Deadline);

        // The other bound costs a pass, and is the lower one only where this one is poor.
        return utility.ToDouble() > 2 * inquiry.Value.ToDouble() ? Rational.Min(utility, OfSupplies(market)) : utility;
    }

    /// <summary>No outcome beats giving each buyer a whole product, nor giving each product to whoever values it most.</summary>
    public static Rational OfSupplies(Market market)
    {
        var keenest = new Wish[market.ProductCount];
        var favourites = new ExactSum?[market.ProductCount];
        var money = new ExactSum();
        Rational Worth(Wish wish) => wish.Value * market.Products[wish.Product].Supply;
        foreach (var row in Enumerable.Range(0, market.BuyerCount).Where(market.IsActive))
        {
            var favourite = default(Wish);
            var most = 0.0;
            foreach (var wish in market.Values.Of(row))
            {
                var rival = keenest[wish.Product];
                if (rival.IsNone || wish.Cells!.Compare(wish.Index, rival.Index) > 0)
                {
                    keenest[wish.Product] = wish;
                }

                var worth = wish.Near * market.NearSupplies[wish.Product];
                var order = Filter.Compare(worth, most);
                if (order > 0 || (order == 0 && Worth(wish) > Worth(favourite)))
                {
                    favourite = wish;
                    most = worth;
                }
            }

            (favourites[favourite.Product] ??= new()).Add(favourite.Cells!, favourite.Index);
            money.Add(market.Budgets, row);
        }

        var byBuyer = Rational.Sum(market.Products.Zip(favourites, (product, sum) => product.Supply * (sum?.Total() ?? 0)));
        return Rational.Min(byBuyer, Rational.Sum(keenest.Select(Worth))) + (market.KeepMoney ? money.Total() : 0);
    }

    private static Rational WithBestChoices(Market market, Rational[] prices, Action deadline)
    {
        var preferences = new Preferences(market, prices);
        var choices = new short[market.BuyerCount];
        var tallies = Blocks.Map(choices.Length, Math.Max(RowsPerBlock, 64 * market.ProductCount), (start, end) =>
        {
            deadline();
            for (var row = start; row < end; row++)
            {
                var best = market.Budgets.IsZero(row) ? default : preferences.Best(row);
                var buys = !best.IsNone && (!market.KeepMoney || preferences.Gain(best) > 0);
                choices[row] = buys ? (short)best.Product : Market.NoProduct;
            }

            return Tally.Of(market, choices, start, end);
        });
        return Tally.Sum(tallies).Utility(prices);
    }
}
