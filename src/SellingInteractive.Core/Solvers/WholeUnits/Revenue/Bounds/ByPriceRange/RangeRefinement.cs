using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Lowers the bound by range in <em>stages</em>. Each seeks link multipliers, lessens the smoothing, and divides the ranges whose width
/// costs most. Link multipliers freeze as the smoothing falls, so a <em>run</em> of stages that stops gaining is followed by a slower one.
/// </summary>
/// <param name="group">The group.</param>
/// <param name="buyers">Narrowed down to the root domain.</param>
/// <param name="mostLinks">Limits the memory.</param>
/// <param name="cores">How many to use.</param>
/// <param name="clock">Is read between steps.</param>
internal sealed class RangeRefinement<T>(ScaledGroup<T> group, BuyerKinds<T> buyers, long mostLinks, int cores, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Moving a link multiplier takes as long as so many steps of annealing.</summary>
    private const int WorkPerLink = 2;

    /// <summary>The steps of a stage in the first run, and how many times as many each later run takes.</summary>
    private const int FirstSteps = 20;
    private const int Slowing = 4;

    /// <summary>From one stage to the next.</summary>
    private const double LinkGrowth = 1.3;
    private const double Cooling = 0.88;

    /// <summary>
    /// A run starts at the first smoothing, may end under the second, and ends under the third, which floats can barely tell.
    /// </summary>
    private const double FirstSmoothing = 0.02;
    private const double LowSmoothing = 0.001;
    private const double LeastSmoothing = 0.00001;

    /// <summary>A cold run goes on while so many stages close this share of the gap. One alone may gain little.</summary>
    private const int StagesToGain = 6;
    private const double LeastGain = 0.08;

    /// <summary>
    /// Ranges are divided while their mean relative width is above so many times the smoothing, which costs the bound about as much.
    /// </summary>
    private const double WidthPerSmoothing = 5;

    private readonly List<double> _totals = [];
    private SmoothedGradientMethod<T>? _method;
    private SplitPoints<T>? _points;
    private double _smoothing = FirstSmoothing;
    private long _stageSteps = FirstSteps;
    private long _steps;
    private long _work;

    /// <summary>Null until the first stage has ended.</summary>
    public RangeBound<T>? Best { get; private set; }

    /// <summary>True once a whole run has ended. Later ones gain little.</summary>
    public bool HasSettled => _stageSteps > FirstSteps;

    /// <summary>Goes on until it has done so much work in all.</summary>
    public void WorkUntil(long work, T bestEarnings)
    {
        while (_work < work && !Proves(bestEarnings) && !clock.Expired)
        {
            _method ??= new SmoothedGradientMethod<T>(PricePartition<T>.Coarsest(group, buyers), cores);
            _points ??= new SplitPoints<T>(_method.Partition);
            _method.Step(_smoothing);
            _work += WorkPerLink * ((long)_method.Partition.LinkCount + buyers.OptionCount + _method.Partition.RangeCount);
            if (++_steps == _stageSteps)
            {
                EndStage(_method, bestEarnings);
            }
        }
    }

    private bool Proves(T earnings) => Best is not null && Best.Total < earnings + group.Earnings.Step;

    private void EndStage(SmoothedGradientMethod<T> method, T bestEarnings)
    {
        var bound = method.Bound();
        var total = bound.Total.Roughly();
        var isFrozen = _smoothing < LowSmoothing && _totals[^StagesToGain] - total < LeastGain * (total - bestEarnings.Roughly());
        Best = Best is null || bound.Total < Best.Total ? bound : Best;
        _totals.Add(total);
        _steps = 0;
        _smoothing *= Cooling;
        if (isFrozen || _smoothing < LeastSmoothing)
        {
            _method = null;
            _smoothing = FirstSmoothing;
            _stageSteps *= Slowing;
        }
        else if (RangesToDivide(method, total) is { Count: > 0 } ranges)
        {
            _method = new SmoothedGradientMethod<T>(method.Partition.Split(ranges, _points!), method);
        }
    }

    private List<int> RangesToDivide(SmoothedGradientMethod<T> method, double total)
    {
        var partition = method.Partition;
        double Loss(int range) => method.Sold(range) * _points!.Width(partition.Low(range), partition.High(range)).Roughly();
        var wide = Enumerable.Range(0, partition.RangeCount).Where(range => Loss(range) > 0).ToList();
        var room = wide.Sum(Loss) > WidthPerSmoothing * _smoothing * total ? Math.Min(mostLinks, LinkGrowth * partition.LinkCount) : 0;
        List<int> divided = [];
        foreach (
            var range in wide.OrderByDescending(range => Loss(range) / method.Bidders(range)).TakeWhile(_ => room > partition.LinkCount)
        )
        {
            divided.Add(range);
            room -= method.Bidders(range);
        }

        return divided;
    }
}
