namespace SellingInteractive.Model;

/// <summary>Some of a row's equal buyers, and their product or <see cref="Market.NoProduct"/>.</summary>
internal readonly record struct Share(int Product, long Buyers);

/// <summary>Who gets what.</summary>
/// <param name="Choices">Each row's product, or <see cref="Market.NoProduct"/>. For a row that is split, that of its first share.</param>
/// <param name="Splits">By row, the shares of counted buyers who choose differently. They add up to the row's count.</param>
internal sealed record Allotment(short[] Choices, IReadOnlyDictionary<int, Share[]> Splits)
{
    public static readonly IReadOnlyDictionary<int, Share[]> NoSplits = new Dictionary<int, Share[]>();

    public Allotment(short[] choices)
        : this(choices, NoSplits) { }

    public Share[] Of(Market market, int row) =>
        Splits.TryGetValue(row, out var shares) ? shares : [new Share(Choices[row], market.Terms.Count(row))];

    /// <summary>Gives a row its shares, in the products' order with those who buy nothing last.</summary>
    public static void Record(short[] choices, Dictionary<int, Share[]> splits, int row, IEnumerable<Share> shares)
    {
        Share[] merged =
        [
            .. shares
                .Where(share => share.Buyers > 0)
                .GroupBy(share => share.Product, (product, same) => new Share(product, same.Sum(share => share.Buyers)))
                .OrderBy(share => (uint)share.Product),
        ];
        choices[row] = (short)merged[0].Product;
        if (merged.Length > 1)
        {
            splits[row] = merged;
        }
    }
}
