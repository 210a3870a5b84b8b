using System.Numerics;
using SellingInteractive.Proofs;

namespace SellingInteractive.Json;

internal enum StoredKind
{
    Cut,
    Weigh,
    End,
    Crowded,
    Seated,
    Searched,
    Pair,
    Ladder,
    Enumerated,
}

/// <summary>A step as two flat lists, whose meaning depends on its kind.</summary>
/// <param name="Kind">Names the type of step.</param>
/// <param name="Products">Counted as in <see cref="GroupTree"/>.</param>
/// <param name="Money">In the evidence's unit.</param>
/// <param name="LargeMoney">Takes the place of <paramref name="Money"/> where one of the amounts needs more than 64 bits.</param>
internal sealed record StoredStep(StoredKind Kind, int[] Products, long[] Money, Rational[]? LargeMoney = null)
{
    private static readonly StoredStep End = new(StoredKind.End, [], []);

    public static StoredStep Of(TreeStep step) =>
        step switch
        {
            BranchStep { Limit: var limit } => Of(StoredKind.Cut, [limit.Product, limit.Other], Amounts.Of([limit.Most])),
            BuyerBoundStep byBuyer => Of(byBuyer),
            PairBoundStep byPair => Of(byPair),
            RangeBoundStep byRange => Of(byRange),
            EndStep => End,
            OverdemandStep leaf => new StoredStep(StoredKind.Crowded, leaf.Products, []),
            AllocationStep leaf => Of(StoredKind.Seated, [], Amounts.Of([leaf.Bound])),
            EnumerationStep leaf => Of(StoredKind.Enumerated, [], Amounts.Of([leaf.Bound])),
            SearchedStep leaf => Of(StoredKind.Searched, [], Amounts.Of([leaf.Bound])),
            _ => throw new ArgumentException("A damaged step cannot be written.", nameof(step)),
        };

    /// <param name="productCount">Of the step's group.</param>
    public TreeStep Read(int productCount)
    {
        if (LargeMoney?.Any(amount => !amount.Denominator.IsOne) == true)
        {
            return Damaged("has an amount that is not whole");
        }

        if (Array.Exists(Products, product => product < 0 || product > productCount))
        {
            return Damaged("names a product outside its group");
        }

        if (Kind != StoredKind.Pair && Products.Distinct().Count() < Products.Length)
        {
            return Damaged("names a product twice");
        }

        var money = LargeMoney is null ? Amounts.Of(Money) : Amounts.Of(Array.ConvertAll(LargeMoney, amount => amount.Numerator));
        return Kind switch
        {
            StoredKind.Cut when Products.Length == 2 && money.Count == 1 => new BranchStep(LimitAt(0, money)),
            StoredKind.Cut => Damaged("needs two products and one amount"),
            StoredKind.Weigh => ReadBuyerBound(money),
            StoredKind.Pair => ReadPairBound(money, productCount),
            StoredKind.Ladder => ReadRangeBound(money, productCount),
            StoredKind.End => new EndStep(),
            StoredKind.Crowded => new OverdemandStep(Products),
            StoredKind.Seated => money.Count == 1 ? new AllocationStep(money[0]) : Damaged("needs one amount"),
            StoredKind.Enumerated => money.Count == 1 ? new EnumerationStep(money[0]) : Damaged("needs one amount"),
            StoredKind.Searched when money.Count == 1 => new SearchedStep(money[0]),
            _ => Damaged("is of no known kind"),
        };
    }

    private static StoredStep Of(StoredKind kind, int[] products, Amounts money) =>
        money.Small is { } small
            ? new StoredStep(kind, products, small)
            : new StoredStep(kind, products, [], Array.ConvertAll(money.ToArray<BigInteger>(), amount => (Rational)amount));

    private static StoredStep Of(BuyerBoundStep step)
    {
        var ends = Amounts.Of<BigInteger>([.. step.Kept.SelectMany(kept => new[] { kept.Low, kept.Top })]);
        return Of(StoredKind.Weigh, Array.ConvertAll(step.Kept, kept => kept.Product), Amounts.Join(ends, step.Multipliers));
    }

    private static StoredStep Of(PairBoundStep step)
    {
        List<BigInteger> money = [.. step.Kept.Select(limit => limit.Most)];
        var next = 0;
        for (var earlier = 0; earlier < step.StockMultipliers.Count; earlier++)
        {
            money.Add(step.StockMultipliers[earlier]);
            money.AddRange(step.DifferenceMultipliers.Slice(next, earlier).ToArray<BigInteger>());
            next += earlier;
        }

        return Of(StoredKind.Pair, [.. step.Kept.SelectMany(limit => new[] { limit.Product, limit.Other })], Amounts.Of(money.ToArray()));
    }

    private static StoredStep Of(RangeBoundStep step)
    {
        var products = step.Ranges.Select(ranges =>
            Amounts.Join(Amounts.Of<long>([ranges.Lows.Count]), ranges.Lows, ranges.StockMultipliers)
        );
        return Of(StoredKind.Ladder, [], Amounts.Join([.. products, step.LinkMultipliers]));
    }

    // Where the money ends too soon, the later products have no ranges, which the checker refuses.
    private static RangeBoundStep ReadRangeBound(Amounts money, int productCount)
    {
        List<ProductRanges> ranges = [];
        var next = 0;
        while (ranges.Count < productCount && next < money.Count && money[next] >= 0 && 2 * money[next] < money.Count - next)
        {
            var count = (int)money[next];
            ranges.Add(new ProductRanges(money.Slice(next + 1, count), money.Slice(next + 1 + count, count)));
            next += 1 + (2 * count);
        }

        return new RangeBoundStep([.. ranges], money[next..]);
    }

    private TreeStep ReadBuyerBound(Amounts money)
    {
        if (money.Count < 2 * Products.Length)
        {
            return Damaged("needs one multiplier for each kind of undecided buyer");
        }

        var kept = Products.Select((product, index) => new PriceInterval(product, money[2 * index], money[(2 * index) + 1]));
        return new BuyerBoundStep([.. kept], money[(2 * Products.Length)..]);
    }

    private TreeStep ReadPairBound(Amounts money, int productCount)
    {
        var limitCount = Products.Length / 2;
        if (Products.Length % 2 != 0 || money.Count != limitCount + (productCount * (productCount + 1L) / 2))
        {
            return Damaged("needs one amount for each limit and pair");
        }

        var ofStock = new BigInteger[productCount];
        List<BigInteger> ofDifferences = [];
        var next = limitCount;
        for (var earlier = 0; earlier < productCount; earlier++)
        {
            ofStock[earlier] = money[next];
            ofDifferences.AddRange(money.Slice(next + 1, earlier).ToArray<BigInteger>());
            next += 1 + earlier;
        }

        var kept = Enumerable.Range(0, limitCount).Select(index => LimitAt(index, money));
        return new PairBoundStep([.. kept], Amounts.Of(ofStock), Amounts.Of(ofDifferences.ToArray()));
    }

    private DifferenceLimit<BigInteger> LimitAt(int index, Amounts money) =>
        new(Products[2 * index], Products[(2 * index) + 1], money[index]);

    private DamagedStep Damaged(string cause) =>
        new(
            cause,
            Kind switch
            {
                StoredKind.Cut => 2,
                StoredKind.Weigh or StoredKind.Pair => 1,
                _ => 0,
            }
        );
}
