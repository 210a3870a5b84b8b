using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Bounding;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.ManyProducts.Guessing;
using SellingInteractive.Solving.ManyProducts.Relaxing;

namespace SellingInteractive.Solving.ManyProducts.Stages;

/// <summary>Comes near the least prices, by the relaxation, by a rough ascent, or by one after the other.</summary>
internal sealed class OpeningStage(Market market, BestKnown known, WorkMeter work) : IStage
{
    private PriceEstimate? _estimate;
    private Assignment? _relaxed;
    private double[]? _rising;

    public IStage Step()
    {
        var count = market.ProductCount;
        var hasFewBuyers = count > Effort.FewProducts && market.BuyerCount < (long)Effort.ManyBuyersPerProduct * count;
        if (hasFewBuyers || count > Effort.MostProductsRelaxed)
        {
            var first = FirstPrices.Of(market);
            known.Relaxation = count > Effort.MostProductsRelaxed ? null : RelaxBeside(first);
            return Next(RoughAscent.Run(market, _rising = first.LeastWhole, null, work)!, relaxed: null);
        }

        var (start, bound) = Relax();

        // The rough ascent only peels, which does badly with large classes of tied buyers.
        var ties = start.List.Products.Length - start.List.BuyerCount;
        var hasFewTies = ties < (long)Math.Max(Effort.TiedBuyersToFill, count) * count;
        return hasFewTies && !market.HasTicks
            ? Next(RoughAscent.Run(market, _rising = [.. start.Prices.Near], start.List, work)!, relaxed: null)
            : Next(start, bound);
    }

    public Assignment Hurry()
    {
        if (_rising is not null)
        {
            return HastyAnswer.From(market, PriceList.Under(market, _rising), _relaxed?.List, balances: true);
        }

        // A sample's prices have the market's large ties exactly, and balancing would break them.
        return (_relaxed?.Prices ?? _estimate?.SamplePrices) is { } exact
            ? HastyAnswer.From(market, exact, _relaxed?.List ?? _estimate?.List, balances: false)
            : HastyAnswer.From(
                market,
                PriceList.Under(market, _estimate?.Prices ?? FirstPrices.Of(market).LeastWhole),
                _estimate?.List,
                balances: true
            );
    }

    private IStage Next(Assignment start, ProvenBound? relaxed)
    {
        var unit = MoneyUnit.Of(start.List);
        return unit.FitsLong ? Next<long>(start, relaxed, unit) : Next<BigInteger>(start, relaxed, unit);
    }

    private IStage Next<T>(Assignment start, ProvenBound? relaxed, MoneyUnit unit)
        where T : struct, IBinaryInteger<T>
    {
        // Fine ticks leave the prices close to those without ticks, which are far quicker to find.
        var hasFineTick = start.Prices.FinestTickShare(market) < Effort.CoarseTickShare && market.ProductCount > 2;
        return relaxed is not null && market.HasTicks && !hasFineTick
            ? new TickStage<T>(new ForcedAscent<T>(relaxed, start, unit, work), unit, known, work)
            : new DescentStage<T>(start, isRough: relaxed is null, unit, known, work);
    }

    private (Assignment Start, ProvenBound Bound) Relax()
    {
        var relaxation = Relaxer.OfTwoProducts(market);
        if (relaxation is not null)
        {
            var prices = PriceList.Of(market, relaxation.Prices);
            var reach = 1 + Math.Max(Effort.LeastFirstReach, (double)Effort.FirstListedBuyers / market.BuyerCount);
            _relaxed = Assignment.At(new Shortlist(market, prices.Near, reach, work.Clock), prices, null, work);
        }
        else
        {
            var equilibrium = FisherSolver.Solve(market, _estimate = new PriceEstimate(market, FirstPrices.Of(market)), work.Clock);
            _relaxed = equilibrium.Assignment;
            relaxation = equilibrium.ToRelaxation();
        }

        var bound = ProvenBound.Of(relaxation);
        known.Relaxation = Task.FromResult<Relaxation?>(relaxation);
        known.Offer(bound);
        return (_relaxed, bound);
    }

    // The search neither waits for it nor uses it, so the answer does not depend on which is quicker.
    private Task<Relaxation?> RelaxBeside(FirstPrices first)
    {
        var ownClock = work.Clock.Slice(TimeSpan.MaxValue);
        return Task.Run(() =>
        {
            try
            {
                return FisherSolver.Solve(market, new PriceEstimate(market, first), ownClock).ToRelaxation();
            }
            catch (TimeoutException)
            {
                return null;
            }
        });
    }
}
