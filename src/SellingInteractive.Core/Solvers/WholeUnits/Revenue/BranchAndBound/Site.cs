using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>The zone that one thread is visiting, with the buyers who have a choice in it and the place for its evidence.</summary>
internal sealed class Site<T>(ScaledGroup<T> market, BuyerRows<T> buyers)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Unequal ticks can push two tops down in turn for very long. After so many rounds the price is halved instead.</summary>
    private const int MostRoundings = 32;

    private readonly Narrower<T> _narrower = new(market);

    public BuyerRows<T> Rows { get; } = buyers.Blank();

    public Zone<T> Zone { get; private set; } = null!;

    public Trail Trail { get; private set; } = null!;

    public Visit<T> Visit { get; private set; } = null!;

    /// <summary>False if the zone holds no valid prices.</summary>
    public bool Enter(OpenZone<T> open)
    {
        Visit = new Visit<T>();
        Zone = open.Parent.Copy();
        Trail = open.Trail;
        return (open.Fence is not { } fence || Zone.Restrict(fence)) && Narrow(open.Buyers);
    }

    /// <summary>Shrinks the zone as the last step written says. False if no valid prices are left.</summary>
    public bool Keep(List<Fence<T>> fences) => fences.Count == 0 || (fences.TrueForAll(Zone.Restrict) && Narrow(Rows));

    public void Write(ZoneStepKind kind, int[] products, T[] money)
    {
        Trail = Trail.Continue(Trail.Step(kind, products, money));
        Visit.Written += money.Length + Trail.AmountsPerStep;
        Visit.ToCheck += Rows.OptionCount + money.Length + market.Size;
    }

    /// <summary>A product whose top is no allowed price, if there is one.</summary>
    public int? OffTick()
    {
        for (var product = 1; product < market.Size; product++)
        {
            if (!T.IsZero(Zone.Tops[product] % market.Ticks[product]))
            {
                return product;
            }
        }

        return null;
    }

    private bool Narrow(BuyerRows<T> wider)
    {
        for (var round = 0; round < MostRoundings && OffTick() is { } product; round++)
        {
            var fence = Fence<T>.On(market, product, ScaledGroup<T>.Nothing, Zone.Tops[product]);
            Trail = Trail.Cut(fence).Lower;
            Visit.Written += Trail.AmountsPerStep;
            if (!Zone.Restrict(fence))
            {
                return false;
            }
        }

        Visit.Work += wider.OptionCount + market.Size;
        _narrower.Narrow(wider, Zone, Rows);
        for (var product = 1; product < market.Size; product++)
        {
            if (Rows.Settled[product] > market.Stocks[product])
            {
                Trail.Close(new ZoneStep(ZoneStepKind.Crowded, [product], []));
                return false;
            }
        }

        return true;
    }
}
