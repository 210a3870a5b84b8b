using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// The buyers who still have a choice, a row for each kind, and the units that all others are sure to take. A row's <em>options</em>
/// run from Starts[row] up to Starts[row + 1], by rising product. Only differences between the values of one row have a meaning.
/// </summary>
internal sealed class BuyerRows<T>(int size, int mostRows, int mostOptions)
    where T : struct, IBinaryInteger<T>
{
    public int Count { get; set; }

    public int OptionCount => Starts[Count];

    public int[] Starts { get; } = new int[mostRows + 1];

    public int[] Products { get; } = new int[mostOptions];

    public T[] Values { get; } = new T[mostOptions];

    /// <summary>What one buyer of the row takes.</summary>
    public long[] Units { get; } = new long[mostRows];

    /// <summary>What all buyers of the row take together.</summary>
    public long[] Amounts { get; } = new long[mostRows];

    /// <summary>The highest price that the budget allows.</summary>
    public T[] Caps { get; } = new T[mostRows];

    /// <summary>Names a row across zones: the id of the first row that was merged into it.</summary>
    public int[] Ids { get; } = new int[mostRows];

    /// <summary>By product, the units of buyers who have no other option.</summary>
    public long[] Settled { get; } = new long[size];

    public bool MayBuyNothing(int row) => Products[Starts[row]] == ScaledGroup<T>.Nothing;

    /// <summary>Empty rows with room for whatever these narrow down to.</summary>
    public BuyerRows<T> Blank() => new(size, Count, OptionCount);

    public BuyerRows<T> Copy()
    {
        var copy = Blank();
        copy.Count = Count;
        Array.Copy(Starts, copy.Starts, Count + 1);
        Array.Copy(Products, copy.Products, OptionCount);
        Array.Copy(Values, copy.Values, OptionCount);
        Array.Copy(Units, copy.Units, Count);
        Array.Copy(Amounts, copy.Amounts, Count);
        Array.Copy(Caps, copy.Caps, Count);
        Array.Copy(Ids, copy.Ids, Count);
        Array.Copy(Settled, copy.Settled, size);
        return copy;
    }
}
