using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking;

/// <summary>Which products give a buyer most for the money at given prices. Every wanted product's price is above 0.</summary>
internal sealed class Preferences
{
    private const int RowsPerBatch = 1 << 9;

    private readonly Market _market;
    private readonly Rational[] _prices;
    private readonly double[] _unitsPerCoin;
    private readonly bool _canFilter;
    private readonly CrossFactors?[]?[] _factors;

    public Preferences(Market market, Rational[] prices)
    {
        (_market, _prices) = (market, prices);
        _unitsPerCoin = [.. prices.Select((price, product) => market.IsWanted(product) ? price.Reciprocal.ToDouble() : 0)];

        // Beyond this range a value over a price could overflow or lose digits.
        _canFilter = _unitsPerCoin.Index().All(units => !market.IsWanted(units.Index) || units.Item is > 1e-200 and < 1e200);
        _factors = new CrossFactors?[prices.Length][];
    }

    /// <summary>The products that tie for best, in the market's order, for an active buyer.</summary>
    public List<int> BestProducts(int row)
    {
        List<int> best = [];
        for (var product = 0; product < _prices.Length; product++)
        {
            var order =
                _market.Values[product].IsZero(row) ? -1
                : best.Count == 0 ? 1
                : Compare(row, product, best[0]);
            if (order > 0)
            {
                best.Clear();
            }

            if (order >= 0)
            {
                best.Add(product);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> RowsWithWrongChoice(short[] choices, int start, int end)
    {
        List<int> wrong = [];
        Span<double> scratch = stackalloc double[4 * RowsPerBatch];
        for (var first = start; first < end; first += RowsPerBatch)
        {
            var batch = choices.AsSpan(first, Math.Min(RowsPerBatch, end - first));
            var plainlyRight = _canFilter ? PlainlyRight(batch, first, scratch) : MemoryMarshal.Cast<double, long>(scratch);
            for (var i = 0; i < batch.Length; i++)
            {
                if (plainlyRight[i] == 0 && !IsRight(first + i, batch[i]))
                {
                    wrong.Add(first + i);
                }
            }
        }

        return wrong;
    }

    // Not 0 for each buyer with a budget whose choice beats every other product by more than rounding could explain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<long> PlainlyRight(ReadOnlySpan<short> choices, int first, Span<double> scratch)
    {
        var cells = scratch[..choices.Length];
        var marks = MemoryMarshal.Cast<double, long>(scratch.Slice(RowsPerBatch, RowsPerBatch));
        for (var i = 0; i < choices.Length; i++)
        {
            marks[i] = choices[i];
        }

        var values = Vectors.Covering(scratch, choices.Length);
        var chosen = Vectors.Covering(marks, choices.Length);
        var own = Vectors.Covering(scratch[(2 * RowsPerBatch)..], choices.Length);
        var rival = Vectors.Covering(scratch[(3 * RowsPerBatch)..], choices.Length);
        scratch[(2 * RowsPerBatch)..].Clear();
        for (var product = 0; product < _prices.Length; product++)
        {
            _market.Values[product].CopyNear(first, cells);
            var (unitsPerCoin, mark) = (new Vector<double>(_unitsPerCoin[product]), new Vector<long>(product));
            for (var i = 0; i < values.Length; i++)
            {
                var (perCoin, isChosen) = (values[i] * unitsPerCoin, Vector.Equals(chosen[i], mark));
                own[i] = Vector.ConditionalSelect(isChosen, perCoin, own[i]);
                rival[i] = Vector.ConditionalSelect(isChosen, rival[i], Vector.MaxNative(rival[i], perCoin));
            }
        }

        _market.Budgets.CopyNear(first, cells);
        for (var i = 0; i < values.Length; i++)
        {
            chosen[i] = Vector.GreaterThan(own[i], rival[i] * Filter.Above) & Vector.GreaterThan(values[i], Vector<double>.Zero);
        }

        return marks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsRight(int row, int choice)
    {
        if (choice < 0)
        {
            return !_market.IsActive(row);
        }

        var values = _market.Values;
        if (_market.Budgets.IsZero(row) || values[choice].IsZero(row))
        {
            return false;
        }

        for (var other = 0; other < values.Length; other++)
        {
            if (other != choice && !values[other].IsZero(row) && Compare(row, other, choice) > 0)
            {
                return false;
            }
        }

        return true;
    }

    // The sign of value/price for one product minus that for the other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Compare(int row, int product, int other) =>
        _factors[product]?[other] is { AreSmall: true } factors
            ? Math.BigMul((ulong)_market.Values[product].Digits[row], factors.Left)
                .CompareTo(Math.BigMul((ulong)_market.Values[other].Digits[row], factors.Right))
            : CompareSlowly(row, product, other);

    private int CompareSlowly(int row, int product, int other)
    {
        var (values, otherValues) = (_market.Values[product], _market.Values[other]);
        if (
            _canFilter
            && Filter.Compare(values.Near(row) * _unitsPerCoin[product], otherValues.Near(row) * _unitsPerCoin[other])
                is not 0
                    and var order
        )
        {
            return order;
        }

        // Threads may race to fill this cache; they store equal factors.
        var factors = (_factors[product] ??= new CrossFactors?[_prices.Length])[other] ??= new CrossFactors(
            values,
            otherValues,
            _prices[other] / _prices[product]
        );
        return (values[row] * factors.PriceRatio).CompareTo(otherValues[row]);
    }

    private sealed class CrossFactors
    {
        public CrossFactors(Column values, Column otherValues, Rational priceRatio)
        {
            PriceRatio = priceRatio;
            var inDigits = priceRatio * values.Unit / otherValues.Unit;
            AreSmall =
                values.IsUniform && otherValues.IsUniform && inDigits.Numerator <= ulong.MaxValue && inDigits.Denominator <= ulong.MaxValue;
            (Left, Right) = AreSmall ? ((ulong)inDigits.Numerator, (ulong)inDigits.Denominator) : default;
        }

        public Rational PriceRatio { get; }

        public bool AreSmall { get; }

        public ulong Left { get; }

        public ulong Right { get; }
    }
}
