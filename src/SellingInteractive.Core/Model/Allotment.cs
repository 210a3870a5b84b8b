namespace SellingInteractive.Model;

/// <summary>Some of a row's equal buyers, and their product or <see cref="Market.NoProduct"/>.</summary>
internal readonly record struct Portion(int Product, long Buyers);

/// <summary>Who gets what.</summary>
/// <param name="Choices">Each row's product, or <see cref="Market.NoProduct"/>. For a row that is split, that of its first portion.</param>
/// <param name="Splits">By row, the portions of counted buyers who choose differently. They add up to the row's count.</param>
internal sealed record Allotment(short[] Choices, IReadOnlyDictionary<int, Portion[]> Splits)
{
    public static readonly IReadOnlyDictionary<int, Portion[]> NoSplits = new Dictionary<int, Portion[]>();

    public Allotment(short[] choices)
        : this(choices, NoSplits) { }

    public Portion[] Of(Market market, int row) =>
        Splits.TryGetValue(row, out var portions) ? portions : [new Portion(Choices[row], market.Terms.Count(row))];

    /// <summary>Every portion of every row, in the order of the rows.</summary>
    public IReadOnlyList<(int Row, Portion Portion)> Entries(Market market)
    {
        int[] splitRows = [.. Splits.Keys.Order()];
        var firstEntries = new int[splitRows.Length];
        var added = 0;
        for (var split = 0; split < splitRows.Length; split++)
        {
            firstEntries[split] = splitRows[split] + added;
            added += Splits[splitRows[split]].Length - 1;
        }

        return new LazyList<(int, Portion)>(Choices.Length + added, entry =>
        {
            var row = entry;
            var found = Array.BinarySearch(firstEntries, entry);
            var lastSplit = found >= 0 ? found : ~found - 1;
            if (lastSplit >= 0)
            {
                var portions = Splits[splitRows[lastSplit]];
                var past = entry - firstEntries[lastSplit];
                if (past < portions.Length)
                {
                    return (splitRows[lastSplit], portions[past]);
                }

                row = splitRows[lastSplit] + past - portions.Length + 1;
            }

            return (row, new Portion(Choices[row], market.Terms.Count(row)));
        });
    }

    /// <summary>Gives a row its portions, in the products' order with those who buy nothing last.</summary>
    public static void Record(short[] choices, Dictionary<int, Portion[]> splits, int row, IEnumerable<Portion> portions)
    {
        Portion[] merged =
        [
            .. portions
                .Where(portion => portion.Buyers > 0)
                .GroupBy(portion => portion.Product, (product, same) => new Portion(product, same.Sum(portion => portion.Buyers)))
                .OrderBy(portion => (uint)portion.Product),
        ];
        choices[row] = (short)merged[0].Product;
        if (merged.Length > 1)
        {
            splits[row] = merged;
        }
    }
}
