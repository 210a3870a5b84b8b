using SellingInteractive.Numbers;

namespace SellingInteractive.Solving;

/// <summary>Exact totals by choice, for the solvers. The checker keeps a tally of its own.</summary>
internal static class Takings
{
    /// <summary>For each column of values, the money of the rows that chose it, and their budgets times their values.</summary>
    public static (Rational[] Money, Rational[] Worth) Of(Column budgets, Column[] values, short[] choices, int start, int end)
    {
        var (money, worth) = (Array.ConvertAll(values, _ => new ExactSum()), Array.ConvertAll(values, _ => new ExactSum()));
        for (var row = start; row < end; row++)
        {
            if (choices[row] is >= 0 and var choice)
            {
                money[choice].Add(budgets, row);
                worth[choice].AddProduct(budgets, values[choice], row);
            }
        }

        return (Array.ConvertAll(money, sum => sum.Total()), Array.ConvertAll(worth, sum => sum.Total()));
    }

    public static (Rational[] Money, Rational[] Worth) Of(Market market, short[] choices) =>
        Of(market.Budgets, market.Values, choices, 0, choices.Length);
}
