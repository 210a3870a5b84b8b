using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Problem: bound the earnings of a group with many products. Promise: exact, and true for any multipliers of which those of stock are not
/// negative. Cost: a pass over the links. Source: Lagrangian decomposition (Guignard and Kim, 1987). Each buyer and each product picks
/// price ranges alone, and <em>link multipliers</em> price their disagreement. Unlike the bound by buyer, this knows that a buyer takes a
/// dear product only while the alternatives are dear too.
/// </summary>
internal sealed class RangeBound<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly PricePartition<T> _partition;
    private readonly T[] _stockMultipliers;
    private readonly T[] _linkMultipliers;

    public RangeBound(PricePartition<T> partition, T[] stockMultipliers, T[] linkMultipliers)
    {
        _partition = partition;
        _stockMultipliers = stockMultipliers;
        _linkMultipliers = linkMultipliers;
        var incomes = new T[partition.RangeCount];
        var steps = new (T Sale, T Opening)[partition.MostLinksOfKind];
        for (var kind = 0; kind < partition.Buyers.Count; kind++)
        {
            Total += BestOf(kind, incomes, steps).Times(partition.Buyers.AllUnits[kind]);
        }

        for (var product = 1; product < partition.Group.Size; product++)
        {
            var best = incomes[partition.FirstRanges[product]];
            for (var range = partition.FirstRanges[product]; range < partition.FirstRanges[product + 1]; range++)
            {
                best = T.Max(best, incomes[range] + stockMultipliers[range].Times(partition.Group.Stocks[product]));
            }

            Total += best;
        }
    }

    public T Total { get; }

    public int LinkCount => _linkMultipliers.Length;

    public RangeBoundStep Step()
    {
        ProductRanges RangesOf(int product)
        {
            var ranges = _partition.FirstRanges[product].._partition.FirstRanges[product + 1];
            return new ProductRanges(Amounts.Of(_partition.LowsOf(product)), Amounts.Of(_stockMultipliers[ranges]));
        }

        return new RangeBoundStep([.. Enumerable.Range(1, _partition.Group.Size - 1).Select(RangesOf)], Amounts.Of(_linkMultipliers));
    }

    // The more surplus a sale leaves, the lower the ranges that its alternatives may be on. So the sales are tried by rising surplus, and
    // each opens the range under it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T BestOf(int kind, T[] incomes, (T Sale, T Opening)[] steps)
    {
        var buyers = _partition.Buyers;
        var (first, count) = _partition.LinksOf(kind);
        var paid = T.Zero;
        for (var option = buyers.Starts[kind] + 1; option < buyers.Starts[kind + 1]; option++)
        {
            var product = buyers.Products[option];
            var lowest = _partition.FirstLinks[option];
            var highest = _partition.FirstLinks[option + 1] - 1;
            var least = T.Min(T.Zero, _linkMultipliers[highest]);
            paid += least;
            for (var link = highest; link >= lowest; link--)
            {
                var range = _partition.FirstRanges[product] + link - lowest;
                var margin = T.Min(_partition.High(range), _partition.Dearest[option]) - _partition.Group.Costs[product];
                var next = link > lowest ? T.Min(least, _linkMultipliers[link - 1]) : least;
                incomes[range] += _linkMultipliers[link].Times(buyers.AllUnits[kind]);
                steps[link - first] = (margin - _stockMultipliers[range] - _linkMultipliers[link] + least, next - least);
                least = next;
            }
        }

        var best = -paid;
        foreach (var link in _partition.Order.AsSpan(first, count))
        {
            best = T.Max(best, steps[link].Sale - paid);
            paid += steps[link].Opening;
        }

        return best;
    }
}
