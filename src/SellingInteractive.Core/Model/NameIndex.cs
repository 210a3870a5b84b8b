using System.Numerics;

namespace SellingInteractive;

/// <summary>An open-addressed table from a buyer's name to its row.</summary>
internal sealed class NameIndex
{
    private readonly BuyerNames _names;
    private readonly int[] _rowsPlusOne;
    private readonly List<(int Row, int FirstRow)> _duplicates = [];

    public NameIndex(BuyerNames names)
    {
        _names = names;
        _rowsPlusOne = new int[BitOperations.RoundUpToPowerOf2((uint)(names.Count + (names.Count / 2) + 1))];
        for (var row = 0; row < names.Count; row++)
        {
            ref var slot = ref Slot(names.Text(row));
            if (slot == 0)
            {
                slot = row + 1;
            }
            else
            {
                _duplicates.Add((row, slot - 1));
            }
        }
    }

    public IReadOnlyList<(int Row, int FirstRow)> Duplicates => _duplicates;

    public int Find(ReadOnlySpan<char> name) => Slot(name) - 1;

    private ref int Slot(ReadOnlySpan<char> name)
    {
        var mask = _rowsPlusOne.Length - 1;
        var at = string.GetHashCode(name, StringComparison.OrdinalIgnoreCase) & mask;
        while (_rowsPlusOne[at] != 0 && !_names.Text(_rowsPlusOne[at] - 1).Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            at = (at + 1) & mask;
        }

        return ref _rowsPlusOne[at];
    }
}
