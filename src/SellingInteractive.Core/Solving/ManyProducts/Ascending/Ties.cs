using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>The current prices, and which edges of a network they make tight. Exact prices give exact ties.</summary>
internal sealed class Ties<T>(TieNetwork<T> network)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>With near prices, two edges that count as tied differ by at most this share.</summary>
    public const double Drift = 1e-12;

    private readonly Tier _tier = network.Tier;
    private readonly double[] _perPrice = new double[network.Loads.Length];
    private readonly Dictionary<(int, int), int> _tiedRows = [];
    private readonly List<(int Own, int Other, double Factor)> _nextTies = [];
    private readonly List<int> _leavers = [];
    private readonly int[] _visits = new int[network.Tier.BuyerCount];

    // A near tie is safe only if every other edge is further off than a chain of ties can drift.
    private readonly double _doubtful = 1 + (4 * (network.Loads.Length + 3) * Drift);
    private int _visit;

    public Real[] Prices { get; } = new Real[network.Loads.Length];

    public Seesaw Seesaw { get; } = new();

    public bool IsExact => Prices[0].IsExact;

    /// <summary>Near prices met an edge too close to a tie to call, so nothing that follows from them is proven.</summary>
    public bool InDoubt { get; set; }

    public void SetPrice(int product, Real price)
    {
        (Prices[product], _perPrice[product]) = (price, 1 / price.Near);
        _tiedRows.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PerCoin(int edge) => _tier.Values[edge] * _perPrice[_tier.Products[edge]];

    /// <summary>The order of two edges of one buyer by value per coin.</summary>
    public int Compare(int edge, int other) =>
        Real.Compare(PerCoin(edge), PerCoin(other)) is var order && (order != 0 || !IsExact || edge == other)
            ? order
            : CompareExactly(edge, other);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestAllowed(int buyer)
    {
        var (best, exact) = (-1, IsExact);
        for (var edge = _tier.Starts[buyer]; edge < _tier.Starts[buyer + 1]; edge++)
        {
            best =
                !network.IsForbidden(edge) && (best < 0 || (exact ? Compare(edge, best) > 0 : PerCoin(edge) > PerCoin(best))) ? edge : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkTight(int buyer)
    {
        var best = BestAllowed(buyer);
        var least = PerCoin(best) / _doubtful;
        for (var edge = _tier.Starts[buyer]; edge < _tier.Starts[buyer + 1]; edge++)
        {
            if (PerCoin(edge) >= least)
            {
                Judge(best, edge);
            }
        }
    }

    /// <summary>
    /// The factor by which the products can rise together before a buyer confined to them ties with another; null if none ever does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Real? FindNextTie(bool[] rises)
    {
        _nextTies.Clear();
        _leavers.Clear();
        _visit++;

        // Everyone concerned has an edge on both sides, so the side with fewer edges finds them all.
        var risingEdges = 0;
        for (var product = 0; product < rises.Length; product++)
        {
            risingEdges += rises[product] ? _tier.EdgesOf[product].Length : 0;
        }

        var (side, least) = (risingEdges * 2 < _tier.Products.Length, double.PositiveInfinity);
        for (var product = 0; product < rises.Length; product++)
        {
            foreach (var edge in rises[product] == side ? _tier.EdgesOf[product] : [])
            {
                if ((!side || network.IsTight(edge)) && _tier.Owners[edge] is var buyer && _visits[buyer] != _visit)
                {
                    _visits[buyer] = _visit;
                    least = Examine(buyer, rises, least);
                }
            }
        }

        return double.IsInfinity(least) ? null
            : IsExact ? LeastFactor(least)
            : new Real(least);
    }

    /// <summary>Raises the prices given to the last <see cref="FindNextTie"/>, by no more than it returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(bool[] rises, Real factor)
    {
        for (var product = 0; product < rises.Length; product++)
        {
            if (rises[product])
            {
                SetPrice(product, Prices[product] * factor);
            }
        }

        InDoubt |= !IsExact && _leavers.Count > 0 && factor.Near < _doubtful;
        foreach (var buyer in _leavers)
        {
            for (var edge = _tier.Starts[buyer]; edge < _tier.Starts[buyer + 1]; edge++)
            {
                if (network.IsLive(edge) && rises[_tier.Products[edge]])
                {
                    Seesaw.CountDeparture(edge);
                }

                network.SetTight(edge, network.IsTight(edge) && !rises[_tier.Products[edge]]);
            }

            network.Seat(buyer);
        }

        foreach (var (own, other, tiesAt) in _nextTies)
        {
            if (tiesAt <= factor.Near * _doubtful)
            {
                Judge(own, other);
            }
        }
    }

    private void Judge(int best, int edge)
    {
        var tight = Compare(edge, best) >= 0;
        network.SetTight(edge, tight);
        InDoubt |= !tight && !IsExact;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Examine(int buyer, bool[] rises, double least)
    {
        var (own, tightInside, liveOutside) = (-1, false, false);
        var (first, end) = (_tier.Starts[buyer], _tier.Starts[buyer + 1]);
        for (var edge = first; edge < end; edge++)
        {
            if (network.IsTight(edge))
            {
                var inside = rises[_tier.Products[edge]];
                own = inside && network.IsLive(edge) ? edge : own;
                tightInside |= inside;
                liveOutside |= !inside && network.IsLive(edge);
            }
        }

        if (liveOutside && tightInside)
        {
            _leavers.Add(buyer);
        }

        var ownPerCoin = liveOutside ? 0 : PerCoin(own);
        for (var edge = first; !liveOutside && edge < end; edge++)
        {
            if (!rises[_tier.Products[edge]] && ownPerCoin <= PerCoin(edge) * least * _doubtful)
            {
                var factor = ownPerCoin / PerCoin(edge);
                _nextTies.Add((own, edge, factor));
                least = Math.Min(least, factor);
            }
        }

        return least;
    }

    // Within one pair of products the values alone decide, which spares most of the fractions.
    private Real LeastFactor(double near) =>
        _nextTies
            .Where(tie => Real.Compare(tie.Factor, near) == 0)
            .GroupBy(tie => (_tier.Products[tie.Own], _tier.Products[tie.Other]))
            .Select(pair =>
                pair.Aggregate((least, tie) => _tier.RatiosOf(tie.Own, tie.Other).Compare(Row(tie.Own), Row(least.Own)) < 0 ? tie : least)
            )
            .Select(tie =>
                _tier.ValueRatio(tie.Own, tie.Other, exact: true) * Prices[_tier.Products[tie.Other]] / Prices[_tier.Products[tie.Own]]
            )
            .Aggregate((least, factor) => Real.Compare(factor, least) < 0 ? factor : least);

    private int CompareExactly(int edge, int other)
    {
        var (pair, ratios) = ((_tier.Products[edge], _tier.Products[other]), _tier.RatiosOf(edge, other));
        if (_tiedRows.TryGetValue(pair, out var tiedRow))
        {
            return ratios.Compare(Row(edge), tiedRow);
        }

        var order = (ratios.Exact(Row(edge)) * Prices[pair.Item2].Exact).CompareTo(Prices[pair.Item1].Exact);
        if (order == 0)
        {
            _tiedRows[pair] = Row(edge);
        }

        return order;
    }

    private int Row(int edge) => _tier.Rows[_tier.Owners[edge]];
}
