using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// Narrows buyers down to a domain: drops the options that are best nowhere in it, settles whoever has one left, and merges kinds that have
/// become equal, in the order of the first of each. The result depends on the domain alone, and not on the wider domains passed on the way.
/// </summary>
internal sealed class BuyerPresolve<T>(ScaledGroup<T> group)
    where T : struct, IBinaryInteger<T>
{
    private const uint Scatter = 0x9E3779B1;

    // Which of a kind's options are kept.
    private readonly int[] _kept = new int[group.Size];

    // Open addressing: 1 + a kind, or 0 where free.
    private int[] _table = [];

    /// <summary>Works in place too. A fate is a buyer's new kind, or the complement of the product that they are settled on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Narrow(BuyerKinds<T> from, Domain<T> domain, BuyerKinds<T> into, int[]? fates = null)
    {
        var kinds = from.Count;
        var bits = BitOperations.Log2((uint)kinds) + 2;
        if (_table.Length < 1 << bits)
        {
            _table = new int[1 << bits];
        }

        Array.Clear(_table, 0, 1 << bits);
        from.Settled.CopyTo(into.Settled, 0);
        into.Count = 0;
        var end = 0;
        for (var kind = 0; kind < kinds; kind++)
        {
            var first = end;
            end = from.Starts[kind + 1];
            var products = from.Products.AsSpan(first, end - first);
            var values = from.Values.AsSpan(first, end - first);
            var count = domain.Limits is null
                ? KeepWithinPrices(products, values, domain, from.Caps[kind])
                : KeepWithinDifferences(products, values, domain, from.Caps[kind]);
            int fate;
            if (count == 1)
            {
                into.Settled[products[_kept[0]]] += from.AllUnits[kind];
                fate = ~products[_kept[0]];
            }
            else
            {
                var hash = Append(products, values, _kept.AsSpan(0, count), into);
                fate = Merge(from, kind, domain, into, count, hash, bits);
            }

            fates?[kind] = fate;
        }
    }

    /// <summary>The surplus that a buyer gets at least, all over the domain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SureSurplus(ReadOnlySpan<int> products, ReadOnlySpan<T> values, T[] tops, T cap, T highestChokePrice)
    {
        var sure = -highestChokePrice - highestChokePrice;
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

    // Writes the kept options after the last kind, and returns their hash.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Append(ReadOnlySpan<int> products, ReadOnlySpan<T> values, ReadOnlySpan<int> kept, BuyerKinds<T> into)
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
    private static bool HasOptionsOfLast(BuyerKinds<T> kinds, int kind, int count)
    {
        var first = kinds.Starts[kind];
        var last = kinds.OptionCount;
        var isSame = kinds.Starts[kind + 1] - first == count;
        for (var option = 0; option < count && isSame; option++)
        {
            isSame =
                kinds.Values[first + option] == kinds.Values[last + option]
                && kinds.Products[first + option] == kinds.Products[last + option];
        }

        return isSame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepWithinPrices(ReadOnlySpan<int> products, ReadOnlySpan<T> values, Domain<T> domain, T cap)
    {
        var sure = SureSurplus(products, values, domain.Tops, cap, group.HighestChokePrice);
        var count = 0;
        for (var option = 0; option < products.Length; option++)
        {
            var low = domain.Lows[products[option]];
            _kept[count] = option;
            count += (low <= cap) & (values[option] - low >= sure) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepWithinDifferences(ReadOnlySpan<int> products, ReadOnlySpan<T> values, Domain<T> domain, T cap)
    {
        var limits = domain.Limits!;
        var tops = domain.Tops;
        var count = 0;
        for (var option = 0; option < products.Length; option++)
        {
            var product = products[option];
            var value = values[option];
            var isOut = domain.Lows[product] > cap;
            for (var alternative = 0; alternative < products.Length; alternative++)
            {
                var other = products[alternative];
                isOut |= (values[alternative] - value > limits[(other * tops.Length) + product]) & (tops[other] <= cap);
            }

            _kept[count] = option;
            count += isOut ? 0 : 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Merge(BuyerKinds<T> from, int kind, Domain<T> domain, BuyerKinds<T> into, int count, uint hash, int bits)
    {
        var start = into.OptionCount;
        var units = from.Units[kind];
        var cap = from.Caps[kind];
        if (cap < group.HighestChokePrice)
        {
            var dearest = T.Zero;
            foreach (var product in into.Products.AsSpan(start, count))
            {
                dearest = T.Max(dearest, domain.Tops[product]);
            }

            cap = cap >= dearest ? group.HighestChokePrice : cap;
        }

        var slot = (int)((((hash + (uint)units) ^ (uint)cap.GetHashCode()) * Scatter) >> (32 - bits));
        for (; _table[slot] != 0; slot = (slot + 1) & ((1 << bits) - 1))
        {
            var known = _table[slot] - 1;
            if (HasOptionsOfLast(into, known, count) && into.Units[known] == units && into.Caps[known] == cap)
            {
                into.AllUnits[known] += from.AllUnits[kind];
                return known;
            }
        }

        var added = into.Count++;
        _table[slot] = added + 1;
        into.Starts[added + 1] = start + count;
        into.Units[added] = units;
        into.AllUnits[added] = from.AllUnits[kind];
        into.Caps[added] = cap;
        into.Ids[added] = from.Ids[kind];
        return added;
    }
}
