using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Seating;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// One thread's visits to zones. A visit bounds the zone, trims off the prices that cannot beat the best answer, tries the top corner,
/// and divides what is left. Its result depends on its arguments alone, and it writes each step that prunes to the zone's trail.
/// </summary>
internal sealed class ZoneVisitor<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>Fewer rows than this are narrowed again from further up, which is cheaper than keeping them for each open zone.</summary>
    private const int RowsWorthKeeping = 500;

    /// <summary>A zone that trimming has left with at most this share of its options is bounded again before it is cut.</summary>
    private const double ShareToTrimAgain = 0.9;

    /// <summary>Where buyers have more options than this on average, pairs count too many of them twice, and weights bound lower.</summary>
    private const double MostOptionsForPairs = 4.2;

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
    private readonly bool _usesPairs;
    private readonly Clock _clock;
    private readonly Site<T> _site;
    private readonly Appraiser<T> _appraiser;
    private WeightTrimmer<T>? _weights;
    private PairTrimmer<T>? _pairs;
    private Cutter<T>? _cutter;
    private T _best;

    /// <param name="market">The group.</param>
    /// <param name="buyers">Narrowed down to the first zone, with their own indexes as ids.</param>
    /// <param name="usesPairs">True to bound narrow zones by pairs, and false to bound all by weights.</param>
    /// <param name="clock">Cuts long steps short.</param>
    public ZoneVisitor(ScaledGroup<T> market, BuyerRows<T> buyers, bool usesPairs, Clock clock)
    {
        _market = market;
        _usesPairs = usesPairs;
        _clock = clock;
        _site = new Site<T>(market, buyers);
        _appraiser = new Appraiser<T>(market, buyers, clock);
    }

    private T Goal => _best + _market.Grain;

    private BuyerRows<T> Rows => _site.Rows;

    private Zone<T> Zone => _site.Zone;

    /// <summary>Gives the whole zone a first bound, and leaves it undivided.</summary>
    public Visit<T> Open(OpenZone<T> whole, T best)
    {
        _best = best;
        if (_site.Enter(whole) && TrimByWeights(whole, FirstPace) is { } rest)
        {
            _site.Visit.Parts = [rest];
        }

        return _site.Visit;
    }

    public Visit<T> Visit(OpenZone<T> open, T best)
    {
        _best = best;
        var pace =
            open.Parent.Limits is null ? BoxPace
            : open.Fence is null ? WholePace
            : PartPace;
        if (_site.Enter(open) && (SuitsPairs(open) ? TrimByPairs(open) : TrimByWeights(open, pace)) is { } rest)
        {
            Divide(rest, open.Returns);
        }

        return _site.Visit;
    }

    // A zone that is bounded by pairs hands no weights on, so its parts are too.
    private bool SuitsPairs(OpenZone<T> open) =>
        _usesPairs && (open.Weights is null || Rows.OptionCount <= MostOptionsForPairs * Rows.Count);

    private OpenZone<T>? TrimByPairs(OpenZone<T> open)
    {
        _pairs ??= new PairTrimmer<T>(_market, _site);
        return TrimWhileItPays(open, _pairs.Trim);
    }

    private OpenZone<T>? TrimByWeights(OpenZone<T> open, Pace pace)
    {
        _weights ??= new WeightTrimmer<T>(_market, _site, _clock);
        _weights.Start(open.Weights);
        return TrimWhileItPays(open, goal => _weights.Trim(goal, pace)) is { } rest ? rest with { Weights = _weights.Latest } : null;
    }

    // Null if nothing is left of the zone.
    private OpenZone<T>? TrimWhileItPays(OpenZone<T> open, Func<T, T?> trim)
    {
        var bound = open.Bound;
        int optionsBefore;
        do
        {
            optionsBefore = Rows.OptionCount;
            if (trim(Goal) is not { } total)
            {
                return null;
            }

            bound = T.Min(bound, total);
        } while (Rows.OptionCount < ShareToTrimAgain * optionsBefore && !_clock.Expired);

        var isWorthKeeping = open.Buyers.Count >= RowsWorthKeeping && 2 * Rows.OptionCount <= open.Buyers.OptionCount;
        return new OpenZone<T>(Zone, isWorthKeeping ? Rows.Copy() : open.Buyers, _site.Trail, bound);
    }

    private void Divide(OpenZone<T> rest, int returns)
    {
        Fence<T>? cut;
        if (_site.OffTick() is { } product)
        {
            cut = Fence<T>.On(_market, product, Nothing, (Zone.Lows[product] + Zone.Tops[product]) >> 1);
        }
        else
        {
            Accept(_appraiser.Appraise(Zone.Tops, _best, Rows));
            if (Zone.Limits is null)
            {
                _site.Visit.Parts = [rest];
                return;
            }

            _cutter ??= new Cutter<T>(_market, Rows);
            cut = _cutter.Choose(Zone);
        }

        if (cut is { } fence)
        {
            var (lower, upper) = _site.Trail.Cut(fence);
            _site.Visit.Parts = [rest with { Fence = fence, Trail = lower }, rest with { Fence = fence.Opposite(_market), Trail = upper }];
        }
        else if (!SettleAtTheTop(returns))
        {
            _site.Visit.Parts = [rest with { Returns = returns + 1 }];
        }
    }

    // Every choice that is open in the zone is open at its top corner, so only the seating is left. False if that is undecided.
    private bool SettleAtTheTop(int returns)
    {
        var seater = new Seater<T>(_market, Rows, Zone.Tops);
        var outlets = seater.Flow.Outlets;
        if (seater.Relax() is not { } relaxed)
        {
            var full = Enumerable.Range(0, _market.Size).Where(product => outlets[product] is null);
            _site.Trail.Close(new ZoneStep(ZoneStepKind.Crowded, [.. full], []));
            return true;
        }

        if (relaxed < Goal)
        {
            // The flow's duals are weights whose bound is its value.
            var weights = new T[Rows.Count];
            for (var option = 0; option < Rows.OptionCount; option++)
            {
                ref var weight = ref weights[seater.Flow.RowOf(option)];
                weight = T.Max(weight, outlets[Rows.Products[option]] ?? T.Zero);
            }

            _site.Write(ZoneStepKind.Weigh, [], weights);
            return true;
        }

        Accept(seater.Search(_best, patience: 2L << Math.Min(returns, MostDoublings), _clock));
        _site.Visit.Work += seater.Flow.Steps;
        if (seater.IsDecided)
        {
            _site.Trail.Close(Trail.Step<T>(ZoneStepKind.Seated, [], [_best]));
        }

        return seater.IsDecided;
    }

    private void Accept(Offer<T>? offer)
    {
        if (offer is not null)
        {
            _site.Visit.Offer = offer;
            _best = offer.Earnings;
        }
    }
}
