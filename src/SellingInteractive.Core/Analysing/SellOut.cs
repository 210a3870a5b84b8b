using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>How many products sell out, as a seller would count them, since whole budgets seldom fill a supply exactly.</summary>
internal static class SellOut
{
    private static readonly Rational Nearly = new(999, 1_000);

    public static bool NearlySellsOut(this Sale sale) => !sale.Product.IsUnlimited && !sale.SoldOut && sale.Sold > sale.Supply * Nearly;

    /// <summary>The detail is empty unless some products nearly sell out.</summary>
    public static (string Claim, string Detail) Of(Solution solution)
    {
        var sales = solution.Products;
        var exact = sales.Count(sale => sale.SoldOut);
        var near = sales.Where(NearlySellsOut).ToList();
        var full = exact + near.Count;
        if (full == 0)
        {
            return ("No product sells out.", "");
        }

        var which =
            full < sales.Count ? $"{Count(full)} of {Count(sales.Count)} products"
            : full == 1 ? "The product"
            : full == 2 ? "Both products"
            : $"All {Count(full)} products";
        var claim = $"{which} {(full == 1 ? "sells" : "sell")} out";
        if (near.Count == 0)
        {
            return ($"{claim}.", "");
        }

        var least = near.Min(sale => sale.Sold / sale.Supply);
        var passed = ((int[])[100_000, 10_000, 1_000]).Select(parts => 1 - new Rational(1, parts)).First(share => least > share);
        var nearly = $"{(near.Count == 1 ? "is" : "are")} over {Number(passed * 100)}% sold.";
        return (
            $"{claim} or nearly {(full == 1 ? "does" : "do")}.",
            exact == 0
                ? $"{(near.Count == 1 ? "It" : "They")} {nearly}"
                : $"{Count(exact)} {(exact == 1 ? "sells" : "sell")} out exactly, and {Count(near.Count)} more {nearly}"
        );
    }
}
