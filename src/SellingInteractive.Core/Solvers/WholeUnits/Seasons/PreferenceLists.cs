using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>
/// What each row would buy at given prices, best first. Rows with the same list and size of party share it. A list ends with the first
/// product that cannot run out, and those tied with that.
/// </summary>
internal sealed class PreferenceLists
{
    public const int None = -1;

    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly List<Entry> _entries = [];
    private readonly List<(int First, int Length, int Size)> _lists = [];
    private readonly Dictionary<ulong, int> _byHash = [];

    public PreferenceLists(int rows) => ListOfRow = new int[rows];

    /// <summary><see cref="None"/> for a row that buys nothing.</summary>
    public int[] ListOfRow { get; }

    public int Count => _lists.Count;

    public ReadOnlySpan<Entry> this[int list] => CollectionsMarshal.AsSpan(_entries).Slice(_lists[list].First, _lists[list].Length);

    /// <summary>The prices need not be allowed, but none is negative.</summary>
    public static PreferenceLists At(Shop shop, Visits visits, Rational[] prices)
    {
        var scale = new MoneyScale(visits.Market, prices);
        var lists = new PreferenceLists(visits.SizeOfRow.Length);
        return scale.FitsLong ? Ranked<long>()
            : scale.FitsInt128 ? Ranked<Int128>()
            : Ranked<BigInteger>();

        PreferenceLists Ranked<T>()
            where T : struct, IBinaryInteger<T>
        {
            var scaled = new ScaledMarket<T>(visits.Market, scale);
            lists.Rank(shop, visits.SizeOfRow, scaled, Array.ConvertAll(prices, scaled.Scaled));
            return lists;
        }
    }

    public int SizeOf(int list) => _lists[list].Size;

    /// <summary>By list, the shares of its rows together.</summary>
    public double[] Shares(double[] shareOfRow)
    {
        var shares = new double[Count];
        for (var row = 0; row < shareOfRow.Length; row++)
        {
            if (ListOfRow[row] != None)
            {
                shares[ListOfRow[row]] += shareOfRow[row];
            }
        }

        return shares;
    }

    /// <summary>Becomes the lists at these prices. Ties are decided exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank<T>(Shop shop, int[] sizeOfRow, ScaledMarket<T> market, T[] prices)
        where T : struct, IBinaryInteger<T>
    {
        _entries.Clear();
        _lists.Clear();
        _byHash.Clear();
        var surpluses = new T[market.ProductCount];
        var entries = new Entry[market.ProductCount];
        for (var row = 0; row < ListOfRow.Length; row++)
        {
            var cap = market.Cap(row);
            var units = shop.Sizes[sizeOfRow[row]];
            var least = T.Zero;
            var count = 0;
            for (var edge = market.Starts[row]; edge < market.Starts[row + 1]; edge++)
            {
                var product = market.Products[edge];
                var surplus = market.Values[edge] - prices[product];
                if (surplus < least || prices[product] > cap || units > shop.Stocks[product])
                {
                    continue;
                }

                var place = count++;
                for (; place > 0 && surpluses[place - 1] < surplus; place--)
                {
                    surpluses[place] = surpluses[place - 1];
                    entries[place] = entries[place - 1];
                }

                surpluses[place] = surplus;
                entries[place] = new Entry(product, IsTiedWithNext: false);
                least = shop.Stocks[product] is null ? surplus : least;
            }

            while (count > 0 && surpluses[count - 1] < least)
            {
                count--;
            }

            for (var place = 1; place < count; place++)
            {
                entries[place - 1] = entries[place - 1] with { IsTiedWithNext = surpluses[place] == surpluses[place - 1] };
            }

            ListOfRow[row] = count == 0 ? None : Find(entries.AsSpan(0, count), sizeOfRow[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find(ReadOnlySpan<Entry> entries, int size)
    {
        var hash = (ulong)size;
        foreach (var entry in entries)
        {
            hash = (BitOperations.RotateLeft(hash, 23) + (2UL * (ulong)entry.Product) + (entry.IsTiedWithNext ? 2UL : 1UL)) * Mixer;
        }

        // Two lists with one hash are merely kept apart, row by row.
        if (_byHash.TryGetValue(hash, out var known) && SizeOf(known) == size && this[known].SequenceEqual(entries))
        {
            return known;
        }

        _byHash[hash] = Count;
        _lists.Add((_entries.Count, entries.Length, size));
        _entries.AddRange(entries);
        return Count - 1;
    }

    public readonly record struct Entry(short Product, bool IsTiedWithNext);
}
