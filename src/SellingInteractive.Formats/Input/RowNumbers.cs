using System.Runtime.CompilerServices;

namespace SellingInteractive.Input;

/// <summary>Each buyer's row or line, kept only where the count skips, so a million buyers in a run take no memory.</summary>
internal sealed class RowNumbers
{
    private readonly List<int> _starts = [];
    private readonly List<int> _offsets = [];
    private int _offset = int.MinValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int buyer, int row)
    {
        if (row - buyer != _offset)
        {
            _starts.Add(buyer);
            _offsets.Add(_offset = row - buyer);
        }
    }

    public int RowOf(int buyer)
    {
        var at = _starts.BinarySearch(buyer);
        return buyer + _offsets[at >= 0 ? at : ~at - 1];
    }
}
