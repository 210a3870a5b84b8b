using System.Runtime.CompilerServices;

namespace SellingInteractive;

internal sealed class BuyerNamesBuilder(int capacity = 16)
{
    private const int UsualLength = 8;

    private char[] _characters = GC.AllocateUninitializedArray<char>(Math.Max(capacity, 1) * UsualLength);
    private int[] _ends = GC.AllocateUninitializedArray<int>(Math.Max(capacity, 1));
    private int _length;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> name)
    {
        if (name.Length > _characters.Length - _length || Count == _ends.Length)
        {
            MakeRoom(name.Length);
        }

        name.CopyTo(_characters.AsSpan(_length));
        _ends[Count++] = _length += name.Length;
    }

    public BuyerNames Build() => new(_characters, _ends, Count);

    private void MakeRoom(int length)
    {
        var needed = (long)_length + length;
        if (needed > Array.MaxLength)
        {
            throw new MarketException("the buyers' names together are longer than the limit of 2 billion characters; shorten them");
        }

        if (needed > _characters.Length)
        {
            var larger = GC.AllocateUninitializedArray<char>((int)Math.Min(2 * needed, Array.MaxLength));
            _characters.AsSpan(0, _length).CopyTo(larger);
            _characters = larger;
        }

        if (Count == _ends.Length)
        {
            Array.Resize(ref _ends, Count * 2);
        }
    }
}
