using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>A place in the tree of evidence. It reads as a leaf until a step is written to it, so the tree is whole at any time.</summary>
internal sealed class Trail
{
    /// <summary>The memory that a step takes besides its money, in amounts.</summary>
    public const int AmountsPerStep = 24;

    private static readonly ZoneStep End = new(ZoneStepKind.End, [], []);

    private ZoneStep _step = End;
    private Trail? _next;
    private Trail? _upper;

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

    public Trail Continue(ZoneStep step)
    {
        _step = step;
        return _next = new Trail();
    }

    public void Close(ZoneStep leaf) => _step = leaf;

    public (Trail Lower, Trail Upper) Cut<T>(Fence<T> fence)
        where T : struct, IBinaryInteger<T>
    {
        _upper = new Trail();
        return (Continue(Step<T>(ZoneStepKind.Cut, [fence.Product, fence.Other], [fence.Limit])), _upper);
    }

    public ZoneStep[] DepthFirst()
    {
        List<ZoneStep> steps = [];
        var pending = new Stack<Trail?>([this]);
        while (pending.TryPop(out var trail))
        {
            if (trail is not null)
            {
                steps.Add(trail._step);
                pending.Push(trail._upper);
                pending.Push(trail._next);
            }
        }

        return [.. steps];
    }
}
