using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// Narrows buyers down to a zone: drops the options that are best nowhere in it, settles whoever has one left, and merges rows that have
/// become equal, in the order of the first of each. The result depends on the zone alone, and not on the wider zones passed on the way.
/// </summary>
internal sealed class Narrower<T>(ScaledGroup<T> market)
    where T : struct, IBinaryInteger<T>
{
    private const uint Scatter = 0x9E3779B1;

    // Which of a row's options are kept.
    private readonly int[] _kept = new int[market.Size];

    // Open addressing: 1 + a row, or 0 where free.
    private int[] _table = [];

    /// <summary>Works in place too. A fate is a buyer's new row, or the complement of the product that they are settled on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Narrow(BuyerRows<T> from, Zone<T> zone, BuyerRows<T> into, int[]? fates = null)
    {
        var rows = from.Count;
        var bits = BitOperations.Log2((uint)rows) + 2;
        if (_table.Length < 1 << bits)
        {
            _table = new int[1 << bits];
        }

        Array.Clear(_table, 0, 1 << bits);
        from.Settled.CopyTo(into.Settled, 0);
        into.Count = 0;
        var end = 0;
        for (var row = 0; row < rows; row++)
        {
            var first = end;
            end = from.Starts[row + 1];
            var products = from.Products.AsSpan(first, end - first);
            var values = from.Values.AsSpan(first, end - first);
            var count = zone.Limits is null
                ? KeepWithinPrices(products, values, zone, from.Caps[row])
                : KeepWithinDifferences(products, values, zone, from.Caps[row]);
            int fate;
            if (count == 1)
            {
                into.Settled[products[_kept[0]]] += from.Amounts[row];
                fate = ~products[_kept[0]];
            }
            else
            {
                var hash = Append(products, values, _kept.AsSpan(0, count), into);
                fate = Merge(from, row, zone, into, count, hash, bits);
            }

            fates?[row] = fate;
        }
    }

    /// <summary>The surplus that a buyer gets at least, all over the zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SureSurplus(ReadOnlySpan<int> products, ReadOnlySpan<T> values, T[] tops, T cap, T ceiling)
    {
        var sure = -ceiling - ceiling;
        for (var option = 0; option < products.Length; option++)
        {
            var top = tops[products[option]];
            if (top <= cap)
            {
                sure = T.Max(sure, values[option] - top);
            }
        }

        return sure;
    }

    // Writes the kept options after the last row, and returns their hash.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Append(ReadOnlySpan<int> products, ReadOnlySpan<T> values, ReadOnlySpan<int> kept, BuyerRows<T> into)
    {
        var end = into.OptionCount;
        var first = values[kept[0]];
        var hash = 0u;
        foreach (var option in kept)
        {
            var product = products[option];
            var value = values[option] - first;
            into.Products[end] = product;
            into.Values[end++] = value;
            hash = (BitOperations.RotateLeft(hash, 13) + (uint)value.GetHashCode() + ((uint)product << 20)) * Scatter;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasOptionsOfLast(BuyerRows<T> rows, int row, int count)
    {
        var first = rows.Starts[row];
        var last = rows.OptionCount;
        var isSame = rows.Starts[row + 1] - first == count;
        for (var option = 0; option < count && isSame; option++)
        {
            isSame =
                rows.Values[first + option] == rows.Values[last + option] && rows.Products[first + option] == rows.Products[last + option];
        }

        return isSame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepWithinPrices(ReadOnlySpan<int> products, ReadOnlySpan<T> values, Zone<T> zone, T cap)
    {
        var sure = SureSurplus(products, values, zone.Tops, cap, market.Ceiling);
        var count = 0;
        for (var option = 0; option < products.Length; option++)
        {
            var low = zone.Lows[products[option]];
            _kept[count] = option;
            count += (low <= cap) & (values[option] - low >= sure) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepWithinDifferences(ReadOnlySpan<int> products, ReadOnlySpan<T> values, Zone<T> zone, T cap)
    {
        var limits = zone.Limits!;
        var tops = zone.Tops;
        var count = 0;
        for (var option = 0; option < products.Length; option++)
        {
            var product = products[option];
            var value = values[option];
            var isOut = zone.Lows[product] > cap;
            for (var rival = 0; rival < products.Length; rival++)
            {
                var other = products[rival];
                isOut |= (values[rival] - value > limits[(other * tops.Length) + product]) & (tops[other] <= cap);
            }

            _kept[count] = option;
            count += isOut ? 0 : 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Merge(BuyerRows<T> from, int row, Zone<T> zone, BuyerRows<T> into, int count, uint hash, int bits)
    {
        var start = into.OptionCount;
        var units = from.Units[row];
        var cap = from.Caps[row];
        if (cap < market.Ceiling)
        {
            var dearest = T.Zero;
            foreach (var product in into.Products.AsSpan(start, count))
            {
                dearest = T.Max(dearest, zone.Tops[product]);
            }

            cap = cap >= dearest ? market.Ceiling : cap;
        }

        var slot = (int)((((hash + (uint)units) ^ (uint)cap.GetHashCode()) * Scatter) >> (32 - bits));
        for (; _table[slot] != 0; slot = (slot + 1) & ((1 << bits) - 1))
        {
            var known = _table[slot] - 1;
            if (HasOptionsOfLast(into, known, count) && into.Units[known] == units && into.Caps[known] == cap)
            {
                into.Amounts[known] += from.Amounts[row];
                return known;
            }
        }

        var added = into.Count++;
        _table[slot] = added + 1;
        into.Starts[added + 1] = start + count;
        into.Units[added] = units;
        into.Amounts[added] = from.Amounts[row];
        into.Caps[added] = cap;
        into.Ids[added] = from.Ids[row];
        return added;
    }
}
