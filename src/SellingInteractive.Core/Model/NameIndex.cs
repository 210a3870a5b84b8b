using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>
/// An open-addressed table from a buyer's name to its row. A slot holds 1 + the row, under a few bits of the name's hash that spare
/// most comparisons.
/// </summary>
internal sealed class NameIndex
{
    private const uint RowMask = (1 << 25) - 1;
    private const int Batch = 256;
    private const int MostDuplicates = 1_000;

    // Random, so that no list of names is slow on every run.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    private readonly uint[] _slots;
    private readonly List<(int Row, int FirstRow)> _duplicates = [];
    private BuyerNames _names = BuyerNames.Numbered(0);

    public NameIndex(int capacity)
    {
        _slots = LargeArray.Uninitialized<uint>((int)BitOperations.RoundUpToPowerOf2((uint)(capacity + (capacity / 2) + 1)));
        Array.Clear(_slots);
    }

    /// <summary>The first thousand, in order.</summary>
    public IReadOnlyList<(int Row, int FirstRow)> Duplicates => _duplicates;

    public int Find(ReadOnlySpan<char> name) => (int)(Slot(name, Hash(name)) & RowMask) - 1;

    /// <summary>Takes a longer list that starts with the names so far, and is within the capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NameIndex Extend(BuyerNames names)
    {
        (var known, _names) = (_names.Count, names);

        // Hashing a batch first leaves a short loop whose cache misses overlap.
        var hashes = new ulong[Batch];
        for (var start = known; start < _names.Count; start += Batch)
        {
            var count = Math.Min(Batch, _names.Count - start);
            for (var i = 0; i < count; i++)
            {
                hashes[i] = Hash(_names.Text(start + i));
            }

            for (var i = 0; i < count; i++)
            {
                _ = Volatile.Read(ref _slots[Home(hashes[i])]);
            }

            for (var i = 0; i < count; i++)
            {
                var at = Home(hashes[i]);
                while (_slots[at] is not 0 and var taken && (taken & ~RowMask) != Tag(hashes[i]))
                {
                    at = (at + 1) & (_slots.Length - 1);
                }

                ref var slot = ref _slots[at] == 0 ? ref _slots[at] : ref Slot(_names.Text(start + i), hashes[i]);
                if (slot == 0)
                {
                    slot = Tag(hashes[i]) | (uint)(start + i + 1);
                }
                else if (_duplicates.Count < MostDuplicates)
                {
                    _duplicates.Add((start + i, (int)(slot & RowMask) - 1));
                }
            }
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(ReadOnlySpan<char> name)
    {
        var (hash, allBits) = (Seed + (ulong)name.Length, 0UL);
        if (name.Length < 4)
        {
            foreach (var character in name)
            {
                allBits = (allBits << 16) | character;
            }

            hash = Mix(hash, allBits);
        }
        else
        {
            // Four characters at a time; the last four may overlap those before.
            var bytes = MemoryMarshal.AsBytes(name);
            for (var at = 0; at < bytes.Length; at += 8)
            {
                var four = MemoryMarshal.Read<ulong>(bytes[Math.Min(at, bytes.Length - 8)..]);
                (hash, allBits) = (Mix(hash, four), allBits | four);
            }
        }

        // No letter outside ASCII equals one inside it, so the two kinds of name may hash differently.
        hash = (allBits & 0xFF80_FF80_FF80_FF80) == 0 ? hash : (uint)string.GetHashCode(name, StringComparison.OrdinalIgnoreCase);
        return (hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong characters) =>
        Math.BigMul(hash ^ (characters | 0x0020_0020_0020_0020), 0x9E3779B97F4A7C15, out var low) ^ low;

    private static uint Tag(ulong hash) => (uint)hash & ~RowMask;

    private int Home(ulong hash) => (int)(hash >> 36) & (_slots.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref uint Slot(ReadOnlySpan<char> name, ulong hash)
    {
        var at = Home(hash);
        while (
            _slots[at] is not 0 and var slot
            && ((slot & ~RowMask) != Tag(hash) || !_names.Text((int)(slot & RowMask) - 1).Equals(name, StringComparison.OrdinalIgnoreCase))
        )
        {
            at = (at + 1) & (_slots.Length - 1);
        }

        return ref _slots[at];
    }
}
