using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>The first stage of a group, and the one that follows it.</summary>
internal static class StagePlan
{
    // Up to this many products, the relaxation is quick enough to start from.
    private const int FewProducts = 24;

    public static IStage For(Market market, BestKnown known, WorkMeter work) =>
        market.ProductCount <= FewProducts ? new FisherStage(market, known, work) : new TatonnementStage(market, known, work);

    /// <summary>The continuous auction only peels, which does badly with large classes of tied buyers.</summary>
    public static bool HasLargeTies(Shortlist tied) =>
        tied.Products.Length - tied.BuyerCount
        >= (long)Math.Max(PackingEffort.TiedBuyersToFill, tied.ProductCount) * tied.Market.ProductCount;

    /// <param name="start">Prices near the least ones.</param>
    /// <param name="relaxed">The relaxation, if those are its prices; null if they are rough.</param>
    /// <param name="known">The group's best so far.</param>
    /// <param name="work">The group's count of work.</param>
    public static IStage Next(PricedAllocation start, ProvenBound? relaxed, BestKnown known, WorkMeter work)
    {
        var unit = MoneyUnit.Of(start.List);
        return unit.FitsLong ? Next<long>(start, relaxed, unit, known, work) : Next<BigInteger>(start, relaxed, unit, known, work);
    }

    private static IStage Next<T>(PricedAllocation start, ProvenBound? relaxed, MoneyUnit unit, BestKnown known, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        // Fine ticks leave the prices close to those without ticks, which are far quicker to find.
        var market = start.List.Market;
        var hasFineTick = start.Prices.FinestTickShare(market) < BudgetEffort.CoarseTickShare && market.ProductCount > 2;
        return relaxed is not null && market.HasTicks && !hasFineTick
            ? new AuctionStage<T>(new ProvingAuction<T>(relaxed, start, unit, work), unit, known, work)
            : new DescentStage<T>(start, isRough: relaxed is null, unit, known, work);
    }
}
