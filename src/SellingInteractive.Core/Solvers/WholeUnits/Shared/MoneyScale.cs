using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>A unit of money of which every value, tick and price in question is a whole multiple.</summary>
internal sealed class MoneyScale
{
    // Sums of a few amounts must not overflow.
    private const int SpareBits = 5;

    // All the values together may take a gigabyte.
    private const long MostBits = 8_000_000_000;

    private readonly long _bits;

    /// <exception cref="MarketException">The values are fractions with too many different denominators.</exception>
    public MoneyScale(Market market, IEnumerable<Rational> prices)
    {
        var greatestBits = 0.0;
        void Include(Rational amount)
        {
            Parts *= (Parts % amount.Denominator).IsZero ? 1 : (amount * Parts).Denominator;
            greatestBits = Math.Max(greatestBits, amount.Numerator.GetBitLength() - amount.Denominator.GetBitLength() + 1);
            if (Parts.GetBitLength() * market.Values.Given > MostBits)
            {
                throw new MarketException($"the values of market '{market.Name}' have too many different denominators; round them");
            }
        }

        foreach (var amount in prices.Concat(market.Products.Select(product => product.Tick!.Value)).Distinct())
        {
            Include(amount);
        }

        foreach (var cells in market.Values.Cells)
        {
            var (finest, greatest) = cells.IsUniform
                ? (cells.Unit, Math.ScaleB(cells.Unit.ToDouble(), cells.DigitBits))
                : Survey(cells, Include);
            Include(finest);
            greatestBits = Math.Max(greatestBits, Math.Log2(greatest) + 1);
        }

        _bits = (long)greatestBits + 1 + Parts.GetBitLength() + SpareBits;
    }

    /// <summary>How many units make one coin.</summary>
    public BigInteger Parts { get; private set; } = BigInteger.One;

    public bool FitsLong => _bits < 64;

    public bool FitsInt128 => _bits < 128;

    private static (Rational Finest, double Greatest) Survey(Column cells, Action<Rational> includeFraction)
    {
        var finest = 0;
        var greatest = 1.0;
        for (var cell = 0; cell < cells.Count; cell++)
        {
            greatest = Math.Max(greatest, cells.Near(cell));
            if (cells.TryGetDecimal(cell, out _, out var exponent))
            {
                finest = Math.Min(finest, exponent);
            }
            else
            {
                includeFraction(cells[cell]);
            }
        }

        return (Rational.FromDecimal(1, finest), greatest);
    }
}
