using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Revenue;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Certifying;

/// <summary>The errors of a solve that has no prices to give. Only the checker can say that there are none.</summary>
internal static class NoValidPrices
{
    /// <summary>Placing tied buyers only serves the wording here.</summary>
    private const long LooksForPlacing = 1_000;

    /// <summary>For a search for revenue or profit that has ended without prices.</summary>
    public static MarketException After(Market market, Answer answer, Clock clock)
    {
        if (answer.ReachedTimeLimit)
        {
            var ending = clock.IsStopped ? "the search was stopped" : "the time limit came";
            return new MarketException($"{ending} before any valid prices were found, and there may well be some; allow more time")
            {
                NoPrices = NoPrices.NoneFound,
            };
        }

        var evidence = (RevenueEvidence)answer.Evidence;
        var inquiry = new Inquiry(market, [], Value: 0, clock.ThrowIfCancelled) { IsFresh = true, IsLate = () => clock.Expired };
        try
        {
            return RevenueCheck.RulesOutAllPrices(inquiry, evidence)
                ? Proven(market, evidence.Tops!, clock)
                : throw Pricing.Withheld("Its evidence does not show that no prices are valid.");
        }
        catch (EvidenceFault fault)
        {
            throw Pricing.Withheld(fault.Message);
        }
    }

    /// <summary>Names a product that is oversold even at its greatest price.</summary>
    /// <param name="market">The checker has found that it has no valid prices.</param>
    /// <param name="near">Prices that come near to fitting, some of which may be above their greatest.</param>
    /// <param name="clock">Only its cancellation counts.</param>
    public static MarketException Proven(Market market, IReadOnlyList<Rational> near, Clock clock)
    {
        var rules = market.RuleBook!;
        var tops = SearchedPrices.Above(market, market.LeastPrices).Tops!;

        // At the tops only such products have buyers, so one of them is oversold there.
        var oversold = Oversold(market, rules.LeastFrom([.. near.Zip(tops, Rational.Min)]), clock) ?? Oversold(market, tops, clock);
        var (index, demand) = oversold ?? throw Pricing.Withheld("It claims that no prices are valid, and the highest are.");
        var product = market.Products[index];
        var price = Readable.Price(rules.Greatest[index]!.Value, product.PriceUnit);
        return new MarketException(
            $"no prices are valid: even at {price}, the most that the rules allow for '{product.Name}', buyers ask for "
                + $"{Readable.Number(demand)} and its stock is {Readable.Number(product.Supply)}. No allowed price elsewhere mends that; "
                + "allow a higher price, or add stock; or use recommend, whose prices may sell out early"
        )
        {
            NoPrices = NoPrices.NoneExist,
        };
    }

    private static (int Product, Rational Demand)? Oversold(Market market, Rational[] prices, Clock clock)
    {
        var tally = Demand.At(market, prices, clock.WithoutLimit().Slice(LooksForPlacing)).Tally;
        return market
            .Products.Select((_, product) => (Product: product, Demand: tally.Sold(product, prices[product])))
            .Where(sale =>
                sale.Demand > market.Products[sale.Product].Supply && prices[sale.Product] == market.RuleBook!.Greatest[sale.Product]
            )
            .OrderByDescending(sale => sale.Demand / market.Products[sale.Product].Supply)
            .Cast<(int, Rational)?>()
            .FirstOrDefault();
    }
}
