using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using static SellingInteractive.Solvers.Budgets.BudgetEffort;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>
/// Problem: prices near the least ones, by an ascending auction in doubles with peeling as its only test.
/// Method: all blocked products <em>rise</em> together as time passes, and the others <em>rest</em> and hold every buyer who is tied with
/// them.
/// Promise: none, it only steers; but where no two ties coincide it ends at the optimum. Cost: an event touches only the products that
/// start or stop rising.
/// </summary>
internal sealed class ContinuousAuction
{
    // The share of its reach that a continuous auction covers before it gives up a list, so that it makes headway.
    private const double LeastReachUsed = 0.02;

    // A continuous auction ends after so many events in which no time passes, since rounding can make them undo each other.
    private const long EventsAtOnce = 1000;
    private const long EventsAtOncePerEdge = 20;

    private readonly Shortlist _list;
    private readonly WorkMeter _work;
    private readonly int[] _owners;
    private readonly double[] _supplies;

    // A rising product's price is this times the time.
    private readonly double[] _prices;
    private readonly bool[] _rises;
    private readonly double[] _loads;

    // A buyer's edges that carry the budget: one to a resting product, or all that are tied if those rise.
    private readonly bool[] _isAttached;
    private readonly int[] _ownEdges;
    private readonly double[] _due;
    private readonly PriorityQueue<int, double> _events = new();
    private readonly Stack<int> _oversold;
    private readonly Stack<int> _relieved = [];
    private double _time = 1;

    private ContinuousAuction(Shortlist list, double[] prices, WorkMeter work)
    {
        _list = list;
        _prices = [.. prices];
        _work = work;
        _owners = list.Edges.Owners;
        _supplies = [.. list.Market.NearSupplies, double.PositiveInfinity];
        _rises = new bool[prices.Length];
        _loads = [.. list.SettledMoney];
        _due = new double[prices.Length];
        _isAttached = new bool[list.Products.Length];
        _ownEdges = new int[list.BuyerCount];
        for (var buyer = 0; buyer < list.BuyerCount; buyer++)
        {
            var best = list.Starts[buyer];
            for (var edge = best + 1; edge < list.Starts[buyer + 1]; edge++)
            {
                best = PerCoin(edge) > PerCoin(best) ? edge : best;
            }

            _ownEdges[buyer] = best;
            Attach(best, true);
        }

        work.Add(4 * list.Products.Length);
        _oversold = new Stack<int>(Enumerable.Range(0, prices.Length));
    }

    /// <summary>
    /// Raises the prices until nothing is oversold, and returns them with the choices; null if the effort runs out first.
    /// </summary>
    public static PricedAllocation? Run(Market market, double[] prices, Shortlist? list, WorkMeter work, long effort)
    {
        var lists = new ShortlistKeeper(market, work);
        for (var start = work.Spent; work.Spent - start < effort; )
        {
            list = lists.Around(prices, list);
            var auction = new ContinuousAuction(list, prices, work);
            var hasEnded = auction.RunUntil(list.Reach, lists);
            auction._prices.CopyTo(prices, 0);
            if (hasEnded)
            {
                var choices = Array.ConvertAll(auction._ownEdges, edge => (short)list.Products[edge]);
                return new PricedAllocation(list, PriceVector.Under(market, prices), choices);
            }
        }

        return null;
    }

    private double Price(int product) => _rises[product] ? _prices[product] * _time : _prices[product];

    private double PerCoin(int edge) => _list.Values[edge] / Price(_list.Products[edge]);

    private bool Holds(int product, double more = 0) => (_loads[product] + more) * Tied <= Price(product) * _supplies[product];

    private bool RunUntil(double end, ShortlistKeeper lists)
    {
        var mostAtOnce = EventsAtOnce + (EventsAtOncePerEdge * _isAttached.Length);
        var atOnce = 0L;
        var hasEnded = true;
        Settle();
        lists.MarkReady();
        while (_events.TryDequeue(out var product, out var time) && atOnce < mostAtOnce)
        {
            if (!_rises[product] || time != _due[product])
            {
                continue;
            }

            var edge = NextEvent(product);
            if (_due[product] > time)
            {
                _events.Enqueue(product, _due[product]);
                continue;
            }

            atOnce = time > _time ? 0 : atOnce + 1;
            _time = Math.Clamp(time, _time, end);
            if (time > end || (lists.IsOverused && _time > Math.Pow(end, LeastReachUsed)))
            {
                hasEnded = false;
                break;
            }

            if (edge < 0)
            {
                Rest(product);
            }
            else
            {
                _due[product] = _time;
                _events.Enqueue(product, _time);
                Allocate(edge);
            }

            Settle();
        }

        for (var product = 0; product < _prices.Length; product++)
        {
            _prices[product] = Price(product);
        }

        return hasEnded;
    }

