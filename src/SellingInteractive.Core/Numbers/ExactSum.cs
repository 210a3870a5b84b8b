using System.Numerics;
using System.Runtime.InteropServices;

namespace SellingInteractive.Numbers;

/// <summary>Adds cells of columns, or products of two cells, without rounding and mostly without allocating.</summary>
internal sealed class ExactSum
{
    private Dictionary<int, WideSum>? _byExponent;
    private Dictionary<BigInteger, BigInteger>? _byDenominator;
    private WideSum _current;
    private int _currentExponent;

    /// <summary>Quick for many terms that share a few denominators.</summary>
    public static Rational Of(IEnumerable<Rational> terms)
    {
        var sum = new ExactSum();
        foreach (var term in terms)
        {
            sum.Add(term);
        }

        return sum.Total();
    }

    public void Add(Column column, int row)
    {
        if (column.TryGetDecimal(row, out var digits, out var exponent))
        {
            Bucket(exponent).Add((ulong)digits);
        }
        else
        {
            Add(column[row]);
        }
    }

    public void AddMultiple(Column column, int row, long times)
    {
        if (column.TryGetDecimal(row, out var digits, out var exponent))
        {
            Bucket(exponent).AddProduct((ulong)digits, (ulong)times);
        }
        else
        {
            Add(column[row] * times);
        }
    }

    public void AddProduct(Column left, Column right, int row) => AddProduct(left, row, right, row);

    public void AddProduct(Column left, int row, Column right, int rightRow)
    {
        if (
            left.TryGetDecimal(row, out var digits, out var exponent)
            && right.TryGetDecimal(rightRow, out var otherDigits, out var otherExponent)
        )
        {
            Bucket(exponent + otherExponent).AddProduct((ulong)digits, (ulong)otherDigits);
        }
        else
        {
            Add(left[row] * right[rightRow]);
        }
    }

    public void Add(Rational term) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_byDenominator ??= [], term.Denominator, out _) += term.Numerator;

    public Rational Total()
    {
        var current = Rational.FromDecimal(_current.Total, _currentExponent);
        return _byExponent is null && _byDenominator is null
            ? current
            : Rational.Sum([
                current,
                .. (_byExponent ?? []).Select(bucket => Rational.FromDecimal(bucket.Value.Total, bucket.Key)),
                .. (_byDenominator ?? []).Select(bucket => new Rational(bucket.Value, bucket.Key)),
            ]);
    }

    private ref WideSum Bucket(int exponent)
    {
        if (exponent == _currentExponent || _current.IsZero)
        {
            _currentExponent = exponent;
            return ref _current;
        }

        return ref CollectionsMarshal.GetValueRefOrAddDefault(_byExponent ??= [], exponent, out _);
    }
}
