using System.Runtime.CompilerServices;

namespace SellingInteractive.Numbers;

/// <summary>Collects numbers within a market's limits into a column, in linear time.</summary>
internal sealed class ColumnBuilder(int capacity = 16)
{
    private readonly List<Rational> _fractions = [];
    private long[] _digits = LargeArray.AtLeast<long>(Math.Max(capacity, 1));
    private sbyte[]? _exponents;
    private int _exponent;

    // True while a built column reads the same digits, so they must not change in place.
    private bool _shared;

    public int Count { get; private set; }

    public Rational this[int row] =>
        ExponentOf(row) == Column.FractionMark ? _fractions[(int)_digits[row] - 1] : Rational.FromDecimal(_digits[row], ExponentOf(row));

    public void Add(Rational value)
    {
        if (RationalText.TrySplitDecimal(value, out var digits, out var exponent) && digits <= long.MaxValue)
        {
            Add((long)digits, exponent);
            return;
        }

        _fractions.Add(value);
        AddWithOwnExponent(_fractions.Count, Column.FractionMark);
    }

    public void Add(Column source, int row)
    {
        if (source.TryGetDecimal(row, out var digits, out var exponent))
        {
            Add(digits, exponent);
        }
        else
        {
            Add(source[row]);
        }
    }

    /// <summary>Adds digits × 10^exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long digits, int exponent)
    {
        if ((exponent == _exponent || digits == 0) && _exponents is null && Count < _digits.Length)
        {
            _digits[Count++] = digits;
        }
        else
        {
            AddUnaligned(digits, exponent);
        }
    }

    /// <summary>A cell added earlier, rounded.</summary>
    public double Near(int row) =>
        ExponentOf(row) == Column.FractionMark
            ? _fractions[(int)_digits[row] - 1].ToDouble()
            : _digits[row] * PowersOfTen.Nearest(ExponentOf(row));

    /// <summary>A snapshot: later additions never change the cells that it holds.</summary>
    public Column Build()
    {
        _shared = true;
        return new(_digits, Count, _exponent, _exponents, [.. _fractions]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(long digits, int shift) =>
        digits == 0 || (shift < PowersOfTen.Small.Length && Math.BigMul((ulong)digits, (ulong)PowersOfTen.Small[shift]) <= long.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUnaligned(long digits, int exponent)
    {
        if (_exponents is null && (exponent == _exponent || digits == 0 || TryAlign(ref digits, exponent)))
        {
            MakeRoom();
            _digits[Count++] = digits;
        }
        else
        {
            AddWithOwnExponent(digits, digits == 0 ? default : (sbyte)exponent);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAlign(ref long digits, int exponent)
    {
        if (exponent < _exponent)
        {
            return TryRescale(exponent);
        }

        if (!Fits(digits, exponent - _exponent))
        {
            return false;
        }

        digits *= PowersOfTen.Small[exponent - _exponent];
        return true;
    }

    // Each rescaling takes at least one of a long's 18 digits, so there are few of them.
    private bool TryRescale(int exponent)
    {
        var shift = _exponent - exponent;
        var rescaled = _shared ? LargeArray.Uninitialized<long>(_digits.Length) : _digits;
        for (var i = 0; i < Count; i++)
        {
            if (!Fits(_digits[i], shift))
            {
                return false;
            }
        }

        for (var i = 0; i < Count; i++)
        {
            rescaled[i] = _digits[i] == 0 ? 0 : _digits[i] * PowersOfTen.Small[shift];
        }

        _digits = rescaled;
        _exponent = exponent;
        _shared = false;
        return true;
    }

    private void AddWithOwnExponent(long digits, sbyte exponent)
    {
        MakeRoom();
        if (_exponents is null)
        {
            _exponents = new sbyte[_digits.Length];
            _exponents.AsSpan(0, Count).Fill((sbyte)_exponent);
        }

        _digits[Count] = digits;
        _exponents[Count++] = exponent;
    }

    private void MakeRoom()
    {
        if (Count < _digits.Length)
        {
            return;
        }

        Array.Resize(ref _digits, Count * 2);
        if (_exponents is not null)
        {
            Array.Resize(ref _exponents, Count * 2);
        }
    }

    private int ExponentOf(int row) => _exponents?[row] ?? _exponent;
}
