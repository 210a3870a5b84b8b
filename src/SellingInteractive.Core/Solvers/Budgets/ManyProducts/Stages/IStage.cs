using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>
/// One stage on a group's way to its least prices. It offers its answers and bounds to the group's <see cref="BestKnown"/>.
/// </summary>
internal interface IStage
{
    /// <summary>
    /// Does a little work, and returns the stage to go on with: itself, the next, or null once the best answer is proven.
    /// </summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    IStage? Step();

    /// <summary>An answer from wherever the work stands, for when the time runs out before any was offered.</summary>
    PricedAllocation Fallback(WorkMeter overtime);

    /// <summary>For a stage whose bound is too costly to offer at each step.</summary>
    void OfferBound() { }
}
