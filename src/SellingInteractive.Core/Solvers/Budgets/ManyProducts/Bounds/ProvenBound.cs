using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;

/// <summary>
/// Prices that no feasible list is under anywhere, with the steps that prove it. Each kind is private to the code that refutes, so
/// no guess can become one.
/// </summary>
internal abstract class ProvenBound
{
    /// <summary>Roughly the utility at these prices, by which bounds are compared.</summary>
    public abstract double NearUtility { get; }

    public abstract PriceVector Prices { get; }

    /// <summary>Unless a kind has more to say, the one claim that no set fits below its prices.</summary>
    public virtual IEnumerable<PriceStep> Steps(Market market) =>
        [new PriceStep([.. Enumerable.Range(0, market.ProductCount)], Prices.Exact[..market.ProductCount])];

    /// <summary>Whatever is above its floor sells out in the relaxation, so no set of those fits any lower.</summary>
    public static ProvenBound Of(Relaxation relaxation) => new Relaxed(relaxation);

    /// <summary>A set must hold at least those who have chosen it, so none fits below the level of the emptiest product.</summary>
    public static ProvenBound? OfEmptiest(PricedAllocation allocation) =>
        allocation.Emptiest() is { Near: > 0 } emptiest ? new Emptiest(allocation, Real.Min(emptiest, Real.One)) : null;

    private sealed class Relaxed(Relaxation relaxation) : ProvenBound
    {
        public override double NearUtility { get; } = relaxation.Utility.ToDouble();

        public override PriceVector Prices => field ??= PriceVector.Of(relaxation.Market, relaxation.Prices);
    }

    private sealed class Emptiest(PricedAllocation allocation, Real level) : ProvenBound
    {
        public override double NearUtility { get; } = allocation.NearUtility() / level.Near;

        public override PriceVector Prices => field ??= allocation.PricesAt(level);
    }
}
