using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>The buyers to whom the search has forbidden a product. No forbidden product may beat such a buyer's best allowed one.</summary>
internal sealed class RestrictedBuyers<T>(TieNetwork<T> network, Ties<T> ties)
    where T : struct, IBinaryInteger<T>
{
    private readonly Tier _tier = network.Tier;
    private readonly List<int> _buyers = [];

    public int Count => _buyers.Count;

    /// <summary>After <see cref="AscentEnd.Creeping"/>: the best allowed edge of a buyer who takes part and has another.</summary>
    public int CreepingEdge { get; private set; }

    public void KeepFirst(int count) => _buyers.RemoveRange(count, _buyers.Count - count);

    public void Add(int edge, bool takes)
    {
        var buyer = _tier.Owners[edge];
        _buyers.Add(buyer);
        for (var other = _tier.Starts[buyer]; other < _tier.Starts[buyer + 1]; other++)
        {
            if (takes ? other != edge : other == edge)
            {
                network.Forbid(other);
            }
        }
    }

    /// <summary>Lifts the price of each forbidden product that is too tempting. The end is null once none is.</summary>
    public (AscentEnd? End, int Jumps) Deter(double highestLevel, Clock clock)
    {
        var (jumps, lastRoundWithChoice, rounds) = (0, -1, 10 + (2 * _tier.ProductCount));
        for (var round = 0; round < rounds; round++)
        {
            var jumpsBefore = jumps;
            foreach (var buyer in _buyers)
            {
                var best = ties.BestAllowed(buyer);
                for (var edge = _tier.Starts[buyer]; edge < _tier.Starts[buyer + 1]; edge++)
                {
                    if (network.IsForbidden(edge) && ties.Compare(edge, best) > 0)
                    {
                        var price = ties.Prices[_tier.Products[best]] * _tier.ValueRatio(edge, best, ties.IsExact);
                        if (price.Near > Tier.HighestPrice || _tier.Level(_tier.Products[edge], price.Near) > highestLevel)
                        {
                            return (price.Near > Tier.HighestPrice ? AscentEnd.GaveUp : AscentEnd.OutOfReach, jumps);
                        }

                        ties.SetPrice(_tier.Products[edge], price);
                        (CreepingEdge, lastRoundWithChoice) = HasSeveralAllowed(buyer)
                            ? (best, round)
                            : (CreepingEdge, lastRoundWithChoice);
                        jumps++;
                    }
                }
            }

            if (jumps == jumpsBefore)
            {
                return (null, jumps);
            }

            clock.ThrowIfExpired();
        }

        // Among buyers with one product each, a rise that outlasts a round for each product is a cycle that no prices fit.
        var isEndless = ties.IsExact && rounds - lastRoundWithChoice > _tier.ProductCount + 1;
        return (
            !isEndless ? AscentEnd.Creeping
            : double.IsInfinity(_tier.Reach) ? AscentEnd.CutOff
            : AscentEnd.OutOfReach,
            jumps
        );
    }

    /// <summary>Adds each forbidden product that ties for a buyer who is confined to rising products: it must rise with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drag(bool[] rises)
    {
        for (var grew = true; grew; )
        {
            grew = false;
            foreach (var buyer in _buyers)
            {
                var (confined, drags) = (true, false);
                for (var edge = _tier.Starts[buyer]; confined && edge < _tier.Starts[buyer + 1]; edge++)
                {
                    var staysTight = network.IsTight(edge) && !rises[_tier.Products[edge]];
                    (confined, drags) = (!(staysTight && network.IsLive(edge)), drags || staysTight);
                }

                for (var edge = _tier.Starts[buyer]; confined && drags && edge < _tier.Starts[buyer + 1]; edge++)
                {
                    rises[_tier.Products[edge]] |= network.IsTight(edge);
                    grew = true;
                }
            }
        }
    }

    private bool HasSeveralAllowed(int buyer) => _tier.EdgesOfBuyer(buyer).Count(edge => !network.IsForbidden(edge)) > 1;
}
