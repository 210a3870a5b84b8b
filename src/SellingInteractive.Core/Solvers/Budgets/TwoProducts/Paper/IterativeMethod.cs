using SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.Paper;

/// <summary>
/// The method <c>iterative</c>. Problem: divide the tied buyers of a two-product market, and show the way there.
/// Promise: within 1.5 of the optimum. Cost: O(n log n).
/// Source: the paper's Product-Assignment, swept from both ends as docs/algorithms.md explains.
/// </summary>
internal static class IterativeMethod
{
    private const int MostStepsKept = 2_000;

    public static TiedAllocation Allocate(Clearing clearing, Clock clock)
    {
        ExactSort.ByBudget(clearing.Tied.Span, clearing.Market.Budgets);
        var (fromA, fromB) = (TiedMoves(clearing, Side.B), TiedMoves(clearing, Side.A));
        List<IterativeStep> steps = [.. Steps(clearing, Side.A, fromA.Count, clock), .. Steps(clearing, Side.B, fromB.Count, clock)];

        var (best, from, to) = fromA.PriceOfB <= fromB.PriceOfB ? (fromA, Side.A, Side.B) : (fromB, Side.B, Side.A);
        for (var i = 0; i < clearing.Tied.Length; i++)
        {
            clearing.Choices[clearing.Tied.Span[i]] = i < best.Count ? to : from;
        }

        return new TiedAllocation(best.PriceOfB, Rational.Max(clearing.RelaxedPrice, best.PriceOfB * 2 / 3), ReachedTimeLimit: false)
        {
            Steps = steps,
        };
    }

    // Every move helps until the side moved to is full, so a bisection finds where the pass stops.
    private static (int Count, Rational PriceOfB) TiedMoves(Clearing clearing, int to)
    {
        Rational Price(Rational moved) =>
            to == Side.A ? clearing.PriceOfB(moved, clearing.TiedMoney - moved) : clearing.PriceOfB(clearing.TiedMoney - moved, moved);

        var tied = clearing.Tied.Span;
        var room = (clearing.RelaxedPrice * clearing.Weight(to)) - clearing.Money(to);
        var count = 0;
        var money = Rational.Zero;
        for (var end = tied.Length; count < end; )
        {
            var middle = (count + end + 1) / 2;
            var more = money + clearing.MoneyOf(tied[count..middle]);
            if (more <= room)
            {
                count = middle;
                money = more;
            }
            else
            {
                end = middle - 1;
            }
        }

        // The first buyer who does not fit moves too, if that gives the lower price.
        var price = Price(money);
        var overshot = count < tied.Length ? Price(money + clearing.Market.Budgets[tied[count]]) : price;
        return overshot < price ? (count + 1, overshot) : (count, price);
    }

    private static List<IterativeStep> Steps(Clearing clearing, short from, int tiedMoves, Clock clock)
    {
        var to = (short)(1 - from);
        var (queue, moves) = Queue(clearing, to, tiedMoves);
        clock.ThrowIfCancelled();

        // The price of the unsold side falls before each new ratio, and once more at the end if nobody is tied.
        bool LowersAfter(int moved) => moved == queue.Length || clearing.Ratios.Compare(queue[moved - 1], queue[moved]) != 0;
        bool HasLowering(int moved) => (moved < moves || tiedMoves == 0) && LowersAfter(moved);
        var total = 1 + moves + Enumerable.Range(1, moves).Count(HasLowering);
        var stride = total <= MostStepsKept ? 1 : ((total - 1) / (MostStepsKept - 2)) + 1;

        var state = new PassTotals(clearing, from);
        List<IterativeStep> steps = [state.Step(0, StepKind.Start, queue.Length > 0 ? queue[0] : null)];
        var number = 0;
        bool Keeps() => ++number % stride == 0 || number == total - 1;
        for (var moved = 1; moved <= moves; moved++)
        {
            state.Move(queue[moved - 1]);
            if (Keeps())
            {
                steps.Add(state.Step(number, StepKind.MoveBuyer, queue[moved - 1]));
            }

            if (HasLowering(moved) && Keeps())
            {
                steps.Add(state.Step(number, StepKind.LowerPrice, moved < queue.Length ? queue[moved] : null));
            }
        }

        return steps;
    }

    // Who moves, in order: all who strictly prefer the other side at the clearing ratio, keenest first, then the tied.
    private static (int[] Queue, int Moves) Queue(Clearing clearing, short to, int tiedMoves)
    {
        var market = clearing.Market;
        var ratios = clearing.Ratios;
        var keen = Enumerable
            .Range(0, market.BuyerCount)
            .Where(row => clearing.Choices[row] == to && !market.Values.Column(1 - to).IsZero(row))
            .ToArray();
        ExactSort.Sort(
            keen,
            to == Side.B ? ratios.Near : row => 1 / ratios.Near(row),
            to == Side.B ? ratios.Compare : (row, other) => ratios.Compare(other, row),
            (start, length) => ExactSort.ByBudget(keen.AsSpan(start, length), market.Budgets)
        );
        return ([.. keen, .. clearing.Tied.Span], keen.Length + tiedMoves);
    }
}
