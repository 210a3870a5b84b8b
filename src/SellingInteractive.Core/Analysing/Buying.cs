using SellingInteractive.Model;
using SellingInteractive.Numbers;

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

    public static Rational Total(this Solution solution, Goal goal) => goal.Pick(solution.Utility, solution.Revenue, solution.Profit);

    public static Rational[] Prices(this Solution solution) => [.. solution.Products.Select(sale => sale.Price)];

    public static double[] NearPrices(this Solution solution) => [.. solution.Products.Select(sale => sale.Price.ToDouble())];

    /// <summary>The utility of one of a row's buyers. Equal buyers who choose differently are tied, so any of them will do.</summary>
    public static Rational UtilityOfOne(this Solution solution, int row) => solution.BuyerDemand.Utility(row, solution.Choices[row]);

    /// <summary>The same in floating point.</summary>
    public static double NearUtilityOfOne(this Solution solution, int row) =>
        solution.BuyerDemand.LineOf(row, new Portion(solution.Choices[row], 1)).Utility;

    /// <summary>What the buyers of a row get, if they do not all get the same, as "10 Double and 15 nothing"; else null.</summary>
    public static string? Split(this Solution solution, int row) =>
        solution.Allotment.Splits.TryGetValue(row, out var shares)
            ? Readable.List(
                shares.Select(share => $"{Readable.Count(share.Buyers)} {solution.Market.ProductName(share.Product) ?? "nothing"}")
            )
            : null;

    public static string? ProductName(this Market market, int product) => product < 0 ? null : market.Products[product].Name;
}
