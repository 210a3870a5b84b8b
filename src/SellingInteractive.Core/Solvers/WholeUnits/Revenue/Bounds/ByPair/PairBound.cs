using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// Problem: bound the earnings in a zone with very many buyers. Promise: exact, and true for any tilts and any rents that are not
/// negative. Method: earnings are a sum over pairs, each a function of one difference. A <em>rent</em> on each unit of stock frees the
/// pairs from the supplies, and <em>tilts</em>, which sum to 0 at any prices, free them from each other. Where demand is smooth, the
/// excess falls with the square of the zone's width; that of weights only falls with the width.
/// </summary>
internal sealed class PairBound<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    private readonly ScaledGroup<T> _market;
    private readonly PairTable<T> _table;
    private readonly Tilter<T> _tilter;
    private readonly long[] _slopes;

    // By pair and cell, how far the cell's bound is under that of the pair's best.
    private readonly T[][] _losses;

    public PairBound(ScaledGroup<T> market)
    {
        _market = market;
        _table = new PairTable<T>(market);
        _tilter = new Tilter<T>(market, _table);
        _slopes = new long[market.Size];
        _losses = Array.ConvertAll(Pairs, _ => new T[Pair<T>.MostCells]);
    }

    public Pair<T>[] Pairs => _table.Pairs;

    public long Work => _tilter.Work;

    /// <summary>By pair, the tilt, or the product's rent where the other is nothing.</summary>
    public IEnumerable<T> Multipliers =>
        Pairs.Zip(_tilter.Tilts, (pair, tilt) => pair.Other == Nothing ? _tilter.Rents[pair.Product] : T.CreateTruncating(tilt));

    /// <param name="rows">Narrowed down to the zone.</param>
    /// <param name="zone">No box.</param>
    public T Evaluate(BuyerRows<T> rows, Zone<T> zone)
    {
        _table.Load(rows, zone);
        _tilter.Solve(zone);
        _table.AtHome.CopyTo(_slopes, 0);
        var total = T.Zero;
        foreach (var (index, pair) in Pairs.Index())
        {
            _slopes[pair.Product] -= _tilter.Tilts[index];
            _slopes[pair.Other] += _tilter.Tilts[index];
        }

        for (var product = 1; product < _market.Size; product++)
        {
            total += _tilter.Rents[product].Times(_market.Stocks[product]) - Outlay(product).Times(_table.AtHome[product]);
        }

        foreach (var (index, pair) in Pairs.Index())
        {
            total += Best(pair, pair.Other == Nothing ? _slopes[pair.Product] : _tilter.Tilts[index], _losses[index]);
        }

        return total;
    }

    /// <summary>The limits on a pair's difference beyond which the last evaluation falls by more than <paramref name="slack"/>.</summary>
    public Fence<T>[] FencesAround(int pair, T slack)
    {
        var first = 0;
        var last = Pairs[pair].Cells - 1;
        while (_losses[pair][first] > slack)
        {
            first++;
        }

        while (_losses[pair][last] > slack)
        {
            last--;
        }

        var (product, other) = (Pairs[pair].Product, Pairs[pair].Other);
        return [new(product, other, Pairs[pair].High(last)), new(other, product, -Pairs[pair].Low(first))];
    }

    private T Outlay(int product) => _market.Costs[product] + _tilter.Rents[product];

    private T Best(Pair<T> pair, long slope, T[] losses)
    {
        var outlay = Outlay(pair.Product) - Outlay(pair.Other);
        T At(int cell, T difference) =>
            (difference - outlay).Times(difference > outlay ? pair.Most(cell) : pair.Fewest(cell)) + difference.Times(slope);

        var best = At(0, pair.Low(0));
        for (var cell = 0; cell < pair.Cells; cell++)
        {
            losses[cell] = T.Max(At(cell, pair.Low(cell)), At(cell, pair.High(cell)));
            best = T.Max(best, losses[cell]);
        }

        for (var cell = 0; cell < pair.Cells; cell++)
        {
            losses[cell] = best - losses[cell];
        }

        return best;
    }
}
