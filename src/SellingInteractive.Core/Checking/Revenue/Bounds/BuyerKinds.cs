using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>The kinds of buyer who have a choice in a domain, in the order of the first buyer of each, and what all others take.</summary>
/// <param name="size">The products, with nothing.</param>
internal sealed class BuyerKinds<T>(int size)
    where T : struct, IBinaryInteger<T>
{
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly Option<T>[] _kept = new Option<T>[size];
    private Option<T>[] _options = [];
    private Entry[] _entries = [];
    private int _optionCount;

    // A hash table of chains: 1 + the latest entry of each, or 0.
    private int[] _chains = [];
    private int _chainCount;

    public int Count { get; private set; }

    /// <summary>By product, the units of those who have no other option.</summary>
    public long[] Settled { get; } = new long[size];

    public BuyerKind<T> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var entry = ref _entries[index];
            return new BuyerKind<T>(_options.AsSpan(entry.First, entry.Length), entry.Units, entry.AllUnits, entry.Cap);
        }
    }

    /// <summary>Forgets all kinds, and gets ready for up to so many.</summary>
    public void Clear(int kinds)
    {
        Count = 0;
        _optionCount = 0;
        _chainCount = (2 * kinds) + 1;
        _chains = _chains.Length < _chainCount ? new int[_chainCount] : _chains;
        Array.Clear(_chains, 0, _chainCount);
    }

    /// <summary>Becomes the buyers of a domain, from those of a domain that holds it. They may be these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BuyerKinds<T> Narrow(BuyerKinds<T> wider, Domain<T> domain)
    {
        var kinds = wider.Count;
        wider.Settled.CopyTo(Settled, 0);
        var options = wider._optionCount;
        Clear(kinds);

        // Growing bit by bit would leave large arrays behind, which are collected late.
        MakeRoom(kinds, options);
        for (var index = 0; index < kinds; index++)
        {
            Add(wider[index].Within(domain, _kept));
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in BuyerKind<T> kind)
    {
        if (kind.Options.Length == 1)
        {
            Settled[kind.Options[0].Product] += kind.AllUnits;
            return;
        }

        MakeRoom(1, kind.Options.Length);
        var options = _options.AsSpan(_optionCount, kind.Options.Length);
        var hash = (ulong)(kind.Units + kind.Cap.GetHashCode());
        for (var index = 0; index < options.Length; index++)
        {
            var value = checked(kind.Options[index].Value - kind.Options[0].Value);
            options[index] = new Option<T>(kind.Options[index].Product, value);
            hash = ((hash >> 32) + ((ulong)options[index].Product << 32) + hash + (uint)value.GetHashCode()) * Mixer;
        }

        ref var chain = ref _chains[((hash >> 32) * (ulong)_chainCount) >> 32];
        for (var link = chain; link > 0; link = _entries[link - 1].Next)
        {
            ref var known = ref _entries[link - 1];
            if (options.SequenceEqual(_options.AsSpan(known.First, known.Length)) && known.Units == kind.Units && known.Cap == kind.Cap)
            {
                known.AllUnits += kind.AllUnits;
                return;
            }
        }

        _entries[Count] = new Entry(_optionCount, options.Length, chain, kind.Units, kind.AllUnits, kind.Cap);
        _optionCount += options.Length;
        chain = ++Count;
    }

    /// <summary>True if those who have no option outside the products want more units than these have.</summary>
    public bool Overdemand(int[] products, long[] stocks)
    {
        var isInside = new bool[size];
        Array.ForEach(products, product => isInside[product] = true);
        var spare = products.Distinct().Aggregate(Int128.Zero, (sum, product) => sum + stocks[product] - Settled[product]);
        for (var index = 0; index < Count; index++)
        {
            var isConfined = true;
            foreach (var option in this[index].Options)
            {
                isConfined &= isInside[option.Product];
            }

            spare -= isConfined ? this[index].AllUnits : 0;
        }

        return spare < 0;
    }

    private void MakeRoom(int kinds, int options)
    {
        if (Count + kinds > _entries.Length)
        {
            Array.Resize(ref _entries, Math.Max(Count + kinds, 2 * _entries.Length));
        }

        if (_optionCount + options > _options.Length)
        {
            Array.Resize(ref _options, Math.Max(_optionCount + options, 2 * _options.Length));
        }
    }

    private record struct Entry(int First, int Length, int Next, long Units, long AllUnits, T? Cap);
}
