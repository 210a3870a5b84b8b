using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>
/// For each product, the most that each undecided buyer could pay for it within a domain. Equal bids make a <em>level</em>. A product's
/// levels fall, and the first is its top price even if nobody bids that.
/// </summary>
internal sealed class Bids<T>(ScaledGroup<T> group, int mostOptions)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Counting beats comparing while there are at most this many prices to count over for each bid.</summary>
    private const int PricesToCountPerBid = 8;

    private readonly int[] _starts = new int[group.Size + 1];
    private readonly int[] _ends = new int[group.Size];
    private readonly T[] _tops = new T[group.Size];

    // How many steps each bid is below its product's top.
    private readonly T[] _drops = new T[mostOptions];
    private readonly int[] _unsorted = new int[mostOptions];
    private int[] _counts = [];

    /// <summary>Each bid's kind, level by level.</summary>
    public int[] Kinds { get; } = new int[mostOptions];

    /// <summary>A product's levels run from its entry up to the next product's.</summary>
    public int[] FirstLevels { get; } = new int[group.Size + 1];

    public T[] LevelPrices { get; } = new T[mostOptions + group.Size];

    /// <summary>A level's bids run from its entry up to the next level's.</summary>
    public int[] FirstBids { get; } = new int[mostOptions + group.Size + 1];

    /// <summary>By product, the units that settled buyers leave.</summary>
    public long[] Rooms { get; } = new long[group.Size];

    /// <summary>By product, the units that are bid for.</summary>
    public long[] Wanted { get; } = new long[group.Size];

    public int Count => FirstBids[FirstLevels[group.Size]];

    public void Load(BuyerKinds<T> kinds, Domain<T> domain)
    {
        MakeRoom(kinds, domain);
        for (var kind = 0; kind < kinds.Count; kind++)
        {
            Collect(kinds, kind, domain);
        }

        var level = 0;
        var bid = 0;
        for (var product = 1; product < group.Size; product++)
        {
            var drops = _drops.AsSpan(_starts[product].._ends[product]);
            Sort(drops, _unsorted.AsSpan(_starts[product], drops.Length), Kinds.AsSpan(bid, drops.Length));
            FirstLevels[product] = level;
            LevelPrices[level] = _tops[product];
            FirstBids[level++] = bid;
            var last = T.Zero;
            foreach (var drop in drops)
            {
                if (drop != last)
                {
                    last = drop;
                    LevelPrices[level] = group.Allowed[product].Down(_tops[product], drop);
                    FirstBids[level++] = bid;
                }

                bid++;
            }
        }

        FirstLevels[group.Size] = level;
        FirstBids[level] = bid;
    }

    private void MakeRoom(BuyerKinds<T> kinds, Domain<T> domain)
    {
        Array.Clear(_starts);
        Array.Clear(Wanted);
        foreach (var product in kinds.Products.AsSpan(0, kinds.OptionCount))
        {
            _starts[product + 1]++;
        }

        for (var product = 1; product < group.Size; product++)
        {
            _starts[product + 1] += _starts[product];
            _ends[product] = _starts[product];
            _tops[product] = group.Allowed[product].AtOrBelow(domain.Tops[product]);
            Rooms[product] = group.Stocks[product] - kinds.Settled[product];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(BuyerKinds<T> kinds, int kind, Domain<T> domain)
    {
        var first = kinds.Starts[kind];
        var products = kinds.Products.AsSpan(first, kinds.Starts[kind + 1] - first);
        var values = kinds.Values.AsSpan(first, products.Length);
        var cap = kinds.Caps[kind];
        var sure = BuyerPresolve<T>.SureSurplus(products, values, domain.Tops, cap, group.HighestChokePrice);
        for (var option = kinds.MayBuyNothing(kind) ? 1 : 0; option < products.Length; option++)
        {
            var product = products[option];
            var allowed = group.Allowed[product];
            var most = T.Min(T.Min(values[option] - sure, cap), _tops[product]);
            var drop = allowed.StepsDown(_tops[product], most);
            if (allowed.Down(_tops[product], drop) >= domain.Lows[product] && kinds.Units[kind] <= Rooms[product])
            {
                _drops[_ends[product]] = drop;
                _unsorted[_ends[product]++] = kind;
                Wanted[product] += kinds.AllUnits[kind];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(Span<T> drops, Span<int> unsorted, Span<int> sorted)
    {
        var deepest = T.Zero;
        foreach (var drop in drops)
        {
            deepest = T.Max(deepest, drop);
        }

        if (deepest >= T.CreateTruncating((long)drops.Length * PricesToCountPerBid))
        {
            drops.Sort(unsorted);
            unsorted.CopyTo(sorted);
            return;
        }

        var range = int.CreateTruncating(deepest) + 2;
        _counts = _counts.Length < range ? new int[2 * range] : _counts;
        var counts = _counts.AsSpan(0, range);
        counts.Clear();
        foreach (var drop in drops)
        {
            counts[int.CreateTruncating(drop) + 1]++;
        }

        for (var drop = 1; drop < range; drop++)
        {
            counts[drop] += counts[drop - 1];
        }

        for (var bid = 0; bid < drops.Length; bid++)
        {
            sorted[counts[int.CreateTruncating(drops[bid])]++] = unsorted[bid];
        }

        for (int drop = 0, bid = 0; bid < drops.Length; drop++)
        {
            while (bid < counts[drop])
            {
                drops[bid++] = T.CreateTruncating(drop);
            }
        }
    }
}
