using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// Problem: prices that earn much, for any number of products. Promise: none; they are evaluated exactly elsewhere. Cost: the work that it
/// is given. Source: simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), in ever longer <em>runs</em>, each from the best prices
/// known. A run cools, and is then quenched at temperature 0.
/// </summary>
internal sealed class Annealer<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>As shares of what a cohort pays on average. A run must start hot enough to give up a cohort now and then.</summary>
    private const double Hottest = 0.6;
    private const double Coldest = 0.025;

    /// <summary>A sweep shifts each product once. The first run is only quenched, and the second cools over this many sweeps.</summary>
    private const int FewestSweeps = 16;
    private const int MostSweeps = 100_000;

    /// <summary>The run that the time limit cuts off is lost, so none may be long beside all those before it.</summary>
    private const double RunGrowth = 1.5;

    /// <summary>Quenching ends when nothing is oversold and nothing is gained, or after this many sweeps.</summary>
    private const int MostQuenchingSweeps = 60;

    /// <summary>Each sweep multiplies the penalty of an oversold product by the first, and any other by the second.</summary>
    private static readonly (double Oversold, double Other) PenaltyWhileCooling = (1.3, 0.95);
    private static readonly (double Oversold, double Other) PenaltyWhileQuenching = (2, 1);

    /// <summary>As a share of what a unit earns on average.</summary>
    private const double LeastPenalty = 0.05;

    /// <summary>
    /// Reassigning gets this much work for each step of shifting, and less the more cohorts each product has beyond the next.
    /// </summary>
    private const double ReassigningShare = 3;
    private const double CohortsThatReassigningSuits = 2;

    /// <summary>With so many cohorts for each product, demand is smooth enough to start from <see cref="LogitPrices{T}"/>.</summary>
    private const int CohortsThatAreSmooth = 8;

    private readonly Cohorts<T> _cohorts;
    private readonly AnnealingState<T> _state;
    private readonly ShiftMove<T> _shifts;
    private readonly ReassignMove<T> _reassignments;
    private readonly double _reassigningShare;
    private readonly AnnealingPlan _plan;
    private readonly Clock _clock;
    private int _runs;
    private int _coolingSweeps;
    private int _sweep;
    private bool _isRunning;
    private double _leastPenalty;
    private double _cohortEarnings;
    private T? _lastEarnings;

    public Annealer(Cohorts<T> cohorts, ulong seed, AnnealingPlan plan, Clock clock)
    {
        var seeds = new SplitMix(seed);
        var cohortsPerProduct = cohorts.All.Length / (cohorts.Group.Size - 1.0);
        _cohorts = cohorts;
        _clock = clock;
        _state = new AnnealingState<T>(cohorts);
        _shifts = new ShiftMove<T>(cohorts, _state, seeds.Next());
        _reassignments = new ReassignMove<T>(cohorts, _state, seeds.Next());
        _reassigningShare = ReassigningShare / Math.Max(1, cohortsPerProduct / CohortsThatReassigningSuits);
        _plan = cohortsPerProduct >= CohortsThatAreSmooth ? plan : new AnnealingPlan(SmoothingSteps: 0, Hottest);
    }

    /// <summary>Goes on until it has done so much work in all. Returns prices that seem to beat the best, or null.</summary>
    public T[]? WorkUntil(long work, T[] bestPrices, T bestEarnings)
    {
        T[]? better = null;

        // A good first answer saves more nodes than it costs, so it is never put off.
        bool IsDue() => _shifts.Work + _reassignments.Work < work || (_runs <= 1 && _lastEarnings is null);

        while (IsDue() && !_clock.Expired)
        {
            if (!_isRunning)
            {
                StartRun(better ?? bestPrices);
            }

            Sweep();
            var earnings = _state.Earnings();
            if (earnings > bestEarnings)
            {
                bestEarnings = earnings.Value;
                better = [.. _state.Prices];
            }

            var isAtRest = earnings is not null && earnings == _lastEarnings;
            _lastEarnings = earnings;
            _sweep++;
            _isRunning = _sweep <= _coolingSweeps || (!isAtRest && _sweep < _coolingSweeps + MostQuenchingSweeps);
        }

        return better;
    }

    private void StartRun(T[] prices)
    {
        if (_runs++ > 0)
        {
            _coolingSweeps = Math.Clamp((int)(_coolingSweeps * RunGrowth), FewestSweeps, MostSweeps);
        }
        else if (_plan.SmoothingSteps > 0)
        {
            var smooth = new LogitPrices<T>(_cohorts.Group, _cohorts.Buyers).Find(prices, _plan.SmoothingSteps, _clock);
            prices = _cohorts.Group.Relations.Lowered(smooth) ?? prices;
        }

        _sweep = 0;
        _isRunning = true;
        _state.Start(prices);
        var earnings = T.Max(_state.Takings(), _cohorts.Group.Earnings.Step).Roughly();
        _cohortEarnings = earnings / Math.Max(1, _state.Choices.Count(choice => choice.Product != ScaledGroup<T>.Nothing));
        _leastPenalty = LeastPenalty * earnings / Math.Max(1, _state.Loads.Skip(1).Sum());
        Array.Fill(_state.Penalties, _leastPenalty);
    }

    private void Sweep()
    {
        var isCooling = _sweep < _coolingSweeps;
        var temperature = isCooling ? _cohortEarnings * _plan.Heat * Math.Pow(Coldest / _plan.Heat, (double)_sweep / _coolingSweeps) : 0;
        var size = _cohorts.Group.Size;
        for (var product = 1; product < size; product++)
        {
            _shifts.Shift(product, temperature);
            while (_reassignments.Work < _reassigningShare * _shifts.Work)
            {
                _reassignments.Try(temperature, _cohortEarnings);
            }
        }

        var factors = isCooling ? PenaltyWhileCooling : PenaltyWhileQuenching;
        for (var product = 1; _cohorts.IsScarce && product < size; product++)
        {
            var factor = _state.IsOversold(product) ? factors.Oversold : factors.Other;
            _state.Penalties[product] = Math.Max(_leastPenalty, _state.Penalties[product] * factor);
        }
    }
}

/// <summary>How an annealer works where demand is smooth. Its start is good there, and much heat would lose it.</summary>
/// <param name="SmoothingSteps">For the start.</param>
/// <param name="Heat">A run's first temperature, as a share of what a cohort pays on average.</param>
internal readonly record struct AnnealingPlan(int SmoothingSteps, double Heat);
