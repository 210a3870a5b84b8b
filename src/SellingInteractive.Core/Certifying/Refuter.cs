using System.Numerics;
using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Certifying;

/// <summary>
/// Writes out the cases of a step that deduction does not settle, in the checker's own terms. Where that would take more than its
/// share of the work, it marks the products as searched. Where it finds a set that fits, it stops, and the step fails.
/// </summary>
/// <param name="effort">The steps of work for all the refutations of one solve.</param>
/// <param name="isOutOfTime">Ends the effort early, but never before the cases of a small market are written out.</param>
internal sealed class Refuter(long effort, Func<bool> isOutOfTime) : IRefuter
{
    private long _spent;

    public IReadOnlyList<Move> Refute<T>(CheckerDomain<T> candidate)
        where T : struct, IBinaryInteger<T>
    {
        var start = candidate.Spent;
        var search = new RefutationSearch<T>(candidate.Graph, () => IsOutOfWork(_spent + candidate.Spent - start));
        List<Move> moves = [];
        while (!candidate.IsRefuted)
        {
            var part = search.LeastClosedPart(candidate);
            var end = search.StrikeOut(candidate, part, moves);
            if (end == RefutationEnd.Fits)
            {
                break;
            }

            foreach (var place in part.Where(place => candidate.IsIn(place) && !candidate.IsRefuted))
            {
                moves.Add(new Move(MoveKind.Searched, candidate.Graph.Products[place].Index));
                candidate.Strike(place);
            }
        }

        _spent += candidate.Spent - start;
        return moves;
    }

    private bool IsOutOfWork(long spent) => spent > effort || (spent > Effort.LeastRefuting && isOutOfTime());
}
