using System.Numerics;
using SellingInteractive.Model;

namespace SellingInteractive.Checking.Proofs.Zones;

/// <summary>
/// One group of products as the check sees it, with money in whole units of the evidence. Index 0 is "nothing", at price 0. A price
/// above every value acts like any higher one, so the first such price is the highest that need be looked at.
/// </summary>
internal sealed class Shop<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Rational _unit;
    private readonly Dictionary<int, T?> _powersOfTen = [];

    /// <param name="market">The whole market.</param>
    /// <param name="unit">The evidence's.</param>
    /// <param name="products">The group's products.</param>
    /// <param name="rows">The buyers who want them, and no others.</param>
    /// <exception cref="InvalidDataException">The unit does not measure the market's amounts.</exception>
    public Shop(Market market, Rational unit, int[] products, List<int> rows)
    {
        _unit = unit;
        Product[] own = [.. products.Select(product => market.Products[product])];
        Ticks = [T.Zero, .. own.Select(product => Scale(product.Tick!.Value))];
        Costs = [T.Zero, .. own.Select(product => Scale(market.Goal == Goal.Profit ? product.Cost ?? 0 : 0))];
        Stocks = [long.MaxValue, .. products.Select(market.Stock)];
        T[] lows = [T.Zero, .. own.Select(product => Scale(product.LeastPrice))];
        T[] tops = [.. lows];
        Everyone = new Undecided<T>(new long[lows.Length], rows.Select(row => Read(market, row, products)));
        foreach (var (product, value) in Everyone.Kinds.SelectMany(entry => entry.Kind.Options.Skip(1)))
        {
            tops[product] = T.Max(tops[product], checked(OnTick(product, value) + Ticks[product]));
        }

        AllPrices = new Region<T>(lows, tops);
    }

    public T[] Ticks { get; }

    public T[] Costs { get; }

    public long[] Stocks { get; }

    public Region<T> AllPrices { get; }

    public Undecided<T> Everyone { get; }

    public static T RoundDown(T amount, T step) => checked(amount - (((amount % step) + step) % step));

    public static T CommonStep(T one, T other) =>
        T.CreateChecked(BigInteger.GreatestCommonDivisor(BigInteger.CreateChecked(one), BigInteger.CreateChecked(other)));

    public T OnTick(int product, T price) => T.IsNegative(price) ? RoundDown(price, Ticks[product]) : price - (price % Ticks[product]);

    private (BuyerKind<T> Kind, long Units) Read(Market market, int row, int[] products)
    {
        List<Option<T>> options = [default];
        var dearest = T.Zero;
        foreach (var wish in market.Values.Of(row))
        {
            options.Add(new Option<T>(Array.BinarySearch(products, wish.Product) + 1, Scale(wish)));
            dearest = T.Max(dearest, options[^1].Value);
        }

        // A budget that covers every value never binds.
        var units = market.Terms.Units(row);
        var cap = market.Terms.HasBudget(row) ? (market.Budgets[row] / (_unit * units)).Floor() : BigInteger.CreateChecked(dearest);
        var kind = new BuyerKind<T>([.. options], units, cap < BigInteger.CreateChecked(dearest) ? T.CreateChecked(cap) : null);
        return (kind, units * market.Terms.Count(row));
    }

    // Most values are short decimals, which need no fractions.
    private T Scale(Wish wish)
    {
        if (!wish.Cells!.TryGetDecimal(wish.Index, out var digits, out var exponent))
        {
            return Scale(wish.Value);
        }

        if (!_powersOfTen.TryGetValue(exponent, out var factor))
        {
            var power = Rational.FromDecimal(1, exponent) / _unit;
            factor = _powersOfTen[exponent] = power.Denominator.IsOne ? T.CreateChecked(power.Numerator) : null;
        }

        return factor is { } whole ? checked(T.CreateChecked(digits) * whole) : Scale(wish.Value);
    }

    private T Scale(Rational amount)
    {
        var scaled = amount / _unit;
        return scaled.Denominator.IsOne
            ? T.CreateChecked(scaled.Numerator)
            : throw new InvalidDataException($"The market's amount {amount} is no whole multiple of the evidence's unit.");
    }
}
