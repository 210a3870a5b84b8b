using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.ManyProducts.Descending;

namespace SellingInteractive.Solving.ManyProducts.Guessing;

/// <summary>Answers that take a few passes and no search, for a start and for when the time is up.</summary>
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
            var fullest = assignment.Fullness().Aggregate(Real.Max);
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
}
