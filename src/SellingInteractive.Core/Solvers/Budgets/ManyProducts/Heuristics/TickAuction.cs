using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using static SellingInteractive.Solvers.Budgets.BudgetEffort;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>
/// Problem: prices on the ticks that oversell nothing, soon.
/// Method: an ascending auction. An oversold product rises to the tick at which its next buyer leaves, who takes the best other.
/// Promise: none, it works in doubles; but with coarse ticks and few ties it ends at the optimum. Cost: a heap operation for each move.
/// </summary>
internal sealed class TickAuction
{
    // The work after which an auction over fine ticks doubles its least rise.
    private const long WorkPerRound = 1_000_000;

    // The logarithm of the rise that an auction's first shortlist covers.
    private const double FirstLogReach = 0.05;
    private const double ReachGrowth = 1.2;

    private readonly Shortlist _list;
    private readonly WorkMeter _work;
    private readonly double[] _prices;
    private readonly double[] _ticks;
    private readonly double[] _loads;
    private readonly short[] _choices;
    private readonly double _leastRise;
    private readonly Queue<int> _oversold = [];

    // Each product's buyers, by a price up to which they are sure to stay. Other products only rise, so that stays true.
    private readonly PriorityQueue<int, double>[] _holders;

    private TickAuction(Shortlist list, double[] prices, double[] ticks, double leastRise, WorkMeter work)
    {
        _list = list;
        _prices = prices;
        _ticks = ticks;
        _leastRise = leastRise;
        _work = work;
        _loads = [.. list.SettledMoney];
        _choices = new short[list.BuyerCount];
        _holders = Array.ConvertAll(prices, _ => new PriorityQueue<int, double>());
    }

    public static PricedAllocation Run(Market market, PriceVector start, Shortlist? list, WorkMeter work)
    {
        double[] ticks = [.. market.Products.Select(product => product.Tick?.ToDouble() ?? 0)];
        double[] prices = [.. start.Near.Select((price, product) => product < ticks.Length ? OnTick(price * Tied, ticks[product]) : price)];
        var logReach = FirstLogReach;

        var round = WorkPerRound + market.Values.Given;
        for (var begunAt = work.Spent; ; logReach *= ReachGrowth)
        {
            // Fine ticks are passed in ever longer strides, so that it ends.
            var leastRise = CoarseTickShare * Math.Pow(2, (double)(work.Spent - begunAt) / round);
            var reach = Math.Exp(logReach);
            list = Shortlist.From(list, market, prices, reach, work.Clock);
            var auction = new TickAuction(list, prices, ticks, leastRise, work);
            if (auction.Settle(deadline: work.Spent + round))
            {
                var exact = PriceVector.Of(
                    market,
                    market.Products.Zip(prices, (product, price) => product.Allowed(PriceVector.Under(price)))
                );
                return new PricedAllocation(list, exact, auction._choices).At(exact, work);
            }
        }
    }

    private static double OnTick(double price, double tick) => tick > 0 ? Math.Ceiling(price / tick) * tick : price;

    private bool Holds(int product, double more = 0) =>
        product == _ticks.Length || (_loads[product] + more) * Tied <= _prices[product] * _list.Market.NearSupplies[product];

    // False if the work ran out, or a price left the list's reach.
    private bool Settle(long deadline)
    {
        for (var buyer = 0; buyer < _choices.Length; buyer++)
        {
            Choose(buyer);
        }

        _oversold.Clear();
        Enumerable.Range(0, _ticks.Length).ToList().ForEach(_oversold.Enqueue);
        while (_oversold.TryDequeue(out var product))
        {
            while (!Holds(product) && IsWithinReach(product) && _work.Spent < deadline)
            {
                Relieve(product);
            }
        }

        return Enumerable.Range(0, _ticks.Length).All(product => Holds(product) && IsWithinReach(product));
    }

    private bool IsWithinReach(int product) => _list.Level(product, _prices[product]) <= _list.Reach;

    private void Relieve(int product)
    {
        var holders = _holders[product];
        var staysUpTo = holders.TryPeek(out _, out var first) ? first : double.PositiveInfinity;
        var leaves = Math.Max(staysUpTo / Tied, _prices[product] * (1 + _leastRise));
        var holdsAll = _loads[product] / _list.Market.NearSupplies[product] * Tied;
        var outOfReach = _prices[product] / _list.Level(product, _prices[product]) * _list.Reach * (1 + CoarseTickShare);
        if (staysUpTo * Tied > _prices[product] || !TryMoveTied(product))
        {
            var price = Math.Min(Math.Min(leaves, outOfReach), holdsAll / Tied);

            // A tick can be too fine for a double to show, and the price must still rise.
            var nextHigher = Math.Max(_prices[product] + _ticks[product], _prices[product] / Tied);
            _prices[product] = Math.Max(nextHigher, _ticks[product] > 0 ? OnTick(price * Tied, _ticks[product]) : price);
        }

        _work.Add(20);
        while (holders.TryPeek(out var buyer, out staysUpTo) && staysUpTo < _prices[product] * Tied)
        {
            holders.Dequeue();
            _loads[product] -= _list.Budgets[buyer];
            Choose(buyer);
        }
    }

    // Tied buyers choose again, which sends them where there is room. True if that has sent one away.
    private bool TryMoveTied(int product)
    {
        List<int> tied = [];
        while (_holders[product].TryPeek(out _, out var staysUpTo) && staysUpTo * Tied <= _prices[product])
        {
            tied.Add(_holders[product].Dequeue());
        }

        var before = _loads[product];
        foreach (var buyer in tied)
        {
            _loads[product] -= _list.Budgets[buyer];
            Choose(buyer, stay: product);
        }

        return _loads[product] < before * Tied;
    }

    // Among tied products, the first with room, or else the one to stay on.
    private void Choose(int buyer, int stay = -1)
    {
        var first = _list.Starts[buyer];
        var end = _list.Starts[buyer + 1];
        var own = first;
        var best = 0.0;
        var second = 0.0;
        for (var edge = first; edge < end; edge++)
        {
            var gain = _list.Values[edge] / _prices[_list.Products[edge]];
            own = gain > best ? edge : own;
            second = double.MaxNative(second, double.MinNative(gain, best));
            best = double.MaxNative(gain, best);
        }

        own = second >= best * Tied ? AmongTied(buyer, own, best, stay) : own;
        var product = _list.Products[own];
        var held = Holds(product);
        _choices[buyer] = (short)product;
        _loads[product] += _list.Budgets[buyer];

        // Rounding must not turn a buyer away at the price just chosen, or Relieve would send them back and forth for ever.
        var staysUpTo = Math.Max(_list.Values[own] / second, _prices[product] * Tied);
        _holders[product].Enqueue(buyer, staysUpTo);
        _work.Add(10 + ((end - first) / 2));
        if (held && !Holds(product))
        {
            _oversold.Enqueue(product);
        }
    }

    private int AmongTied(int buyer, int own, double best, int stay)
    {
        for (var edge = _list.Starts[buyer]; edge < _list.Starts[buyer + 1]; edge++)
        {
            var product = _list.Products[edge];
            if (_list.Values[edge] >= best * Tied * _prices[product] && Holds(product, _list.Budgets[buyer]))
            {
                return edge;
            }
        }

        return stay >= 0 ? _list.Edge(buyer, stay) : own;
    }
}
