using Google.OrTools.LinearSolver;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Benchmarks;

/// <summary>What a peer claims, which is taken at its word. The revenue is null if it had no answer.</summary>
internal sealed record PeerClaim(double Seconds, bool IsProven, double? Revenue);

/// <summary>
/// Most revenue as a mixed-integer program. For each value there is a binary, taken or not, and what is paid for a unit. Each buyer takes
/// one product at most, and has a surplus of at least any value less its price. A further binary lifts that for a price over budget.
/// Under price rules, whose prices must be evenly spaced here, each price has an integer for its steps.
/// </summary>
internal static class EnvyFreePeer
{
    public static PeerClaim Run(string name, Market market, TimeSpan limit)
    {
        using var solver = Solver.CreateSolver(name.Replace('-', '_')) ?? throw new InvalidOperationException($"OR-Tools has no {name}.");
        BuildModel(solver, market);
        solver.SetTimeLimit((long)limit.TotalMilliseconds);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-9);
        var grid = market.Products[0].Tick.Value.Reciprocal.ToDouble();

        // At its time limit HiGHS may hold an answer, but OR-Tools does not pass it on. So HiGHS writes each one to a file.
        var answers = Path.GetTempFileName();
        solver.SetSolverSpecificParametersAsString(
            name switch
            {
                // CP-SAT puts continuous variables on a grid, for which it gets the tick.
                "CP-SAT" => $"num_workers:8 mip_var_scaling:{grid} mip_max_bound:1e9",
                "HiGHS" => $"mip_rel_gap=1e-9\noutput_flag=false\nmip_improving_solution_save=true\nmip_improving_solution_file={answers}",
                _ => "",
            }
        );

        var (status, seconds) = Timing.Once(() => solver.Solve(parameters));
        var hasAnswer = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        var revenue = hasAnswer ? solver.Objective().Value() : BestWritten(answers);
        File.Delete(answers);
        return new PeerClaim(seconds, status == Solver.ResultStatus.OPTIMAL, revenue);
    }

    private static double? BestWritten(string path) =>
        File.ReadLines(path).Max(line => line.Split(' ') is ["Objective", var revenue] ? double.Parse(revenue, null) : default(double?));

    private static void BuildModel(Solver solver, Market market)
    {
        void AtLeast(double least, params IEnumerable<(double Factor, Variable Variable)> terms)
        {
            var row = solver.MakeConstraint(least, double.PositiveInfinity);
            terms.ToList().ForEach(term => row.SetCoefficient(term.Variable, term.Factor));
        }

        var tick = market.Products[0].Tick.Value.ToDouble();
        var tops = new double[market.ProductCount];
        foreach (var wish in Enumerable.Range(0, market.BuyerCount).SelectMany(row => market.Values.Of(row)))
        {
            tops[wish.Product] = Math.Max(tops[wish.Product], Math.Floor(wish.Near) + 1);
        }

        tops = SearchedPrices.Above(market, market.LeastPrices).Tops?.Select(top => top.ToDouble()).ToArray() ?? tops;
        var prices = Array.ConvertAll(tops, top => solver.MakeNumVar(0, top, ""));
        foreach (var (product, price) in market.Products.Zip(prices).Where(_ => market.RuleBook is not null))
        {
            // Each price is its lowest and whole steps.
            var (lowest, step) = (product.LeastPrice.ToDouble(), product.Prices.Step.ToDouble());
            var steps = solver.MakeIntVar(0, Math.Round((price.Ub() - lowest) / step), "");
            AtLeast(lowest, (1, price), (-step, steps));
            AtLeast(-lowest, (-1, price), (step, steps));
        }

        foreach (var limit in market.PriceLimits)
        {
            AtLeast((limit.IsStrict ? tick : 0) - limit.Most.ToDouble(), (1, prices[limit.Other]), (-1, prices[limit.Product]));
        }

        var supplies = market.Products.Select(product => solver.MakeConstraint(0, product.Supply.ToDouble())).ToList();
        solver.Objective().SetMaximization();
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var units = market.Terms.Units(row);
            var cap = market.Terms.HasBudget(row) ? Math.Floor(market.Budgets.Near(row) / units / tick) * tick : double.PositiveInfinity;
            var oneProduct = solver.MakeConstraint(0, 1);
            var surplus = solver.MakeNumVar(0, Math.Max(tops.Max(), market.HighestValues.Max().ToDouble()), "");
            var isSurplus = solver.MakeConstraint(0, 0);
            isSurplus.SetCoefficient(surplus, -1);
            foreach (var wish in market.Values.Of(row))
            {
                var takes = solver.MakeBoolVar("");
                var pays = solver.MakeNumVar(0, Math.Min(wish.Near, cap), "");
                var price = prices[wish.Product];
                var top = tops[wish.Product];
                solver.Objective().SetCoefficient(pays, market.Products[wish.Product].IsRival ? 0 : units);
                oneProduct.SetCoefficient(takes, 1);
                supplies[wish.Product].SetCoefficient(takes, units);
                isSurplus.SetCoefficient(takes, wish.Near);
                isSurplus.SetCoefficient(pays, -1);
                if (cap < wish.Near)
                {
                    var isTooDear = solver.MakeBoolVar("");
                    AtLeast(0, (1, price), (-(cap + tick), isTooDear));
                    AtLeast(wish.Near, (1, surplus), (1, price), (wish.Near - cap, isTooDear));
                }
                else
                {
                    AtLeast(wish.Near, (1, surplus), (1, price));
                }

                AtLeast(0, (Math.Min(wish.Near, cap), takes), (-1, pays));
                AtLeast(0, (1, price), (-1, pays));
                AtLeast(-top, (1, pays), (-1, price), (-top, takes));
            }
        }
    }
}
