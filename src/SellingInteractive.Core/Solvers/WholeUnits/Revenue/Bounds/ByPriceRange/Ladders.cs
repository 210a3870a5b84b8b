using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Each product's prices, divided into ranges called <em>rungs</em>. A row of buyers has a <em>toll</em> for each rung on which they could
/// buy. Rungs are numbered product by product, and tolls option by option, both by rising price. The last rung is the top price alone.
/// </summary>
internal sealed class Ladders<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _lows;

    private Ladders(ScaledGroup<T> market, BuyerRows<T> buyers, T[][] lows)
    {
        Market = market;
        Buyers = buyers;
        _lows = [.. lows.SelectMany(ladder => ladder)];
        Products = [.. lows.SelectMany((ladder, product) => ladder.Select(_ => product))];
        FirstRungs = new int[market.Size + 1];
        for (var product = 0; product < market.Size; product++)
        {
            FirstRungs[product + 1] = FirstRungs[product] + lows[product].Length;
        }

        FirstTolls = new int[buyers.OptionCount + 1];
        Dearest = new T[buyers.OptionCount];
        for (var row = 0; row < buyers.Count; row++)
        {
            FirstTolls[buyers.Starts[row] + 1] = FirstTolls[buyers.Starts[row]];
            for (var option = buyers.Starts[row] + 1; option < buyers.Starts[row + 1]; option++)
            {
                var product = buyers.Products[option];
                Dearest[option] = Multiples.RoundDown(T.Min(buyers.Values[option], buyers.Caps[row]), market.Ticks[product]);
                var found = Array.BinarySearch(lows[product], Dearest[option]);
                FirstTolls[option + 1] = FirstTolls[option] + (found < 0 ? ~found : found + 1);
            }

            MostTollsOfRow = Math.Max(MostTollsOfRow, TollsOf(row).Count);
        }

        Order = new int[TollCount];
        SortBySurplus();
    }

    public ScaledGroup<T> Market { get; }

    /// <summary>Narrowed down to the first zone, in which all may buy nothing.</summary>
    public BuyerRows<T> Buyers { get; }

    /// <summary>By rung.</summary>
    public int[] Products { get; }

    /// <summary>A product's rungs run from its entry up to the next product's.</summary>
    public int[] FirstRungs { get; }

    /// <summary>An option's tolls run from its entry up to the next option's.</summary>
    public int[] FirstTolls { get; }

    /// <summary>By option, the highest allowed price at which it can be bought.</summary>
    public T[] Dearest { get; }

    /// <summary>Each row's tolls, counted from its first, by rising surplus at the low end of the rung.</summary>
    public int[] Order { get; }

    public int RungCount => _lows.Length;

    public int TollCount => FirstTolls[^1];

    public int MostTollsOfRow { get; }

    /// <summary>One rung for all prices at which a product could sell.</summary>
    public static Ladders<T> Coarsest(ScaledGroup<T> market, BuyerRows<T> buyers) =>
        new(
            market,
            buyers,
            [
                [],
                .. market.Lows.Zip(market.Tops, T[] (low, top) => low < top ? [low, top] : [top]).Skip(1),
            ]
        );

    public (int First, int Count) TollsOf(int row) =>
        (FirstTolls[Buyers.Starts[row]], FirstTolls[Buyers.Starts[row + 1]] - FirstTolls[Buyers.Starts[row]]);

    public T Low(int rung) => _lows[rung];

    public T High(int rung) => rung + 1 == FirstRungs[Products[rung] + 1] ? _lows[rung] : _lows[rung + 1] - Market.Ticks[Products[rung]];

    /// <summary>The rung that holds the low end of a rung of finer ladders.</summary>
    public int RungUnder(Ladders<T> finer, int rung)
    {
        var product = finer.Products[rung];
        var found = Array.BinarySearch(_lows, FirstRungs[product], FirstRungs[product + 1] - FirstRungs[product], finer.Low(rung));
        return found < 0 ? ~found - 1 : found;
    }

    /// <summary>Halves the rungs, each of which must hold more than one price.</summary>
    public Ladders<T> Split(IEnumerable<int> rungs)
    {
        var middles = rungs.ToLookup(rung => Products[rung], Middle);
        T[] Lows(int product) => [.. _lows[FirstRungs[product]..FirstRungs[product + 1]].Concat(middles[product]).Order()];
        return new Ladders<T>(Market, Buyers, [.. Enumerable.Range(0, Market.Size).Select(Lows)]);
    }

    private T Middle(int rung)
    {
        var tick = Market.Ticks[Products[rung]];
        return Multiples.RoundDown((Low(rung) + High(rung)) >> 1, tick) + tick;
    }

    private void SortBySurplus()
    {
        var surpluses = new T[MostTollsOfRow];
        for (var row = 0; row < Buyers.Count; row++)
        {
            var (first, count) = TollsOf(row);
            for (var option = Buyers.Starts[row] + 1; option < Buyers.Starts[row + 1]; option++)
            {
                var rung = FirstRungs[Buyers.Products[option]];
                for (var toll = FirstTolls[option]; toll < FirstTolls[option + 1]; toll++)
                {
                    surpluses[toll - first] = Buyers.Values[option] - _lows[rung++];
                    Order[toll] = toll - first;
                }
            }

            surpluses.AsSpan(0, count).Sort(Order.AsSpan(first, count));
        }
    }
}
