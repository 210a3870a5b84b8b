using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// The buyers who still have a choice, merged into <em>kinds</em> that choose alike, and the units that all others are sure to take. A
/// kind's <em>options</em> run from Starts[kind] up to Starts[kind + 1], by rising product. Only differences between the values of one kind
/// have a meaning.
/// </summary>
internal sealed class BuyerKinds<T>(int size, int mostKinds, int mostOptions)
    where T : struct, IBinaryInteger<T>
{
    public int Count { get; set; }

    public int OptionCount => Starts[Count];

    public int[] Starts { get; } = new int[mostKinds + 1];

    public int[] Products { get; } = new int[mostOptions];

    public T[] Values { get; } = new T[mostOptions];

    /// <summary>What one buyer of the kind takes.</summary>
    public long[] Units { get; } = new long[mostKinds];

    /// <summary>What all buyers of the kind take together.</summary>
    public long[] AllUnits { get; } = new long[mostKinds];

    /// <summary>The highest price that the budget allows.</summary>
    public T[] Caps { get; } = new T[mostKinds];

    /// <summary>Names a kind across domains: the id of the first kind that was merged into it.</summary>
    public int[] Ids { get; } = new int[mostKinds];

    /// <summary>By product, the units of buyers who have no other option.</summary>
    public long[] Settled { get; } = new long[size];

    public bool MayBuyNothing(int kind) => Products[Starts[kind]] == ScaledGroup<T>.Nothing;

    /// <summary>Empty kinds with room for whatever these narrow down to.</summary>
    public BuyerKinds<T> Blank() => new(size, Count, OptionCount);

    public BuyerKinds<T> Copy()
    {
        var copy = Blank();
        copy.Count = Count;
        Array.Copy(Starts, copy.Starts, Count + 1);
        Array.Copy(Products, copy.Products, OptionCount);
        Array.Copy(Values, copy.Values, OptionCount);
        Array.Copy(Units, copy.Units, Count);
        Array.Copy(AllUnits, copy.AllUnits, Count);
        Array.Copy(Caps, copy.Caps, Count);
        Array.Copy(Ids, copy.Ids, Count);
        Array.Copy(Settled, copy.Settled, size);
        return copy;
    }
}
