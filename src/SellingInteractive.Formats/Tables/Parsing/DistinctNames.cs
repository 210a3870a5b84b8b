using SellingInteractive.Input;

namespace SellingInteractive.Tables.Parsing;

/// <summary>
/// Counts distinct names in a fixed 32 MB, by one bit for each name's hash. The count is never too high, and at 20 million about 4%
/// too low.
/// </summary>
internal sealed class DistinctNames
{
    private const int Bits = 1 << 28;

    private readonly ulong[] _seen = new ulong[Bits / 64];

    public int AtLeast { get; private set; }

    public void Add(ReadOnlySpan<char> name)
    {
        var bit =
            string.GetHashCode(LooseName.IsOwnKey(name) ? name : LooseName.Key(name), StringComparison.OrdinalIgnoreCase) & (Bits - 1);
        AtLeast += (int)(~_seen[bit / 64] >> bit) & 1;
        _seen[bit / 64] |= 1UL << bit;
    }
}
