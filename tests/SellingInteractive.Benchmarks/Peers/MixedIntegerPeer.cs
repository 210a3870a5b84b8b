using Google.OrTools.LinearSolver;

namespace SellingInteractive.Benchmarks;

/// <summary>
/// The market as a mixed-integer program, as docs/performance.md states it, scaled so that every variable lies in [0, 1].
/// </summary>
internal static class MixedIntegerPeer
{
    public static PeerRun Run(string name, Market market, double[] leastPrices, TimeSpan limit)
    {
        using var solver = Solver.CreateSolver(name.Replace('-', '_')) ?? throw new InvalidOperationException($"OR-Tools has no {name}.");
        var takes = BuildModel(solver, market, leastPrices);
        solver.SetTimeLimit((long)limit.TotalMilliseconds);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-9);
        solver.SetSolverSpecificParametersAsString(
            name switch
            {
                // CP-SAT puts continuous variables on a grid, and wants eight workers for its full set of strategies.
                "CP-SAT" => "num_workers:8 mip_var_scaling:1e6 mip_max_bound:1e8",
                "HiGHS" => "mip_rel_gap=1e-9\noutput_flag=false",
                _ => "",
            }
        );

        // At its time limit HiGHS may hold an answer, but OR-Tools does not pass it on.
        var (status, seconds) = Timing.Once(() => solver.Solve(parameters));
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? PeerRun.Checked(
                name,
                seconds,
                status == Solver.ResultStatus.OPTIMAL,
                market,
                [.. takes.Select(options => options.Count == 0 ? -1 : options.MaxBy(option => option.Value.SolutionValue()).Key)]
            )
            : new PeerRun(name, seconds, ClaimsProof: false, null, name == "HiGHS" ? "no proof" : "no answer");
    }

    private static List<Dictionary<int, Variable>> BuildModel(Solver solver, Market market, double[] leastPrices)
    {
        var inversePrices = Array.ConvertAll(leastPrices, _ => solver.MakeNumVar(0, 1, ""));
        var supplies = Array.ConvertAll(leastPrices, _ => solver.MakeConstraint(double.NegativeInfinity, 1));
        var (objective, scale) = (solver.Objective(), market.Relax().Utility.ToDouble() / 1e4);
        objective.SetMaximization();
        void AtLeastZero(params IEnumerable<(double Factor, Variable Variable)> terms)
        {
            var row = solver.MakeConstraint(0, double.PositiveInfinity);
            terms.ToList().ForEach(term => row.SetCoefficient(term.Variable, term.Factor));
        }

        List<Dictionary<int, Variable>> takes = [];
        foreach (var buyer in market.Buyers)
        {
            var perCoin = buyer
                .Values.Index()
                .Where(value => value.Item > 0 && buyer.Budget > 0)
                .ToDictionary(value => value.Index, value => value.Item.ToDouble() / leastPrices[value.Index]);
            takes.Add(perCoin.ToDictionary(option => option.Key, _ => solver.MakeBoolVar("")));
            var shares = perCoin.ToDictionary(option => option.Key, _ => solver.MakeNumVar(0, 1, ""));
            var oneProduct = solver.MakeConstraint(Math.Min(1, perCoin.Count), 1);
            foreach (var (product, value) in perCoin)
            {
                var best = perCoin.Values.Max();
                oneProduct.SetCoefficient(takes[^1][product], 1);
                objective.SetCoefficient(shares[product], buyer.Budget.ToDouble() * value / scale);
                supplies[product]
                    .SetCoefficient(shares[product], (buyer.Budget / market.Products[product].Supply).ToDouble() / leastPrices[product]);
                AtLeastZero((1, inversePrices[product]), (-1, shares[product]));
                AtLeastZero((1, takes[^1][product]), (-1, shares[product]));
                AtLeastZero(
                    perCoin.Select(option => (option.Value / best, shares[option.Key])).Append((-value / best, inversePrices[product]))
                );
            }
        }

        return takes;
    }
}
