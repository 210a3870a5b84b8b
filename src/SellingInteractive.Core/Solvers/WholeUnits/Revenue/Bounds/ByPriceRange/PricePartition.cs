using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Each product's prices, divided into <em>ranges</em>, of which the last is the highest price alone. A kind of buyer has a <em>link</em>
/// to each range in which it could buy. Ranges are numbered product by product, and links option by option, both by rising price.
/// </summary>
internal sealed class PricePartition<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _lows;
    private readonly T[] _highs;

    private PricePartition(ScaledGroup<T> group, BuyerKinds<T> buyers, T[][] lows)
    {
        Group = group;
        Buyers = buyers;
        _lows = [.. lows.SelectMany(ranges => ranges)];
        _highs = [.. lows.SelectMany((ranges, product) => ranges.Skip(1).Select(group.Allowed[product].Below).Concat(ranges.TakeLast(1)))];
        Products = [.. lows.SelectMany((ranges, product) => ranges.Select(_ => product))];
        FirstRanges = new int[group.Size + 1];
        for (var product = 0; product < group.Size; product++)
        {
            FirstRanges[product + 1] = FirstRanges[product] + lows[product].Length;
        }

        FirstLinks = new int[buyers.OptionCount + 1];
        Dearest = new T[buyers.OptionCount];
        for (var kind = 0; kind < buyers.Count; kind++)
        {
            FirstLinks[buyers.Starts[kind] + 1] = FirstLinks[buyers.Starts[kind]];
            for (var option = buyers.Starts[kind] + 1; option < buyers.Starts[kind + 1]; option++)
            {
                var product = buyers.Products[option];
                Dearest[option] = group.Allowed[product].AtOrBelow(T.Min(buyers.Values[option], buyers.Caps[kind]));
                var found = Array.BinarySearch(lows[product], Dearest[option]);
                FirstLinks[option + 1] = FirstLinks[option] + (found < 0 ? ~found : found + 1);
            }

            MostLinksOfKind = Math.Max(MostLinksOfKind, LinksOf(kind).Count);
        }

        Order = new int[LinkCount];
        SortBySurplus();
    }

    public ScaledGroup<T> Group { get; }

    /// <summary>Narrowed down to the root domain, in which all may buy nothing.</summary>
    public BuyerKinds<T> Buyers { get; }

    /// <summary>By range.</summary>
    public int[] Products { get; }

    /// <summary>A product's ranges run from its entry up to the next product's.</summary>
    public int[] FirstRanges { get; }

    /// <summary>An option's links run from its entry up to the next option's.</summary>
    public int[] FirstLinks { get; }

    /// <summary>By option, the highest allowed price at which it can be bought.</summary>
    public T[] Dearest { get; }

    /// <summary>Each kind's links, counted from its first, by rising surplus at the low end of the range.</summary>
    public int[] Order { get; }

    public int RangeCount => _lows.Length;

    public int LinkCount => FirstLinks[^1];

    public int MostLinksOfKind { get; }

    /// <summary>One range for all prices at which a product could sell.</summary>
    public static PricePartition<T> Coarsest(ScaledGroup<T> group, BuyerKinds<T> buyers)
    {
        static T[] Lows(AllowedPrices<T> prices) => prices.Lowest < prices.Highest ? [prices.Lowest, prices.Highest] : [prices.Highest];

        return new PricePartition<T>(
            group,
            buyers,
            [
                [],
                .. group.Allowed.Skip(1).Select(Lows),
            ]
        );
    }

    public (int First, int Count) LinksOf(int kind) =>
        (FirstLinks[Buyers.Starts[kind]], FirstLinks[Buyers.Starts[kind + 1]] - FirstLinks[Buyers.Starts[kind]]);

    public T[] LowsOf(int product) => _lows[FirstRanges[product]..FirstRanges[product + 1]];

    public T Low(int range) => _lows[range];

    public T High(int range) => _highs[range];

    /// <summary>The range that holds the low end of a range of a finer partition.</summary>
    public int RangeUnder(PricePartition<T> finer, int range)
    {
        var product = finer.Products[range];
        var found = Array.BinarySearch(_lows, FirstRanges[product], FirstRanges[product + 1] - FirstRanges[product], finer.Low(range));
        return found < 0 ? ~found - 1 : found;
    }

    /// <summary>Divides the ranges, each of which must have some width.</summary>
    public PricePartition<T> Split(IEnumerable<int> ranges, SplitPoints<T> points)
    {
        var middles = ranges.ToLookup(range => Products[range], range => points.Of(Products[range], Low(range), High(range)));
        T[] Lows(int product) => [.. LowsOf(product).Concat(middles[product]).Order()];
        return new PricePartition<T>(Group, Buyers, [.. Enumerable.Range(0, Group.Size).Select(Lows)]);
    }

    private void SortBySurplus()
    {
        var surpluses = new T[MostLinksOfKind];
        for (var kind = 0; kind < Buyers.Count; kind++)
        {
            var (first, count) = LinksOf(kind);
            for (var option = Buyers.Starts[kind] + 1; option < Buyers.Starts[kind + 1]; option++)
            {
                var range = FirstRanges[Buyers.Products[option]];
                for (var link = FirstLinks[option]; link < FirstLinks[option + 1]; link++)
                {
                    surpluses[link - first] = Buyers.Values[option] - _lows[range++];
                    Order[link] = link - first;
                }
            }

            surpluses.AsSpan(0, count).Sort(Order.AsSpan(first, count));
        }
    }
}
