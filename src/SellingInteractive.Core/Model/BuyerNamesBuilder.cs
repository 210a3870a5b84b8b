using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>
/// Collects names. While they only count up, it stores none. Otherwise it packs them and, given a capacity, indexes them
/// on another core while the caller reads on.
/// </summary>
internal sealed class BuyerNamesBuilder(int capacity = 16)
{
    private const int UsualLength = 8;
    private const int Batch = 1 << 15;

    private Numbering? _numbering;
    private char[] _nextNumbered = [];
    private char[] _characters = [];
    private int[] _ends = [];
    private int _length;
    private int _cleanLength;
    private Task<NameIndex>? _indexing;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> name)
    {
        if (Count == 0 && (_numbering = Numbering.StartingAt(name)) is not null)
        {
            _nextNumbered = _numbering.Name(0).ToCharArray();
        }

        if (_numbering is not null)
        {
            if (IsNextNumbered(name))
            {
                CountUp();
                return;
            }

            StoreNumbered();
        }

        Store(name);
    }

    /// <summary>A snapshot: later additions never change it.</summary>
    public BuyerNames Build()
    {
        var stored = Stored();
        var index = Count <= capacity ? _indexing?.GetAwaiter().GetResult().Extend(stored) : null;
        _indexing = null;
        return _numbering is null ? new(_characters, _ends, Count, index) : new(_numbering, Count);
    }

    // A vector comparison would stall on the digit just written.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNextNumbered(ReadOnlySpan<char> name)
    {
        var (next, same) = (_nextNumbered, 0);
        while (same < name.Length && same < next.Length && name[same] == next[same])
        {
            same++;
        }

        return same == name.Length && same == next.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountUp()
    {
        Count++;
        for (var at = _nextNumbered.Length - 1; at >= _numbering!.Prefix.Length; at--)
        {
            if (_nextNumbered[at]++ != '9')
            {
                return;
            }

            _nextNumbered[at] = '0';
        }

        _nextNumbered = _numbering.Name(Count).ToCharArray();
    }

    private void StoreNumbered()
    {
        var (numbering, count) = (_numbering!, Count);
        (_numbering, Count) = (null, 0);
        while (Count < count)
        {
            Store(numbering.Name(Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ReadOnlySpan<char> name)
    {
        if (name.Length > _characters.Length - _length || Count == _ends.Length)
        {
            MakeRoom(name.Length);
        }

        name.CopyTo(_characters.AsSpan(_length));
        _ends[Count++] = _length += name.Length;
        if (Count % Batch == 0 && Count <= capacity)
        {
            IndexAhead();
        }
    }

    // Does what Padding.CleanName would, for many trimmed names at once.
    private BuyerNames Stored()
    {
        _characters.AsSpan(_cleanLength.._length).Replace(Padding.NoBreakSpace, ' ');
        _cleanLength = _length;
        return new(_characters, _ends, Count);
    }

    private void IndexAhead()
    {
        var names = Stored();
        _indexing = (_indexing ?? Task.Run(() => new NameIndex(capacity))).ContinueWith(
            earlier => earlier.Result.Extend(names),
            TaskScheduler.Default
        );
    }

    private void MakeRoom(int length)
    {
        var needed = (long)_length + length;
        if (needed > Array.MaxLength)
        {
            throw new MarketException("the buyers' names together are longer than the limit of 2 billion characters; shorten them");
        }

        if (needed > _characters.Length)
        {
            // Memory that is never written costs little, and a copy costs much, so the first guess is generous.
            var guess = (long)capacity * (UsualLength + Math.Min(length, 2 * UsualLength));
            var larger = LargeArray.Uninitialized<char>((int)Math.Min(Math.Max(guess, 2 * needed), Array.MaxLength));
            _characters.AsSpan(0, _length).CopyTo(larger);
            _characters = larger;
        }

        if (Count == _ends.Length)
        {
            var longer = LargeArray.AtLeast<int>(Math.Max(capacity, (2 * Count) + 1));
            _ends.CopyTo(longer, 0);
            _ends = longer;
        }
    }
}
