using Google.OrTools.Algorithms;
using Google.OrTools.Sat;

namespace SellingInteractive.Benchmarks;

/// <summary>
/// Peers on the core of an all-tied market: the greatest sum of budgets, divided by their common factor, that fits one product.
/// They are told which product the optimum leaves short, so they solve one of the two knapsacks that we must.
/// </summary>
internal sealed class SubsetSumPeers
{
    private readonly Market _market;
    private readonly int _shortSide;
    private readonly long[] _weights;
    private readonly long _capacity;

    public SubsetSumPeers(Solution optimum)
    {
        (_market, _shortSide) = (optimum.Market, optimum.Products[0].SoldOut ? 1 : 0);
        var unit = Rational.CommonMeasure(_market.Buyers.Select(buyer => buyer.Budget), int.MaxValue).Value;
        _weights = [.. _market.Buyers.Select(buyer => (long)(buyer.Budget / unit).Numerator)];
        _capacity = (long)(optimum.Relaxation.Prices[_shortSide] * _market.Products[_shortSide].Supply / unit).Floor();
    }

    public PeerRun CpSat(TimeSpan limit)
    {
        var model = new CpModel();
        var takes = Array.ConvertAll(_weights, _ => model.NewBoolVar(""));
        model.Add(LinearExpr.WeightedSum(takes, _weights) <= _capacity);
        model.Maximize(LinearExpr.WeightedSum(takes, _weights));
        using var solver = new CpSolver
        {
            StringParameters = $"num_workers:8 absolute_gap_limit:0 max_time_in_seconds:{limit.TotalSeconds}",
        };
        var (status, seconds) = Timing.Once(() => solver.Solve(model));
        return status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? Checked("CP-SAT", seconds, status == CpSolverStatus.Optimal, item => solver.BooleanValue(takes[item]))
            : new PeerRun("CP-SAT", seconds, ClaimsProof: false, null);
    }

    public PeerRun Knapsack(TimeSpan limit)
    {
        // Its table is the better method where it fits.
        using var solver = new KnapsackSolver(
            _capacity < 10_000_000
                ? KnapsackSolver.SolverType.KNAPSACK_DIVIDE_AND_CONQUER_SOLVER
                : KnapsackSolver.SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER,
            "core"
        );
        var weights = new long[1, _weights.Length];
        Buffer.BlockCopy(_weights, 0, weights, 0, _weights.Length * sizeof(long));
        solver.set_time_limit(limit.TotalSeconds);
        solver.Init(_weights, weights, [_capacity]);
        var seconds = Timing.Once(solver.Solve).Seconds;
        return Checked("knapsack", seconds, solver.IsSolutionOptimal(), solver.BestSolutionContains);
    }

    private PeerRun Checked(string solver, double seconds, bool claimsProof, Func<int, bool> isTaken) =>
        PeerRun.Checked(
            solver,
            seconds,
            claimsProof,
            _market,
            [.. _weights.Select((_, item) => isTaken(item) ? _shortSide : 1 - _shortSide)]
        );
}
