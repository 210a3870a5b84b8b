using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;
using SellingInteractive.Solvers.Budgets.TwoProducts.Paper;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.TwoProducts;

/// <summary>
/// Problem: the best semi equilibrium of one or two products.
/// Promise of <c>exact</c>: the optimum, or at the time limit a proven bound and an answer no worse than <c>iterative</c>.
/// Cost: O(n), plus a subset-sum search over the tied budgets.
/// </summary>
internal static class TwoProductSolver
{
    // A subset sum over more budgets is a search too large to repeat.
    private const int MostBudgetsRefuted = 14;

    public static Answer Solve(Market market, SolveOptions options, Clock clock)
    {
        if (SoleProduct.Of(market) is { } sole)
        {
            return sole.Solve(keepStep: options.Method == Method.Iterative);
        }

        var clearing = new Clearing(market);
        clock.Report("placing the tied buyers", null, clearing.Utility(clearing.RelaxedPrice).ToDouble());
        clock.ThrowIfCancelled();
        var allocation = options.Method switch
        {
            Method.Iterative => IterativeMethod.Allocate(clearing, clock),
            Method.Ptas => PtasMethod.Allocate(clearing, options.Epsilon, clock),
            _ => AllocateExactly(clearing, clock),
        };
        return new Answer(
            clearing.Prices(allocation.PriceOfB),
            clearing.Choices,
            new PriceSteps([new PriceStep([Side.A, Side.B], clearing.Prices(allocation.LeastPriceOfB))]),
            RelaxationOf(clearing)
        )
        {
            Steps = allocation.Steps,
            ReachedTimeLimit = allocation.ReachedTimeLimit,
            RefutingEffort = options.Method != Method.Exact || clearing.Tied.Length <= MostBudgetsRefuted ? RefutationEffort.Least : 0,
        };
    }

    public static Relaxation Relax(Market market) => SoleProduct.Of(market)?.Relax() ?? RelaxationOf(new Clearing(market));

    private static TiedAllocation AllocateExactly(Clearing clearing, Clock clock)
    {
        void Report(Rational price, Rational leastPrice) =>
            clock.Report("placing the tied buyers", clearing.Utility(price).ToDouble(), clearing.Utility(leastPrice).ToDouble());

        var cost = clearing.SumCostOf(clearing.TiedMoney);
        var division = clearing.Divide(clearing.Tied, cost, clock, clock.IsWatched ? Report : null);
        return new TiedAllocation(cost.At(division.Sum), division.LeastCost, division.ReachedTimeLimit);
    }

    private static Relaxation RelaxationOf(Clearing clearing)
    {
        // Clearing again on demand keeps a solution from holding the list of tied buyers alive.
        var market = clearing.Market;
        return new Relaxation(market, clearing.Prices(clearing.RelaxedPrice), clearing.Utility(clearing.RelaxedPrice), () =>
            Split(new Clearing(market))
        );
    }

    private static IEnumerable<(int Row, int Product, Rational Spend)> Split(Clearing clearing)
    {
        var roomOnA = clearing.SumCostOf(clearing.TiedMoney).Target;
        foreach (var (row, side) in clearing.Choices.Index().Where(choice => choice.Item != Market.NoProduct))
        {
            var budget = clearing.Market.Budgets[row];
            var onA =
                side == Side.A ? budget
                : side == Side.B ? 0
                : Rational.Min(budget, roomOnA);
            roomOnA -= side == Side.Open ? onA : 0;
            if (!onA.IsZero)
            {
                yield return (row, Side.A, onA);
            }

            if (onA != budget)
            {
                yield return (row, Side.B, budget - onA);
            }
        }
    }
}
