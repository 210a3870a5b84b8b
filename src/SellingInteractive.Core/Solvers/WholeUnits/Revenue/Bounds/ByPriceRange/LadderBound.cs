using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Problem: bound the earnings of a group with many products. Promise: exact, and true for any tolls and any rents that are not negative.
/// Method: a buyer pays each product the toll of the rung that its price is on, and a sale pays the rung's rent for the stock. Each product
/// and each buyer then picks rungs alone. Unlike weights, this knows that a buyer takes a dear product only while its rivals are dear too.
/// </summary>
internal sealed class LadderBound<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Ladders<T> _ladders;
    private readonly T[] _rents;
    private readonly T[] _tolls;

    public LadderBound(Ladders<T> ladders, T[] rents, T[] tolls)
    {
        _ladders = ladders;
        _rents = rents;
        _tolls = tolls;
        var incomes = new T[ladders.RungCount];
        var steps = new (T Sale, T Opening)[ladders.MostTollsOfRow];
        for (var row = 0; row < ladders.Buyers.Count; row++)
        {
            Total += BestOf(row, incomes, steps).Times(ladders.Buyers.Amounts[row]);
        }

        for (var product = 1; product < ladders.Market.Size; product++)
        {
            var best = T.Zero;
            for (var rung = ladders.FirstRungs[product]; rung < ladders.FirstRungs[product + 1]; rung++)
            {
                best = T.Max(best, incomes[rung] + rents[rung].Times(ladders.Market.Stocks[product]));
            }

            Total += best;
        }
    }

    public T Total { get; }

    public int TollCount => _tolls.Length;

    /// <summary>As the evidence lists them.</summary>
    public T[] Amounts()
    {
        List<T> rungs = [];
        for (var product = 1; product < _ladders.Market.Size; product++)
        {
            var (first, end) = (_ladders.FirstRungs[product], _ladders.FirstRungs[product + 1]);
            rungs.AddRange([
                T.CreateChecked(end - first),
                .. Enumerable.Range(first, end - first).Select(_ladders.Low),
                .. _rents[first..end],
            ]);
        }

        return [.. rungs, .. _tolls];
    }

    // The more surplus a sale leaves, the lower the rungs that its rivals may be on. So the sales are tried by rising surplus, and each
    // opens the rung under it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T BestOf(int row, T[] incomes, (T Sale, T Opening)[] steps)
    {
        var buyers = _ladders.Buyers;
        var (first, count) = _ladders.TollsOf(row);
        var paid = T.Zero;
        for (var option = buyers.Starts[row] + 1; option < buyers.Starts[row + 1]; option++)
        {
            var product = buyers.Products[option];
            var (lowest, highest) = (_ladders.FirstTolls[option], _ladders.FirstTolls[option + 1] - 1);
            var least = T.Min(T.Zero, _tolls[highest]);
            paid += least;
            for (var toll = highest; toll >= lowest; toll--)
            {
                var rung = _ladders.FirstRungs[product] + toll - lowest;
                var margin = T.Min(_ladders.High(rung), _ladders.Dearest[option]) - _ladders.Market.Costs[product];
                var next = toll > lowest ? T.Min(least, _tolls[toll - 1]) : least;
                incomes[rung] += _tolls[toll].Times(buyers.Amounts[row]);
                steps[toll - first] = (margin - _rents[rung] - _tolls[toll] + least, next - least);
                least = next;
            }
        }

        var best = -paid;
        foreach (var toll in _ladders.Order.AsSpan(first, count))
        {
            best = T.Max(best, steps[toll].Sale - paid);
            paid += steps[toll].Opening;
        }

        return best;
    }
}
