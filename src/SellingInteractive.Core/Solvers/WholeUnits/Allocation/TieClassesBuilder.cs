using System.Runtime.InteropServices;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Sorts tied buyers into classes.</summary>
internal sealed class TieClassesBuilder
{
    // A class's key is its units, with the sign for eagerness, and then its products.
    private const int UnitsLength = sizeof(long) / sizeof(char);

    private readonly Dictionary<string, int> _indexes = new(StringComparer.Ordinal);
    private readonly List<TieClass> _classes = [];
    private readonly List<long> _counts = [];
    private char[] _key = [];

    public List<(int Row, int Class)> Rows { get; } = [];

    public void Add(int row, ReadOnlySpan<short> products, long units, long count, bool isEager)
    {
        var length = UnitsLength + products.Length;
        _key = _key.Length < length ? new char[2 * length] : _key;
        var key = _key.AsSpan(0, length);
        MemoryMarshal.Write(MemoryMarshal.AsBytes(key), isEager ? units : -units);
        MemoryMarshal.Cast<short, char>(products).CopyTo(key[UnitsLength..]);
        var lookup = _indexes.GetAlternateLookup<ReadOnlySpan<char>>();
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(lookup, key, out var isKnown);
        if (!isKnown)
        {
            index = _classes.Count;
            _classes.Add(new TieClass(Array.ConvertAll(products.ToArray(), product => (int)product), units, 0, isEager));
            _counts.Add(0);
        }

        _counts[index] += count;
        Rows.Add((row, index));
    }

    public TieClass[] Build() => [.. _classes.Zip(_counts, (tied, count) => tied with { Count = count })];
}
