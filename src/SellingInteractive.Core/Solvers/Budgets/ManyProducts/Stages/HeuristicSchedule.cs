using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>Under ticks a proof has no answer until it ends, so it is interrupted for one each time that the work has doubled.</summary>
internal sealed class HeuristicSchedule<T>(MoneyUnit unit, BestKnown known, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // A proof that takes longer is interrupted for an answer, and again each time that the work has doubled.
    private const long WorkBeforeFirst = 10_000_000;

    // The exact auction costs little in so small a market.
    private const long MostValuesAlwaysAuctioned = 100_000;

    private long _dueAt = work.Spent + WorkBeforeFirst;
    private long _searchEffort = BudgetEffort.FirstSearch;

    public bool IsDue => work.Spent > _dueAt;

    /// <summary>The auction in doubles is quicker than the exact one, but does worse with price wars and hard ties.</summary>
    public void OfferFrom(PricedAllocation start, bool hasHardTies)
    {
        known.Offer(PrimalHeuristics.FromExact(start.List.Market, start.Prices, start.List, work));
        if (hasHardTies || start.List.Market.Values.Given <= MostValuesAlwaysAuctioned)
        {
            known.Offer(HeuristicAuction.From<T>(start, unit, _searchEffort, work));
            _searchEffort *= 2;
        }

        _dueAt = 2 * work.Spent;
    }
}
