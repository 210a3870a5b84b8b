using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>
/// Problem: from good prices, better ones for what a season earns on average. Promise: they keep the rules, and are no worse than any
/// start. Cost: a limited number of seasons. It moves one price, all, or two, to where some row's choice changes.
/// </summary>
internal static class ExpectedSearch
{
    /// <param name="shop">Its stock, and how many come.</param>
    /// <param name="visits">The sample.</param>
    /// <param name="shareOfRow">As for <see cref="Season.Expect"/>.</param>
    /// <param name="starts">At least one. They need not keep the rules.</param>
    /// <param name="clock">Ends the search.</param>
    public static Rational[] Improve(Shop shop, Visits visits, double[] shareOfRow, IReadOnlyList<Rational[]> starts, Clock clock)
    {
        var searched = SearchedPrices.UpToTops(visits.Market, visits.Market.LeastPrices);
        var scale = new MoneyScale(visits.Market, searched.Amounts(visits.Market));
        return scale.FitsLong ? Improve<long>()
            : scale.FitsInt128 ? Improve<Int128>()
            : Improve<BigInteger>();

        Rational[] Improve<T>()
            where T : struct, IBinaryInteger<T> =>
            new ExpectedSearch<T>(shop, visits, shareOfRow, new ScaledMarket<T>(visits.Market, scale), searched, clock).From(starts);
    }
}

