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

    /// <summary>True for a decimal short enough to come back from a double unchanged.</summary>
    public static bool FitsDouble(string exact) =>
        !exact.Contains('/', StringComparison.Ordinal)
        && exact.AsSpan().TrimStart("0.") is var digits
        && digits.Length - digits.Count('.') <= DoubleDigits;

    public static string Word(SolutionStatus status) => status == SolutionStatus.Optimal ? "optimal" : "feasible";
}
