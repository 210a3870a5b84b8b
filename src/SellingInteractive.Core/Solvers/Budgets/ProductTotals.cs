using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Budgets;

/// <summary>Exact totals by choice, for the solvers. The checker keeps a tally of its own.</summary>
internal static class ProductTotals
{
    /// <summary>For each product, the money of the rows that chose it, and their budgets times their values.</summary>
    public static (Rational[] Money, Rational[] Worth) Of(Market market, short[] choices)
    {
        var isUniform =
            market.Budgets.IsUniform && market.Values.Columns is { } columns && Array.TrueForAll(columns, column => column.IsUniform);
        var parts = Blocks.Map(choices.Length, Math.Max(1 << 18, choices.Length / 8), (start, end) =>
            isUniform
                ? OfUniform(market, choices, start, end)
                : Of(market.Budgets, market.ProductCount, market.Values.Find, choices, start, end)
        );
        return parts.Aggregate((sum, part) => ([.. sum.Money.Zip(part.Money, Add)], [.. sum.Worth.Zip(part.Worth, Add)]));

        static Rational Add(Rational left, Rational right) => left + right;
    }

    public static (Rational[] Money, Rational[] Worth) Of(
        Column budgets,
        int kinds,
        Func<int, int, Wish> value,
        short[] choices,
        int start,
        int end
    )
    {
        var money = new ExactSum?[kinds];
        var worth = new ExactSum?[kinds];
        for (var row = start; row < end; row++)
        {
            var choice = choices[row];
            if (choice >= 0)
            {
                var wish = value(row, choice);
                (money[choice] ??= new()).Add(budgets, row);
                (worth[choice] ??= new()).AddProduct(budgets, row, wish.Cells!, wish.Index);
            }
        }

        return (Array.ConvertAll(money, sum => sum?.Total() ?? 0), Array.ConvertAll(worth, sum => sum?.Total() ?? 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Rational[] Money, Rational[] Worth) OfUniform(Market market, short[] choices, int start, int end)
    {
        var columns = market.Values.Columns!;
        var money = new WideSum[market.ProductCount];
        var worth = new WideSum[market.ProductCount];
        var budgets = market.Budgets.Digits;
        for (var row = start; row < end; row++)
        {
            var choice = choices[row];
            if (choice >= 0)
            {
                money[choice].Add((ulong)budgets[row]);
                worth[choice].AddProduct((ulong)budgets[row], (ulong)columns[choice].Digits[row]);
            }
        }

        var unit = market.Budgets.Unit;
        return ([.. money.Select(sum => sum.Total * unit)], [.. worth.Select((sum, product) => sum.Total * unit * columns[product].Unit)]);
    }
}
