using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.LeastPrices;

/// <summary>The total surplus if every buyer of whole units had a best product. No outcome at higher prices has more.</summary>
internal static class SurplusBound
{
    public static Rational At(Market market, PostedPrices prices)
    {
        var preferences = new UnitPreferences(market, prices);
        var worth = new ExactSum();
        var units = new long[market.ProductCount];
        List<int> best = [];
        for (var row = 0; row < market.BuyerCount; row++)
        {
            if (preferences.FindBest(row, preferences.RoughChoiceAt(row), best))
            {
                var wish = market.Values.Find(row, best[0]);
                worth.AddMultiple(wish.Cells!, wish.Index, market.Terms.AllUnits(row));
                units[wish.Product] += market.Terms.AllUnits(row);
            }
        }

        return worth.Total() - ExactSum.Of(units.Select((sold, product) => sold * prices[product]));
    }
}
