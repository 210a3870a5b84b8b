using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// Problem: from prices that no valid list is under, the least allowed ones at which nothing is oversold if buyers' units could be parted.
/// Prices rise smoothly, and only where they must. They are then rounded up to allowed ones, which may oversell something again.
/// Each rounding ends one <see cref="Rise{T}"/> of the evidence. So does each move under budgets, since the argument for a rise cannot
/// see past a budget.
/// </summary>
internal sealed class AscendingAuction<T>
    where T : struct, IBinaryInteger<T>
{
    // Evicting is cheaper than growing trees for as long as each product sheds a few parcels at a time, and prices rise by it.
    private const int LeastEvictionsPerProduct = 2;
    private const int MostSweeps = 200;

    /// <summary>
    /// The argument for a leap needs plain ticks. Under price rules a chase is left to branch and bound, after so many rises.
    /// </summary>
    private const int MostRisesUnderRules = 20_000;

    private readonly ScaledMarket<T> _market;
    private readonly AscentRules<T> _rules;
    private readonly List<Rise<T>> _rises;
    private readonly WorkMeter _work;
    private readonly HungarianStep<T> _tree;
    private readonly ChaseLeap<T>? _leap;
    private readonly List<int> _risen = [];
    private readonly bool[] _hasRisen;

    public AscendingAuction(ScaledMarket<T> market, AscentRules<T> rules, T[] prices, List<Rise<T>> rises, WorkMeter work)
    {
        _rules = rules;
        _rises = rises;
        _market = market;
        _work = work;
        Holdings = new Holdings<T>(market, prices);
        _tree = new HungarianStep<T>(market, Holdings);
        _leap = rules.HasTops ? null : new ChaseLeap<T>(market, rules.Allowed, Holdings, rises, work);
        _hasRisen = new bool[market.ProductCount];
    }

    public Holdings<T> Holdings { get; }

    /// <summary>However it ends, the prices are allowed, and the rises lead to them.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public void Run()
    {
        try
        {
            EndChase();
            while (Holdings.Oversold().Length > 0 && !_rules.ArePassed(Holdings.Prices))
            {
                RiseSmoothly();
                Conclude();
                EndChase();
            }
        }
        finally
        {
            Conclude();
        }
    }

    /// <summary>Where no budget binds, this ends with nothing oversold, at prices that may be off their ticks.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public void RiseSmoothly()
    {
        Sweep();
        GrowTrees();
    }

    /// <summary>Records the rise since the last call, and rounds its prices up to allowed ones.</summary>
    public void Conclude(bool hasJumped = false)
    {
        if (_risen.Count == 0)
        {
            return;
        }

        var prices = Holdings.Prices;
        int[] products = [.. _risen];
        _rises.Add(Rise<T>.To(products, prices));
        Array.ForEach(products, product => _hasRisen[product] = false);
        _risen.Clear();
        var rounded = _rules.RoundUp(prices, products);
        if (hasJumped || rounded.Count > 0 || _market.HasCaps)
        {
            Holdings.Settle([.. products.Union(rounded)]);
        }
    }

    /// <summary>
    /// Raises sets of products of which no part can hold its whole buyers, each until one of those buyers would leave it.
    /// </summary>
    public void RaiseOverdemanded(List<int[]> sets)
    {
        var prices = Holdings.Prices;
        foreach (var (set, rise) in sets.Zip(OverdemandedSets.Leeways(_market, prices, sets)))
        {
            Array.ForEach(set, product => Raise(product, prices[product] + rise));
        }

        Conclude(hasJumped: true);
    }

    private void EndChase()
    {
        if (_leap is null && _rises.Count > MostRisesUnderRules)
        {
            throw new TimeoutException();
        }

        _leap?.Try();
    }

    private void Sweep()
    {
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            var oversold = Holdings.Oversold();
            var evictions = 0L;
            foreach (var product in oversold)
            {
                evictions += Thin(product);
                ConcludeUnderBudgets();
            }

            if (evictions <= (long)LeastEvictionsPerProduct * oversold.Length)
            {
                return;
            }
        }
    }

    /// <summary>Raises one price alone for as long as that leaves it oversold. Returns how many parcels left for a higher price.</summary>
    private int Thin(int product)
    {
        var parcels = Holdings.Parcels[product];
        var startingPrice = Holdings.Prices[product];
        var evictions = 0;
        while (Holdings.Excess(product) > 0 && parcels.TryPeek(out var parcel, out var oldLimit))
        {
            _work.Add(Holdings.TakeWork());
            var limit = Holdings.LimitOf(parcel);
            if (limit > oldLimit && limit > Holdings.Prices[product])
            {
                parcels.DequeueEnqueue(parcel, limit);
                continue;
            }

            if (limit > Holdings.Prices[product])
            {
                Raise(product, limit);
            }

            if (parcel.Units >= Holdings.Excess(product))
            {
                break;
            }

            Holdings.Evict(product);
            evictions += limit > startingPrice ? 1 : 0;
        }

        return evictions;
    }

    private void GrowTrees()
    {
        Action<int, T> raise = Raise;
        foreach (var product in Holdings.Oversold())
        {
            // Rounding may send buyers back, so after it the product waits for the next round.
            var rises = _rises.Count;
            while (Holdings.Excess(product) > 0 && _rises.Count == rises)
            {
                _work.Add(Holdings.TakeWork());
                _tree.Run(product, raise);
                ConcludeUnderBudgets();
            }
        }
    }

    private void Raise(int product, T price)
    {
        Holdings.Prices[product] = price;
        if (!_hasRisen[product])
        {
            _hasRisen[product] = true;
            _risen.Add(product);
        }
    }

    private void ConcludeUnderBudgets()
    {
        if (_market.HasCaps)
        {
            Conclude();
        }
    }
}
