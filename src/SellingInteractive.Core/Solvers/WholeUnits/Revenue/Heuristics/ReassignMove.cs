using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// The annealing's second move: gives one cohort another product, and moves prices to the highest at which all others keep theirs. These
/// are shortest paths, mended where they change. Unlike a shift, it moves each price by its own amount, and so sees further.
/// </summary>
internal sealed class ReassignMove<T>(Cohorts<T> cohorts, AnnealingState<T> state, ulong seed)
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>
    /// Prices that still fall after so many rounds for each product that moved are chasing each other, and the move is dropped.
    /// </summary>
    private const int MostRounds = 4;

    /// <summary>This share of the moves lets a cohort go, to see what the others would then pay.</summary>
    private const double DropShare = 0.3;

    /// <summary>The nearest of so many options is tried, and of one more for each few, since a far one hardly ever pays.</summary>
    private const int Draws = 4;
    private const int OptionsPerDraw = 8;

    /// <summary>The work of a move besides its scans.</summary>
    private const int StepsPerMove = 20;

    private const int NoCohort = -1;

    private readonly ScaledGroup<T> _group = cohorts.Group;
    private readonly List<(int Product, T Price, double Worth)> _oldPrices = [];
    private readonly List<(int Cohort, Choice<T> Choice)> _oldChoices = [];
    private readonly bool[] _isTouched = new bool[cohorts.Group.Size];
    private readonly bool[] _isQueued = new bool[cohorts.Group.Size];
    private readonly List<int> _queue = [];
    private readonly List<int> _tempted = [];
    private SplitMix _random = new(seed);

    // In the earnings so far, leaving penalties aside.
    private double _change;

    public long Work { get; private set; }

    public void Try(double temperature, double cohortEarnings)
    {
        var cohort = _random.Below(cohorts.All.Length);
        var old = state.Choices[cohort];
        var target = old.Product != Nothing && _random.Fraction() < DropShare ? default : Draw(cohort);
        Work += StepsPerMove;
        if (target.Product == old.Product)
        {
            return;
        }

        var least = temperature * Math.Log(1 - _random.Fraction());
        _change = 0;
        _tempted.Clear();
        Move(cohort, default);
        var isValid = Raise(old.Product);
        if (target.Product == Nothing)
        {
            _tempted.Add(cohort);
        }
        else
        {
            // Falling prices may yet bring in a new cohort.
            isValid = isValid && Assign(cohort, target, least - cohortEarnings);
        }

        if (isValid)
        {
            foreach (var other in _tempted)
            {
                Move(other, state.BestChoice(other));
            }
        }

        Finish(isValid && Gain() >= least);
    }

    private Choice<T> Draw(int cohort)
    {
        var (first, end, _, _) = cohorts.All[cohort];
        var best = state.Choices[cohort];
        var bestSurplus = -_group.HighestChokePrice;
        for (var draw = 0; draw < Draws + ((end - first) / OptionsPerDraw); draw++)
        {
            var option = first + 1 + _random.Below(end - first - 1);
            var choice = new Choice<T>(cohorts.Buyers.Products[option], cohorts.Buyers.Values[option]);
            var surplus = choice.Value - state.Prices[choice.Product];
            if (choice.Product != state.Choices[cohort].Product && surplus > bestSurplus)
            {
                best = choice;
                bestSurplus = surplus;
            }
        }

        return best;
    }

    private bool Assign(int cohort, Choice<T> choice, double least)
    {
        Move(cohort, choice);
        Lower(choice.Product, MostFrom(cohort));
        return Settle(cohort, least);
    }

    // Lifts a product, and all that its price held down, and lets them fall as far as they must.
    private bool Raise(int first)
    {
        if (first == Nothing || (MostFor(first) <= state.Prices[first] && _group.Relations.Over(first).Length == 0))
        {
            return true;
        }

        Enqueue(first);
        for (var next = 0; next < _queue.Count; next++)
        {
            var price = state.Prices[_queue[next]];
            Work += cohorts.Bidders[_queue[next]].Length;
            foreach (var (product, _, most) in _group.Relations.Under(_queue[next]))
            {
                if (_group.Allowed[product].CannotRiseWithin(state.Prices[product], price + most - state.Prices[product]))
                {
                    Enqueue(product);
                }
            }

            foreach (var (cohort, value) in cohorts.Bidders[_queue[next]])
            {
                var (product, own) = state.Choices[cohort];
                if (
                    product != Nothing
                    && _group.Allowed[product].CannotRiseWithin(state.Prices[product], own - state.Prices[product] - (value - price))
                )
                {
                    Enqueue(product);
                }
            }
        }

        foreach (var product in _queue)
        {
            SetPrice(product, _group.Allowed[product].Highest);
        }

        foreach (var product in _queue)
        {
            SetPrice(product, MostFor(product));
        }

        return Settle(NoCohort, double.NegativeInfinity);
    }

    // Each queued product has become cheaper, so the products whose buyers it tempts must follow.
    private bool Settle(int assigned, double least)
    {
        var isValid = true;
        var prices = state.Prices;
        var choices = state.Choices;
        for (var next = 0; next < _queue.Count; next++)
        {
            var alternative = _queue[next];
            var price = prices[alternative];
            _isQueued[alternative] = false;
            isValid &= price >= _group.Allowed[alternative].Lowest && next <= MostRounds * _oldPrices.Count && _change >= least;
            if (!isValid)
            {
                continue;
            }

            foreach (var limit in _group.Relations.Under(alternative))
            {
                Lower(limit.Product, price + limit.Most);
            }

            Work += cohorts.Bidders[alternative].Length;
            foreach (var (cohort, value) in cohorts.Bidders[alternative])
            {
                var (product, own) = choices[cohort];
                var most = own - (value - price);
                if (most >= prices[product] || price > cohorts.All[cohort].Cap)
                {
                    continue;
                }

                if (product == Nothing)
                {
                    _tempted.Add(cohort);
                }
                else if (cohort == assigned)
                {
                    isValid = false;
                }
                else
                {
                    Lower(product, most);
                }
            }
        }

        _queue.Clear();
        return isValid;
    }

    private T MostFor(int product)
    {
        var most = _group.Allowed[product].Highest;
        foreach (var limit in _group.Relations.Over(product))
        {
            most = T.Min(most, state.Prices[limit.Other] + limit.Most);
        }

        Work += cohorts.Bidders[product].Length;
        foreach (var (cohort, _) in cohorts.Bidders[product])
        {
            if (state.Choices[cohort].Product == product)
            {
                most = T.Min(most, MostFrom(cohort));
            }
        }

        return _group.Allowed[product].AtOrBelow(most);
    }

    // The highest price at which a cohort keeps its choice.
    private T MostFrom(int cohort)
    {
        var (first, end, _, cap) = cohorts.All[cohort];
        var choice = state.Choices[cohort];
        var elsewhere = T.Zero;
        for (var option = first + 1; option < end; option++)
        {
            var product = cohorts.Buyers.Products[option];
            var price = state.Prices[product];
            elsewhere = T.Max(elsewhere, product != choice.Product && price <= cap ? cohorts.Buyers.Values[option] - price : T.Zero);
        }

        Work += end - first;
        return T.Min(cap, choice.Value - elsewhere);
    }

    private void Lower(int product, T most)
    {
        if (most < state.Prices[product])
        {
            SetPrice(product, _group.Allowed[product].AtOrBelow(most));
            Enqueue(product);
        }
    }

    private void Enqueue(int product)
    {
        if (!_isQueued[product])
        {
            _isQueued[product] = true;
            _queue.Add(product);
        }
    }

    private void SetPrice(int product, T price)
    {
        Touch(product);
        _change += (price - state.Prices[product]).Roughly() * state.Loads[product];
        state.Prices[product] = price;
    }

    private void Move(int cohort, Choice<T> choice)
    {
        var old = state.Choices[cohort];
        Touch(old.Product);
        Touch(choice.Product);
        _change += (state.Margin(choice.Product) - state.Margin(old.Product)).Roughly() * cohorts.All[cohort].Units;
        _oldChoices.Add((cohort, old));
        state.Move(cohort, choice);
    }

    private void Touch(int product)
    {
        if (!_isTouched[product])
        {
            _isTouched[product] = true;
            _oldPrices.Add((product, state.Prices[product], state.Worth(product, state.Loads[product])));
        }
    }

    private double Gain()
    {
        var gain = 0.0;
        foreach (var (product, _, worth) in _oldPrices)
        {
            gain += state.Worth(product, state.Loads[product]) - worth;
        }

        return gain;
    }

    private void Finish(bool isKept)
    {
        foreach (var (product, price, _) in _oldPrices)
        {
            _isTouched[product] = false;
            state.Prices[product] = isKept ? state.Prices[product] : price;
        }

        for (var index = _oldChoices.Count - 1; index >= 0 && !isKept; index--)
        {
            state.Move(_oldChoices[index].Cohort, _oldChoices[index].Choice);
        }

        _oldPrices.Clear();
        _oldChoices.Clear();
    }
}
