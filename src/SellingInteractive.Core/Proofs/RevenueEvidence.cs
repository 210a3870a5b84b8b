using System.Numerics;

namespace SellingInteractive.Proofs;

/// <summary>Bounds revenue or profit, by a branch-and-bound tree for each group of products that share no buyer with another.</summary>
/// <param name="Unit">All money in the steps is in whole multiples of this.</param>
/// <param name="Groups">Their bounds add up.</param>
internal sealed record RevenueEvidence(Rational Unit, GroupTree[] Groups) : Evidence
{
    /// <summary>They prove that no valid prices are under some others, from which the trees then start.</summary>
    public UnitRise[] Rises { get; init; } = [];

    /// <summary>Under price rules, the prices at which the trees end. Null without any, where those are the choke prices.</summary>
    public Rational[]? Tops { get; init; }
}

/// <param name="Products">Indexes in the market, rising. The steps count them from 1, and call "nothing" 0.</param>
/// <param name="Steps">Depth first: after a branch come all steps for its lower side, and then all for its upper side.</param>
internal sealed record GroupTree(int[] Products, TreeStep[] Steps);

/// <summary>What is done with one domain of prices.</summary>
internal abstract record TreeStep
{
    /// <summary>How many domains it leaves to later steps; 0 for a leaf.</summary>
    public virtual int Children => 0;
}

/// <summary>Divides the domain into the prices that keep the limit, and those that break it.</summary>
internal sealed record BranchStep(DifferenceLimit<BigInteger> Limit) : TreeStep
{
    public override int Children => 2;
}

/// <summary>Bounds the domain by buyer, and goes on with the prices that are kept.</summary>
/// <param name="Kept">A product that is not named keeps all its prices.</param>
/// <param name="Multipliers">One for each kind of buyer who still has a choice.</param>
internal sealed record BuyerBoundStep(PriceInterval[] Kept, Amounts Multipliers) : TreeStep
{
    public override int Children => 1;
}

/// <summary>Bounds the domain by pair, and goes on with the prices that are kept.</summary>
/// <param name="Kept">The limits that they keep.</param>
/// <param name="StockMultipliers">By product, from the first.</param>
/// <param name="DifferenceMultipliers">For each product with each before it: (2, 1), (3, 1), (3, 2), (4, 1) and so on.</param>
internal sealed record PairBoundStep(DifferenceLimit<BigInteger>[] Kept, Amounts StockMultipliers, Amounts DifferenceMultipliers) : TreeStep
{
    public override int Children => 1;
}

/// <summary>Bounds all prices by price range, and so is the only step of its tree.</summary>
/// <param name="Ranges">By product, from the first.</param>
/// <param name="LinkMultipliers">
/// For each kind of buyer and each product that they want, one for each range in which they could buy.
/// </param>
internal sealed record RangeBoundStep(ProductRanges[] Ranges, Amounts LinkMultipliers) : TreeStep;

/// <summary>A leaf that is empty, or that is left with the least bound of the steps above it.</summary>
internal sealed record EndStep : TreeStep;

/// <summary>A leaf in which the buyers who can only choose among the products want more than their stock.</summary>
internal sealed record OverdemandStep(int[] Products) : TreeStep;

/// <summary>A leaf in which no allocation of whole buyers, at the top prices, earns more than the bound.</summary>
internal sealed record AllocationStep(BigInteger Bound) : TreeStep;

/// <summary>A leaf with few buyers, in which no choices of theirs allow prices that earn more than the bound.</summary>
internal sealed record EnumerationStep(BigInteger Bound) : TreeStep;

/// <summary>A leaf whose bound is the word of a search.</summary>
internal sealed record SearchedStep(BigInteger Bound) : TreeStep;

/// <summary>Stands for a step of a file whose fields do not suit its kind. The checker refuses it for that cause.</summary>
internal sealed record DamagedStep(string Cause, int ChildrenOfKind) : TreeStep
{
    public override int Children => ChildrenOfKind;
}

/// <summary>Says that the price of one product is at most <paramref name="Most"/> above that of another.</summary>
internal readonly record struct DifferenceLimit<T>(int Product, int Other, T Most)
    where T : struct, IBinaryInteger<T>
{
    /// <exception cref="OverflowException">The type is too narrow.</exception>
    public DifferenceLimit<TOther> As<TOther>()
        where TOther : struct, IBinaryInteger<TOther> => new(Product, Other, TOther.CreateChecked(Most));
}

/// <summary>A product's prices from the low to the top, both included.</summary>
internal readonly record struct PriceInterval(int Product, BigInteger Low, BigInteger Top);

/// <summary>A product's price ranges: the lowest price of each, and the multiplier of its stock there.</summary>
internal sealed record ProductRanges(Amounts Lows, Amounts StockMultipliers);
