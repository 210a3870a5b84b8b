using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solving;

/// <summary>Exact totals by choice, for the solvers. The checker keeps a tally of its own.</summary>
internal static class Takings
{
    /// <summary>For each product, the money of the rows that chose it, and their budgets times their values.</summary>
    public static (Rational[] Money, Rational[] Worth) Of(Market market, short[] choices) =>
        Of(market.Budgets, market.ProductCount, market.Values.Find, choices, 0, choices.Length);

    public static (Rational[] Money, Rational[] Worth) Of(
        Column budgets,
        int kinds,
        Func<int, int, Wish> value,
        short[] choices,
        int start,
        int end
    )
    {
        var (money, worth) = (new ExactSum?[kinds], new ExactSum?[kinds]);
        for (var row = start; row < end; row++)
        {
            if (choices[row] is >= 0 and var choice)
            {
                var wish = value(row, choice);
                (money[choice] ??= new()).Add(budgets, row);
                (worth[choice] ??= new()).AddProduct(budgets, row, wish.Cells!, wish.Index);
            }
        }

        return (Array.ConvertAll(money, sum => sum?.Total() ?? 0), Array.ConvertAll(worth, sum => sum?.Total() ?? 0));
    }
}
