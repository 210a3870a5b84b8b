using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>Bounds a zone by weights, and trims off the prices that cannot reach the goal.</summary>
internal sealed class WeightTrimmer<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    private readonly ScaledGroup<T> _market;
    private readonly Site<T> _site;
    private readonly BuyerRows<T> _rows;
    private readonly WeightBound<T> _bound;
    private readonly Weigher<T> _weigher;
    private readonly T[] _weightsById;

    public WeightTrimmer(ScaledGroup<T> market, Site<T> site, Clock clock)
    {
        _market = market;
        _site = site;
        _rows = site.Rows;
        _bound = new WeightBound<T>(market, _rows);
        _weigher = new Weigher<T>(market, _rows, _bound, clock);
        _weightsById = new T[_rows.Ids.Length];
    }

    /// <summary>The latest weights of the site's rows, for its parts to start from.</summary>
    public RowWeights<T> Latest
    {
        get
        {
            Recall();
            return new RowWeights<T>(_rows.Ids[.._rows.Count], _weigher.Weights[.._rows.Count]);
        }
    }

    /// <summary>With no weights to inherit it starts from 0, or from each buyer's best margin if that bounds lower.</summary>
    public void Start(RowWeights<T>? inherited)
    {
        if (inherited is not null)
        {
            Remember(inherited.Ids, inherited.Weights);
            return;
        }

        // With these the bound is at most what all buyers would pay, however soon the time is up.
        var zeros = new T[_rows.Count];
        var highest = new T[_rows.Count];
        for (var row = 0; row < _rows.Count; row++)
        {
            for (var option = _rows.Starts[row]; option < _rows.Starts[row + 1]; option++)
            {
                highest[row] = T.Max(highest[row], _rows.Values[option] - _market.Costs[_rows.Products[option]]);
            }
        }

        _bound.Load(_site.Zone);
        Remember(_rows.Ids.AsSpan(0, _rows.Count), _bound.Evaluate(highest) < _bound.Evaluate(zeros) ? highest : zeros);
    }

    /// <summary>The bound, or null if nothing is left of the zone.</summary>
    public T? Trim(T goal, Pace pace)
    {
        var workBefore = _weigher.Work;
        _bound.Load(_site.Zone);
        Recall();
        var total = _weigher.Improve(goal, pace);
        _site.Visit.Work += _weigher.Work - workBefore;
        Remember(_rows.Ids.AsSpan(0, _rows.Count), _weigher.Weights);
        List<int> products = [];
        List<T> ranges = [];
        List<Fence<T>> fences = [];
        for (var product = 1; product < _market.Size && total >= goal; product++)
        {
            var (low, top) = _bound.Range(product, total - goal, _site.Zone);
            if (low > _site.Zone.Lows[product] || top < _site.Zone.Tops[product])
            {
                products.Add(product);
                ranges.AddRange(low, top);
                fences.AddRange(new Fence<T>(Nothing, product, -low), new Fence<T>(product, Nothing, top));
            }
        }

        _site.Write(ZoneStepKind.Weigh, [.. products], [.. ranges, .. _weigher.Weights.AsSpan(0, _rows.Count)]);
        return total >= goal && _site.Keep(fences) ? total : null;
    }

    private void Remember(ReadOnlySpan<int> ids, T[] weights)
    {
        for (var row = 0; row < ids.Length; row++)
        {
            _weightsById[ids[row]] = weights[row];
        }
    }

    private void Recall()
    {
        for (var row = 0; row < _rows.Count; row++)
        {
            _weigher.Weights[row] = _weightsById[_rows.Ids[row]];
        }
    }
}
