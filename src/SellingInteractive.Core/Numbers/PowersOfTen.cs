using System.Globalization;
using System.Numerics;

namespace SellingInteractive.Numbers;

internal static class PowersOfTen
{
    /// <summary>The largest exponent, either way, that a column's cell can carry.</summary>
    public const int Reach = 100;

    private static readonly double[] NearestValues = ParseAll();

    public static ReadOnlySpan<long> Small =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
        ];

    public static BigInteger Exact(int exponent) => exponent < Small.Length ? Small[exponent] : BigInteger.Pow(10, exponent);

    public static double Nearest(int exponent) => NearestValues[exponent + Reach];

    // Parsing is correctly rounded on every platform; Math.Pow is not.
    private static double[] ParseAll()
    {
        var values = new double[(2 * Reach) + 1];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = double.Parse("1e" + (i - Reach).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        }

        return values;
    }
}
