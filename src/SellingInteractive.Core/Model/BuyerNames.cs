using System.Runtime.CompilerServices;
using System.Text;

namespace SellingInteractive.Model;

/// <summary>
/// Buyers' names, packed into one buffer. Letter case does not tell names apart. Numbered buyers (b1, b2, …) take no memory.
/// </summary>
internal sealed class BuyerNames
{
    private readonly Numbering? _numbering;
    private readonly char[] _characters = [];
    private readonly int[] _ends = [];
    private NameIndex? _index;

    public BuyerNames(char[] characters, int[] ends, int count, NameIndex? index = null) =>
        (_characters, _ends, Count, _index) = (characters, ends, count, index);

    public BuyerNames(Numbering numbering, int count) => (_numbering, Count) = (numbering, count);

    public int Count { get; }

    public bool AreAscii =>
        Ascii.IsValid(_numbering is not null ? _numbering.Prefix.AsSpan() : _characters.AsSpan(0, Count == 0 ? 0 : _ends[Count - 1]));

    private NameIndex Index => _index ??= new NameIndex(Count).Extend(this);

    public string this[int row] => _numbering?.Name(row) ?? new string(Text(row));

    public static BuyerNames Numbered(int count) => new(Numbering.Default, count);

    public static string NumberedName(int row) => Numbering.Default.Name(row);

    /// <summary>The row with that name, or -1.</summary>
    public int IndexOf(string name) => _numbering?.IndexOf(name, Count) ?? Index.Find(name);

    /// <summary>Rows whose name an earlier row has, with that earlier row.</summary>
    public IReadOnlyList<(int Row, int FirstRow)> Duplicates() => _numbering is null ? Index.Duplicates : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(int row) =>
        _numbering is null ? _characters.AsSpan()[(row == 0 ? 0 : _ends[row - 1]).._ends[row]] : _numbering.Name(row);
}
