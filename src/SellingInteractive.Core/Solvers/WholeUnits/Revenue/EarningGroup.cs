using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;
using SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Seating;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>
/// One group's search, in <em>turns</em>. Each turn anneals for better answers, seeks tolls meanwhile if products are many, and then visits
/// zones. The shares are counted in work and not in time, so a search that ends by itself always takes the same course.
/// </summary>
internal sealed class EarningGroup<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>
    /// The first turn is this many steps for each option. Turns double, so that a small group is not held up by annealing.
    /// </summary>
    private const int FirstStepsPerOption = 20;

    /// <summary>About a tenth of a second, so that progress is told often and every group gets its turns.</summary>
    private const long LongestTurn = 20_000_000;

    /// <summary>Up to so many products the zones soon find the best answers themselves.</summary>
    private const int FewProducts = 12;

    /// <summary>The share of a turn that goes to annealing: with few products, with more, and with too many to cut zones.</summary>
    private static readonly (double Few, double More, double Many) AnnealingShares = (0.1, 0.6, 0.95);

    /// <summary>With fewer, ladders bound no lower than weights.</summary>
    private const int LeastTollsPerOption = 4;

    /// <summary>An annealer for each, whatever the cores. The first has an answer sooner, and the second a better one.</summary>
    private static readonly Temper[] Tempers = [new(SmoothingSteps: 25, Heat: 0.3), new(SmoothingSteps: 150, Heat: 0.12)];

    private readonly BuyerRows<T> _buyers;
    private readonly Appraiser<T> _appraiser;
    private readonly Clock _clock;
    private readonly LadderSearch<T>? _ladders;
    private Annealer<T>[]? _annealers;
    private long _turn;
    private long _annealingDue;
    private long _searchDue;

    /// <summary>Finds a first answer and a first bound, whatever the time.</summary>
    public EarningGroup(ScaledGroup<T> market, Bounding bounding, long mostTolls, Clock clock)
    {
        Market = market;
        _clock = clock;
        _buyers = market.MergedBuyers();
        _appraiser = new Appraiser<T>(market, _buyers, clock);
        var nobodyBuys = new Offer<T>(market.Tops, T.Zero, []);
        var first = _appraiser.Appraise(LonePrices.Of(market, _buyers), T.Zero) ?? nobodyBuys;
        Search = new ZoneSearch<T>(market, _buyers, first, bounding == Bounding.Pairs, clock);
        var suitsLadders = market.Size - 1 > FewProducts && mostTolls >= (long)LeastTollsPerOption * _buyers.OptionCount;
        _ladders = suitsLadders ? new LadderSearch<T>(market, _buyers, mostTolls, clock) : null;
        _turn = Math.Min(LongestTurn, (long)FirstStepsPerOption * _buyers.OptionCount);
    }

    public ScaledGroup<T> Market { get; }

    public ZoneSearch<T> Search { get; }

    public T Bound => LowerByLadders is { } ladders ? Multiples.RoundDown(ladders.Total, Market.Grain) : Search.Bound;

    public bool IsProven => Bound == Search.Best.Earnings;

    /// <summary>About how many options and tolls the checker will have to look at.</summary>
    public long ToCheck => Search.ToCheck + (_ladders?.Best?.TollCount ?? 0);

    private LadderBound<T>? LowerByLadders => _ladders?.Best is { } best && best.Total < Search.Bound ? best : null;

    private double AnnealingShare =>
        !Search.IsCut ? AnnealingShares.Many
        : Market.Size - 1 > FewProducts ? AnnealingShares.More
        : AnnealingShares.Few;

    public ZoneStep[] Steps() => LowerByLadders is { } ladders ? [Trail.Step(ZoneStepKind.Ladder, [], ladders.Amounts())] : Search.Steps();

    public void TakeTurn()
    {
        var annealing = (long)(_turn * AnnealingShare);
        _annealingDue += annealing;
        _searchDue = Math.Min(_searchDue, Search.Work) + _turn - annealing;
        _turn = Math.Min(LongestTurn, 2 * _turn);
        Anneal();
        var isStuck = !Search.IsCut && LowerByLadders is not null;
        while (Search.Work < _searchDue && !IsProven && !isStuck && !_clock.Expired)
        {
            var before = Search.Bound;
            Search.Round();
            isStuck = !Search.IsCut && Search.Bound == before;
        }
    }

    private void Anneal()
    {
        if (_annealers is null)
        {
            var crowd = new Crowd<T>(Market, _buyers);
            _annealers = [.. Tempers.Select((temper, seed) => new Annealer<T>(crowd, (ulong)seed, temper, _clock))];
        }

        var best = Search.Best;
        T[]? Work(int job, int _)
        {
            if (job > 0)
            {
                return _annealers[job - 1].WorkUntil(_annealingDue / _annealers.Length, best.Prices, best.Earnings);
            }

            _ladders?.WorkUntil(_annealingDue, best.Earnings);
            return null;
        }

        foreach (var prices in Blocks.Map(1 + _annealers.Length, 1, Work).OfType<T[]>())
        {
            Search.Consider(_appraiser.Appraise(prices, Search.Best.Earnings));
        }
    }
}
