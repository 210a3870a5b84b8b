namespace SellingInteractive.Tests;

internal static class FisherConditions
{
    /// <summary>Budgets are spent, on best products only, and every product with a price sells out; all exactly.</summary>
    public static void Hold(Market market, Relaxation relaxation)
    {
        static Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate((Rational)0, (sum, term) => sum + term);

        var shares = relaxation.Allocation().ToList();
        var (byBuyer, byProduct) = (shares.ToLookup(share => share.Buyer), shares.ToLookup(share => share.Product));
        Rational utility = 0;
        foreach (var buyer in market.Buyers.Where(buyer => buyer.Budget > 0))
        {
            var best = buyer.Values.Select((value, j) => value == 0 ? 0 : value / relaxation.Prices[j]).Max();
            Assert.Equal(best == 0 ? 0 : buyer.Budget, Sum(byBuyer[buyer.Name].Select(share => share.Spend)));
            Assert.All(byBuyer[buyer.Name], share => Assert.Equal(best, buyer.Value(share.Product) / relaxation.Price(share.Product)));
            utility += buyer.Budget * best;
        }

        Assert.All(shares, share => Assert.True(share.Spend > 0));
        Assert.All(market.Products, product =>
            Assert.Equal(
                relaxation.Price(product.Name) == 0 ? 0 : product.Supply,
                Sum(byProduct[product.Name].Select(share => share.Quantity))
            )
        );
        Assert.Equal(utility, relaxation.Utility);
    }
}
