using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;
using SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;
using SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>
/// One group's search, in <em>turns</em>. Each turn anneals for better answers, lowers the bound by range meanwhile if products are many,
/// and then solves nodes of the tree. The shares are counted in work and not in time, so a search that ends by itself always takes the same
/// course.
/// </summary>
internal sealed class RevenueSearch<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>
    /// The first turn is this many steps for each option. Turns double, so that a small group is not held up by annealing.
    /// </summary>
    private const int FirstStepsPerOption = 20;

    /// <summary>About a tenth of a second, so that progress is told often and every group gets its turns.</summary>
    private const long LongestTurn = 20_000_000;

    /// <summary>Up to so many products the tree soon finds the best answers itself.</summary>
    private const int FewProducts = 12;

    /// <summary>A wider gap is mostly the bound's, so annealing gives way once it has had so much work.</summary>
    private const double WideGap = 0.01;
    private const long AnnealingBeforeItGivesWay = 40_000_000;

    /// <summary>The tree gains steadily. It may pass a settled bound by range whose gap is smaller by up to this factor.</summary>
    private const double LeadThatTheTreeMakesUp = 2;

    /// <summary>The checker takes as long for a link as for so many options.</summary>
    private const long OptionsPerLink = 3;

    /// <summary>With fewer, the bound by range is no lower than that by buyer.</summary>
    private const int LeastLinksPerOption = 4;

    /// <summary>An annealer for each, whatever the cores. The first has an answer sooner, and the second a better one.</summary>
    private static readonly AnnealingPlan[] Plans = [new(SmoothingSteps: 25, Heat: 0.3), new(SmoothingSteps: 150, Heat: 0.12)];

    private readonly BuyerKinds<T> _buyers;
    private readonly PriceEvaluator<T> _evaluator;
    private readonly Clock _clock;
    private readonly int _cores;
    private readonly RangeRefinement<T>? _refinement;
    private Annealer<T>[]? _annealers;
    private long _turn;
    private long _annealingDue;
    private long _rangesDue;
    private long _searchDue;

    /// <summary>Seeks a first answer and finds a first bound, whatever the time.</summary>
    public RevenueSearch(ScaledGroup<T> group, IEnumerable<T[]> starts, RevenuePlan plan, long mostLinks, Clock clock)
    {
        Group = group;
        _clock = clock;
        _buyers = group.MergedBuyers();
        _evaluator = new PriceEvaluator<T>(group, _buyers, clock);
        _cores = plan.Cores;
        var nobodyBuysAtTops = group.Tops.SequenceEqual(group.ChokePrices);
        var first = new GroupAnswer<T>(group.Tops, nobodyBuysAtTops ? T.Zero : group.NoEarnings, []);
        foreach (var prices in starts.Append(MonopolyPrices.Of(group, _buyers)).Concat(nobodyBuysAtTops ? [] : [group.Tops]))
        {
            first = _evaluator.Evaluate(prices, first.Earnings) ?? first;
        }

        Tree = new TreeSearch<T>(group, _buyers, first, plan.InsistsOnPairs, plan.Cores, clock);
        var suitsRanges = group.Size - 1 > FewProducts && mostLinks >= (long)LeastLinksPerOption * _buyers.OptionCount;
        _refinement = suitsRanges
            ? new RangeRefinement<T>(group, nobodyBuysAtTops ? _buyers : group.BuyersBeyondSureSurplus(), mostLinks, _cores, clock)
            : null;
        _turn = Math.Min(LongestTurn, (long)FirstStepsPerOption * _buyers.OptionCount);
    }

    public ScaledGroup<T> Group { get; }

    public TreeSearch<T> Tree { get; }

    public T Bound => LowerByRanges is { } ranges ? T.Max(Group.NoEarnings, Group.Earnings.AtOrBelow(ranges.Total)) : Tree.Bound;

    public bool HasAnswer => Tree.Best.Earnings != Group.NoEarnings;

    /// <summary>With no answer, this says that there is none.</summary>
    public bool IsProven => Bound == Tree.Best.Earnings;

    /// <summary>About how many options and links the checker will have to look at.</summary>
    public long ToCheck => Tree.ToCheck + (OptionsPerLink * (_refinement?.Best?.LinkCount ?? 0));

    private RangeBound<T>? LowerByRanges => _refinement?.Best is { } best && best.Total < Tree.Bound ? best : null;

    public TreeStep[] Steps() => LowerByRanges is { } ranges ? [ranges.Step()] : Tree.Steps();

    public void TakeTurn()
    {
        var shares = ChooseShares();
        _annealingDue += (long)(_turn * shares.Annealing);
        _rangesDue += (long)(_turn * shares.Ranges);
        _searchDue = Math.Min(_searchDue, Tree.Work) + (long)(_turn * shares.Tree);
        _turn = Math.Min(LongestTurn, 2 * _turn);
        Anneal();
        var hasStalled = !Tree.Branches && LowerByRanges is not null;
        while (Tree.Work < _searchDue && !IsProven && !hasStalled && !_clock.Expired)
        {
            var before = Tree.Bound;
            Tree.Round();
            hasStalled = !Tree.Branches && Tree.Bound == before;
        }
    }

    // The bound by range runs beside the annealers, so the shares need not add up to 1.
    private (double Annealing, double Ranges, double Tree) ChooseShares()
    {
        if (Group.Size - 1 <= FewProducts)
        {
            return (0.1, 0, 0.9);
        }

        var best = Tree.Best.Earnings.Roughly();
        var gap = Bound.Roughly() - best;
        if (gap <= WideGap * best || _annealingDue < AnnealingBeforeItGivesWay)
        {
            return Tree.Branches ? (0.6, 0.6, 0.4) : (0.95, 0.95, 0.05);
        }

        if (!Tree.Branches)
        {
            return (0.5, 1.5, 0.05);
        }

        var isTreeAhead = _refinement is null || (_refinement.HasSettled && Tree.Bound.Roughly() - best < LeadThatTheTreeMakesUp * gap);
        return isTreeAhead ? (0.1, 0.1, 0.9) : (0.2, 1.5, 0.1);
    }

    private void Anneal()
    {
        if (_annealers is null)
        {
            var cohorts = new Cohorts<T>(Group, _buyers);
            _annealers = [.. Plans.Select((plan, seed) => new Annealer<T>(cohorts, (ulong)seed, plan, _clock))];
        }

        var best = Tree.Best;
        T[]? Work(int job, int _)
        {
            if (job > 0)
            {
                return _annealers[job - 1].WorkUntil(_annealingDue / _annealers.Length, best.Prices, best.Earnings);
            }

            _refinement?.WorkUntil(_rangesDue, best.Earnings);
            return null;
        }

        foreach (var prices in Blocks.Map(1 + _annealers.Length, 1, Work, _cores).OfType<T[]>())
        {
            Tree.Consider(_evaluator.Evaluate(prices, Tree.Best.Earnings));
        }
    }
}
