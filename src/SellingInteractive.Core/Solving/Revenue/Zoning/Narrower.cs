using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.Revenue.Zoning;

/// <summary>
/// Narrows buyers down to a zone: drops the options that are best nowhere in it, settles whoever has one left, and merges rows that have
/// become equal, in the order of the first of each. The result depends on the zone alone, and not on the wider zones passed on the way.
/// </summary>
internal sealed class Narrower<T>(ScaledGroup<T> market)
    where T : struct, IBinaryInteger<T>
{
    private const uint Scatter = 0x9E3779B1;

    // Open addressing: 1 + a row, or 0 where free.
    private int[] _table = [];

    /// <summary>A fate is a buyer's new row, or the complement of the product that they are settled on.</summary>
    public void Narrow(BuyerRows<T> from, Zone<T> zone, BuyerRows<T> into, int[]? fates = null)
    {
        var bits = BitOperations.Log2((uint)from.Count) + 2;
        if (_table.Length < 1 << bits)
        {
            _table = new int[1 << bits];
        }

        Array.Clear(_table, 0, 1 << bits);
        from.Settled.CopyTo(into.Settled, 0);
        into.Count = 0;
        for (var row = 0; row < from.Count; row++)
        {
            var start = into.OptionCount;
            var count = KeepWithinPrices(from, row, zone, into, start);
            if (count > 1 && zone.Limits is not null)
            {
                count = KeepWithinDifferences(into.Products.AsSpan(start, count), into.Values.AsSpan(start, count), zone, from.Caps[row]);
            }

            int fate;
            if (count == 1)
            {
                into.Settled[into.Products[start]] += from.Amounts[row];
                fate = ~into.Products[start];
            }
            else
            {
                fate = Merge(from, row, zone, into, count, bits);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepWithinPrices(BuyerRows<T> from, int row, Zone<T> zone, BuyerRows<T> into, int start)
    {
        var first = from.Starts[row];
        var products = from.Products.AsSpan(first, from.Starts[row + 1] - first);
        var values = from.Values.AsSpan(first, products.Length);
        var cap = from.Caps[row];
        var sure = SureSurplus(products, values, zone.Tops, cap, market.Ceiling);
        var end = start;
        for (var option = 0; option < products.Length; option++)
        {
            var low = zone.Lows[products[option]];
            into.Products[end] = products[option];
            into.Values[end] = values[option];
            end += (low <= cap) & (values[option] - low >= sure) ? 1 : 0;
        }

        return end - start;
    }

    // Being beaten is transitive, so an option that has been overwritten is not missed as a rival.
    private static int KeepWithinDifferences(Span<int> products, Span<T> values, Zone<T> zone, T cap)
    {
        var limits = zone.Limits!;
        var tops = zone.Tops;
        var kept = 0;
        for (var option = 0; option < products.Length; option++)
        {
            var product = products[option];
            var value = values[option];
            var isBeaten = false;
            for (var rival = 0; rival < products.Length; rival++)
            {
                var other = products[rival];
                isBeaten |= (values[rival] - value > limits[(other * tops.Length) + product]) & (tops[other] <= cap);
            }

            products[kept] = isBeaten ? products[kept] : product;
            values[kept] = isBeaten ? values[kept] : value;
            kept += isBeaten ? 0 : 1;
        }

        return kept;
    }

    private int Merge(BuyerRows<T> from, int row, Zone<T> zone, BuyerRows<T> into, int count, int bits)
    {
        var start = into.OptionCount;
        var products = into.Products.AsSpan(start, count);
        var values = into.Values.AsSpan(start, count);
        var first = values[0];
        var dearest = T.Zero;
        var hash = (uint)from.Units[row];
        for (var option = 0; option < count; option++)
        {
            values[option] -= first;
            dearest = T.Max(dearest, zone.Tops[products[option]]);
            hash = (BitOperations.RotateLeft(hash, 13) + (uint)values[option].GetHashCode() + ((uint)products[option] << 20)) * Scatter;
        }

        var cap = from.Caps[row] >= dearest ? market.Ceiling : from.Caps[row];
        var slot = (int)(((hash ^ (uint)cap.GetHashCode()) * Scatter) >> (32 - bits));
        for (; _table[slot] != 0; slot = (slot + 1) & ((1 << bits) - 1))
        {
            var known = _table[slot] - 1;
            var options = into.Starts[known]..into.Starts[known + 1];
            var hasSameTerms = into.Units[known] == from.Units[row] && into.Caps[known] == cap;
            if (hasSameTerms && values.SequenceEqual(into.Values.AsSpan(options)) && products.SequenceEqual(into.Products.AsSpan(options)))
            {
                into.Amounts[known] += from.Amounts[row];
                return known;
            }
        }

        var added = into.Count++;
        _table[slot] = added + 1;
        into.Starts[added + 1] = start + count;
        into.Units[added] = from.Units[row];
        into.Amounts[added] = from.Amounts[row];
        into.Caps[added] = cap;
        into.Ids[added] = from.Ids[row];
        return added;
    }
}
