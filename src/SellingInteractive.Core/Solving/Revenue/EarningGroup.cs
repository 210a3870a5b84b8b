using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.Revenue.Finding;
using SellingInteractive.Solving.Revenue.Pruning;
using SellingInteractive.Solving.Revenue.Seating;
using SellingInteractive.Solving.Revenue.Zoning;

namespace SellingInteractive.Solving.Revenue;

/// <summary>
/// One group's search, in <em>turns</em>. Each turn anneals for better answers and then visits zones for a better bound. The shares are
/// counted in work and not in time, so a search that ends by itself always takes the same course.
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

    /// <summary>An annealer for each, whatever the cores. The first has an answer sooner, and the second a better one.</summary>
    private static readonly int[] SmoothingSteps = [25, 150];

    private readonly BuyerRows<T> _buyers;
    private readonly Appraiser<T> _appraiser;
    private readonly Clock _clock;
    private Annealer<T>[]? _annealers;
    private long _turn;
    private long _annealingDue;
    private long _searchDue;

    /// <summary>Finds a first answer and a first bound, whatever the time.</summary>
    public EarningGroup(ScaledGroup<T> market, Bounding bounding, Clock clock)
    {
        Market = market;
        _clock = clock;
        var merged = market.Buyers.Blank();
        new Narrower<T>(market).Narrow(market.Buyers, Zone<T>.Box(market.Lows, market.Tops), merged);
        _buyers = merged.Copy();
        for (var row = 0; row < _buyers.Count; row++)
        {
            _buyers.Ids[row] = row;
        }

        _appraiser = new Appraiser<T>(market, _buyers, clock);
        var nobodyBuys = new Offer<T>(market.Tops, T.Zero, []);
        var first = _appraiser.Appraise(LonePrices.Of(market, _buyers), T.Zero) ?? nobodyBuys;
        Search = new ZoneSearch<T>(market, _buyers, first, bounding, clock);
        _turn = Math.Min(LongestTurn, (long)FirstStepsPerOption * _buyers.OptionCount);
    }

    public ScaledGroup<T> Market { get; }

    public ZoneSearch<T> Search { get; }

    private double AnnealingShare =>
        !Search.IsCut ? AnnealingShares.Many
        : Market.Size - 1 > FewProducts ? AnnealingShares.More
        : AnnealingShares.Few;

    public void TakeTurn()
    {
        var annealing = (long)(_turn * AnnealingShare);
        _annealingDue += annealing / SmoothingSteps.Length;
        _searchDue = Math.Min(_searchDue, Search.Work) + _turn - annealing;
        _turn = Math.Min(LongestTurn, 2 * _turn);
        Anneal();
        var isStuck = false;
        while (Search.Work < _searchDue && !Search.IsProven && !isStuck && !_clock.Expired)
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
            _annealers = [.. SmoothingSteps.Select((steps, seed) => new Annealer<T>(crowd, (ulong)seed, steps, _clock))];
        }

        var best = Search.Best;
        var found = Blocks.Map(_annealers.Length, 1, (index, _) => _annealers[index].WorkUntil(_annealingDue, best.Prices, best.Earnings));
        foreach (var prices in found.OfType<T[]>())
        {
            Search.Consider(_appraiser.Appraise(prices, Search.Best.Earnings));
        }
    }
}
