using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// Problem: bound the earnings in a domain with very many buyers. Promise: exact, and true for any multipliers of which those of stock are
/// not negative. Cost: a pass over the buyers, and a small linear program. Source: Lagrangian decomposition (Guignard and Kim, 1987).
/// Earnings are at most a sum over pairs, each a function of one difference of prices. <em>Stock multipliers</em> free the pairs from the
/// supplies, and <em>difference multipliers</em> from each other. Where demand is smooth, the excess falls with the square of the domain's
/// width, and that of the bound by buyer only with the width.
/// </summary>
internal sealed class PairBound<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    private readonly ScaledGroup<T> _group;
    private readonly PairTable<T> _table;
    private readonly PairProgram<T> _program;
    private readonly long[] _slopes;

    // By pair and cell, how far the cell's bound is under that of the pair's best.
    private readonly T[][] _losses;

    public PairBound(ScaledGroup<T> group)
    {
        _group = group;
        _table = new PairTable<T>(group);
        _program = new PairProgram<T>(group, _table);
        _slopes = new long[group.Size];
        _losses = Array.ConvertAll(Pairs, _ => new T[PairDemand<T>.MostCells]);
    }

    public PairDemand<T>[] Pairs => _table.Pairs;

    public long Work => _program.Work;

    /// <summary>The evidence for the last evaluation.</summary>
    public PairBoundStep Step(List<DifferenceLimit<T>> kept)
    {
        long[] ofDifferences = [.. _program.DifferenceMultipliers.Where((_, pair) => Pairs[pair].Other != Nothing)];
        return new PairBoundStep(
            [.. kept.Select(limit => limit.As<BigInteger>())],
            Amounts.Of(_program.StockMultipliers[1..]),
            Amounts.Of(ofDifferences)
        );
    }

    /// <param name="kinds">Narrowed down to the domain.</param>
    /// <param name="domain">No box.</param>
    public T Evaluate(BuyerKinds<T> kinds, Domain<T> domain)
    {
        _table.Load(kinds, domain);
        _program.Solve(domain);
        _table.AtHome.CopyTo(_slopes, 0);
        var total = T.Zero;
        foreach (var (index, pair) in Pairs.Index())
        {
            _slopes[pair.Product] -= _program.DifferenceMultipliers[index];
            _slopes[pair.Other] += _program.DifferenceMultipliers[index];
        }

        for (var product = 1; product < _group.Size; product++)
        {
            total += _program.StockMultipliers[product].Times(_group.Stocks[product]) - Outlay(product).Times(_table.AtHome[product]);
        }

        foreach (var (index, pair) in Pairs.Index())
        {
            total += Best(pair, pair.Other == Nothing ? _slopes[pair.Product] : _program.DifferenceMultipliers[index], _losses[index]);
        }

        return total;
    }

    /// <summary>The limits on a pair's difference beyond which the last evaluation falls by more than <paramref name="slack"/>.</summary>
    public DifferenceLimit<T>[] LimitsAround(int pair, T slack)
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

        var product = Pairs[pair].Product;
        var other = Pairs[pair].Other;
        return [new(product, other, Pairs[pair].High(last)), new(other, product, -Pairs[pair].Low(first))];
    }

    private T Outlay(int product) => _group.Costs[product] + _program.StockMultipliers[product];

    private T Best(PairDemand<T> pair, long slope, T[] losses)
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
