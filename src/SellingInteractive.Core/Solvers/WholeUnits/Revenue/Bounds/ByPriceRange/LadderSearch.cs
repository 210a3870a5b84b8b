using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Lowers the bound by ladders in <em>stages</em>. Each seeks tolls, lessens the blur, and halves the rungs whose width costs most. Tolls
/// freeze as the blur falls, so a <em>run</em> of stages that stops gaining is followed by a slower one.
/// </summary>
/// <param name="market">The group.</param>
/// <param name="buyers">Narrowed down to the first zone.</param>
/// <param name="mostTolls">Limits the memory.</param>
/// <param name="clock">Is read between steps.</param>
internal sealed class LadderSearch<T>(ScaledGroup<T> market, BuyerRows<T> buyers, long mostTolls, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Moving a toll takes as long as so many steps of annealing.</summary>
    private const int WorkPerToll = 2;

    /// <summary>The steps of a stage in the first run, and how many times as many each later run takes.</summary>
    private const int FirstSteps = 20;
    private const int Slowing = 4;

    /// <summary>From one stage to the next.</summary>
    private const double TollGrowth = 1.3;
    private const double Cooling = 0.88;

    /// <summary>A run starts at the first blur, may end under the second, and ends under the third, which floats can barely tell.</summary>
    private const double FirstBlur = 0.02;
    private const double LowBlur = 0.001;
    private const double LeastBlur = 0.00001;

    /// <summary>A cold run goes on while so many stages close this share of the gap. One may gain little, if no rung was halved.</summary>
    private const int StagesToGain = 6;
    private const double LeastGain = 0.08;

    /// <summary>Rungs are halved while their mean relative width is above so many blurs, which cost the bound about as much.</summary>
    private const double BlursPerWidth = 10;

    private readonly List<double> _totals = [];
    private TollSeeker<T>? _seeker;
    private double _blur = FirstBlur;
    private long _stageSteps = FirstSteps;
    private long _steps;
    private long _work;

    /// <summary>Null until the first stage has ended.</summary>
    public LadderBound<T>? Best { get; private set; }

    /// <summary>Goes on until it has done so much work in all.</summary>
    public void WorkUntil(long work, T bestEarnings)
    {
        while (_work < work && !(Best?.Total < bestEarnings + market.Grain) && !clock.Expired)
        {
            _seeker ??= new TollSeeker<T>(Ladders<T>.Coarsest(market, buyers));
            _seeker.Step(_blur);
            _work += WorkPerToll * ((long)_seeker.Ladders.TollCount + buyers.OptionCount + _seeker.Ladders.RungCount);
            if (++_steps == _stageSteps)
            {
                EndStage(_seeker, bestEarnings);
            }
        }
    }

    private void EndStage(TollSeeker<T> seeker, T bestEarnings)
    {
        var bound = seeker.Bound();
        var total = bound.Total.Roughly();
        var isFrozen = _blur < LowBlur && _totals[^StagesToGain] - total < LeastGain * (total - bestEarnings.Roughly());
        Best = Best is null || bound.Total < Best.Total ? bound : Best;
        _totals.Add(total);
        _steps = 0;
        _blur *= Cooling;
        if (isFrozen || _blur < LeastBlur)
        {
            _seeker = null;
            _blur = FirstBlur;
            _stageSteps *= Slowing;
        }
        else if (RungsToHalve(seeker, total) is { Count: > 0 } rungs)
        {
            _seeker = new TollSeeker<T>(seeker.Ladders.Split(rungs), seeker);
        }
    }

    private List<int> RungsToHalve(TollSeeker<T> seeker, double total)
    {
        var ladders = seeker.Ladders;
        double Loss(int rung) => seeker.Sold(rung) * (ladders.High(rung) - ladders.Low(rung)).Roughly();
        var wide = Enumerable.Range(0, ladders.RungCount).Where(rung => Loss(rung) > 0).ToList();
        var room = wide.Sum(Loss) > BlursPerWidth * _blur * total ? Math.Min(mostTolls, TollGrowth * ladders.TollCount) : 0;
        List<int> halved = [];
        foreach (var rung in wide.OrderByDescending(rung => Loss(rung) / seeker.Bidders(rung)).TakeWhile(_ => room > ladders.TollCount))
        {
            halved.Add(rung);
            room -= seeker.Bidders(rung);
        }

        return halved;
    }
}
