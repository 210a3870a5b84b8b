using SellingInteractive.Model;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Buyers who want equally many units and have the same best products.</summary>
/// <param name="Products">Their best products.</param>
/// <param name="Units">What each of them takes.</param>
/// <param name="Count">How many they are.</param>
/// <param name="IsEager">False for buyers who would as soon buy nothing.</param>
internal sealed record TieClass(int[] Products, long Units, long Count, bool IsEager);

/// <summary>Where tied buyers go. Every eager buyer has a product, even where that oversells it.</summary>
/// <param name="Portions">
/// For each class, how many take each of its products, and last how many buy nothing. Serving the rows uses them up.
/// </param>
/// <param name="Overdemanded">Sets of products that are proven unable to hold their eager buyers, as is every part of such a set.</param>
/// <param name="IsDecided">False when something is oversold, and the time ran out before every allocation was ruled out.</param>
/// <param name="IsBest">False when an allocation with more margin may exist.</param>
internal sealed record TieAllocation(Stack<Portion>[] Portions, List<int[]> Overdemanded, bool IsDecided, bool IsBest)
{
    public bool Fits => IsDecided && Overdemanded.Count == 0;
}
