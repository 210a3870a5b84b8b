using SellingInteractive.Numbers;

namespace SellingInteractive.Generating;

/// <summary>Seeded whole numbers. Unlike those of <see cref="Random"/>, they cannot change with the .NET version.</summary>
internal sealed class Dice(long seed)
{
    private SplitMix _source = new(unchecked((ulong)seed));

    /// <summary>From <paramref name="least"/> to <paramref name="most"/>, both included.</summary>
    public int Between(int least, int most) => least + (int)Math.BigMul(_source.Next(), (ulong)(most - least + 1), out _);
}
