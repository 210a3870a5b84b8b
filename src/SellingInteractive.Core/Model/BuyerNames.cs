using System.Globalization;
using System.Runtime.CompilerServices;

namespace SellingInteractive;

/// <summary>Buyers' names, packed into one buffer. Letter case does not tell names apart. Numbered buyers (b1, b2, …) take no memory.</summary>
internal sealed class BuyerNames
{
    private readonly char[]? _characters;
    private readonly int[] _ends;

    public BuyerNames(char[]? characters, int[] ends, int count) => (_characters, _ends, Count) = (characters, ends, count);

    public int Count { get; }

    public string this[int row] => _characters is null ? NumberedName(row) : new string(Text(row));

    public static BuyerNames Numbered(int count) => new(null, [], count);

    public static string NumberedName(int row) => string.Create(CultureInfo.InvariantCulture, $"b{row + 1}");

    /// <summary>The row with that name, or -1.</summary>
    public int IndexOf(string name)
    {
        if (_characters is null)
        {
            return name is ['b' or 'B', not '0', ..] && name[^1] != '\0'
                && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= Count
                ? number - 1
                : -1;
        }

        return Index.Find(name);
    }

    /// <summary>Rows whose name an earlier row has, with that earlier row.</summary>
    public IReadOnlyList<(int Row, int FirstRow)> Duplicates() => _characters is null ? [] : Index.Duplicates;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(int row) =>
        _characters is null ? NumberedName(row) : _characters.AsSpan()[(row == 0 ? 0 : _ends[row - 1]).._ends[row]];

    private NameIndex Index => field ??= new NameIndex(this);
}
