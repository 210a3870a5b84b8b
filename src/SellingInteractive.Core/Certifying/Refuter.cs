using System.Numerics;
using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Certifying;

/// <summary>
/// Writes out the cases of a step that propagation does not settle, in the checker's own terms. Where that would take more than its
/// share of the work, it marks the products as searched. Where it finds a set that fits, it stops, and the step fails.
/// </summary>
/// <param name="effort">The steps of work for all the refutations of one solve.</param>
/// <param name="isOutOfTime">Ends the effort early, but never before the cases of a small market are written out.</param>
internal sealed class Refuter(long effort, Func<bool> isOutOfTime) : IRefuter
{
    private long _spent;

    public IReadOnlyList<Move> Refute<T>(CheckerDomain<T> domain)
        where T : struct, IBinaryInteger<T>
    {
        var start = domain.Spent;
        var search = new RefutationSearch<T>(domain.Graph, () => IsOutOfWork(_spent + domain.Spent - start));
        List<Move> moves = [];
        while (!domain.IsRefuted)
        {
            var part = search.LeastClosedPart(domain);
            var end = search.ExcludeAll(domain, part, moves);
            if (end == RefutationEnd.Fits)
            {
                break;
            }

            foreach (var bin in part.Where(bin => domain.IsIn(bin) && !domain.IsRefuted))
            {
                moves.Add(new Move(MoveKind.Searched, domain.Graph.Products[bin].Index));
                domain.Exclude(bin);
            }
        }

        _spent += domain.Spent - start;
        return moves;
    }

    private bool IsOutOfWork(long spent) => spent > effort || (spent > RefutationEffort.Least && isOutOfTime());
}
