using System.Globalization;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Output;

/// <summary>Numbers and words as files hold them.</summary>
internal static class CellText
{
    private const int DoubleDigits = 15;

    public static string Exact(Wish wish) => wish.Cells is { } cells ? Exact(cells, wish.Index) : "0";

    /// <summary>Equals <see cref="RationalText.Exact"/> of the cell, without the cost of a fraction.</summary>
    public static string Exact(Column column, int row)
    {
        if (!column.TryGetDecimal(row, out var digits, out var exponent) || exponent > 0)
        {
            return RationalText.Exact(column[row]);
        }

        for (; exponent < 0 && digits % 10 == 0; exponent++)
        {
            digits /= 10;
        }

        var text = digits.ToString(CultureInfo.InvariantCulture).PadLeft(1 - exponent, '0');
        return exponent == 0 ? text : text.Insert(text.Length + exponent, ".");
    }

    /// <summary>A forecast's figure, without the last digits, which are only rounding error.</summary>
    public static string Estimate(double value) => (value + 0).ToString("G10", CultureInfo.InvariantCulture);

    public static string Supply(Product product) => product.IsUnlimited ? "unlimited" : RationalText.Exact(product.Supply);

    /// <summary>A price on a decimal tick in full, as in 4.20; any other as the nearest double.</summary>
    public static string Price(Product product, Rational price) =>
        TickDecimals(product) is { } decimals && (product.OwnRules?.Prices.Contains(price) ?? product.Allowed(price) == price)
            ? price.ToString($"F{decimals}", CultureInfo.InvariantCulture)
            : RationalText.Nearest(price);

    /// <summary>Money that has decimals has at least two. Null without a tick, or with one such as 1/3.</summary>
    public static int? TickDecimals(Product product) =>
        product.PriceUnit is { } tick && RationalText.TrySplitDecimal(tick, out _, out var exponent)
            ? (exponent == 0 ? 0 : Math.Max(2, -exponent))
            : null;

    /// <summary>True for a decimal short enough to come back from a double unchanged.</summary>
    public static bool FitsDouble(string exact)
    {
        var digits = exact.AsSpan().TrimStart("0.");
        return !digits.Contains('/') && digits.Length - digits.Count('.') <= DoubleDigits;
    }

    public static string Word(SolutionStatus status) => status == SolutionStatus.Optimal ? "optimal" : "feasible";
}