    // When the product holds its buyers, or one of them ties with a resting product. Returns that edge, or -1.
    private int NextEvent(int product)
    {
        var load = _list.SettledMoney[product];
        var due = double.PositiveInfinity;
        var next = -1;
        var products = _list.Products;
        var values = _list.Values;
        var steps = 20;
        foreach (var own in _list.Edges.Of(product))
        {
            if (!_isAttached[own])
            {
                continue;
            }

            var buyer = _owners[own];
            var perCoin = values[own] / _prices[product];
            load += _list.Budgets[buyer];
            for (var edge = _list.Starts[buyer]; edge < _list.Starts[buyer + 1]; edge++, steps++)
            {
                if (!_rises[products[edge]] && perCoin * _prices[products[edge]] < due * values[edge])
                {
                    (due, next) = (perCoin * _prices[products[edge]] / values[edge], edge);
                }
            }
        }

        _work.Add(steps + _list.Edges.Of(product).Length);
        _loads[product] = load;
        var holds = load / _supplies[product] / _prices[product];
        _due[product] = Math.Min(holds, due);
        return holds <= due ? -1 : next;
    }

    private void Expect(int product, double time)
    {
        if (time < _due[product])
        {
            _due[product] = time;
            _events.Enqueue(product, time);
        }
    }

    private void Attach(int edge, bool isAttached)
    {
        _isAttached[edge] = isAttached;
        _loads[_list.Products[edge]] += isAttached ? _list.Budgets[_owners[edge]] : -_list.Budgets[_owners[edge]];
    }

    // Gives a buyer wholly to a resting product.
    private void Allocate(int target)
    {
        var buyer = _owners[target];
        for (var edge = _list.Starts[buyer]; edge < _list.Starts[buyer + 1]; edge++)
        {
            if (_isAttached[edge] != (edge == target))
            {
                Attach(edge, edge == target);
                (edge == target ? _oversold : _relieved).Push(_list.Products[edge]);
            }
        }

        _ownEdges[buyer] = target;
    }

    private void Settle()
    {
        while (_oversold.TryPop(out var product))
        {
            if (!_rises[product] && !Holds(product))
            {
                Shed(product);
            }
        }

        while (_relieved.TryPop(out var product))
        {
            if (_rises[product] && Holds(product))
            {
                Rest(product);
            }
            else if (_rises[product] && double.IsInfinity(_due[product]))
            {
                _ = NextEvent(product);
                _events.Enqueue(product, _due[product]);
            }
            else if (_rises[product])
            {
                Expect(product, _loads[product] / _supplies[product] / _prices[product]);
            }
        }
    }

    // Tied buyers leave for where there is room. If that is not enough the product rises, and passes the others on as well.
    private void Shed(int product)
    {
        foreach (var needsRoom in (ReadOnlySpan<bool>)[true, false])
        {
            _work.Add(10 + (2 * _list.Edges.Of(product).Length));
            foreach (var own in _list.Edges.Of(product))
            {
                var isHeld = _isAttached[own] && _ownEdges[_owners[own]] == own;
                var hasLeft = isHeld && Release(own, needsRoom);
                if (hasLeft && needsRoom && Holds(product))
                {
                    return;
                }
            }

            if (needsRoom)
            {
                _rises[product] = true;
                _prices[product] = _prices[product] / _time;
                _due[product] = double.PositiveInfinity;
                _relieved.Push(product);
            }
        }
    }

    private bool Release(int own, bool needsRoom)
    {
        var buyer = _owners[own];
        var least = PerCoin(own) * Tied;
        var (first, end) = (_list.Starts[buyer], _list.Starts[buyer + 1]);
        _work.Add(2 * (end - first));
        for (var edge = first; edge < end; edge++)
        {
            var other = _list.Products[edge];
            var isTiedAndResting = edge != own && !_rises[other] && _list.Values[edge] >= least * _prices[other];
            if (isTiedAndResting && (!needsRoom || Holds(other, _list.Budgets[buyer])))
            {
                Allocate(edge);
                return true;
            }
        }

        for (var edge = first; !needsRoom && edge < end; edge++)
        {
            if (!_isAttached[edge] && _list.Values[edge] >= least * Price(_list.Products[edge]))
            {
                Attach(edge, true);
            }
        }

        return false;
    }

    private void Rest(int product)
    {
        _prices[product] = Price(product);
        _rises[product] = false;
        _work.Add(10 + (3 * _list.Edges.Of(product).Length));
        foreach (var edge in _list.Edges.Of(product))
        {
            var own = _ownEdges[_owners[edge]];
            var other = _list.Products[own];
            if (_isAttached[edge])
            {
                Allocate(edge);
            }
            else if (_rises[other] && !double.IsInfinity(_due[other]))
            {
                Expect(other, _list.Values[own] / _prices[other] * _prices[product] / _list.Values[edge]);
            }
        }
    }
}
