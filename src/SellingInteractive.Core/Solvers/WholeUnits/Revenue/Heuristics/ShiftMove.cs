using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// The annealing's first move: gathers a <em>cluster</em> of products that tied buyers hold together, and shifts all its prices by one
/// amount, up or down, to a <em>breakpoint</em>, where a buyer changes product. Points that earn more are likelier, and at temperature 0
/// the best is taken.
/// </summary>
internal sealed class ShiftMove<T>(Cohorts<T> cohorts, AnnealingState<T> state, ulong seed)
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>
    /// A product's reach is kept such that a shift passes about so many breakpoints, and one more for each few bidders.
    /// </summary>
    private const int LeastBreakpoints = 12;
    private const int BiddersPerBreakpoint = 8;

    /// <summary>A cluster may reach a size with a chance of 1 over it, so that all sizes get about equal work.</summary>
    private const int MostMembers = 30;

    /// <summary>
    /// A cluster takes in products whose buyers are tied with a member; this often also those that tie a member's buyers.
    /// </summary>
    private const double LeaderShare = 0.3;

    /// <summary>The work of sorting and scoring one breakpoint.</summary>
    private const int StepsPerBreakpoint = 8;

    /// <summary>The best of several scores, each with such noise added, is drawn as the Boltzmann law has it (Gumbel's trick).</summary>
    private static readonly double[] Noise = [.. Enumerable.Range(1, 4096).Select(rank => -Math.Log(-Math.Log(rank / 4097.0)))];

    private readonly ScaledGroup<T> _group = cohorts.Group;
    private readonly T[] _reaches = Array.ConvertAll(cohorts.Group.Allowed, prices => prices.Highest);
    private readonly List<int> _cluster = [];
    private readonly bool[] _isInCluster = new bool[cohorts.Group.Size];

    // The cohorts who could turn, each with their best choice on the other side of the cluster's edge, and 1 + their place in the list.
    private readonly Breakpoint[] _near = new Breakpoint[cohorts.All.Length];
    private readonly int[] _places = new int[cohorts.All.Length];
    private readonly List<Breakpoint> _leavers = [];
    private readonly List<Breakpoint> _comers = [];
    private readonly List<int> _budgeted = [];
    private int _nearCount;
    private SplitMix _random = new(seed);
    private long _insideLoad;
    private Stop _best;

    public long Work { get; private set; }

    public void Shift(int first, double temperature)
    {
        var allowed = _group.Allowed[first];
        var price = state.Prices[first];
        var reach = T.Max(allowed.Shifts.AtOrBelow(_reaches[first]), T.Max(allowed.Above(price) - price, price - allowed.Below(price)));
        Gather(first, reach);
        var rise = reach;
        var fall = reach;
        foreach (var product in _cluster)
        {
            rise = T.Min(rise, _group.Allowed[product].Highest - state.Prices[product]);
            fall = T.Min(fall, state.Prices[product] - _group.Allowed[product].Lowest);
            foreach (var limit in _group.Relations.Over(product))
            {
                rise = _isInCluster[limit.Other] ? rise : T.Min(rise, SlackOf(limit));
            }

            foreach (var limit in _group.Relations.Under(product))
            {
                fall = _isInCluster[limit.Product] ? fall : T.Min(fall, SlackOf(limit));
            }
        }

        FindBreakpoints(rise, fall);
        _best = new Stop(double.NegativeInfinity, T.Zero, _leavers, 0);
        WalkUp(AllowedShift(rise), temperature);
        WalkDown(fall, temperature);
        Apply();

        var points = _leavers.Count + _comers.Count;
        var many = LeastBreakpoints + (cohorts.Bidders[first].Length / BiddersPerBreakpoint);
        _reaches[first] =
            points > many ? reach >> 1
            : 2 * points < many ? T.Min(reach << 1, _group.Allowed[first].Highest)
            : reach;
        Work += StepsPerBreakpoint * (points + 1);
    }

    private T SlackOf(DifferenceLimit<T> limit) => state.Prices[limit.Other] + limit.Most - state.Prices[limit.Product];

    // The greatest shift up to this one that leads the first member to an allowed price. The others can follow it.
    private T AllowedShift(T shift) => _group.Allowed[_cluster[0]].AtOrBelow(state.Prices[_cluster[0]] + shift) - state.Prices[_cluster[0]];

    private void Gather(int first, T reach)
    {
        _cluster.Clear();
        _nearCount = 0;
        _isInCluster[first] = true;
        _cluster.Add(first);

        var takesLeaders = _random.Fraction() < LeaderShare;
        var most = (int)Math.Min(MostMembers, 1 / (1 - _random.Fraction()));
        var isRising = _group.Relations.All.Length > 0 && _random.Below(2) == 0;
        var prices = state.Prices;
        var choices = state.Choices;
        for (var member = 0; member < _cluster.Count; member++)
        {
            var product = _cluster[member];
            var price = prices[product];
            JoinRelated(product, isRising);
            Work += cohorts.Bidders[product].Length;
            foreach (var (cohort, value) in cohorts.Bidders[product])
            {
                var choice = choices[cohort];
                var slack = choice.Value - prices[choice.Product] - (value - price);
                if (slack > reach)
                {
                    continue;
                }

                Note(cohort, new Choice<T>(product, value), slack);
                if (IsTight(slack) && _cluster.Count < most)
                {
                    var tied =
                        choice.Product != product ? choice.Product
                        : takesLeaders ? TiedWith(cohort)
                        : Nothing;
                    Join(tied);
                }
            }
        }
    }

    private bool IsTight(T slack) => _group.Allowed[_cluster[0]].CannotRiseWithin(state.Prices[_cluster[0]], slack);

    // Whatever the size, a cluster takes in all that the relations would move with it, either up or down.
    private void JoinRelated(int product, bool isRising)
    {
        foreach (var limit in isRising ? _group.Relations.Over(product) : _group.Relations.Under(product))
        {
            if (IsTight(SlackOf(limit)))
            {
                Join(isRising ? limit.Other : limit.Product);
            }
        }
    }

    private void Join(int product)
    {
        var first = _cluster[0];
        if (
            product != Nothing
            && !_isInCluster[product]
            && _group.Allowed[product].CanFollow(state.Prices[product], _group.Allowed[first], state.Prices[first])
        )
        {
            _isInCluster[product] = true;
            _cluster.Add(product);
        }
    }

    private void Note(int cohort, Choice<T> inside, T slack)
    {
        if (_places[cohort] == 0)
        {
            _near[_nearCount] = new Breakpoint(-slack, cohort, inside);
            _places[cohort] = ++_nearCount;
        }
        else if (-slack > _near[_places[cohort] - 1].At)
        {
            _near[_places[cohort] - 1] = new Breakpoint(-slack, cohort, inside);
        }
    }

    private int TiedWith(int cohort)
    {
        var point = WayOut(cohort);
        return IsTight(point.At) ? point.To.Product : Nothing;
    }

    // For a cohort inside: the rise at which they leave, and where to.
    private Breakpoint WayOut(int cohort)
    {
        var (first, end, _, cap) = cohorts.All[cohort];
        var products = cohorts.Buyers.Products;
        var values = cohorts.Buyers.Values;
        var prices = state.Prices;
        var best = first;
        var bestSurplus = T.Zero;
        for (var option = first + 1; option < end; option++)
        {
            var product = products[option];
            var surplus = values[option] - prices[product];
            if (surplus >= bestSurplus && !_isInCluster[product] && prices[product] <= cap)
            {
                best = option;
                bestSurplus = surplus;
            }
        }

        Work += end - first;
        var choice = state.Choices[cohort];
        return new Breakpoint(
            T.Min(choice.Value - bestSurplus, cap) - prices[choice.Product],
            cohort,
            new Choice<T>(products[best], values[best])
        );
    }

    private void FindBreakpoints(T rise, T fall)
    {
        _leavers.Clear();
        _comers.Clear();
        _budgeted.Clear();
        foreach (var near in _near.AsSpan(0, _nearCount))
        {
            var cap = cohorts.All[near.Cohort].Cap;
            _places[near.Cohort] = 0;
            if (cap < _group.HighestChokePrice)
            {
                _budgeted.Add(near.Cohort);
            }

            if (_isInCluster[state.Choices[near.Cohort].Product])
            {
                var point = WayOut(near.Cohort);
                if (point.At <= rise)
                {
                    _leavers.Add(point);
                }
            }
            else
            {
                var at = T.Min(near.At, cap - state.Prices[near.To.Product]);
                if (at >= -fall)
                {
                    _comers.Add(near with { At = -at });
                }
            }
        }

        _leavers.Sort();
        _comers.Sort();
    }

    private void WalkUp(T rise, double temperature)
    {
        var gain = 0.0;
        CountInside();
        for (var passed = 0; ; passed++)
        {
            var shift = passed == _leavers.Count ? rise : AllowedShift(_leavers[passed].At);
            if (passed == 0 || shift >= _leavers[passed - 1].At)
            {
                Score(new Stop(gain, shift, _leavers, passed), temperature);
            }

            if (passed == _leavers.Count)
            {
                break;
            }

            gain += Try(_leavers[passed]);
        }

        TakeBack(_leavers);
    }

    private void WalkDown(T fall, double temperature)
    {
        var gain = 0.0;
        CountInside();
        for (var passed = 1; passed <= _comers.Count; passed++)
        {
            gain += Try(_comers[passed - 1]);
            var shift = AllowedShift(-_comers[passed - 1].At);
            if (shift >= -fall && (passed == _comers.Count || -shift <= _comers[passed].At))
            {
                Score(new Stop(gain, shift, _comers, passed), temperature);
            }
        }

        TakeBack(_comers);
    }

    private void CountInside()
    {
        _insideLoad = 0;
        foreach (var product in _cluster)
        {
            _insideLoad += Math.Min(state.Loads[product], _group.Stocks[product]);
        }
    }

    private double Try(Breakpoint point)
    {
        var units = cohorts.All[point.Cohort].Units;
        return Load(state.Choices[point.Cohort].Product, -units) + Load(point.To.Product, units);
    }

    private double Load(int product, long units)
    {
        var before = state.Loads[product];
        var after = state.Loads[product] = before + units;
        if (_isInCluster[product])
        {
            _insideLoad += Math.Min(after, _group.Stocks[product]) - Math.Min(before, _group.Stocks[product]);
        }

        return state.Worth(product, after) - state.Worth(product, before);
    }

    private void TakeBack(List<Breakpoint> points)
    {
        foreach (var point in points)
        {
            state.Loads[state.Choices[point.Cohort].Product] += cohorts.All[point.Cohort].Units;
            state.Loads[point.To.Product] -= cohorts.All[point.Cohort].Units;
        }
    }

    private void Score(Stop stop, double temperature)
    {
        var score = stop.Score + (stop.Shift.Roughly() * _insideLoad) + (temperature * Noise[_random.Below(Noise.Length)]);
        if (score > _best.Score)
        {
            _best = stop with { Score = score };
        }
    }

    private void Apply()
    {
        foreach (var product in _cluster)
        {
            state.Prices[product] += _best.Shift;
            _isInCluster[product] = false;
        }

        for (var point = 0; point < _best.Passed; point++)
        {
            state.Move(_best.Points[point].Cohort, _best.Points[point].To);
        }

        // A budget can also turn a cohort within the cluster, which the walks do not see.
        if (!T.IsZero(_best.Shift) || _best.Passed > 0)
        {
            _budgeted.ForEach(state.ChooseAgain);
        }
    }

    /// <summary>How far prices must move for a cohort to turn.</summary>
    private readonly record struct Breakpoint(T At, int Cohort, Choice<T> To) : IComparable<Breakpoint>
    {
        public int CompareTo(Breakpoint other) => At.CompareTo(other.At);
    }

    /// <summary>A shift, after which the first so many of the breakpoints have been passed.</summary>
    private readonly record struct Stop(double Score, T Shift, List<Breakpoint> Points, int Passed);
}
