namespace SellingInteractive.Tests;

internal static class FisherConditions
{
    /// <summary>Money goes to best choices only, nothing is oversold, and every product above its floor sells out; all exactly.</summary>
    public static void Hold(Market market, Relaxation relaxation)
    {
        static Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate((Rational)0, (sum, term) => sum + term);

        var shares = relaxation.Allocation().ToList();
        var (byBuyer, byProduct) = (shares.ToLookup(share => share.Buyer), shares.ToLookup(share => share.Product));
        Rational utility = 0;
        foreach (var buyer in market.Buyers.Where(buyer => buyer.Budget > 0 && buyer.Values.Max() > 0))
        {
            var best = buyer
                .Values.Select((value, j) => value == 0 ? 0 : value / relaxation.Prices[j])
                .Append(market.KeepMoney ? 1 : 0)
                .Max();
            Assert.InRange(
                Sum(byBuyer[buyer.Name].Select(share => share.Spend)),
                market.KeepMoney && best == 1 ? 0 : buyer.Budget,
                buyer.Budget
            );
            Assert.All(byBuyer[buyer.Name], share => Assert.Equal(best, buyer.Value(share.Product) / relaxation.Price(share.Product)));
            utility += buyer.Budget * best;
        }

        Assert.All(shares, share => Assert.True(share.Spend > 0 && market.Buyer(share.Buyer).Value(share.Product) > 0));
        Assert.All(market.Products, product =>
        {
            var (price, floor) = (relaxation.Price(product.Name), product.Floor ?? 0);
            Assert.True(price >= floor);
            Assert.InRange(
                Sum(byProduct[product.Name].Select(share => share.Quantity)),
                price > floor ? product.Supply : 0,
                product.Supply
            );
        });
        Assert.Equal(utility, relaxation.Utility);
    }
}
