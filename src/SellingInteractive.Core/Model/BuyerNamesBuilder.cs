namespace SellingInteractive;

internal sealed class BuyerNamesBuilder
{
    private char[] _characters = new char[64];
    private int[] _ends = new int[16];
    private int _length;

    public int Count { get; private set; }

    public void Add(ReadOnlySpan<char> name)
    {
        if (name.Length > _characters.Length - _length)
        {
            var needed = (long)_length + name.Length;
            if (needed > Array.MaxLength)
            {
                throw new MarketException("the buyers' names together are longer than the limit of 2 billion characters; shorten them");
            }

            Array.Resize(ref _characters, (int)Math.Min(2 * needed, Array.MaxLength));
        }

        if (Count == _ends.Length)
        {
            Array.Resize(ref _ends, Count * 2);
        }

        name.CopyTo(_characters.AsSpan(_length));
        _ends[Count++] = _length += name.Length;
    }

    public BuyerNames Build() => new(_characters, _ends, Count);
}
