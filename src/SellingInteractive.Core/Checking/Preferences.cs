using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive;

/// <summary>Which products give a buyer most for the money at given prices. Every wanted product's price is above 0.</summary>
internal sealed class Preferences
{
    private const int RowsPerTask = 1 << 17;
    private const int RowsPerBatch = 1 << 10;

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
            var order = _market.Values[product].IsZero(row) ? -1 : best.Count == 0 ? 1 : Compare(row, product, best[0]);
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

    public List<int> RowsWithWrongChoice(short[] choices) =>
        [.. Blocks.Map(choices.Length, RowsPerTask, (start, end) => RowsWithWrongChoice(choices, start, end)).SelectMany(rows => rows)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> RowsWithWrongChoice(short[] choices, int start, int end)
    {
        List<int> wrong = [];
        Span<double> own = stackalloc double[RowsPerBatch];
        Span<double> rival = stackalloc double[RowsPerBatch];
        var budgets = _market.Budgets.Digits;
        for (var first = start; first < end; first += RowsPerBatch)
        {
            var count = Math.Min(RowsPerBatch, end - first);
            if (_canFilter)
            {
                WeighChoices(choices.AsSpan(first, count), first, own, rival);
            }

            for (var i = 0; i < count; i++)
            {
                var plainlyRight = _canFilter && own[i] > rival[i] * Filter.Above && budgets[first + i] != 0;
                if (!plainlyRight && !IsRight(first + i, choices[first + i]))
                {
                    wrong.Add(first + i);
                }
            }
        }

        return wrong;
    }

    // For each row, roughly: the value per coin of its choice, and of the best other product.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighChoices(ReadOnlySpan<short> choices, int first, Span<double> own, Span<double> rival)
    {
        Span<long> chosen = stackalloc long[RowsPerBatch];
        Span<double> values = stackalloc double[RowsPerBatch];
        for (var i = 0; i < choices.Length; i++)
        {
            chosen[i] = choices[i];
        }

        own.Clear();
        rival.Clear();
        for (var product = 0; product < _prices.Length; product++)
        {
            _market.Values[product].CopyNear(first, values[..choices.Length]);
            for (var i = 0; i < choices.Length; i += Vector<double>.Count)
            {
                var perCoin = new Vector<double>(values[i..]) * _unitsPerCoin[product];
                var isChosen = Vector.Equals(new Vector<long>(chosen[i..]), new Vector<long>(product));
                var rivalSoFar = new Vector<double>(rival[i..]);
                Vector.ConditionalSelect(isChosen, perCoin, new Vector<double>(own[i..])).CopyTo(own[i..]);
                Vector.ConditionalSelect(isChosen, rivalSoFar, Vector.MaxNative(rivalSoFar, perCoin)).CopyTo(rival[i..]);
            }
        }
    }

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
    private int Compare(int row, int product, int other)
    {
        var (values, otherValues) = (_market.Values[product], _market.Values[other]);
        if (_canFilter && Filter.Compare(values.Near(row) * _unitsPerCoin[product], otherValues.Near(row) * _unitsPerCoin[other]) is not 0 and var order)
        {
            return order;
        }

        // Threads may race to fill this cache; they store equal factors.
        var factors = (_factors[product] ??= new CrossFactors?[_prices.Length])[other] ??= new CrossFactors(values, otherValues, _prices[other] / _prices[product]);
        return factors.AreSmall
            ? Math.BigMul((ulong)values.Digits[row], factors.Left).CompareTo(Math.BigMul((ulong)otherValues.Digits[row], factors.Right))
            : (values[row] * factors.PriceRatio).CompareTo(otherValues[row]);
    }

    private sealed class CrossFactors
    {
        public CrossFactors(Column values, Column otherValues, Rational priceRatio)
        {
            PriceRatio = priceRatio;
            var inDigits = priceRatio * values.Unit / otherValues.Unit;
            AreSmall = values.IsUniform && otherValues.IsUniform && inDigits.Numerator <= ulong.MaxValue && inDigits.Denominator <= ulong.MaxValue;
            (Left, Right) = AreSmall ? ((ulong)inDigits.Numerator, (ulong)inDigits.Denominator) : default;
        }

        public Rational PriceRatio { get; }

        public bool AreSmall { get; }

        public ulong Left { get; }

        public ulong Right { get; }
    }
}
