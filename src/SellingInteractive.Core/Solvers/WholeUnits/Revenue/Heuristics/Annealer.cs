using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// Problem: prices that earn much, for any number of products. Promise: none; they are appraised exactly elsewhere. Method: simulated
/// annealing in ever longer <em>runs</em>, each from the best prices known. A run cools, and is then quenched at temperature 0.
/// </summary>
internal sealed class Annealer<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>As shares of what a party pays on average. A run must start hot enough to give up a party now and then.</summary>
    private const double Hottest = 0.6;
    private const double Coldest = 0.025;

    /// <summary>A sweep shifts each product once. The first run is only quenched, and the second cools over this many sweeps.</summary>
    private const int FewestSweeps = 16;
    private const int MostSweeps = 100_000;

    /// <summary>The run that the time limit cuts off is lost, so none may be long beside all those before it.</summary>
    private const double RunGrowth = 1.5;

    /// <summary>Quenching ends when nothing is oversold and nothing is gained, or after this many sweeps.</summary>
    private const int MostQuenchingSweeps = 60;

    /// <summary>Each sweep multiplies the fine of an oversold product by the first, and any other by the second.</summary>
    private static readonly (double Oversold, double Other) FineWhileCooling = (1.3, 0.95);
    private static readonly (double Oversold, double Other) FineWhileQuenching = (2, 1);

    /// <summary>As a share of what a unit earns on average.</summary>
    private const double LeastFine = 0.05;

    /// <summary>
    /// Repricing gets this much work for each step of shifting, and less the more parties each product has beyond the next.
    /// </summary>
    private const double RepricingShare = 3;
    private const double PartiesThatRepricingSuits = 2;

    /// <summary>With so many parties for each product, demand is smooth enough to start from <see cref="SmoothPrices{T}"/>.</summary>
    private const int PartiesThatAreSmooth = 8;

    private readonly Crowd<T> _crowd;
    private readonly Standing<T> _standing;
    private readonly Shifter<T> _shifter;
    private readonly Repricer<T> _repricer;
    private readonly double _repricingShare;
    private readonly Temper _temper;
    private readonly Clock _clock;
    private int _runs;
    private int _coolingSweeps;
    private int _sweep;
    private bool _isRunning;
    private double _leastFine;
    private double _partyEarnings;
    private T? _lastEarnings;

    public Annealer(Crowd<T> crowd, ulong seed, Temper temper, Clock clock)
    {
        var seeds = new SplitMix(seed);
        var partiesPerProduct = crowd.Parties.Length / (crowd.Market.Size - 1.0);
        _crowd = crowd;
        _clock = clock;
        _standing = new Standing<T>(crowd);
        _shifter = new Shifter<T>(crowd, _standing, seeds.Next());
        _repricer = new Repricer<T>(crowd, _standing, seeds.Next());
        _repricingShare = RepricingShare / Math.Max(1, partiesPerProduct / PartiesThatRepricingSuits);
        _temper = partiesPerProduct >= PartiesThatAreSmooth ? temper : new Temper(SmoothingSteps: 0, Hottest);
    }

    /// <summary>Goes on until it has done so much work in all. Returns prices that seem to beat the best, or null.</summary>
    public T[]? WorkUntil(long work, T[] bestPrices, T bestEarnings)
    {
        T[]? better = null;

        // A good first answer saves more zones than it costs, so it is never put off.
        while ((_shifter.Work + _repricer.Work < work || (_runs <= 1 && _lastEarnings is null)) && !_clock.Expired)
        {
            if (!_isRunning)
            {
                StartRun(better ?? bestPrices);
            }

            Sweep();
            var earnings = _standing.Earnings();
            if (earnings > bestEarnings)
            {
                bestEarnings = earnings.Value;
                better = [.. _standing.Prices];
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
        else if (_temper.SmoothingSteps > 0)
        {
            prices = new SmoothPrices<T>(_crowd.Market, _crowd.Buyers).Find(prices, _temper.SmoothingSteps, _clock);
        }

        _sweep = 0;
        _isRunning = true;
        _standing.Start(prices);
        var earnings = T.Max(_standing.Takings(), _crowd.Market.Grain).Roughly();
        _partyEarnings = earnings / Math.Max(1, _standing.Picks.Count(pick => pick.Product != ScaledGroup<T>.Nothing));
        _leastFine = LeastFine * earnings / Math.Max(1, _standing.Loads.Skip(1).Sum());
        Array.Fill(_standing.Fines, _leastFine);
    }

    private void Sweep()
    {
        var isCooling = _sweep < _coolingSweeps;
        var temperature = isCooling ? _partyEarnings * _temper.Heat * Math.Pow(Coldest / _temper.Heat, (double)_sweep / _coolingSweeps) : 0;
        var size = _crowd.Market.Size;
        for (var product = 1; product < size; product++)
        {
            _shifter.Shift(product, temperature);
            while (_repricer.Work < _repricingShare * _shifter.Work)
            {
                _repricer.Try(temperature, _partyEarnings);
            }
        }

        var factors = isCooling ? FineWhileCooling : FineWhileQuenching;
        for (var product = 1; _crowd.IsScarce && product < size; product++)
        {
            var factor = _standing.IsOversold(product) ? factors.Oversold : factors.Other;
            _standing.Fines[product] = Math.Max(_leastFine, _standing.Fines[product] * factor);
        }
    }
}

/// <summary>How an annealer works where demand is smooth. Its start is good there, and much heat would lose it.</summary>
/// <param name="SmoothingSteps">For the start.</param>
/// <param name="Heat">A run's first temperature, as a share of what a party pays on average.</param>
internal readonly record struct Temper(int SmoothingSteps, double Heat);
