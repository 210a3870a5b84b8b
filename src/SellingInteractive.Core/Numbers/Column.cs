using System.Runtime.CompilerServices;

namespace SellingInteractive.Numbers;

/// <summary>
/// An immutable list of exact numbers, none negative. A <em>uniform</em> column holds whole multiples of one power of
/// ten in 8 bytes a cell, which the solvers' fast paths read directly. Any other column adds an exponent to each cell,
/// and keeps numbers that are no short decimal in a list beside them.
/// </summary>
internal sealed class Column
{
    /// <summary>The exponent that marks a cell whose digits are 1 + an index into the list of fractions.</summary>
    public const sbyte FractionMark = sbyte.MinValue;

    private readonly long[] _digits;
    private readonly sbyte[]? _exponents;
    private readonly int _exponent;
    private readonly double _nearUnit;
    private readonly Rational[] _fractions;
    private readonly double[] _nearFractions;

    public Column(long[] digits, int count, int exponent, sbyte[]? exponents, Rational[] fractions)
    {
        _digits = digits;
        Count = count;
        _exponent = exponent;
        _exponents = exponents;
        _fractions = fractions;
        _nearUnit = PowersOfTen.Nearest(exponent);
        _nearFractions = Array.ConvertAll(fractions, fraction => fraction.ToDouble());
    }

    public int Count { get; }

    public bool IsUniform => _exponents is null;

    /// <summary>The bits that the greatest of the digits takes, which tells whether plain longs can hold sums of them.</summary>
    public int DigitBits => field > 0 ? field : field = Math.Max(1, Vectors.BitLength(Digits));

    /// <summary>
    /// In a uniform column, cell i is Digits[i] × <see cref="Unit"/>. In every column, 0 means zero and nothing else does.
    /// </summary>
    public ReadOnlySpan<long> Digits => _digits.AsSpan(0, Count);

    public Rational Unit => Rational.FromDecimal(1, _exponent);

    public Rational this[int row] =>
        TryGetDecimal(row, out var digits, out var exponent) ? Rational.FromDecimal(digits, exponent) : _fractions[digits - 1];

    public bool IsZero(int row) => _digits[row] == 0;

    public bool TryGetDecimal(int row, out long digits, out int exponent)
    {
        digits = _digits[row];
        exponent = _exponents is null ? _exponent : _exponents[row];
        return exponent != FractionMark;
    }

    /// <summary>The cell to within a relative 4e-16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Near(int row)
    {
        if (_exponents is null)
        {
            return _digits[row] * _nearUnit;
        }

        return _exponents[row] == FractionMark ? _nearFractions[_digits[row] - 1] : _digits[row] * PowersOfTen.Nearest(_exponents[row]);
    }

    /// <summary>Fills <paramref name="target"/> with <see cref="Near"/> of the rows from <paramref name="start"/> on.</summary>
    public void CopyNear(int start, Span<double> target)
    {
        if (_exponents is null)
        {
            Vectors.Scale(_digits.AsSpan(start, target.Length), _nearUnit, target);
            return;
        }

        for (var i = 0; i < target.Length; i++)
        {
            target[i] = Near(start + i);
        }
    }

    public int Compare(int row, int otherRow)
    {
        var (digits, otherDigits) = (_digits[row], _digits[otherRow]);
        if (_exponents is null || (_exponents[row] == _exponents[otherRow] && _exponents[row] != FractionMark))
        {
            return digits.CompareTo(otherDigits);
        }

        var order = Filter.Compare(Near(row), Near(otherRow));
        return order != 0 ? order : this[row].CompareTo(this[otherRow]);
    }

    public Column With(int row, Rational value)
    {
        var builder = new ColumnBuilder(Count);
        for (var i = 0; i < Count; i++)
        {
            if (i == row)
            {
                builder.Add(value);
            }
            else
            {
                builder.Add(this, i);
            }
        }

        return builder.Build();
    }

    public Column Pick(ReadOnlySpan<int> rows)
    {
        var builder = new ColumnBuilder(rows.Length);
        foreach (var row in rows)
        {
            builder.Add(this, row);
        }

        return builder.Build();
    }

    public Rational Sum()
    {
        var sum = new ExactSum();
        for (var row = 0; row < Count; row++)
        {
            sum.Add(this, row);
        }

        return sum.Total();
    }

    public Rational Greatest()
    {
        var greatest = 0;
        for (var row = 1; row < Count; row++)
        {
            greatest = Compare(row, greatest) > 0 ? row : greatest;
        }

        return this[greatest];
    }

    public bool SameNumbers(Column other) =>
        IsUniform && other.IsUniform && _exponent == other._exponent
            ? Digits.SequenceEqual(other.Digits)
            : Count == other.Count && Enumerable.Range(0, Count).All(row => this[row] == other[row]);
}
