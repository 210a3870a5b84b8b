namespace SellingInteractive.Analysing;

/// <summary>Quick readings of single buyers, for passes over all of them.</summary>
internal static class Buying
{
    /// <summary>The product that a buyer pays anything for, or <see cref="Market.NoProduct"/>.</summary>
    public static int Bought(this Solution solution, int row) => Bought(solution.Choices, solution.PartSpends, row);

    public static int Bought(short[] choices, IReadOnlyDictionary<int, Rational> partSpends, int row) =>
        partSpends.Count > 0 && partSpends.TryGetValue(row, out var spend) && spend.IsZero ? Market.NoProduct : choices[row];

    /// <summary>True for a buyer who is not idle and keeps the whole budget.</summary>
    public static bool WalksAway(this Solution solution, int row) =>
        solution.Market.KeepMoney && solution.Bought(row) < 0 && solution.Market.IsActive(row);

    public static double[] NearPrices(this Solution solution) => [.. solution.Products.Select(sale => sale.Price.ToDouble())];

    /// <summary>By row, each buyer's utility in floating point.</summary>
    public static Func<int, double> NearUtilities(this Solution solution)
    {
        var (market, prices) = (solution.Market, solution.NearPrices());
        return row =>
            solution.Choices[row] is >= 0 and var choice ? market.Budgets.Near(row) * market.Values.Find(row, choice).Near / prices[choice]
            : solution.WalksAway(row) ? market.Budgets.Near(row)
            : 0;
    }
}
