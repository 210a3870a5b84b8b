using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The bound by price range, on all prices. A buyer pays each product a <em>link multiplier</em> that depends in the range of its price. A
/// sale pays the range's <em>stock multiplier</em>, which the product gets for all of its stock. That takes nothing from the earnings, so
/// they are at most the sum of what each product and each buyer could get by picking ranges alone.
/// </summary>
internal sealed class RangeBound<T>(ScaledGroup<T> group, RangeBoundStep step, Action<bool, string> require)
    where T : struct, IBinaryInteger<T>
{
    private const int KindsPerDeadline = 64;
    private const string TooShort = "lacks ranges or multipliers";

    private readonly Partition[] _partitions = new Partition[group.Size];
    private readonly List<Sale> _sales = [];
    private readonly T[] _linkMultipliers = step.LinkMultipliers.ToArray<T>();
    private int _read;

    /// <param name="buyers">Each may buy nothing, which is their first option.</param>
    /// <param name="deadline">Throws when the time is up.</param>
    public T Bound(BuyerKinds<T> buyers, Action deadline)
    {
        for (var product = 1; product < _partitions.Length; product++)
        {
            _partitions[product] = ReadPartition(product);
        }

        var total = T.Zero;
        for (var index = 0; index < buyers.Count; index++)
        {
            if (index % KindsPerDeadline == 0)
            {
                deadline();
            }

            total = checked(total + (BestOf(buyers[index]) * T.CreateChecked(buyers[index].AllUnits)));
        }

        require(_read == _linkMultipliers.Length, "has more link multipliers than its buyers have ranges");
        return _partitions.Skip(1).Aggregate(total, (sum, partition) => checked(sum + partition.Incomes.Max()));
    }

    private ReadOnlySpan<T> NextLinkMultipliers(int count)
    {
        require(count <= _linkMultipliers.Length - _read, TooShort);
        _read += count;
        return _linkMultipliers.AsSpan(_read - count, count);
    }

    private Partition ReadPartition(int product)
    {
        require(product <= step.Ranges.Length, TooShort);
        var lows = step.Ranges[product - 1].Lows.ToArray<T>();
        var stockMultipliers = step.Ranges[product - 1].StockMultipliers.ToArray<T>();
        var isRising = lows.Zip(lows.Skip(1)).All(pair => pair.First < pair.Second);
        require(lows.Length > 0 && lows[0] == group.AllPrices.Lows[product] && isRising, "needs ranges that rise from the least price");
        require(!stockMultipliers.Any(T.IsNegative), "has a negative stock multiplier");
        T[] highs = [.. lows.Skip(1).Select(group.Allowed[product].Below), group.AllPrices.Tops[product]];
        var stock = T.CreateChecked(group.Stocks[product]);
        return new Partition(lows, highs, stockMultipliers, Array.ConvertAll(stockMultipliers, each => checked(each * stock)));
    }

    // A sale is possible only if no alternative is sure to be affordable and to leave more. So an alternative may be in a range only if the
    // low end of the next is out of reach, or leaves less surplus than the sale can. Each alternative is on the allowed range with the
    // least link multiplier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T BestOf(in BuyerKind<T> kind)
    {
        _sales.Clear();
        var paidToOthers = T.Zero;
        foreach (var option in kind.Options[1..])
        {
            paidToOthers = checked(paidToOthers + ListSales(option, T.Min(option.Value, kind.Cap ?? option.Value), kind.AllUnits));
        }

        _sales.Sort();
        var best = checked(-paidToOthers);
        var afterTies = paidToOthers;
        var surplus = T.Zero;
        foreach (var sale in _sales)
        {
            paidToOthers = sale.Surplus > surplus ? afterTies : paidToOthers;
            surplus = sale.Surplus;
            best = T.Max(best, checked(sale.Brings - paidToOthers));
            afterTies = checked(afterTies - sale.Saves);
        }

        return best;
    }

    // Returns the least link multiplier at which the buyer may take nothing. Ranges out of reach have a link multiplier of 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T ListSales(Option<T> option, T reach, long units)
    {
        var (lows, highs, stockMultipliers, incomes) = _partitions[option.Product];
        var found = Array.BinarySearch(lows, reach);
        var linkMultipliers = NextLinkMultipliers(found < 0 ? ~found : found + 1);
        var dearest = group.Allowed[option.Product].AtOrBelow(reach);
        var first = linkMultipliers.IsEmpty ? T.Zero : T.Min(T.Zero, linkMultipliers[^1]);
        var least = first;
        for (var range = linkMultipliers.Length - 1; range >= 0; range--)
        {
            var margin = T.Min(highs[range], dearest) - group.Costs[option.Product];
            var next = range > 0 ? T.Min(least, linkMultipliers[range - 1]) : least;
            incomes[range] = checked(incomes[range] + (linkMultipliers[range] * T.CreateChecked(units)));
            var brings = checked(margin - stockMultipliers[range] - linkMultipliers[range] + least);
            _sales.Add(new Sale(option.Value - lows[range], brings, checked(least - next)));
            least = next;
        }

        return first;
    }

    private sealed record Partition(T[] Lows, T[] Highs, T[] StockMultipliers, T[] Incomes);

    /// <param name="Surplus">The most that the buyer is left with.</param>
    /// <param name="Brings">
    /// The margin less both multipliers, plus what is counted as paid to the product as an alternative.
    /// </param>
    /// <param name="Saves">How much less that payment is for sales that leave more.</param>
    private readonly record struct Sale(T Surplus, T Brings, T Saves) : IComparable<Sale>
    {
        public int CompareTo(Sale other) => Surplus.CompareTo(other.Surplus);
    }
}
