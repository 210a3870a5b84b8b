using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.SubsetSum;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;

/// <summary>
/// Problem: at given prices, seat the tied buyers for the most earnings, with nobody's units split. Promise: exact unless the effort runs
/// out. Method: the flow, which is enough where all take one unit; else branch and bound on how many of a kind take one product.
/// </summary>
internal sealed class Seater<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The flows that are spent on prices which are only being tried, besides one for each tied kind.</summary>
    private const int BriefFlows = 16;

    /// <summary>A kind is a crowd beside another if it has so many times as many buyers still to seat.</summary>
    private const int CrowdPerHugeBuyer = 1_000;

    private readonly BuyerKinds<T> _kinds;
    private readonly T[] _prices;
    private readonly long[] _rooms;
    private readonly Stack<(int Option, long Least, long Most)> _undo = [];

    /// <param name="group">The group.</param>
    /// <param name="kinds">The buyers, narrowed down to the prices.</param>
    /// <param name="prices">Allowed prices.</param>
    public Seater(ScaledGroup<T> group, BuyerKinds<T> kinds, T[] prices)
    {
        _kinds = kinds;
        _prices = prices;
        _rooms = new long[prices.Length];
        var margins = new T[prices.Length];
        for (var product = 0; product < prices.Length; product++)
        {
            _rooms[product] = group.Stocks[product] - kinds.Settled[product];
            margins[product] = prices[product] - group.Costs[product];
        }

        Flow = new SeatFlow<T>(kinds, margins);
    }

    public SeatFlow<T> Flow { get; }

    /// <summary>False if the last search ran out of effort or time.</summary>
    public bool IsDecided { get; private set; }

    /// <summary>The most earnings if units could be split; null if the buyers would not fit even then.</summary>
    public T? Relax() => Flow.Fill([.. _rooms]);

    /// <summary>The best seating that earns more than <paramref name="toBeat"/>, or null. Call it once, and last.</summary>
    public GroupAnswer<T>? Search(T toBeat, long patience, Clock clock)
    {
        var rooms = UsableRooms();
        var pending = new Stack<(int Depth, int Option, long Least)>();
        GroupAnswer<T>? best = null;
        for (var flows = 0L; flows < (BriefFlows + _kinds.Count) * patience && (flows == 0 || !clock.Expired); flows++)
        {
            if (Flow.Fill([.. rooms]) is { } earnings && earnings > toBeat)
            {
                if (SplitOption() is { } split)
                {
                    StayNearTheFlow();
                    var (branch, fewer) = Branch(split);
                    pending.Push((_undo.Count, branch, fewer + UnitsOf(branch)));
                    Limit(branch, 0, fewer);
                    continue;
                }

                best = new GroupAnswer<T>([.. _prices], earnings, [.. Flow.Seats]);
                toBeat = earnings;
            }

            if (!pending.TryPop(out var other))
            {
                IsDecided = true;
                break;
            }

            while (_undo.Count > other.Depth)
            {
                var (option, least, most) = _undo.Pop();
                Flow.Least[option] = least;
                Flow.Most[option] = most;
            }

            Limit(other.Option, other.Least, long.MaxValue);
        }

        return best;
    }

    private long UnitsOf(int option) => _kinds.Units[Flow.KindOf(option)];

    private long OpenBuyers(int option) => (Flow.Most[option] - Flow.Least[option]) / UnitsOf(option);

    // A few huge buyers are decided before a crowd of small ones, split or not. Until then their size keeps the reach around the flow
    // wide, and the small ones would be moved one by one.
    private (int Option, long Fewer) Branch(int split)
    {
        var chosen = split;
        for (var option = 0; option < _kinds.OptionCount; option++)
        {
            var isFew = OpenBuyers(option) > 0 && OpenBuyers(option) < OpenBuyers(split) / CrowdPerHugeBuyer;
            chosen = isFew && UnitsOf(option) > UnitsOf(chosen) ? option : chosen;
        }

        var fewer = chosen == split ? Flow.Seats[split] : (Flow.Least[chosen] + Flow.Most[chosen] - 1) / 2;
        return (chosen, Multiples.RoundDown(fewer, UnitsOf(chosen)));
    }

    private void Limit(int option, long least, long most)
    {
        if (least > Flow.Least[option] || most < Flow.Most[option])
        {
            _undo.Push((option, Flow.Least[option], Flow.Most[option]));
            Flow.Least[option] = Math.Max(least, Flow.Least[option]);
            Flow.Most[option] = Math.Min(most, Flow.Most[option]);
        }
    }

    // A seating differs from the flow by at most one cycle for each free option, and no cycle gains. Taking a common multiple of all
    // units off a cycle keeps buyers whole, so a best seating lies within that reach. Thus a billion buyers are not tried one by one.
    private void StayNearTheFlow()
    {
        var free = Enumerable.Range(0, _kinds.OptionCount).Where(option => Flow.Least[option] < Flow.Most[option]).ToList();
        var multiple = Int128.One;
        foreach (var option in free)
        {
            Int128 units = UnitsOf(option);
            multiple *= units / Divider.GreatestCommonDivisor(units, multiple);
            if (multiple > Limits.TotalUnits / free.Count)
            {
                return;
            }
        }

        var reach = (long)multiple * free.Count;
        foreach (var option in free)
        {
            var units = UnitsOf(option);
            var seats = Flow.Seats[option];
            Limit(option, Multiples.RoundDown(seats - reach, units), Multiples.RoundDown(seats + reach, units));
        }
    }

    // Pairs cannot fill an odd room.
    private long[] UsableRooms()
    {
        var steps = new long[_rooms.Length];
        for (var option = 0; option < _kinds.OptionCount; option++)
        {
            var product = _kinds.Products[option];
            steps[product] = Divider.GreatestCommonDivisor(UnitsOf(option), steps[product]);
        }

        return [.. _rooms.Select((room, product) => Multiples.RoundDown(room, Math.Max(1, steps[product])))];
    }

    // The largest buyer is the hardest to seat, and so is decided first.
    private int? SplitOption()
    {
        int? split = null;
        var largest = 1L;
        for (var option = 0; option < _kinds.OptionCount; option++)
        {
            var units = UnitsOf(option);
            if (units > largest && Flow.Seats[option] % units != 0)
            {
                split = option;
                largest = units;
            }
        }

        return split;
    }
}
