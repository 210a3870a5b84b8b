using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared.Packing.Heuristics;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.Shared.Packing.Search;

/// <summary>
/// Problem: the least level at which some set of a tie graph's products fits.
/// Method: with many buyers for each product, branch and bound on the money flow's level. Else <see cref="FitSearch{T}"/> bisects.
/// Promise: none fits below <see cref="Low"/>. Cost: exponential at worst, and cut off by the effort.
/// </summary>
internal sealed class LevelSearch<T>(TieGraph<T> graph, SellOutRevenues<T> revenues, Real limit, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // From this effort on, a second search pays for its thread.
    private const long LeastForTwoSearches = 100_000;

    // So near the flow's bound, an exact packing is missing, and not a better place for a large buyer.
    private const double AlmostPackedShare = 2e-5;

    // An exact packing gets this many times the effort.
    private const int PackingFactor = 8;

    // A search fills products to the brim, so what it found may be far from the lowest that it could find.
    private const int TriesFurtherDown = 4;
    private const double RetreatAfterFailure = 0.3;

    // The tries to raise a bound are few, and each gets only a part of the effort.
    private const int TriesToRaiseBound = 6;

    // The first try to raise a bound is this share of the gap under the top.
    private const double FirstBoundShare = 0.125;
    private const int BoundEffortDivisor = 4;

    private readonly FitSearch<T> _search = new(graph, work);
    private readonly NearbySubsets<T> _subsets = new(3, work);
    private bool _hasFlowBound;

    public Real Low { get; set; }

    /// <summary>The level of <see cref="Best"/>, or else the limit, from which on nothing is sought.</summary>
    public Real High { get; private set; } = limit;

    public Fit<T>? Best { get; private set; }

    public bool IsClosed => !(Low < High);

    private FitSearch<T> SecondSearch => field ??= new FitSearch<T>(graph, new WorkMeter(work.Clock), seed: 7);

    private IEnumerable<int> Products => Enumerable.Range(0, graph.ProductCount);

    /// <summary>Raises <see cref="Low"/> to the least level at which a set would fit if buyers could split their money.</summary>
    public void BoundByFlow()
    {
        if (_hasFlowBound || IsClosed)
        {
            return;
        }

        // Dinkelbach's method: each set that fits gives the next, lower level to try.
        var domain = new PackingDomain<T>(graph, revenues.Capacities(High, justBelow: true), maySplit: true, work);
        var level = High;
        for (domain.Propagate(); domain.Count > 0; domain.Limit(revenues.Capacities(level, justBelow: true), maySplit: true))
        {
            level = LevelToHold([.. Products.Where(product => domain.IsIn[product])], domain);
        }

        Low = Real.Max(Low, level);
        _hasFlowBound = true;
    }

    /// <summary>With many small budgets, or coming from a solution, the lower bound itself is mostly reached.</summary>
    public void TryLow(long effort)
    {
        if (!IsClosed)
        {
            Try(Low, justBelow: false, effort);
        }
    }

    /// <summary>Seeks a set that fits below the limit, and if it closes, goes on until it has the lowest.</summary>
    public void Narrow(long effort, bool closes)
    {
        var isAlmostPacked = false;
        if (graph.CanFillProducts)
        {
            BoundByFlow();
            isAlmostPacked = Low.Near > High.Near * (1 - AlmostPackedShare);
        }

        if (graph.HasLargeClasses && !IsClosed)
        {
            var edgesPerEffort = isAlmostPacked ? PackingEffort.EdgesPerSearchEffort : PackingEffort.EdgesPerLevelEffort;
            BranchAndBound(effort + (effort / edgesPerEffort * graph.Products.Length), closes);
        }

        var branched = Best;
        if (graph.CanFillProducts && (closes || Best is null))
        {
            TryLow(isAlmostPacked ? PackingFactor * effort : effort);
        }

        for (var isDecided = true; isDecided && !IsClosed && (closes || Best is null); )
        {
            isDecided = Try(High, justBelow: true, effort) is not null;
            if (isDecided && closes && !IsClosed)
            {
                BoundByFlow();
                isDecided = IsClosed || Try(Middle(0.5), justBelow: true, effort) is not null;
            }
        }

        var share = 0.5;
        for (var count = 0; count < TriesFurtherDown && graph.CanFillProducts && Best != branched && !IsClosed; count++)
        {
            share *= Try(Middle(share), justBelow: true, effort) is null ? RetreatAfterFailure : 1;
        }
    }

    /// <summary>What cannot be decided at the top mostly can be further down, which bounds the loss.</summary>
    public void RaiseLow(long effort)
    {
        BoundByFlow();
        var hard = High.Near;
        for (var count = 0; count < TriesToRaiseBound && !IsClosed; count++)
        {
            var far = High.Near - Low.Near;
            var near = High.Near - hard;
            var level = Real.Min(High, new Real(High.Near - (near > 0 ? Math.Sqrt(far * near) : far * FirstBoundShare)));
            var isFound = Low < level ? Try(level, justBelow: true, effort / BoundEffortDivisor) : null;
            hard = isFound is false ? hard : Math.Min(High.Near, level.Near);
        }
    }

    // That share of the way from the high end to the low one.
    private Real Middle(double share) => new(High.Exact - ((High.Exact - Low.Exact) * share));

    private Real LevelToHold(List<int> products, PackingDomain<T> domain)
    {
        work.Add(300 * products.Count);
        return revenues.LevelToHold(products, products.Aggregate(T.Zero, (sum, product) => sum + domain.Flow.Loads[product]));
    }

    // Depth first. Only a buyer whom no exchange makes whole at the flow's level is branched on.
    private void BranchAndBound(long effort, bool closes)
    {
        var start = work.Spent;
        var deadline = start + effort;
        var domain = new PackingDomain<T>(graph, revenues.Capacities(High, justBelow: true), maySplit: false, work);
        var rounding = new FlowRounding<T>(graph, domain.Flow, _subsets, pinned: -1);
        Stack<(int Mark, int Edge, Real Level)> untried = [];
        for (var level = Low; work.Spent < deadline; )
        {
            domain.Limit(revenues.Capacities(High, justBelow: true), maySplit: false);
            if (domain.Count > 0)
            {
                BoundByFlow();
                var mark = domain.Mark;
                level = Lower(domain, Real.Max(level, Low));
                if (rounding.Run(exchanges: true, stopsAtFirst: true) is [var buyer, ..])
                {
                    untried.Push((mark, domain.Flow.MainEdge(buyer), level));
                    domain.Undo(mark);
                    domain.Decide(untried.Peek().Edge, takes: true);
                }
                else
                {
                    Accept(Fit<T>.Of(graph, domain));
                    domain.Undo(mark);
                    level = Low;
                    deadline = closes ? deadline : Math.Min(deadline, work.Spent + ((work.Spent - start) / 2));
                }
            }
            else if (untried.TryPop(out var branch))
            {
                domain.Undo(branch.Mark);
                domain.Decide(branch.Edge, takes: false);
                level = branch.Level;
            }
            else
            {
                Low = High;
                return;
            }
        }
    }

    // Limits the domain to about the least level, from this one up, at which the flow leaves some set in. That only steers.
    private Real Lower(PackingDomain<T> domain, Real level)
    {
        var mark = domain.Mark;
        while (level < High)
        {
            var next = High;
            domain.OnOverdemanded = overdemanded =>
            {
                var needed = LevelToHold(overdemanded, domain);
                next = needed > level ? Real.Min(next, needed) : next;
            };
            domain.Limit(revenues.Capacities(level, justBelow: false), maySplit: true);
            domain.OnOverdemanded = null;
            if (domain.Count > 0)
            {
                return level;
            }

            domain.Undo(mark);
            level = next;
        }

        domain.Propagate();
        return level;
    }

    private void Accept(Fit<T> fit)
    {
        Best = fit;
        High = revenues.Extreme(Products.Where(product => fit.Products![product]), fit.Loads, greatest: true);
    }

    // Whether a set fits at the level; null if that stays open.
    private bool? Try(Real level, bool justBelow, long effort)
    {
        var capacities = revenues.Capacities(level, justBelow);

        // A second search with other random choices runs on another core. Both run to their end, so the result repeats.
        FitSearch<T>[] searches = effort >= LeastForTwoSearches ? [_search, SecondSearch] : [_search];
        var fits = Blocks.Map(searches.Length, 1, (side, _) => searches[side].Find(capacities, effort));
        var fit = Array.Find(fits, each => each.IsDecided) ?? fits[0];
        if (fit.Products is not null)
        {
            Accept(fit);
            return true;
        }

        if (fit.IsDecided)
        {
            // Nothing changes until some product holds one more unit.
            var next = revenues.Extreme(Products, Array.ConvertAll(capacities, capacity => capacity + T.One), greatest: false);
            Low = Real.Min(High, Real.Max(Low, Real.Max(level, next)));
        }

        return fit.IsDecided ? false : null;
    }
}
