using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// One group of products as the check sees it, with money in whole units of the evidence. Index 0 is "nothing", at price 0.
/// </summary>
internal sealed class ScaledGroup<T>
    where T : struct, IBinaryInteger<T>
{
    private const int RowsPerDeadline = 256;

    private readonly Rational _unit;

    // Holds all prices, and some at which nobody buys.
    private readonly Domain<T> _aboveValues;
    private readonly Dictionary<int, T?> _powersOfTen = [];

    /// <param name="market">The whole market.</param>
    /// <param name="unit">The evidence's.</param>
    /// <param name="lowest">By product of the market, an allowed price that no valid one is under.</param>
    /// <param name="tops">Likewise, prices that no list need be above; null without price rules.</param>
    /// <param name="products">The group's products.</param>
    /// <param name="rows">The buyers who want them, and no others.</param>
    /// <param name="deadline">Throws when the time is up.</param>
    /// <exception cref="InvalidDataException">The unit does not measure the market's amounts.</exception>
    public ScaledGroup(Market market, Rational unit, Rational[] lowest, Rational[]? tops, int[] products, List<int> rows, Action deadline)
    {
        _unit = unit;
        Product[] own = [.. products.Select(product => market.Products[product])];
        Allowed = [default, .. own.Zip(products, (product, index) => new AllowedPrices<T>(product.Prices, Scale(lowest[index]), Scale))];
        Costs = [T.Zero, .. own.Select(product => Scale(product.Outlay(market.Goal, product.LeastPrice)))];
        Stocks = [long.MaxValue, .. products.Select(market.Stock)];
        var lows = Array.ConvertAll(Allowed, prices => prices.Lowest);
        T[] chokePrices = [.. lows];
        T[] aboveValues = [.. lows];
        Everyone = new BuyerKinds<T>(lows.Length);
        Everyone.Clear(rows.Count);
        var options = new Option<T>[lows.Length];
        foreach (var row in rows)
        {
            if (row % RowsPerDeadline == 0)
            {
                deadline();
            }

            var kind = Read(market, row, products, options);
            Everyone.Add(kind);
            foreach (var (product, value) in kind.Options[1..])
            {
                chokePrices[product] = value < chokePrices[product] ? chokePrices[product] : Allowed[product].Above(value);
                aboveValues[product] = T.Max(aboveValues[product], checked(value + T.One));
            }
        }

        // Without price rules nothing limits a price from above, but those past the choke price change no choice.
        T[] highest = tops is null ? chokePrices : [T.Zero, .. products.Select(product => Scale(tops[product]))];
        _aboveValues = new Domain<T>(lows, [.. aboveValues.Zip(highest, T.Max)]);
        AllPrices = new Domain<T>([.. lows], highest);
        if (products.Length <= Domain<T>.MostProductsToCompare)
        {
            KeepRelations(market, products);
        }
    }

    /// <summary>The products, with nothing.</summary>
    public int Size => Stocks.Length;

    public AllowedPrices<T>[] Allowed { get; }

    public T[] Costs { get; }

    public long[] Stocks { get; }

    public Domain<T> AllPrices { get; }

    public BuyerKinds<T> Everyone { get; }

    /// <summary>Earnings are sums of prices less costs, and so multiples of this.</summary>
    public T EarningsStep =>
        Allowed
            .Select(prices => prices.Step)
            .Concat(Allowed.Zip(Costs, (prices, cost) => prices.Lowest - cost))
            .Distinct()
            .Aggregate(Multiples.GreatestCommonDivisor);

    /// <summary>The difference of two allowed prices is a multiple of this.</summary>
    public T StepBetween(int product, int other) =>
        Multiples.GreatestCommonDivisor(
            Multiples.GreatestCommonDivisor(Allowed[product].Step, Allowed[other].Step),
            Allowed[product].Lowest - Allowed[other].Lowest
        );

    /// <summary>
    /// The buyers, if buying nothing left each the surplus that they are sure of at any prices. Whoever buys for no more than that may then
    /// also refuse, and every other choice stays. So all may buy nothing, and a bound for them holds for the real buyers.
    /// </summary>
    public BuyerKinds<T> BeyondSureSurplus()
    {
        var assured = new BuyerKinds<T>(Size);
        assured.Clear(Everyone.Count);
        var options = new Option<T>[Size];
        for (var index = 0; index < Everyone.Count; index++)
        {
            var kind = Everyone[index];
            kind.Options.CopyTo(options);
            options[0] = new Option<T>(0, kind.SureSurplus(AllPrices));
            assured.Add(new BuyerKind<T>(options.AsSpan(0, kind.Options.Length), kind.Units, kind.AllUnits, kind.Cap));
        }

        return assured.Narrow(assured, _aboveValues);
    }

    /// <summary>Keeps the allowed prices of a domain at which the product is at most so much above the other.</summary>
    public void Restrict(Domain<T> domain, int product, int other, T most)
    {
        var tightest =
            other == 0 ? Allowed[product].AtOrBelow(most)
            : product == 0 ? checked(-Allowed[other].Above(-most - T.One))
            : Multiples.RoundDown(most, StepBetween(product, other));
        domain.Restrict(product, other, tightest);
    }

    // One that reaches outside the group is left out, which only adds prices to be bounded.
    private void KeepRelations(Market market, int[] products)
    {
        foreach (var limit in products.SelectMany(product => market.RuleBook?.LimitsOn(product) ?? []))
        {
            var product = Array.BinarySearch(products, limit.Product) + 1;
            var other = Array.BinarySearch(products, limit.Other) + 1;
            if (product > 0 && other > 0)
            {
                var most = limit.IsStrict ? (limit.Most / _unit).Ceiling() - 1 : (limit.Most / _unit).Floor();
                Restrict(AllPrices, product, other, T.CreateChecked(most));
            }
        }
    }

    // The first option stays as it is: nothing, worth 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BuyerKind<T> Read(Market market, int row, int[] products, Option<T>[] options)
    {
        var count = 1;
        var dearest = T.Zero;
        foreach (var wish in market.Values.Of(row))
        {
            options[count] = new Option<T>(Array.BinarySearch(products, wish.Product) + 1, Scale(wish));
            dearest = T.Max(dearest, options[count++].Value);
        }

        // A budget that covers every value never binds.
        var units = market.Terms.Units(row);
        BigInteger? most = market.Terms.HasBudget(row) ? (market.Budgets[row] / (_unit * units)).Floor() : null;
        T? cap = most is { } limit && limit < BigInteger.CreateChecked(dearest) ? T.CreateChecked(limit) : null;
        return new BuyerKind<T>(options.AsSpan(0, count), units, units * market.Terms.Count(row), cap);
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
