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

/// <summary>A depth-first search for the moves that exclude some products. It branches where refutations have ended most often.</summary>
internal sealed class RefutationSearch<T>(CheckerTieGraph graph, Func<bool> isOutOfWork)
    where T : struct, IBinaryInteger<T>
{
    // The moves after which a refutation first starts over, with what it has learnt.
    private const int FirstRefutingRun = 50;

    // Each open supposition takes a frame of the stack.
    private const int DeepestRefutation = 500;

    private readonly double[] _conflicts = new double[graph.Products.Length];
    private readonly int _mostDepth = (int)Math.Min(DeepestRefutation, RefutationReplay.MostEdgesKept / RefutationReplay.Weight(graph));
    private long _movesLeft;
    private int _runs;

    // The runs take turns between two ways to branch. Head counts are costly, so they are left to every third run.
    private bool IsLargestFirst => _runs % 2 == 1;

    private bool CountsHeads =>
        _runs % 3 == 2 && graph.Rows.Count > 0 && graph.Rows.Count < PackingEffort.BuyersForHeadCounts * graph.Products.Length;

    private int[] ItemsByMoney => field ??= [.. Enumerable.Range(0, graph.Rows.Count).OrderBy(item => graph.Money[item])];

    /// <summary>Products that no buyer can leave, so that they can be decided alone.</summary>
    public List<int> LeastClosedPart(CheckerDomain<T> domain)
    {
        // The last product that a sweep meets is mostly one from which little can be reached.
        var part = Reach(domain, [Enumerable.Range(0, graph.Products.Length).First(domain.IsIn)]);
        for (var inner = Reach(domain, [part[^1]]); inner.Count < part.Count; inner = Reach(domain, [part[^1]]))
        {
            part = inner;
        }

        return part;
    }

    /// <summary>
    /// Adds moves and applies them to the set, until it has none of the part. What is added is complete however this ends.
    /// </summary>
    public RefutationEnd ExcludeAll(CheckerDomain<T> domain, List<int> part, List<Move> moves)
    {
        for (long length = FirstRefutingRun; !isOutOfWork(); length += length / 2)
        {
            _movesLeft = length;
            _runs++;
            var end = Search(domain, part, moves, depth: 0);
            if (end != RefutationEnd.OutOfWork)
            {
                return end;
            }
        }

        return RefutationEnd.OutOfWork;
    }

    private RefutationEnd Search(CheckerDomain<T> domain, List<int> part, List<Move> moves, int depth)
    {
        while (!domain.IsRefuted && part.Exists(domain.IsIn))
        {
            if (CountsHeads && TryCountHeads(domain, moves))
            {
                continue;
            }

            var required = part.FindAll(domain.IsRequired);
            var scope = required.Count > 0 ? Reach(domain, required) : part.FindAll(domain.IsIn);
            // A product whose tick or rank matters is decided before any buyer.
            var binding = scope.FindIndex(bin =>
                graph.JointPeriod(domain.Period, bin) != domain.Period || graph.OutrankedBy(bin).Any(domain.IsAllowed)
            );
            var edge = binding < 0 ? EdgeToBranchOn(domain, scope) : -1;
            if (binding < 0 && edge < 0)
            {
                return RefutationEnd.Fits;
            }

            if (--_movesLeft < 0 || depth >= _mostDepth || isOutOfWork())
            {
                return RefutationEnd.OutOfWork;
            }

            var bin = binding >= 0 ? scope[binding] : graph.Bins[edge];
            var mark = moves.Count;
            var supposed = domain.Copy();
            if (binding >= 0)
            {
                moves.Add(new Move(MoveKind.Includes, graph.Products[bin].Index));
                supposed.Require(bin);
            }
            else
            {
                moves.Add(new Move(MoveKind.Takes, graph.Products[bin].Index, graph.Rows[graph.Owners[edge]]));
                supposed.Take(edge);
            }

            _conflicts[bin] += supposed.IsRefuted ? 1 : 0;
            var end = Search(supposed, part, moves, depth + 1);
            if (end != RefutationEnd.Refuted)
            {
                moves.RemoveRange(mark, moves.Count - mark);
                return end;
            }

            if (binding >= 0)
            {
                domain.Exclude(bin);
            }
            else
            {
                domain.Forbid(edge);
            }
        }

        return RefutationEnd.Refuted;
    }

    // Among all the buyers, and among the larger half. True if that has struck out a product.
    private bool TryCountHeads(CheckerDomain<T> domain, List<Move> moves)
    {
        foreach (var item in (ReadOnlySpan<int>)[ItemsByMoney[0], ItemsByMoney[ItemsByMoney.Length / 2]])
        {
            if (domain.CountHeads(domain.Money(item)))
            {
                moves.Add(new Move(MoveKind.CountsHeads, Buyer: graph.Rows[item]));
                return true;
            }
        }

        return false;
    }

    // The products that the buyers of these may take, and so on.
    private List<int> Reach(CheckerDomain<T> domain, List<int> roots)
    {
        List<int> reached = [.. roots];
        var isReached = new bool[graph.Products.Length];
        roots.ForEach(root => isReached[root] = true);
        for (var next = 0; next < reached.Count; next++)
        {
            foreach (var edge in graph.EdgesOf[reached[next]])
            {
                var item = graph.Owners[edge];
                for (var other = graph.Starts[item]; other < graph.Starts[item + 1]; other++)
                {
                    if (domain.IsAllowed(other) && !isReached[graph.Bins[other]])
                    {
                        isReached[graph.Bins[other]] = true;
                        reached.Add(graph.Bins[other]);
                    }
                }
            }
        }

        return reached;
    }

    // -1 if no buyer's money is split.
    private int EdgeToBranchOn(CheckerDomain<T> domain, List<int> scope)
    {
        var best = -1;
        var bestScore = 0.0;
        foreach (var bin in scope)
        {
            var largest = -1;
            var free = 0;
            var hasSplit = false;
            foreach (var edge in graph.EdgesOf[bin])
            {
                if (domain.IsFree(edge))
                {
                    var money = domain.Money(graph.Owners[edge]);
                    free++;
                    hasSplit |= !T.IsZero(domain.Flow(edge)) && domain.Flow(edge) != money;
                    largest = largest < 0 || money > domain.Money(graph.Owners[largest]) ? edge : largest;
                }
            }

            var score =
                !hasSplit ? 0
                : IsLargestFirst ? double.CreateSaturating(domain.Money(graph.Owners[largest]))
                : (_conflicts[bin] + PackingEffort.ConflictsAtStart) / free;
            if (score > bestScore)
            {
                best = largest;
                bestScore = score;
            }
        }

        return best;
    }
}
