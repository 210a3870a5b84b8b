using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solving.SubsetSums;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// Makes split buyers whole at no cost, by exchanging others who are tied between the same two products.
/// In a large tie class this nearly always works, so the search branches only on the buyers who matter.
/// </summary>
internal sealed class Unsplitter<T>(TieNetwork<T> network)
    where T : struct, IBinaryInteger<T>
{
    private readonly Tier _tier = network.Tier;
    private readonly List<(int Here, int There, T Money)> _pool = [];
    private readonly NearbySubsets<T> _subsets = new(1);

    public long Work => _subsets.Work;

    /// <summary>A product whose load must not fall, or -1.</summary>
    public int Pinned { get; set; } = -1;

    /// <summary>Returns the buyers who are still split, largest first. No product goes over its capacity.</summary>
    public List<int> Run(Clock clock)
    {
        foreach (var buyer in network.SplitBuyers())
        {
            clock.ThrowIfExpired();
            for (var edge = _tier.Starts[buyer]; edge < _tier.Starts[buyer + 1] && network.IsSplit(buyer); edge++)
            {
                if (!T.IsZero(network.Flows[edge]) && network.MainEdge(buyer) is var main && main != edge)
                {
                    Exchange(_tier.Products[edge], _tier.Products[main]);
                }
            }
        }

        return network.SplitBuyers();
    }

    private void Exchange(int here, int there)
    {
        var onHere = Gather(here, there);
        var low = onHere - (here == Pinned ? T.Zero : network.Room(there));
        var high = onHere + (there == Pinned ? T.Zero : network.Room(here));
        var money = _pool.ConvertAll(member => member.Money).ToArray();
        var start = _pool.ConvertAll(member => network.Flows[member.Here] > network.Flows[member.There]).ToArray();
        var goal = (T.Max(low, T.Zero) + T.Min(high, SubsetSearch.Total<T>(money))) >> 1;
        bool[]? Find(int coreSize) => _subsets.Around(money, start, coreSize, goal, low, high).FirstOrDefault();
        if ((Find(12) ?? (money.Length > 12 ? Find(22) : null)) is not { } staysHere)
        {
            return;
        }

        for (var i = 0; i < _pool.Count; i++)
        {
            var (from, to) = staysHere[i] ? (_pool[i].There, _pool[i].Here) : (_pool[i].Here, _pool[i].There);
            network.Shift(from, to, network.Flows[from]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Gather(int here, int there)
    {
        _pool.Clear();
        var onHere = T.Zero;
        foreach (var edge in _tier.EdgesOf[here])
        {
            if (
                network.IsLive(edge)
                && _tier.Owners[edge] is var buyer
                && network.HasChoice(buyer)
                && _tier.Edge(buyer, there) is >= 0 and var other
                && network.IsLive(other)
                && network.Flows[edge] + network.Flows[other] is var money
                && !T.IsZero(money)
            )
            {
                _pool.Add((edge, other, money));
                onHere += network.Flows[edge];
            }
        }

        return onHere;
    }
}
