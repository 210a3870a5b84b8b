using System.Numerics;
using SellingInteractive.Proving;
using SellingInteractive.Solving.Revenue.Seating;
using SellingInteractive.Solving.Revenue.Zoning;

namespace SellingInteractive.Solving.Revenue.Pruning;

/// <summary>
/// One thread's visits to zones. A visit bounds the zone, trims off the prices that cannot beat the best answer, tries the top corner,
/// and divides what is left. Its result depends on its arguments alone, and it writes each step that prunes to the zone's trail.
/// </summary>
internal sealed class ZoneVisitor<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>Unequal ticks can push two tops down in turn for very long. After so many rounds the price is halved instead.</summary>
    private const int MostRoundings = 32;

    /// <summary>Fewer rows than this are narrowed again from further up, which is cheaper than keeping them for each open zone.</summary>
    private const int RowsWorthKeeping = 500;

    /// <summary>A zone that trimming has left with at most this share of its options is weighed again before it is cut.</summary>
    private const double ShareToReweigh = 0.9;

    /// <summary>A search for seats gets twice the effort at each return, up to this many times.</summary>
    private const int MostDoublings = 30;

    /// <summary>A part starts from good weights, and a cut gains more than further steps would.</summary>
    private static readonly Pace PartPace = new(Steps: 6, Stride: 1, Patience: 1);

    /// <summary>The first visit knows no good answer yet, and only has to give a bound.</summary>
    private static readonly Pace FirstPace = new(Steps: 4, Stride: 0.5, Patience: 1);

    /// <summary>The second starts the weights that all parts inherit.</summary>
    private static readonly Pace WholePace = new(Steps: 30, Stride: 1, Patience: 2);

    /// <summary>A box is never cut, so all work goes into its weights.</summary>
    private static readonly Pace BoxPace = new(Steps: 100, Stride: 0.2, Patience: 8);

    private readonly ScaledGroup<T> _market;
    private readonly Clock _clock;
    private readonly BuyerRows<T> _rows;
    private readonly BuyerRows<T> _spare;
    private readonly Narrower<T> _narrower;
    private readonly ZoneBound<T> _bound;
    private readonly Weigher<T> _weigher;
    private readonly Appraiser<T> _appraiser;
    private readonly T[] _weightsById;
    private Cutter<T>? _cutter;

    private Visit<T> _visit = new();
    private Zone<T> _zone = null!;
    private Trail _trail = null!;
    private T _best;

    /// <param name="market">The group.</param>
    /// <param name="buyers">Narrowed down to the first zone, with their own indexes as ids.</param>
    /// <param name="clock">Cuts long steps short.</param>
    public ZoneVisitor(ScaledGroup<T> market, BuyerRows<T> buyers, Clock clock)
    {
        _market = market;
        _clock = clock;
        _rows = buyers.Blank();
        _spare = buyers.Blank();
        _narrower = new Narrower<T>(market);
        _bound = new ZoneBound<T>(market, _rows);
        _weigher = new Weigher<T>(market, _rows, _bound, clock);
        _appraiser = new Appraiser<T>(market, buyers, clock);
        _weightsById = new T[buyers.Count];
    }

    private T Goal => _best + _market.Grain;

    public Visit<T> Visit(OpenZone<T> open, T best)
    {
        _visit = new Visit<T>();
        _zone = open.Parent.Copy();
        _trail = open.Trail;
        _best = best;
        var workBefore = _weigher.Work;
        if (open.Fence is not { } fence || _zone.Restrict(fence))
        {
            Explore(open);
        }

        _visit.Work += _weigher.Work - workBefore;
        return _visit;
    }

    private void Explore(OpenZone<T> open)
    {
        if (!Enter(open.Buyers))
        {
            return;
        }

        var bound = open.Bound;
        var pace =
            open.Weights is null ? FirstPace
            : _zone.Limits is null ? BoxPace
            : open.Fence is null ? WholePace
            : PartPace;
        RememberWeights(open.Ids, open.Weights);
        int optionsBefore;
        do
        {
            optionsBefore = _rows.OptionCount;
            var total = Weigh(pace, isFirst: open.Weights is null);
            bound = T.Min(bound, total);
            if (total < Goal)
            {
                WriteWeighing([], []);
                return;
            }

            RememberWeights(_rows.Ids.AsSpan(0, _rows.Count), _weigher.Weights);
            if (!Trim(total - Goal))
            {
                return;
            }
        } while (_rows.OptionCount < ShareToReweigh * optionsBefore && !_clock.Expired);

        RecallWeights();
        var rest = new OpenZone<T>(_zone, IsWorthKeeping(open.Buyers) ? _rows.Copy() : open.Buyers, _trail, bound)
        {
            Weights = _weigher.Weights[.._rows.Count],
            Ids = _rows.Ids[.._rows.Count],
        };
        if (open.Weights is null)
        {
            _visit.Parts = [rest];
        }
        else
        {
            Divide(rest, open.Returns);
        }
    }

    private bool IsWorthKeeping(BuyerRows<T> wider) => wider.Count >= RowsWorthKeeping && 2 * _rows.OptionCount <= wider.OptionCount;

    // False if the zone holds no valid prices.
    private bool Enter(BuyerRows<T> wider)
    {
        for (var round = 0; round < MostRoundings && OffTick() is { } product; round++)
        {
            var fence = Fence<T>.On(_market, product, Nothing, _zone.Tops[product]);
            _trail = _trail.Cut(fence).Lower;
            _visit.Written += _market.Size;
            if (!_zone.Restrict(fence))
            {
                return false;
            }
        }

        _narrower.Narrow(wider, _zone, _rows);
        _visit.Work += wider.OptionCount + _market.Size;
        for (var product = 1; product < _market.Size; product++)
        {
            if (_rows.Settled[product] > _market.Stocks[product])
            {
                _trail.Close(new ZoneStep(ZoneStepKind.Crowded, [product], []));
                return false;
            }
        }

        return true;
    }

    private int? OffTick()
    {
        for (var product = 1; product < _market.Size; product++)
        {
            if (!T.IsZero(_zone.Tops[product] % _market.Ticks[product]))
            {
                return product;
            }
        }

        return null;
    }

    private void RememberWeights(ReadOnlySpan<int> ids, T[]? weights)
    {
        for (var row = 0; row < ids.Length; row++)
        {
            _weightsById[ids[row]] = weights![row];
        }
    }

    private void RecallWeights()
    {
        for (var row = 0; row < _rows.Count; row++)
        {
            _weigher.Weights[row] = _weightsById[_rows.Ids[row]];
        }
    }

    private T Weigh(Pace pace, bool isFirst)
    {
        _bound.Load(_zone);
        RecallWeights();
        if (isFirst)
        {
            TryHighestValuesAsWeights();
        }

        return _weigher.Improve(Goal, pace);
    }

    // With these the bound is at most what all buyers would pay, however soon the time is up.
    private void TryHighestValuesAsWeights()
    {
        var highest = new T[_rows.Count];
        for (var row = 0; row < _rows.Count; row++)
        {
            for (var option = _rows.Starts[row]; option < _rows.Starts[row + 1]; option++)
            {
                highest[row] = T.Max(highest[row], _rows.Values[option] - _market.Costs[_rows.Products[option]]);
            }
        }

        if (_weigher.Evaluate(highest) < _weigher.Evaluate(_weigher.Weights))
        {
            highest.CopyTo(_weigher.Weights, 0);
        }
    }

    // False if nothing valid is left.
    private bool Trim(T slack)
    {
        List<int> products = [];
        List<T> ranges = [];
        for (var product = 1; product < _market.Size; product++)
        {
            var (low, top) = _bound.Range(product, slack, _zone);
            if (low > _zone.Lows[product] || top < _zone.Tops[product])
            {
                products.Add(product);
                ranges.AddRange(low, top);
            }
        }

        WriteWeighing(products, ranges);
        foreach (var (index, product) in products.Index())
        {
            var low = new Fence<T>(Nothing, product, -ranges[2 * index]);
            var top = new Fence<T>(product, Nothing, ranges[(2 * index) + 1]);
            if (!_zone.Restrict(low) || !_zone.Restrict(top))
            {
                return false;
            }
        }

        if (products.Count == 0)
        {
            return true;
        }

        _rows.CopyTo(_spare);
        return Enter(_spare);
    }

    private void WriteWeighing(List<int> products, List<T> ranges)
    {
        _trail = _trail.Continue(Trail.Step<T>(ZoneStepKind.Weigh, [.. products], [.. ranges, .. _weigher.Weights.AsSpan(0, _rows.Count)]));
        _visit.Written += _rows.Count + ranges.Count + _market.Size;
        _visit.ToCheck += _rows.OptionCount + _market.Size;
    }

    private void Divide(OpenZone<T> rest, int returns)
    {
        Fence<T>? cut;
        if (OffTick() is { } product)
        {
            cut = Fence<T>.On(_market, product, Nothing, (_zone.Lows[product] + _zone.Tops[product]) >> 1);
        }
        else
        {
            Accept(_appraiser.Appraise(_zone.Tops, _best, _rows));
            if (_zone.Limits is null)
            {
                _visit.Parts = [rest];
                return;
            }

            _cutter ??= new Cutter<T>(_market, _rows);
            cut = _cutter.Choose(_zone);
        }

        if (cut is { } fence)
        {
            var (lower, upper) = _trail.Cut(fence);
            _visit.Parts = [rest with { Fence = fence, Trail = lower }, rest with { Fence = fence.Opposite(_market), Trail = upper }];
        }
        else if (!SettleAtTheTop(returns))
        {
            _visit.Parts = [rest with { Returns = returns + 1 }];
        }
    }

    // Every choice that is open in the zone is open at its top corner, so only the seating is left. False if that is undecided.
    private bool SettleAtTheTop(int returns)
    {
        var seater = new Seater<T>(_market, _rows, _zone.Tops);
        var outlets = seater.Flow.Outlets;
        if (seater.Relax() is not { } relaxed)
        {
            var full = Enumerable.Range(0, _market.Size).Where(product => outlets[product] is null);
            _trail.Close(new ZoneStep(ZoneStepKind.Crowded, [.. full], []));
            return true;
        }

        if (relaxed < Goal)
        {
            // The flow's duals are weights whose bound is its value.
            Array.Clear(_weigher.Weights, 0, _rows.Count);
            for (var option = 0; option < _rows.OptionCount; option++)
            {
                ref var weight = ref _weigher.Weights[seater.Flow.RowOf(option)];
                weight = T.Max(weight, outlets[_rows.Products[option]] ?? T.Zero);
            }

            WriteWeighing([], []);
            return true;
        }

        Accept(seater.Search(_best, patience: 2L << Math.Min(returns, MostDoublings), _clock));
        _visit.Work += seater.Flow.Steps;
        if (seater.IsDecided)
        {
            _trail.Close(Trail.Step<T>(ZoneStepKind.Seated, [], [_best]));
        }

        return seater.IsDecided;
    }

    private void Accept(Offer<T>? offer)
    {
        if (offer is not null)
        {
            _visit.Offer = offer;
            _best = offer.Earnings;
        }
    }
}
