using System.Diagnostics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>A group's best answer and bound so far. Doubles choose among them, and only the checker works out the exact figures.</summary>
internal sealed class BestKnown
{
    // Utilities this close may differ by rounding alone. The later one is then taken, since each stage only improves.
    private const double Rounding = 1e-12;

    private double _utility;

    public PricedAllocation? Answer { get; private set; }

    public ProvenBound? Bound { get; private set; }

    /// <summary>Null until it is ready, and for a market that is too wide.</summary>
    public Task<Relaxation?>? Relaxation { get; set; }

    public (double Utility, double Bound)? Standing =>
        Answer is not null && Bound is not null ? (_utility, Math.Max(_utility, Bound.NearUtility)) : null;

    public void Offer(PricedAllocation answer)
    {
        Debug.Assert(answer.IsFeasible(), "An answer obeys the rules and oversells nothing.");
        var utility = answer.NearUtility();
        if (utility * (1 + Rounding) >= _utility)
        {
            Answer = answer;
            _utility = Math.Max(utility, _utility);
        }
    }

    public void Offer(ProvenBound? bound)
    {
        if (bound is not null && (Bound is null || bound.NearUtility <= Bound.NearUtility * (1 + Rounding)))
        {
            Bound = bound;
        }
    }

    /// <summary>For an answer that has reached its bound.</summary>
    public void Finish(PricedAllocation answer, ProvenBound bound)
    {
        Debug.Assert(answer.IsFeasible(), "An answer obeys the rules and oversells nothing.");
        Answer = answer;
        Bound = bound;
        _utility = bound.NearUtility;
    }
}
