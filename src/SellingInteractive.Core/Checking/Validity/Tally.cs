using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>The checker's totals for each product: its buyers, the money that they pay, and their budgets times their values.</summary>
internal record Tally(long[] Buyers, Rational[] Revenue, Rational[] Worth)
{
    /// <summary>Where buyers keep money: the budgets of those who are not idle and choose nothing.</summary>
    public Rational WalkedAway { get; init; }

    /// <summary>By row, what each buyer pays who chooses a product and still keeps some money.</summary>
    public IReadOnlyDictionary<int, Rational> PartSpends { get; init; } = new Dictionary<int, Rational>();

    /// <summary>As if everyone who chooses a product paid the whole budget.</summary>
    public static Tally Of(Market market, short[] choices, int start, int end)
    {
        var tally =
            market.Budgets.IsUniform && market.Values.Columns is { } columns && Array.TrueForAll(columns, column => column.IsUniform)
                ? OfUniform(market, columns, choices, start, end)
                : OfAny(market, choices, start, end);
        var walkedAway = new ExactSum();
        for (var row = start; market.KeepMoney && row < end; row++)
        {
            if (choices[row] < 0 && market.IsActive(row))
            {
                walkedAway.Add(market.Budgets, row);
            }
        }

        return tally with
        {
            WalkedAway = walkedAway.Total(),
        };
    }

    public static Tally Sum(Tally[] parts)
    {
        var products = Enumerable.Range(0, parts[0].Buyers.Length);
        return new Tally(
            [.. products.Select(product => parts.Sum(part => part.Buyers[product]))],
            [.. products.Select(product => Rational.Sum(parts.Select(part => part.Revenue[product])))],
            [.. products.Select(product => Rational.Sum(parts.Select(part => part.Worth[product])))]
        )
        {
            WalkedAway = Rational.Sum(parts.Select(part => part.WalkedAway)),
        };
    }

    /// <summary>A coin gives these buyers the same whether spent or kept, so they take what the others leave, in their order.</summary>
    public Tally WithIndifferent(Market market, Rational[] prices, short[] choices, List<int> rows)
    {
        var buyers = (long[])Buyers.Clone();
        var revenue = (Rational[])Revenue.Clone();
        var parts = new Dictionary<int, Rational>();
        rows.ForEach(row => revenue[choices[row]] -= market.Budgets[row]);
        foreach (var row in rows)
        {
            var product = choices[row];
            var budget = market.Budgets[row];
            var spend = market.Products[product].IsUnlimited
                ? budget
                : Rational.Min(budget, Rational.Max(0, (prices[product] * market.Products[product].Supply) - revenue[product]));
            revenue[product] += spend;
            buyers[product] -= spend.IsZero ? 1 : 0;
            if (spend != budget)
            {
                parts[row] = spend;
            }
        }

        return this with
        {
            Buyers = buyers,
            Revenue = revenue,
            PartSpends = parts,
        };
    }

    public virtual Rational Sold(int product, Rational price) => Revenue[product].IsZero ? 0 : Revenue[product] / price;

    /// <summary>The revenue less the cost of what is sold.</summary>
    public Rational Profit(Market market, Rational[] prices) =>
        ExactSum.Of(
            market.Products.Select(
                (product, index) => product.Cost is { } cost ? Revenue[index] - (cost * Sold(index, prices[index])) : Revenue[index]
            )
        );

    /// <summary>What the outcome reaches of the market's goal.</summary>
    public Rational Value(Market market, Rational[] prices) =>
        market.Goal switch
        {
            Goal.Utility => Utility(prices),
            Goal.Revenue => ExactSum.Of(Revenue),
            _ => Profit(market, prices),
        };

    public virtual Rational Utility(Rational[] prices) =>
        WalkedAway + Rational.Sum(Worth.Select((worth, product) => worth.IsZero ? 0 : worth / prices[product]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tally OfUniform(Market market, Column[] values, short[] choices, int start, int end)
    {
        var buyers = new long[market.ProductCount];
        var revenue = new WideSum[market.ProductCount];
        var worth = new WideSum[market.ProductCount];
        var budgets = market.Budgets.Digits;
        var isNarrow = market.Budgets.DigitBits + values.Max(column => column.DigitBits) + int.Log2(end - start) < 63;
        for (var row = start; row < end; row++)
        {
            var product = choices[row];
            if (product >= 0)
            {
                var budget = (ulong)budgets[row];
                var value = (ulong)values[product].Digits[row];
                buyers[product]++;
                if (isNarrow)
                {
                    revenue[product].AddWithoutCarry(budget);
                    worth[product].AddWithoutCarry(budget * value);
                }
                else
                {
                    revenue[product].Add(budget);
                    worth[product].AddProduct(budget, value);
                }
            }
        }

        var unit = market.Budgets.Unit;
        return new Tally(
            buyers,
            [.. revenue.Select(sum => sum.Total * unit)],
            [.. worth.Select((sum, product) => sum.Total * unit * values[product].Unit)]
        );
    }

    private static Tally OfAny(Market market, short[] choices, int start, int end)
    {
        var buyers = new long[market.ProductCount];
        var revenue = Array.ConvertAll(buyers, _ => new ExactSum());
        var worth = Array.ConvertAll(buyers, _ => new ExactSum());
        for (var row = start; row < end; row++)
        {
            var product = choices[row];
            if (product >= 0)
            {
                buyers[product]++;
                revenue[product].Add(market.Budgets, row);
                if (market.Values.Find(row, product) is { Cells: { } cells } wish)
                {
                    worth[product].AddProduct(market.Budgets, row, cells, wish.Index);
                }
            }
        }

        return new Tally(buyers, [.. revenue.Select(sum => sum.Total())], [.. worth.Select(sum => sum.Total())]);
    }
}