internal sealed class ExpectedSearch<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>In values looked at, with <see cref="WorkPerStock"/> for each limited product. About a fifth of a second.</summary>
    private const long MostWork = 12_000_000;

    private const long WorkPerStock = 150;

    /// <summary>However large the sample, each product gets about one round of so many tries.</summary>
    private const int LeastTriesPerProduct = 30;

    /// <summary>A price is tried at the next breakpoints, and then at ever farther ones.</summary>
    private const double StrideGrowth = 1.6;

    private const int MostProductsToPair = 6;

    /// <summary>A gain under this share may be the season's own error.</summary>
    private const double LeastGain = 1e-6;

    /// <summary>All prices are shifted together by these shares of their mean, up and down.</summary>
    private static readonly double[] Shifts = [0.01, 0.02, 0.04, 0.07, 0.12, 0.2];

    private readonly Shop _shop;
    private readonly int[] _sizeOfRow;
    private readonly double[] _shareOfRow;
    private readonly ScaledMarket<T> _market;
    private readonly AllowedPrices<T>[] _allowed;
    private readonly Relations<T> _relations;
    private readonly int[] _free;
    private readonly double[] _outlays;
    private readonly PreferenceLists _lists;
    private readonly Clock _clock;
    private long _triesLeft;
    private T[] _prices = [];
    private double _earnings;

    public ExpectedSearch(Shop shop, Visits visits, double[] shareOfRow, ScaledMarket<T> market, SearchedPrices searched, Clock clock)
    {
        _shop = shop;
        _sizeOfRow = visits.SizeOfRow;
        _shareOfRow = shareOfRow;
        _market = market;
        _clock = clock;
        _allowed = searched.Allowed(market.Market, market.Scaler);
        _relations = new Relations<T>(market.Market.PriceLimits, product => product, _allowed, market.Scaler);
        _free = [.. Enumerable.Range(0, _allowed.Length).Where(product => _allowed[product].Lowest < _allowed[product].Highest)];
        var coin = market.Money(T.One).Reciprocal;
        _outlays =
        [
            .. market.Market.Products.Select(product => (product.Outlay(market.Market.Goal, product.LeastPrice) * coin).ToDouble()),
        ];
        _lists = new PreferenceLists(shareOfRow.Length);
        var workPerTry = market.Values.Length + (WorkPerStock * shop.Stocks.Count(stock => stock is not null));
        _triesLeft = Math.Max(MostWork / workPerTry, (long)LeastTriesPerProduct * _free.Length);
    }

    private bool IsOver => _triesLeft <= 0 || _clock.Expired;

    /// <summary>Climbs from each start, the most promising first.</summary>
    public Rational[] From(IEnumerable<Rational[]> starts)
    {
        (T[] Prices, double Earnings)? best = null;
        foreach (
            var start in starts
                .Select(Allowed)
                .Select(prices => (Prices: prices, Earnings: Earnings(prices)))
                .OrderByDescending(start => start.Earnings)
        )
        {
            (_prices, _earnings) = start;
            _ = Try(WithTiesBroken());
            while (!IsOver && (MoveEach() | ShiftAll() || MovePairs())) { }

            best = best?.Earnings >= _earnings ? best : (_prices, _earnings);
        }

        return Array.ConvertAll(best!.Value.Prices, _market.Money);
    }

    private static IEnumerable<int> Strides(int most)
    {
        for (var stride = 1.0; stride < most; stride = Math.Max(stride + 1, stride * StrideGrowth))
        {
            yield return (int)stride;
        }

        yield return most;
    }

    private T[] Allowed(Rational[] prices)
    {
        T[] clamped =
        [
            .. prices.Zip(_allowed, (price, allowed) => allowed.Clamp(_market.Scaled(Rational.Min(price, _market.Money(allowed.Highest))))),
        ];
        return _relations.Lowered(clamped) ?? Array.ConvertAll(_allowed, allowed => allowed.Lowest);
    }

    private double Earnings(T[] prices)
    {
        _triesLeft--;
        _lists.Rank(_shop, _sizeOfRow, _market, prices);
        return Season.Sketch(_shop, _lists, _shareOfRow).Earnings([.. prices.Zip(_outlays, (price, outlay) => price.Roughly() - outlay)]);
    }

    private bool Try(T[]? prices)
    {
        if (prices is null || prices.SequenceEqual(_prices) || IsOver)
        {
            return false;
        }

        var earnings = Earnings(prices);
        var isBetter = earnings > _earnings + (LeastGain * Math.Abs(_earnings));
        (_prices, _earnings) = isBetter ? (prices, earnings) : (_prices, _earnings);
        return isBetter;
    }

    // The exact optimum counts on tied buyers to take the dearer product. A little more off each dearer price makes them do so.
    private T[]? WithTiesBroken()
    {
        T[] prices = [.. _prices];
        foreach (var (rank, product) in _free.OrderBy(product => prices[product].Roughly() - _outlays[product]).Index())
        {
            prices[product] = _allowed[product].Clamp(_allowed[product].Down(prices[product], T.CreateTruncating(rank + 1)));
        }

        return _relations.Lowered(prices);
    }

    // A relation drags other prices along, up or down.
    private T[]? Moved(T[] from, params ReadOnlySpan<(int Product, T Price)> moves)
    {
        T[] prices = [.. from];
        List<int> risen = [];
        foreach (var (product, price) in moves)
        {
            prices[product] = _allowed[product].Clamp(price);
            risen.AddRange(prices[product] > from[product] ? [product] : []);
        }

        _ = _relations.Raise(prices, risen);
        return _relations.Lowered(prices);
    }

    private bool MoveEach()
    {
        var gains = false;
        foreach (var product in _free.TakeWhile(_ => !IsOver))
        {
            var from = _prices;
            var (breakpoints, here) = Breakpoints(product);
            var places = Strides(here)
                .Select(stride => here - stride)
                .Concat(Strides(breakpoints.Count - 1 - here).Select(stride => here + stride));
            foreach (var place in places)
            {
                gains |= Try(Moved(from, (product, breakpoints[place])));
            }
        }

        return gains;
    }

    private bool ShiftAll()
    {
        var from = _prices;
        var mean = _free.Select(product => from[product].Roughly()).DefaultIfEmpty().Average();
        var gains = false;
        foreach (var shift in Shifts.SelectMany(share => new[] { share, -share }).Select(share => T.CreateTruncating(share * mean)))
        {
            T Shifted(int product) => T.IsNegative(shift) ? from[product] + shift : _allowed[product].AtOrAbove(from[product] + shift);
            gains |= Try(Moved(from, [.. _free.Select(product => (product, Shifted(product)))]));
        }

        return gains;
    }

    private bool MovePairs()
    {
        if (_free.Length > MostProductsToPair)
        {
            return false;
        }

        var from = _prices;
        var near = Array.ConvertAll(_free, product =>
        {
            var (breakpoints, here) = Breakpoints(product);
            return breakpoints.Where((_, place) => Math.Abs(place - here) is 1 or 2).Select(price => (product, price)).ToList();
        });
        var pairs = near.SelectMany(
            (first, place) => near.Skip(place + 1).SelectMany(second => first.SelectMany(_ => second, (one, other) => (one, other)))
        );
        return pairs.Aggregate(false, (gains, pair) => Try(Moved(from, pair.one, pair.other)) | gains);
    }

    // The highest allowed prices at which a row likes the product best, or would take it at all, with the present price and its place.
    private (List<T> Prices, int Here) Breakpoints(int product)
    {
        var allowed = _allowed[product];
        var isLimited = Array.Exists(_shop.Stocks, stock => stock is not null);
        HashSet<T> prices = [_prices[product], allowed.Lowest, allowed.Highest];
        for (var row = 0; row < _shareOfRow.Length; row++)
        {
            if (_market.EdgeOf(row, product) is not (>= 0 and var own))
            {
                continue;
            }

            var cap = _market.Cap(row);
            var elsewhere = -T.One;
            for (var edge = _market.Starts[row]; edge < _market.Starts[row + 1]; edge++)
            {
                var price = _prices[_market.Products[edge]];
                elsewhere = edge == own || price > cap ? elsewhere : T.Max(elsewhere, _market.Values[edge] - price);
            }

            var limit = _market.Values[own] - elsewhere;
            prices.Add(allowed.Clamp(T.Min(limit - T.One, cap)));
            prices.UnionWith(
                allowed.Contains(limit) && !T.IsNegative(elsewhere) ? [limit, T.Min(allowed.Above(limit), allowed.Highest)] : []
            );
            prices.UnionWith(isLimited ? [allowed.Clamp(T.Min(_market.Values[own], cap))] : []);
        }

        List<T> rising = [.. prices.Order()];
        return (rising, rising.BinarySearch(_prices[product]));
    }
}
