using System.Numerics;
using SellingInteractive.Proofs;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>A place in the tree of evidence. It reads as a leaf until a step is written to it, so the tree is whole at any time.</summary>
internal sealed class EvidenceSlot
{
    /// <summary>The memory that a step takes besides its money, in amounts.</summary>
    public const int AmountsPerStep = 24;

    private static readonly EndStep End = new();

    private TreeStep _step = End;
    private EvidenceSlot? _next;
    private EvidenceSlot? _upper;

    public EvidenceSlot Continue(TreeStep step)
    {
        _step = step;
        return _next = new EvidenceSlot();
    }

    public void Close(TreeStep leaf) => _step = leaf;

    public (EvidenceSlot Lower, EvidenceSlot Upper) Branch<T>(DifferenceLimit<T> limit)
        where T : struct, IBinaryInteger<T>
    {
        _upper = new EvidenceSlot();
        return (Continue(new BranchStep(limit.As<BigInteger>())), _upper);
    }

    public TreeStep[] DepthFirst()
    {
        List<TreeStep> steps = [];
        var pending = new Stack<EvidenceSlot?>([this]);
        while (pending.TryPop(out var slot))
        {
            if (slot is not null)
            {
                steps.Add(slot._step);
                pending.Push(slot._upper);
                pending.Push(slot._next);
            }
        }

        return [.. steps];
    }
}
