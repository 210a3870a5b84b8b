using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>The node that one thread is solving: its domain, the buyers who have a choice in it, and the place for its evidence.</summary>
internal sealed class CurrentNode<T>(ScaledGroup<T> group, BuyerKinds<T> buyers)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Unequal ticks can push two tops down in turn for very long. After so many rounds the price is halved instead.</summary>
    private const int MostRoundings = 32;

    private readonly BuyerPresolve<T> _presolve = new(group);

    public BuyerKinds<T> Kinds { get; } = buyers.Blank();

    public Domain<T> Domain { get; private set; } = null!;

    public EvidenceSlot Slot { get; private set; } = null!;

    public NodeResult<T> Result { get; private set; } = null!;

    /// <summary>False if the domain holds no valid prices.</summary>
    public bool Enter(Node<T> waiting)
    {
        Result = new NodeResult<T>();
        Domain = waiting.Parent.Copy();
        Slot = waiting.Slot;
        var isEmpty = waiting.Limit is { } limit && !Domain.Restrict(limit);
        return !isEmpty && Narrow(waiting.Buyers);
    }

    /// <summary>Shrinks the domain as the last step written says. False if no valid prices are left.</summary>
    public bool Keep(List<DifferenceLimit<T>> limits) => limits.Count == 0 || (limits.TrueForAll(Domain.Restrict) && Narrow(Kinds));

    public void Write(BuyerBoundStep step) => Write(step, (2 * step.Kept.Length) + step.Multipliers.Count);

    public void Write(PairBoundStep step) => Write(step, step.Kept.Length + step.StockMultipliers.Count + step.DifferenceMultipliers.Count);

    /// <summary>A product whose top is no allowed price, if there is one.</summary>
    public int? TopNotAllowed()
    {
        for (var product = 1; product < group.Size; product++)
        {
            if (!group.Allowed[product].Contains(Domain.Tops[product]))
            {
                return product;
            }
        }

        return null;
    }

    private void Write(TreeStep step, int amounts)
    {
        Slot = Slot.Continue(step);
        Result.Written += amounts + EvidenceSlot.AmountsPerStep;
        Result.ToCheck += Kinds.OptionCount + amounts + group.Size;
    }

    private bool Narrow(BuyerKinds<T> wider)
    {
        for (var round = 0; round < MostRoundings && TopNotAllowed() is { } product; round++)
        {
            var limit = group.Limit(product, ScaledGroup<T>.Nothing, Domain.Tops[product]);
            Slot = Slot.Branch(limit).Lower;
            Result.Written += EvidenceSlot.AmountsPerStep;
            if (!Domain.Restrict(limit))
            {
                return false;
            }
        }

        Result.Work += wider.OptionCount + group.Size;
        _presolve.Narrow(wider, Domain, Kinds);
        for (var product = 1; product < group.Size; product++)
        {
            if (Kinds.Settled[product] > group.Stocks[product])
            {
                Slot.Close(new OverdemandStep([product]));
                return false;
            }
        }

        return true;
    }
}
