using Google.OrTools.LinearSolver;

namespace SellingInteractive.Benchmarks;

/// <summary>
/// The market as a mixed-integer program, as docs/performance.md states it, scaled so that every variable lies in [0, 1].
/// </summary>
internal static class MixedIntegerPeer
{
    private const int Keeps = -1;

    public static PeerRun Run(string name, Solution ours, TimeSpan limit)
    {
        // With two products the relaxation's prices are all but the answer, so there the peers get half of them.
        var market = ours.Market;
        var leastPrices = ours.Relaxation.Prices.Select(price => price.ToDouble() * (market.ProductCount == 2 ? 0.5 : 1 - 1e-9)).ToArray();
        using var solver = Solver.CreateSolver(name.Replace('-', '_')) ?? throw new InvalidOperationException($"OR-Tools has no {name}.");
        var takes = BuildModel(solver, ours, leastPrices);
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

    private static List<Dictionary<int, Variable>> BuildModel(Solver solver, Solution ours, double[] leastPrices)
    {
        var market = ours.Market;
        var inversePrices = Array.ConvertAll(leastPrices, _ => solver.MakeNumVar(0, 1, ""));
        var supplies = Array.ConvertAll(leastPrices, _ => solver.MakeConstraint(double.NegativeInfinity, 1));
        var (objective, scale) = (solver.Objective(), ours.Relaxation.Utility.ToDouble() / 1e4);
        objective.SetMaximization();
        var one = solver.MakeNumVar(1, 1, "");
        void AtLeastZero(params IEnumerable<(double Factor, Variable Variable)> terms)
        {
            var row = solver.MakeConstraint(0, double.PositiveInfinity);
            terms.ToList().ForEach(term => row.SetCoefficient(term.Variable, term.Factor));
        }

        foreach (
            var (product, sale) in ours
                .Products.Index()
                .Where(product => market.Products[product.Index].Tick is not null && product.Item.Price > 0)
        )
        {
            // The price is a first tick plus a binary number of them, and each bit's product with the inverse price is linear.
            var (tick, inverse) = (market.Products[product].Tick.Value.ToDouble(), inversePrices[product]);
            var (first, isInverse) = (Math.Ceiling(leastPrices[product] / tick), solver.MakeConstraint(1, 1));
            isInverse.SetCoefficient(inverse, first * tick / leastPrices[product]);
            for (var ticks = 1.0; (first + ticks - 1) * tick < 1.5 * sale.Price.ToDouble(); ticks *= 2)
            {
                var (bit, both) = (solver.MakeBoolVar(""), solver.MakeNumVar(0, 1, ""));
                isInverse.SetCoefficient(both, ticks * tick / leastPrices[product]);
                AtLeastZero((1, inverse), (-1, both));
                AtLeastZero((1, bit), (-1, both));
                AtLeastZero((1, both), (-1, inverse), (-1, bit), (1, one));
            }
        }

        List<Dictionary<int, Variable>> takes = [];
        foreach (var buyer in market.Buyers)
        {
            var perCoin = buyer
                .Values.Index()
                .Where(value => value.Item > 0 && buyer.Budget > 0)
                .ToDictionary(value => value.Index, value => value.Item.ToDouble() / leastPrices[value.Index]);
            if (market.KeepMoney && perCoin.Count > 0)
            {
                perCoin[Keeps] = 1;
            }

            takes.Add(perCoin.ToDictionary(option => option.Key, _ => solver.MakeBoolVar("")));
            var shares = perCoin.ToDictionary(option => option.Key, _ => solver.MakeNumVar(0, 1, ""));
            var oneProduct = solver.MakeConstraint(Math.Min(1, perCoin.Count), 1);
            foreach (var (product, value) in perCoin)
            {
                var (best, inverse) = (perCoin.Values.Max(), product == Keeps ? one : inversePrices[product]);
                oneProduct.SetCoefficient(takes[^1][product], 1);
                objective.SetCoefficient(shares[product], buyer.Budget.ToDouble() * value / scale);
                if (product != Keeps)
                {
                    supplies[product]
                        .SetCoefficient(
                            shares[product],
                            (buyer.Budget / market.Products[product].Supply).ToDouble() / leastPrices[product]
                        );
                }

                AtLeastZero((1, inverse), (-1, shares[product]));
                AtLeastZero((1, takes[^1][product]), (-1, shares[product]));
                AtLeastZero(perCoin.Select(option => (option.Value / best, shares[option.Key])).Append((-value / best, inverse)));
            }
        }

        return takes;
    }
}
