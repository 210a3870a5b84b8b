using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>A place in the tree of evidence. It reads as a leaf until a step is written to it, so the tree is whole at any time.</summary>
internal sealed class EvidenceSlot
{
    /// <summary>The memory that a step takes besides its money, in amounts.</summary>
    public const int AmountsPerStep = 24;

    private static readonly ZoneStep End = new(ZoneStepKind.End, [], []);

    private ZoneStep _step = End;
    private EvidenceSlot? _next;
    private EvidenceSlot? _upper;

    public static ZoneStep Step<T>(ZoneStepKind kind, int[] products, T[] money)
        where T : struct, IBinaryInteger<T>
    {
        if (money is long[] plain)
        {
            return new ZoneStep(kind, products, plain);
        }

        return Array.TrueForAll(money, amount => T.Abs(amount) <= T.CreateTruncating(long.MaxValue))
            ? new ZoneStep(kind, products, Array.ConvertAll(money, long.CreateChecked))
            : new ZoneStep(kind, products, [], Array.ConvertAll(money, amount => (Rational)BigInteger.CreateChecked(amount)));
    }

    public EvidenceSlot Continue(ZoneStep step)
    {
        _step = step;
        return _next = new EvidenceSlot();
    }

    public void Close(ZoneStep leaf) => _step = leaf;

    public (EvidenceSlot Lower, EvidenceSlot Upper) Branch<T>(DifferenceLimit<T> limit)
        where T : struct, IBinaryInteger<T>
    {
        _upper = new EvidenceSlot();
        return (Continue(Step<T>(ZoneStepKind.Cut, [limit.Product, limit.Other], [limit.Most])), _upper);
    }

    public ZoneStep[] DepthFirst()
    {
        List<ZoneStep> steps = [];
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
