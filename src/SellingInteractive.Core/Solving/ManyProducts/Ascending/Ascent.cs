using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// Problem: the least prices at which nothing is oversold, if buyers obey the search's restrictions but may split their
/// money in whole units. Started from lower bounds, it raises each oversold set of products until a capacity or a tie changes.
/// Promise: every raise is forced, so the prices stay lower bounds on those of any semi equilibrium under the restrictions.
/// With near prices that holds up to <see cref="Error"/>, unless the ties are in doubt. docs/algorithms.md has the argument.
/// </summary>
internal sealed class Ascent<T>
    where T : struct, IBinaryInteger<T>
{
    // Each raise can part two tied prices by 2.3e-16, and Ties.Drift must cover the sum.
    private const int MostRaises = 1000;

    private readonly Clock _clock;
    private readonly double _nearUnit;
    private readonly Real[] _unitsPerPrice;
    private readonly bool[] _rises;
    private readonly PriorityQueue<int, Real> _gains = new(
        Comparer<Real>.Create((left, right) => left.IsExact ? Real.Compare(left, right) : left.Near.CompareTo(right.Near))
    );
    private int _raises;
    private long _work;

    public Ascent(Tier tier, Rational unit, Clock clock)
    {
        (Tier, _clock, _nearUnit, _rises) = (tier, clock, unit.ToDouble(), new bool[tier.ProductCount]);
        _unitsPerPrice = [.. tier.Market.Products.Select(product => new Real(product.Supply / unit))];
        Network = new TieNetwork<T>(tier, unit);
        (Ties, Balancer) = (new Ties<T>(Network), new Balancer<T>(Network, clock));
        Restricted = new RestrictedBuyers<T>(Network, Ties);
    }

    public Tier Tier { get; }

    public TieNetwork<T> Network { get; }

    public Ties<T> Ties { get; }

    public Balancer<T> Balancer { get; }

    public RestrictedBuyers<T> Restricted { get; }

    public Real[] Prices => Ties.Prices;

    /// <summary>The share by which rounding may have lifted the prices above true lower bounds.</summary>
    public double Error { get; private set; }

    /// <summary>A repeatable measure of the effort spent.</summary>
    public long Work => _work + Balancer.Work;

    /// <summary>Starts over from these prices and restrictions. Returns null when <see cref="Run"/> may follow.</summary>
    public AscentEnd? Load(ReadOnlySpan<Real> prices, double error, Restriction? restrictions)
    {
        Network.Clear();
        Restricted.KeepFirst(0);
        (Error, _raises, Ties.InDoubt) = (error, 0, false);
        _work += 4 * (Tier.Products.Length + _rises.Length);
        for (var product = 0; product < prices.Length; product++)
        {
            Ties.SetPrice(product, prices[product]);
        }

        for (; restrictions is not null; restrictions = restrictions.Earlier)
        {
            Restricted.Add(Tier.EdgeOfRow(restrictions.Row, restrictions.Product), restrictions.Takes);
        }

        var (end, jumps) = Tier.Covers(prices) ? Restricted.Deter(Tier.Reach * LowestLevel(_ => true), _clock) : (AscentEnd.OutOfReach, 0);
        Error += Ties.IsExact ? 0 : jumps * 4e-15;
        if (end is not null)
        {
            return end;
        }

        SetCapacities();
        for (var buyer = 0; buyer < Tier.BuyerCount; buyer++)
        {
            _clock.ThrowIfExpired(buyer);
            Ties.MarkTight(buyer);
        }

        foreach (var withChoice in (ReadOnlySpan<bool>)[false, true])
        {
            for (var buyer = Tier.BuyerCount - 1; buyer >= 0; buyer--)
            {
                if (Network.HasChoice(buyer) == withChoice)
                {
                    Network.Seat(buyer);
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Makes the buyer take the product of a live edge, or not take it. Another live edge must remain in the second case.
    /// </summary>
    public void Restrict(int edge, bool takes)
    {
        Restricted.Add(edge, takes);
        Network.Seat(Tier.Owners[edge]);
    }

    public AscentEnd Run(double cutoff)
    {
        _work += 200 + Tier.Products.Length;
        Ties.Seesaw.Reset();
        while (!Balancer.Balance())
        {
            _clock.ThrowIfExpired();
            if (Restricted.Count > 0 && Ties.Seesaw.Edge is not null)
            {
                return AscentEnd.Seesawing;
            }

            if (++_raises > MostRaises && !Ties.IsExact)
            {
                return AscentEnd.Tired;
            }

            if (RaiseStuckProducts() is { } end)
            {
                return end;
            }

            if (RoughUtility() < cutoff && Bound() < cutoff)
            {
                return AscentEnd.CutOff;
            }
        }

        return AscentEnd.Balanced;
    }

    /// <summary>The utility at the current prices, without the cost or the guarantee of <see cref="Bound"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RoughUtility()
    {
        var utility = 0.0;
        for (var product = 0; product < _rises.Length; product++)
        {
            utility += (Tier.SleepingWorth[product].Near + (Network.Worth[product] * _nearUnit)) / Prices[product].Near;
        }

        return utility;
    }

    /// <summary>The utility at the current prices, rounded up past every error. The tier must cover the prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Bound()
    {
        var utility = 0.0;
        for (var product = 0; product < _rises.Length; product++)
        {
            utility += Tier.SleepingWorth[product].Near / Prices[product].Near;
        }

        for (var buyer = 0; buyer < Tier.BuyerCount; buyer++)
        {
            var best = 0.0;
            for (var edge = Tier.Starts[buyer]; edge < Tier.Starts[buyer + 1]; edge++)
            {
                best = double.MaxNative(best, Ties.PerCoin(edge));
            }

            utility += Tier.Budgets[buyer] * best;
        }

        return utility * (1 + (2 * Error) + ((Tier.BuyerCount + _rises.Length + 50) * 2.3e-16));
    }

    public Rational ExactUtility() => Tier.Utility(Prices, Ties.BestAllowed);

    public Snapshot Save() => new(Network.Mark(), [.. Prices], Restricted.Count, Error, _raises, Ties.InDoubt);

    public void Restore(Snapshot snapshot)
    {
        Network.Undo(snapshot.Mark);
        Restricted.KeepFirst(snapshot.Restricted);
        (Error, _raises, Ties.InDoubt) = (snapshot.Error, snapshot.Raises, snapshot.InDoubt);
        for (var product = 0; product < _rises.Length; product++)
        {
            Ties.SetPrice(product, snapshot.Prices[product]);
        }

        SetCapacities();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AscentEnd? RaiseStuckProducts()
    {
        _work += 200 + Tier.Products.Length;
        int[] stuck = [.. Balancer.Stuck];
        for (var product = 0; product < _rises.Length; product++)
        {
            _rises[product] = Balancer.IsStuck(product);
        }

        Restricted.Drag(_rises);
        var factor = FactorToHold(stuck);
        factor = Ties.FindNextTie(_rises) is { } tie && Real.Compare(tie, factor) <= 0 ? tie : factor;

        // The raise is forced only if, just short of it, every stuck product is still stuck. Those that are not set a lower one.
        while (true)
        {
            foreach (var product in stuck)
            {
                Network.Capacities[product] = Real.WholePart(
                    Prices[product] * factor,
                    _unitsPerPrice[product],
                    strictlyBelow: true,
                    Network.TotalMoney
                );
            }

            Balancer.Balance();
            if (Array.FindAll(stuck, product => !Balancer.IsStuck(product)) is not [_, ..] relieved)
            {
                break;
            }

            var lower = FactorToHold(relieved);
            if (!Ties.IsExact && !(lower.Near < factor.Near))
            {
                Ties.InDoubt = true;
                break;
            }

            factor = lower;
        }

        var (highestLevel, highestPrice) = (0.0, 0.0);
        for (var product = 0; product < _rises.Length; product++)
        {
            highestLevel = _rises[product] ? Math.Max(highestLevel, Tier.Level(product, Prices[product].Near)) : highestLevel;
            highestPrice = _rises[product] ? Math.Max(highestPrice, Prices[product].Near) : highestPrice;
        }

        var withinReach = Tier.Reach * LowestLevel(product => !_rises[product]) / highestLevel;
        AscentEnd? end =
            factor.Near > withinReach ? AscentEnd.OutOfReach
            : !(highestPrice * factor.Near <= Tier.HighestPrice) ? AscentEnd.GaveUp
            : null;
        if (end is null || (end == AscentEnd.OutOfReach && !Ties.IsExact && withinReach > 1 + 1e-7))
        {
            Ties.Raise(_rises, Ties.IsExact ? factor : new Real(Math.Clamp(factor.Near, 1, Math.Max(1, withinReach))));
            Error += Ties.IsExact ? 0 : ((2 * _rises.Length) + 6) * Ties<T>.Drift;
        }

        SetCapacities();
        return end;
    }

    // The least common factor on these products' prices at which they hold, together, the money that is on them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Real FactorToHold(int[] products)
    {
        var units = Array.ConvertAll(products, product => Prices[product] * _unitsPerPrice[product]);
        var missing = products.Aggregate(T.Zero, (sum, product) => sum + Network.Loads[product]);
        var factor = Real.Of(missing, Ties.IsExact) / units.Aggregate((sum, term) => sum + term);

        // Capacities are whole, so each product may leave up to a unit unused. They are won back in the order they come.
        var capacities = new T[units.Length];
        for (var i = 0; i < units.Length; i++)
        {
            missing -= capacities[i] = Real.WholePart(units[i], factor, strictlyBelow: false, Network.TotalMoney);
        }

        Real NextGain(int i) => Real.Of(++capacities[i], Ties.IsExact) / units[i];
        _gains.Clear();
        for (var i = 0; i < units.Length && missing > T.Zero; i++)
        {
            _gains.Enqueue(i, NextGain(i));
        }

        for (; missing > T.Zero; missing--)
        {
            _gains.TryPeek(out var next, out factor);
            _gains.DequeueEnqueue(next, NextGain(next));
        }

        return factor;
    }

    private double LowestLevel(Predicate<int> counts)
    {
        var lowest = double.PositiveInfinity;
        for (var product = 0; product < _rises.Length; product++)
        {
            lowest = counts(product) ? Math.Min(lowest, Tier.Level(product, Prices[product].Near)) : lowest;
        }

        return lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCapacities()
    {
        for (var product = 0; product < _rises.Length; product++)
        {
            Network.Capacities[product] = Real.WholePart(
                Prices[product],
                _unitsPerPrice[product],
                strictlyBelow: false,
                Network.TotalMoney
            );
        }
    }

    public sealed record Snapshot(int Mark, Real[] Prices, int Restricted, double Error, int Raises, bool InDoubt);
}
