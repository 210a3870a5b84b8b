using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Chooses where to divide a range. People answer in round amounts, and demand drops just above those. A range that ends at such an
/// amount, and starts just above the one before, loses nothing beside its highest price alone.
/// </summary>
internal sealed class SplitPoints<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly AllowedPrices<T>[] _allowed;

    // By product, the prices above which some buyer drops out, rising, and the units that do.
    private readonly T[][] _drops;
    private readonly long[][] _units;

    // Holds every such price.
    private readonly Grid<T> _grid;

    public SplitPoints(PricePartition<T> partition)
    {
        var buyers = partition.Buyers;
        _allowed = partition.Group.Allowed;
        var byProduct = Array.ConvertAll(_allowed, _ => new Dictionary<T, long>());
        for (var kind = 0; kind < buyers.Count; kind++)
        {
            for (var option = buyers.Starts[kind] + 1; option < buyers.Starts[kind + 1]; option++)
            {
                var drops = byProduct[buyers.Products[option]];
                drops[partition.Dearest[option]] = drops.GetValueOrDefault(partition.Dearest[option]) + buyers.AllUnits[kind];
            }
        }

        _drops = Array.ConvertAll(byProduct, drops => drops.Keys.ToArray());
        _units = Array.ConvertAll(byProduct, drops => drops.Values.ToArray());
        for (var product = 0; product < _drops.Length; product++)
        {
            Array.Sort(_drops[product], _units[product]);
        }

        _grid = _drops.SelectMany(drops => drops).Aggregate(new Grid<T>(T.Zero), (grid, drop) => grid.With(new Grid<T>(drop)));
        _grid = T.IsZero(_grid.Step) ? partition.Group.Earnings : _grid;
    }

    /// <summary>About how far the range lets a price be low for one purpose and high for another. 0 if dividing it is no use.</summary>
    public T Width(T low, T high) => T.Max(T.Zero, high - _grid.AtOrAbove(low));

    /// <summary>The lowest price of the upper part: just above the greatest drop near the middle.</summary>
    public T Of(int product, T low, T high)
    {
        var quarter = (high - low) >> 2;
        var found = Array.BinarySearch(_drops[product], low + quarter);
        var best = T.Max(_grid.AtOrBelow((low + high) >> 1), _grid.AtOrAbove(low));
        var middle = (low + high).Roughly() / 2;
        var bestScore = 0.0;
        for (var drop = found < 0 ? ~found : found; drop < _drops[product].Length && _drops[product][drop] < high - quarter; drop++)
        {
            var score = _units[product][drop] * (1 - (2 * Math.Abs(_drops[product][drop].Roughly() - middle) / (high - low).Roughly()));
            if (score > bestScore)
            {
                best = _drops[product][drop];
                bestScore = score;
            }
        }

        return _allowed[product].Above(best);
    }
}
