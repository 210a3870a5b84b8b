using System.Numerics;
using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared.Packing;

namespace SellingInteractive.Certifying;

internal enum RefutationEnd
{
    Refuted,
    Fits,
    OutOfWork,
}

/// <summary>
/// A depth-first search for the moves that strike out some candidates. It branches where refutations have ended most often.
/// </summary>
internal sealed class RefutationSearch<T>(CheckerTieGraph lots, Func<bool> isOutOfWork)
    where T : struct, IBinaryInteger<T>
{
    // The moves after which a refutation first starts over, with what it has learnt.
    private const int FirstRefutingRun = 50;

    // Each open supposition takes a frame of the stack.
    private const int DeepestRefutation = 500;

    private readonly double[] _conflicts = new double[lots.Products.Length];
    private readonly int _mostDepth = (int)Math.Min(DeepestRefutation, RefutationReplay.MostEdgesKept / RefutationReplay.Weight(lots));
    private long _movesLeft;
    private int _runs;

    // The runs take turns between two ways to branch. Head counts are costly, so they are left to every third run.
    private bool IsLargestFirst => _runs % 2 == 1;

    private bool CountsHeads =>
        _runs % 3 == 2 && lots.Rows.Count > 0 && lots.Rows.Count < PackingEffort.BuyersForHeadCounts * lots.Products.Length;

    private int[] LotsByMoney => field ??= [.. Enumerable.Range(0, lots.Rows.Count).OrderBy(lot => lots.Money[lot])];

    /// <summary>Candidates that no buyer can leave, so that they can be decided alone.</summary>
    public List<int> LeastClosedPart(CheckerDomain<T> set)
    {
        // The last product that a sweep meets is mostly one from which little can be reached.
        var part = Reach(set, [Enumerable.Range(0, lots.Products.Length).First(set.IsIn)]);
        for (var inner = Reach(set, [part[^1]]); inner.Count < part.Count; inner = Reach(set, [part[^1]]))
        {
            part = inner;
        }

        return part;
    }

    /// <summary>
    /// Adds moves and applies them to the set, until it has none of the part. What is added is complete however this ends.
    /// </summary>
    public RefutationEnd StrikeOut(CheckerDomain<T> set, List<int> part, List<Move> moves)
    {
        for (long length = FirstRefutingRun; !isOutOfWork(); length += length / 2)
        {
            _movesLeft = length;
            _runs++;
            var end = Search(set, part, moves, depth: 0);
            if (end != RefutationEnd.OutOfWork)
            {
                return end;
            }
        }

        return RefutationEnd.OutOfWork;
    }

    private RefutationEnd Search(CheckerDomain<T> set, List<int> part, List<Move> moves, int depth)
    {
        while (!set.IsRefuted && part.Exists(set.IsIn))
        {
            if (CountsHeads && TryCountHeads(set, moves))
            {
                continue;
            }

            var required = part.FindAll(set.IsRequired);
            var scope = required.Count > 0 ? Reach(set, required) : part.FindAll(set.IsIn);
            var binding = scope.FindIndex(place =>
                lots.JointStride(set.Stride, place) != set.Stride || lots.OutrankedBy(place).Any(set.IsOpen)
            );
            var edge = binding < 0 ? EdgeToBranchOn(set, scope) : -1;
            if (binding < 0 && edge < 0)
            {
                return RefutationEnd.Fits;
            }

            if (--_movesLeft < 0 || depth >= _mostDepth || isOutOfWork())
            {
                return RefutationEnd.OutOfWork;
            }

            var place = binding >= 0 ? scope[binding] : lots.Places[edge];
            var mark = moves.Count;
            var supposed = set.Copy();
            if (binding >= 0)
            {
                moves.Add(new Move(MoveKind.Includes, lots.Products[place].Index));
                supposed.Require(place);
            }
            else
            {
                moves.Add(new Move(MoveKind.Takes, lots.Products[place].Index, lots.Rows[lots.Owners[edge]]));
                supposed.Take(edge);
            }

            _conflicts[place] += supposed.IsRefuted ? 1 : 0;
            var end = Search(supposed, part, moves, depth + 1);
            if (end != RefutationEnd.Refuted)
            {
                moves.RemoveRange(mark, moves.Count - mark);
                return end;
            }

            if (binding >= 0)
            {
                set.Strike(place);
            }
            else
            {
                set.Forbid(edge);
            }
        }

        return RefutationEnd.Refuted;
    }

    // Among all the buyers, and among the larger half. True if that has struck out a product.
    private bool TryCountHeads(CheckerDomain<T> set, List<Move> moves)
    {
        foreach (var lot in (ReadOnlySpan<int>)[LotsByMoney[0], LotsByMoney[LotsByMoney.Length / 2]])
        {
            if (set.CountHeads(set.Money(lot)))
            {
                moves.Add(new Move(MoveKind.CountsHeads, Buyer: lots.Rows[lot]));
                return true;
            }
        }

        return false;
    }

    // The products that the buyers of these may take, and so on.
    private List<int> Reach(CheckerDomain<T> set, List<int> roots)
    {
        List<int> reached = [.. roots];
        var isReached = new bool[lots.Products.Length];
        roots.ForEach(root => isReached[root] = true);
        for (var next = 0; next < reached.Count; next++)
        {
            foreach (var edge in lots.EdgesOf[reached[next]])
            {
                var lot = lots.Owners[edge];
                for (var other = lots.Starts[lot]; other < lots.Starts[lot + 1]; other++)
                {
                    if (set.IsOpen(other) && !isReached[lots.Places[other]])
                    {
                        isReached[lots.Places[other]] = true;
                        reached.Add(lots.Places[other]);
                    }
                }
            }
        }

        return reached;
    }

    // -1 if no buyer's money is split.
    private int EdgeToBranchOn(CheckerDomain<T> set, List<int> scope)
    {
        var best = -1;
        var bestScore = 0.0;
        foreach (var place in scope)
        {
            var largest = -1;
            var free = 0;
            var hasSplit = false;
            foreach (var edge in lots.EdgesOf[place])
            {
                if (set.IsFree(edge))
                {
                    var money = set.Money(lots.Owners[edge]);
                    free++;
                    hasSplit |= !T.IsZero(set.Flow(edge)) && set.Flow(edge) != money;
                    largest = largest < 0 || money > set.Money(lots.Owners[largest]) ? edge : largest;
                }
            }

            var score =
                !hasSplit ? 0
                : IsLargestFirst ? double.CreateSaturating(set.Money(lots.Owners[largest]))
                : (_conflicts[place] + PackingEffort.ConflictsAtStart) / free;
            if (score > bestScore)
            {
                best = largest;
                bestScore = score;
            }
        }

        return best;
    }
}
