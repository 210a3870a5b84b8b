using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.ManyProducts.Descending;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>Answers and bounds that take a few passes and no search, for a start and for when the time is up.</summary>
internal static class HastyAnswer
{
    private const int MostValuesToAscend = 10_000_000;

    /// <summary>From any prices, some that obey the rules and oversell nothing. Those that need it are first balanced a little.</summary>
    public static Assignment From(Market market, PriceList prices, Shortlist? list, bool balances)
    {
        var (work, rough) = (new WorkMeter(Clock.Endless()), default(Assignment));

        // The higher the prices start, the sooner an ascent ends.
        for (
            var (near, round) = (prices.Near[..], 0);
            balances && market.Values.Given < MostValuesToAscend && rough is null && round < 12;
            round++
        )
        {
            rough = RoughAscent.Run(market, near, list, work, effort: 2_000_000 + market.Values.Given);
            near = [.. near.Select((price, product) => product < market.ProductCount ? price * (1.1 + (0.1 * round)) : price)];
        }

        var priced = rough is null ? null : new Descent<BigInteger>(market, MoneyUnit.Of(rough.List), work).Price(rough);
        prices = PriceList.Of(
            market,
            market.Products.Zip(priced?.Prices.Exact ?? prices.Exact, (product, price) => product.Allowed(price))
        );
        list = (priced?.List ?? list)?.Around(prices.Near, 1, work.Clock) ?? new Shortlist(market, prices.Near, 1, work.Clock);
        return Raised(priced?.In(list, prices, work) ?? Assignment.At(list, prices, null, work), obeysTicks: true, work);
    }

    /// <summary>Raises all prices together until nothing is oversold.</summary>
    public static Assignment Raised(Assignment assignment, bool obeysTicks, WorkMeter work)
    {
        var (market, hasTicks) = (assignment.List.Market, obeysTicks && assignment.List.Market.HasTicks);
        for (var margin = 1e-6; ; margin *= 10)
        {
            var (list, prices, _) = assignment;
            var money = list.Totals(assignment.Choices).Money;
            var fullest = Fullness(market, money, prices).Aggregate(Real.Max);
            if (!(fullest > Real.One))
            {
                return assignment;
            }

            // Ticks and kept money change what buyers choose, so then it takes some tries. No price need hold more than all the money.
            var (factor, all) = (PriceList.Under(Math.Min(fullest.Near * (1 + margin), 1e200)), Rational.Sum(money));
            var raised = PriceList.Of(
                market,
                market.Products.Select(
                    (product, index) =>
                    {
                        var price = Rational.Max(prices.Exact[index], Rational.Min(prices.Exact[index] * factor, 2 * all / product.Supply));
                        return hasTicks ? product.Allowed(price) : price;
                    }
                )
            );
            assignment = assignment.In(list.Around(raised.Near, 1, work.Clock), raised, work);
        }
    }

    /// <summary>Each product's demand over its supply.</summary>
    public static IEnumerable<Real> Fullness(Market market, Rational[] money, PriceList prices) =>
        market.Products.Select((product, index) => new Real(money[index] / product.Supply / prices.Exact[index]));

    /// <summary>No outcome beats giving each buyer a whole product, nor giving each product to whoever values it most.</summary>
    public static Rational Bound(Market market)
    {
        var (supplies, keenest, favourites) = (market.NearSupplies, new Wish[market.ProductCount], new ExactSum?[market.ProductCount]);
        Rational Worth(Wish wish) => wish.Value * market.Products[wish.Product].Supply;
        var money = new ExactSum();
        foreach (var row in Enumerable.Range(0, market.BuyerCount).Where(market.IsActive))
        {
            var (favourite, most) = (default(Wish), 0.0);
            foreach (var wish in market.Values.Of(row))
            {
                var (rival, worth) = (keenest[wish.Product], wish.Near * supplies[wish.Product]);
                keenest[wish.Product] = rival.IsNone || wish.Cells!.Compare(wish.Index, rival.Index) > 0 ? wish : rival;
                if (Filter.Compare(worth, most) is var order && (order > 0 || (order == 0 && Worth(wish) > Worth(favourite))))
                {
                    (favourite, most) = (wish, worth);
                }
            }

            (favourites[favourite.Product] ??= new()).Add(favourite.Cells!, favourite.Index);
            money.Add(market.Budgets, row);
        }

        var byBuyer = Rational.Sum(market.Products.Zip(favourites, (product, sum) => product.Supply * (sum?.Total() ?? 0)));
        return Rational.Min(byBuyer, Rational.Sum(keenest.Select(Worth))) + (market.KeepMoney ? money.Total() : 0);
    }
}
