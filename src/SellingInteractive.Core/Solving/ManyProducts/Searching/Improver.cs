using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// Looks for better answers where the proof is far off: by descending from the best one, by diving from the tree's best node,
/// and by searching again around a few related products while the other buyers keep what they have.
/// </summary>
internal sealed class Improver<T>
    where T : struct, IBinaryInteger<T>
{
    private const int StepsPerNeighbourhood = 12;
    private const int MostWorkPerScout = 50_000_000;
    private const int KicksPerDescent = 30;
    private const int MostStepsPerDescent = 3_000;

    private readonly Workbench<T> _bench;
    private readonly BestKnown _best;
    private readonly Node _root;
    private readonly Clock _clock;
    private readonly Diver<T> _diver;
    private readonly double[] _effort = new double[Enum.GetValues<Move>().Length];
    private SplitMix _random = new(4);
    private double _freedProducts = 3;
    private IEnumerator<bool>? _pieces;
    private Move _move;
    private double _cutoffBefore;
    private double _descendedFrom;
    private long _descentWork;

    public Improver(Workbench<T> bench, BestKnown best, Node root, Clock clock) =>
        (_bench, _best, _root, _clock, _diver) = (bench, best, root, clock, new Diver<T>(bench, best));

    private enum Move
    {
        Descend,
        DiveLargestFirst,
        DiveLeastTiedFirst,
        ScoutNearby,
        DiveNearby,
    }

    public long Work => _bench.Work + _diver.Work + _descentWork;

    /// <summary>Does one piece of a move. A move can be long, and the tree must not wait for its end.</summary>
    public void Step(Node promising)
    {
        if (_pieces is null)
        {
            // A new answer is descended from at once. Otherwise the move that has cost least goes next, and a success halves its account.
            (_move, _cutoffBefore) = (
                _best.Cutoff > _descendedFrom ? Move.Descend : (Move)Array.IndexOf(_effort, _effort.Min()),
                _best.Cutoff
            );
            _pieces = (
                _move switch
                {
                    Move.Descend => Descend(),
                    Move.DiveLargestFirst => _diver.Dive(promising, largestFirst: true),
                    Move.DiveLeastTiedFirst => _diver.Dive(promising, largestFirst: false),
                    Move.ScoutNearby => Scout(Neighbourhood(_freedProducts)),
                    _ => _diver.Dive(Neighbourhood(2 + _random.Below(12)), largestFirst: false),
                }
            ).GetEnumerator();
        }

        var workBefore = Work;
        var goesOn = _pieces.MoveNext();
        _effort[(int)_move] += 1 + Work - workBefore;
        if (!goesOn)
        {
            _effort[(int)_move] *= _best.Cutoff > _cutoffBefore ? 0.5 : 1;
            _pieces = null;
        }
    }

    private IEnumerable<bool> Descend()
    {
        _descendedFrom = _best.Cutoff;
        var width = Math.Max(_best.Width, _root.Width);
        var descent = new Descent(_bench.Tiers[width], _best, _root.Prices);
        var (counted, utility, choices) = (0L, _best.Cutoff * (1 + 1e-11), (short[]?)null);
        for (var (kicks, steps) = (0, 0); kicks < KicksPerDescent; kicks++)
        {
            for (var goesOn = true; goesOn && ++steps < MostStepsPerDescent; )
            {
                _clock.ThrowIfExpired();
                goesOn = descent.Step();
                (_descentWork, counted) = (_descentWork + descent.Work - counted, descent.Work);
                yield return true;
            }

            if (descent.Utility > utility)
            {
                (utility, choices) = (descent.Utility * (1 + 1e-11), descent.Choices());
            }

            descent.Kick(ref _random);
        }

        if (choices is not null)
        {
            _best.Offer(choices, width);
        }
    }

    private IEnumerable<bool> Scout(Node neighbourhood)
    {
        var (scout, goal) = (new BranchAndBound<T>(_bench, _best, neighbourhood) { IsScout = true }, _bench.Work + MostWorkPerScout);
        for (var step = 0; step < StepsPerNeighbourhood && !scout.IsFinished && _bench.Work < goal; step++)
        {
            scout.Step(goal);
            yield return true;
        }

        _freedProducts = Math.Clamp(_freedProducts * (scout.IsFinished ? 1.1 : 0.85), 2, _root.Prices.Length);
    }

    private Node Neighbourhood(double freedProducts)
    {
        var width = Math.Max(_best.Width, _root.Width);
        var tier = _bench.Tiers[width];
        var isFreed = RelatedProducts(tier, (int)Math.Min(freedProducts, tier.ProductCount));

        // Small buyers elsewhere are often left free too, to fill the gaps that the large ones leave.
        var smallestKept = _random.Below(2) == 0 ? 0 : _random.Below(tier.BuyerCount + 1);
        var money = Array.ConvertAll(tier.SleepingMoney, sleeping => sleeping.ToDouble());
        Restriction? kept = null;
        for (var buyer = smallestKept; buyer < tier.BuyerCount; buyer++)
        {
            if (_best.Choices[tier.Rows[buyer]] is var product && !isFreed[product])
            {
                kept = new Restriction(tier.Rows[buyer], product, Takes: true, kept);
                money[product] += tier.Budgets[buyer];
            }
        }

        var prices = _root.Prices.Select((price, product) => Math.Max(price, money[product] / tier.Market.NearSupplies[product]));
        return _root with { Restrictions = kept, Prices = [.. prices], Width = width };
    }

    // From a full product, grows along the buyers who are nearest to switching.
    private bool[] RelatedProducts(Tier tier, int count)
    {
        var prices = Array.ConvertAll(_best.Prices, price => price.ToDouble());
        var (money, isFreed, pull) = (
            Array.ConvertAll(tier.SleepingMoney, sleeping => sleeping.ToDouble()),
            new bool[prices.Length],
            new double[prices.Length]
        );
        for (var buyer = 0; buyer < tier.BuyerCount; buyer++)
        {
            money[_best.Choices[tier.Rows[buyer]]] += tier.Budgets[buyer];
        }

        var full = Enumerable
            .Range(0, prices.Length)
            .Where(product => money[product] > prices[product] * tier.Market.NearSupplies[product] * (1 - 1e-9))
            .ToList();
        var next = full.Count > 0 ? full[_random.Below(full.Count)] : 0;
        for (var freed = 0; freed < count; freed++)
        {
            isFreed[next] = true;
            foreach (var own in tier.EdgesOf[next].Where(edge => _best.Choices[tier.Rows[tier.Owners[edge]]] == next))
            {
                for (var other = tier.Starts[tier.Owners[own]]; other < tier.Starts[tier.Owners[own] + 1]; other++)
                {
                    var product = tier.Products[other];
                    pull[product] += Math.Pow(tier.Values[other] / prices[product] / (tier.Values[own] / prices[next]), 30);
                }
            }

            next = Enumerable.Range(0, prices.Length).MaxBy(product => isFreed[product] ? -1 : (pull[product] + 1e-9) * _random.Fraction());
        }

        return isFreed;
    }
}
