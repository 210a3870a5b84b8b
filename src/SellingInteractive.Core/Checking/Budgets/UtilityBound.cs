using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Budgets;

/// <summary>The most utility that a market's buyers could have.</summary>
internal static class UtilityBound
{
    private const int RowsPerBlock = 1 << 15;

    // An exact sum over more prices has tens of thousands of digits, so its terms are rounded up.
    private const int MostExactTerms = 1000;
    private const int RoundedDigits = 20;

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

    /// <summary>No outcome beats giving each product to whoever values it most, nor giving each buyer a whole product.</summary>
    public static Rational OfSupplies(Market market)
    {
        var bound = Rational.Sum(market.Products.Zip(GreatestValues(market), (product, value) => product.Supply * value));
        if (market.BuyerCount < market.ProductCount)
        {
            var rows = Enumerable.Range(0, market.BuyerCount).Where(market.IsActive);
            bound = Rational.Min(bound, Rational.Sum(rows.Select(row => FavouriteWorth(market, row))));
        }

        return bound + (market.KeepMoney ? market.Budgets.Sum() : 0);
    }

    private static IEnumerable<Rational> GreatestValues(Market market)
    {
        if (market.Values.Columns is { } columns)
        {
            return columns.Select(column => column.Greatest());
        }

        var keenest = new Wish[market.ProductCount];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            foreach (var wish in market.Values.Of(row))
            {
                var rival = keenest[wish.Product];
                keenest[wish.Product] = rival.IsNone || wish.Cells!.Compare(wish.Index, rival.Index) > 0 ? wish : rival;
            }
        }

        return keenest.Select(wish => wish.Value);
    }

    private static Rational FavouriteWorth(Market market, int row)
    {
        double NearWorth(Wish wish) => wish.Near * market.NearSupplies[wish.Product];
        var most = market.Values.Of(row).Max(NearWorth);
        return market
            .Values.Of(row)
            .Where(wish => NearWorth(wish) >= most * Filter.Below)
            .Max(wish => wish.Value * market.Products[wish.Product].Supply);
    }

    private static Rational WithBestChoices(Market market, Rational[] prices, Action deadline)
    {
        var preferences = new BudgetPreferences(market, prices);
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
        var tally = Tally.Sum(tallies);
        return market.ProductCount <= MostExactTerms
            ? tally.Utility(prices)
            : tally.WalkedAway + Rational.Sum(tally.Worth.Zip(prices, (worth, price) => worth.IsZero ? 0 : RoundedUp(worth / price)));
    }

    private static Rational RoundedUp(Rational term)
    {
        var unit = Rational.FromDecimal(1, Readable.Magnitude(term) - RoundedDigits);
        return (term / unit).Ceiling() * unit;
    }
}
