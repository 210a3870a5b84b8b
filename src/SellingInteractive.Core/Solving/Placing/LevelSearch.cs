using System.Numerics;

namespace SellingInteractive.Solving.Placing;

/// <summary>
/// Problem: the least level at which some set of a tie graph's products fits. Promise: none fits below <see cref="Low"/>.
/// Method: the money flow gives a first bound, and <see cref="FitSearch{T}"/> bisects from there.
/// </summary>
internal sealed class LevelSearch<T>(TieGraph<T> graph, Worths<T> worths, Real limit, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private readonly FitSearch<T> _search = new(graph, work);
    private bool _hasFlowBound;

    public Real Low { get; private set; }

    /// <summary>The level of <see cref="Best"/>, or else the limit, from which on nothing is sought.</summary>
    public Real High { get; private set; } = limit;

    public Fit<T>? Best { get; private set; }

    public bool IsClosed => !(Low < High);

    /// <summary>Raises <see cref="Low"/> to the least level at which a set would fit if buyers could split their money.</summary>
    public void BoundByFlow()
    {
        for (var level = High; !_hasFlowBound; )
        {
            var state = new Candidates<T>(graph, worths.Capacities(level, justBelow: true), maySplit: true, work);
            state.Deduce();
            var products = Enumerable.Range(0, graph.ProductCount).Where(product => state.IsIn[product]).ToList();
            work.Add(200 * products.Count);
            if (products.Count == 0)
            {
                (Low, _hasFlowBound) = (Real.Max(Low, level), true);
            }
            else
            {
                level = worths.LevelToHold(products, products.Aggregate(T.Zero, (sum, product) => sum + state.Flow.Loads[product]));
            }
        }
    }

    /// <summary>Brings the two ends together, with at most so many searches of so much work each.</summary>
    public void Narrow(int searches, long effort)
    {
        if (IsClosed || Try(High, justBelow: true, effort) is false)
        {
            return;
        }

        // With many small budgets the flow's bound is mostly reached.
        if (!_hasFlowBound)
        {
            BoundByFlow();
            _ = IsClosed ? null : Try(Low, justBelow: false, effort);
        }

        // Between the levels that were too hard, little can be learnt.
        var (hardFrom, hardTo) = (double.PositiveInfinity, 0.0);
        for (var count = 0; count < searches && !IsClosed; count++)
        {
            var (from, to) =
                hardTo <= Low.Near || hardFrom >= High.Near ? (Low.Near, High.Near)
                : hardFrom - Low.Near > High.Near - hardTo ? (Low.Near, hardFrom)
                : (hardTo, High.Near);
            var middle = new Real((Low.Exact + High.Exact) / 2);
            middle = to - from > 1e-12 * to ? new Real((from + to) / 2) : middle;
            var level = count % 3 == 2 && hardTo == 0 ? High : middle;
            if (Try(level, justBelow: true, effort) is null)
            {
                (hardFrom, hardTo, count) = (Math.Min(hardFrom, level.Near), Math.Max(hardTo, level.Near), count + (searches / 4));
            }
        }
    }

    private bool? Try(Real level, bool justBelow, long effort)
    {
        var capacities = worths.Capacities(level, justBelow);
        var fit = _search.Find(capacities, effort);
        var all = Enumerable.Range(0, graph.ProductCount);
        if (fit.Products is { } products)
        {
            (Best, High) = (fit, worths.Extreme(all.Where(product => products[product]), fit.Loads, greatest: true));
            return true;
        }

        if (fit.IsDecided)
        {
            // Nothing changes until some product holds one more unit.
            Low = Real.Min(
                High,
                Real.Max(level, worths.Extreme(all, Array.ConvertAll(capacities, capacity => capacity + T.One), greatest: false))
            );
        }

        return fit.IsDecided ? false : null;
    }
}
