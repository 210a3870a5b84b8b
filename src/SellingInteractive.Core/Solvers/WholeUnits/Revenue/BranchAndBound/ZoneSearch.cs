using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Seating;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// Problem: the most that one group can earn. Promise: a true bound at any time, which meets the best answer in the end. Method: branch
/// and bound over zones, highest bound first. The zones of one round are visited on all cores and their results are taken in order, so
/// the course of the search does not depend on the machine.
/// </summary>
internal sealed class ZoneSearch<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>With more products a cut gains nearly nothing, and the table of differences is large, so the zone stays one box.</summary>
    public const int MostProductsToCut = 40;

    /// <summary>The sums of more pairs could overflow, and their linear program would be slow.</summary>
    private const int MostProductsToPair = 10;

    /// <summary>The linear program's work grows with the square of the pairs. With so many rows for each, pairs beat weights.</summary>
    private const int RowsPerSquaredPair = 10;

    /// <summary>Enough to keep the cores busy, and few enough that a better answer is soon known to all.</summary>
    private const int ZonesPerRound = 64;

    private readonly ScaledGroup<T> _market;
    private readonly BuyerRows<T> _buyers;
    private readonly bool _usesPairs;
    private readonly Clock _clock;
    private readonly ZoneVisitor<T>?[] _visitors = new ZoneVisitor<T>?[Environment.ProcessorCount];
    private readonly Frontier<T> _open = new();
    private Trail? _root = new();

    /// <summary>Visits the first zone whatever the time, since that gives the first bound.</summary>
    public ZoneSearch(ScaledGroup<T> market, BuyerRows<T> buyers, Offer<T> first, bool insistsOnPairs, Clock clock)
    {
        _market = market;
        _buyers = buyers;
        _clock = clock;
        _usesPairs = market.Size - 1 <= MostProductsToPair && (insistsOnPairs || buyers.Count >= RowsThatSuitPairs(market));
        Best = first;
        var box = Zone<T>.Box(market.Lows, market.Tops);
        var everything = market.Ceiling.Times(market.Stocks[ScaledGroup<T>.Nothing]);
        var whole = new OpenZone<T>(IsCut ? box.WithDifferences() : box, buyers, _root, everything);
        Take(Visitor(0).Open(whole, first.Earnings));
    }

    public Offer<T> Best { get; private set; }

    public bool IsCut => _market.Size - 1 <= MostProductsToCut;

    public bool IsProven => Bound == Best.Earnings;

    public T Bound => T.Max(Best.Earnings, Multiples.RoundDown(_open.HighestBound, _market.Grain));

    public long Work { get; private set; }

    /// <summary>About how many amounts the evidence holds.</summary>
    public long Written
    {
        get => _root is null ? 0 : field;
        private set;
    }

    /// <summary>About how many options the checker will have to look at.</summary>
    public long ToCheck
    {
        get => _root is null ? 0 : field;
        private set;
    }

    public void Consider(Offer<T>? offer) => Best = offer is not null && offer.Earnings > Best.Earnings ? offer : Best;

    /// <summary>Frees the evidence. The bound is then the search's own word.</summary>
    public void Forget() => _root = null;

    public ZoneStep[] Steps() => _root?.DepthFirst() ?? [Trail.Step<T>(ZoneStepKind.Searched, [], [Bound])];

    public void Round()
    {
        var zones = NextZones();
        var visits = new Visit<T>[zones.Count];
        var best = Best.Earnings;
        var taken = -1;
        Blocks.Map(Math.Min(_visitors.Length, zones.Count), 1, (core, _) =>
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < zones.Count; )
            {
                visits[next] = _clock.Expired ? new Visit<T> { Parts = [zones[next]] } : Visitor(core).Visit(zones[next], best);
            }

            return core;
        });
        Array.ForEach(visits, Take);
    }

    private static long RowsThatSuitPairs(ScaledGroup<T> market)
    {
        var pairs = market.Size * (market.Size - 1) / 2;
        return RowsPerSquaredPair * pairs * pairs;
    }

    private ZoneVisitor<T> Visitor(int core) => _visitors[core] ??= new ZoneVisitor<T>(_market, _buyers, _usesPairs, _clock);

    private List<OpenZone<T>> NextZones()
    {
        List<OpenZone<T>> zones = [];
        while (zones.Count < ZonesPerRound && _open.Next() is { } open)
        {
            if (open.Bound >= Best.Earnings + _market.Grain)
            {
                zones.Add(open);
            }
        }

        return zones;
    }

    private void Take(Visit<T> visit)
    {
        Consider(visit.Offer);
        Work += visit.Work;
        Written += visit.Written;
        ToCheck += visit.ToCheck;
        Array.ForEach(visit.Parts, _open.Add);
    }
}
