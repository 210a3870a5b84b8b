using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// The annealing's second move: gives one party another product, and moves prices to the highest at which all others keep theirs. These
/// are shortest paths, mended where they change. Unlike a shift, it moves each price by its own amount, and so sees further.
/// </summary>
internal sealed class Repricer<T>(Crowd<T> crowd, Standing<T> standing, ulong seed)
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    /// <summary>
    /// Prices that still fall after so many rounds for each product that moved are chasing each other, and the move is dropped.
    /// </summary>
    private const int MostRounds = 4;

    /// <summary>This share of the moves lets a party go, to see what the others would then pay.</summary>
    private const double DropShare = 0.3;

    /// <summary>The nearest of so many options is tried, and of one more for each few, since a far one hardly ever pays.</summary>
    private const int Draws = 4;
    private const int OptionsPerDraw = 8;

    /// <summary>The work of a move besides its scans.</summary>
    private const int StepsPerMove = 20;

    private const int NoParty = -1;

    private readonly ScaledGroup<T> _market = crowd.Market;
    private readonly List<(int Product, T Price, double Worth)> _oldPrices = [];
    private readonly List<(int Party, Pick<T> Pick)> _oldPicks = [];
    private readonly bool[] _isTouched = new bool[crowd.Market.Size];
    private readonly bool[] _isQueued = new bool[crowd.Market.Size];
    private readonly List<int> _queue = [];
    private readonly List<int> _tempted = [];
    private SplitMix _random = new(seed);

    // In the earnings so far, leaving fines aside.
    private double _change;

    public long Work { get; private set; }

    public void Try(double temperature, double partyEarnings)
    {
        var party = _random.Below(crowd.Parties.Length);
        var old = standing.Picks[party];
        var target = old.Product != Nothing && _random.Fraction() < DropShare ? default : Draw(party);
        Work += StepsPerMove;
        if (target.Product == old.Product)
        {
            return;
        }

        var least = temperature * Math.Log(1 - _random.Fraction());
        _change = 0;
        _tempted.Clear();
        Move(party, default);
        var isValid = Raise(old.Product);
        if (target.Product == Nothing)
        {
            _tempted.Add(party);
        }
        else
        {
            // Falling prices may yet bring in a new party.
            isValid = isValid && Seat(party, target, least - partyEarnings);
        }

        if (isValid)
        {
            foreach (var other in _tempted)
            {
                Move(other, standing.BestPick(other));
            }
        }

        Finish(isValid && Gain() >= least);
    }

    private Pick<T> Draw(int party)
    {
        var (first, end, _, _) = crowd.Parties[party];
        var best = standing.Picks[party];
        var bestSurplus = -_market.Ceiling;
        for (var draw = 0; draw < Draws + ((end - first) / OptionsPerDraw); draw++)
        {
            var option = first + 1 + _random.Below(end - first - 1);
            var pick = new Pick<T>(crowd.Buyers.Products[option], crowd.Buyers.Values[option]);
            var surplus = pick.Value - standing.Prices[pick.Product];
            if (pick.Product != standing.Picks[party].Product && surplus > bestSurplus)
            {
                best = pick;
                bestSurplus = surplus;
            }
        }

        return best;
    }

    private bool Seat(int party, Pick<T> pick, double least)
    {
        Move(party, pick);
        Lower(pick.Product, MostFrom(party));
        return Settle(party, least);
    }

    // Lifts a product, and all that its price held down, and lets them fall as far as they must.
    private bool Raise(int first)
    {
        if (first == Nothing || MostFor(first) <= standing.Prices[first])
        {
            return true;
        }

        Enqueue(first);
        for (var next = 0; next < _queue.Count; next++)
        {
            var price = standing.Prices[_queue[next]];
            Work += crowd.Bidders[_queue[next]].Length;
            foreach (var (party, value) in crowd.Bidders[_queue[next]])
            {
                var (product, own) = standing.Picks[party];
                if (product != Nothing && own - standing.Prices[product] - (value - price) < _market.Ticks[product])
                {
                    Enqueue(product);
                }
            }
        }

        foreach (var product in _queue)
        {
            SetPrice(product, _market.Tops[product]);
        }

        foreach (var product in _queue)
        {
            SetPrice(product, MostFor(product));
        }

        return Settle(NoParty, double.NegativeInfinity);
    }

    // Each queued product has become cheaper, so the products whose buyers it tempts must follow.
    private bool Settle(int seated, double least)
    {
        var isValid = true;
        var prices = standing.Prices;
        var picks = standing.Picks;
        for (var next = 0; next < _queue.Count; next++)
        {
            var rival = _queue[next];
            var price = prices[rival];
            _isQueued[rival] = false;
            isValid &= price >= _market.Lows[rival] && next <= MostRounds * _oldPrices.Count && _change >= least;
            if (!isValid)
            {
                continue;
            }

            Work += crowd.Bidders[rival].Length;
            foreach (var (party, value) in crowd.Bidders[rival])
            {
                var (product, own) = picks[party];
                var most = own - (value - price);
                if (most >= prices[product] || price > crowd.Parties[party].Cap)
                {
                    continue;
                }

                if (product == Nothing)
                {
                    _tempted.Add(party);
                }
                else if (party == seated)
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
        var most = _market.Tops[product];
        Work += crowd.Bidders[product].Length;
        foreach (var (party, _) in crowd.Bidders[product])
        {
            if (standing.Picks[party].Product == product)
            {
                most = T.Min(most, MostFrom(party));
            }
        }

        return Multiples.RoundDown(most, _market.Ticks[product]);
    }

    // The highest price at which a party keeps its pick.
    private T MostFrom(int party)
    {
        var (first, end, _, cap) = crowd.Parties[party];
        var pick = standing.Picks[party];
        var elsewhere = T.Zero;
        for (var option = first + 1; option < end; option++)
        {
            var product = crowd.Buyers.Products[option];
            var price = standing.Prices[product];
            elsewhere = T.Max(elsewhere, product != pick.Product && price <= cap ? crowd.Buyers.Values[option] - price : T.Zero);
        }

        Work += end - first;
        return T.Min(cap, pick.Value - elsewhere);
    }

    private void Lower(int product, T most)
    {
        if (most < standing.Prices[product])
        {
            SetPrice(product, Multiples.RoundDown(most, _market.Ticks[product]));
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
        _change += (price - standing.Prices[product]).Roughly() * standing.Loads[product];
        standing.Prices[product] = price;
    }

    private void Move(int party, Pick<T> pick)
    {
        var old = standing.Picks[party];
        Touch(old.Product);
        Touch(pick.Product);
        _change += (standing.Margin(pick.Product) - standing.Margin(old.Product)).Roughly() * crowd.Parties[party].Units;
        _oldPicks.Add((party, old));
        standing.Move(party, pick);
    }

    private void Touch(int product)
    {
        if (!_isTouched[product])
        {
            _isTouched[product] = true;
            _oldPrices.Add((product, standing.Prices[product], standing.Worth(product, standing.Loads[product])));
        }
    }

    private double Gain()
    {
        var gain = 0.0;
        foreach (var (product, _, worth) in _oldPrices)
        {
            gain += standing.Worth(product, standing.Loads[product]) - worth;
        }

        return gain;
    }

    private void Finish(bool isKept)
    {
        foreach (var (product, price, _) in _oldPrices)
        {
            _isTouched[product] = false;
            standing.Prices[product] = isKept ? standing.Prices[product] : price;
        }

        for (var index = _oldPicks.Count - 1; index >= 0 && !isKept; index--)
        {
            standing.Move(_oldPicks[index].Party, _oldPicks[index].Pick);
        }

        _oldPrices.Clear();
        _oldPicks.Clear();
    }
}
