using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>Which products give a buyer most for the money at given prices. Every wanted product's price is above 0.</summary>
internal sealed class BudgetPreferences
{
    private const int RowsPerBatch = 1 << 9;
    private const int MostProductsWithFactors = 512;

    private readonly Market _market;
    private readonly Rational[] _prices;
    private readonly double[] _unitsPerCoin;
    private readonly CrossFactors?[]?[]? _factors;
    private bool _canFilter;

    public BudgetPreferences(Market market, Rational[] prices)
    {
        _market = market;
        _prices = prices;
        _unitsPerCoin = [.. prices.Select((price, product) => market.IsWanted(product) ? price.Reciprocal.ToDouble() : 0)];
        _canFilter = _unitsPerCoin.Index().All(units => !market.IsWanted(units.Index) || IsOrdinary(units.Item));
        _factors = prices.Length <= MostProductsWithFactors ? new CrossFactors?[prices.Length][] : null;
    }

    /// <summary>Roughly; 0 for a product that nobody wants.</summary>
    public double[] UnitsPerCoin => _unitsPerCoin;

    /// <summary>Changes the list of prices that was given. No other thread may be asking.</summary>
    public void Reprice(int product, Rational price)
    {
        if (!_market.IsWanted(product) || price == _prices[product])
        {
            return;
        }

        _prices[product] = price;
        _unitsPerCoin[product] = price.Reciprocal.ToDouble();
        _canFilter &= IsOrdinary(_unitsPerCoin[product]);
        _factors?[product] = null;
        foreach (var ofOther in _factors ?? [])
        {
            ofOther?[product] = null;
        }
    }

    /// <summary>The first of a buyer's best wishes, or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wish Best(int row)
    {
        var best = default(Wish);
        foreach (var wish in _market.Values.Of(row))
        {
            best = best.IsNone || Compare(wish, best) > 0 ? wish : best;
        }

        return best;
    }

    /// <summary>The products that tie for best, in the market's order, for an active buyer. Keeping the money does not count.</summary>
    public List<int> BestProducts(int row)
    {
        List<int> best = [];
        var first = default(Wish);
        foreach (var wish in _market.Values.Of(row))
        {
            var order = first.IsNone ? 1 : Compare(wish, first);
            if (order > 0)
            {
                best.Clear();
                first = wish;
            }

            if (order >= 0)
            {
                best.Add(wish.Product);
            }
        }

        return best;
    }

    public Rational PerCoin(Wish wish) => wish.Value / _prices[wish.Product];

    /// <summary>The sign of a value less its product's price.</summary>
    public int Gain(Wish wish)
    {
        var order = _canFilter ? Filter.Compare(wish.Near * _unitsPerCoin[wish.Product], 1) : 0;
        return order != 0 ? order : wish.Value.CompareTo(_prices[wish.Product]);
    }

    /// <summary>The rows whose choice is not a best one, and those whose choice gives just what keeping the money would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (List<int> Wrong, List<int> Indifferent) Judge(short[] choices, int start, int end)
    {
        List<int> wrong = [];
        List<int> indifferent = [];
        Span<double> scratch = stackalloc double[4 * RowsPerBatch];
        for (var first = start; first < end; first += RowsPerBatch)
        {
            var batch = choices.AsSpan(first, Math.Min(RowsPerBatch, end - first));
            var plainlyRight =
                _canFilter && _market.Values.Columns is { } columns
                    ? PlainlyRight(columns, batch, first, scratch)
                    : MemoryMarshal.Cast<double, long>(scratch);
            for (var i = 0; i < batch.Length; i++)
            {
                if (plainlyRight[i] != 0)
                {
                    continue;
                }

                if (!IsRight(first + i, batch[i]))
                {
                    wrong.Add(first + i);
                }
                else if (_market.KeepMoney && batch[i] >= 0 && Gain(_market.Values.Find(first + i, batch[i])) == 0)
                {
                    indifferent.Add(first + i);
                }
            }
        }

        return (wrong, indifferent);
    }

    // Not 0 for each buyer with a budget whose choice beats every other product by more than rounding could explain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<long> PlainlyRight(Column[] columns, ReadOnlySpan<short> choices, int first, Span<double> scratch)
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
        scratch[(3 * RowsPerBatch)..].Fill(_market.KeepMoney ? 1 : 0);
        for (var product = 0; product < _prices.Length; product++)
        {
            columns[product].CopyNear(first, cells);
            var unitsPerCoin = new Vector<double>(_unitsPerCoin[product]);
            var mark = new Vector<long>(product);
            for (var i = 0; i < values.Length; i++)
            {
                var perCoin = values[i] * unitsPerCoin;
                var isChosen = Vector.Equals(chosen[i], mark);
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
            return !_market.IsActive(row) || (_market.KeepMoney && GainsNothing(row));
        }

        var own = _market.Values.Find(row, choice);
        if (_market.Budgets.IsZero(row) || own.IsNone || (_market.KeepMoney && Gain(own) < 0))
        {
            return false;
        }

        foreach (var other in _market.Values.Of(row))
        {
            if (other.Product != choice && Compare(other, own) > 0)
            {
                return false;
            }
        }

        return true;
    }

    private bool GainsNothing(int row)
    {
        foreach (var wish in _market.Values.Of(row))
        {
            if (Gain(wish) > 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The sign of value/price for one wish minus that for the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(Wish wish, Wish other) =>
        _factors?[wish.Product]?[other.Product] is { AreSmall: true } factors
            ? Math.BigMul((ulong)wish.Cells!.Digits[wish.Index], factors.Left)
                .CompareTo(Math.BigMul((ulong)other.Cells!.Digits[other.Index], factors.Right))
            : CompareSlowly(wish, other);

    // Beyond this range a value over a price could overflow or lose digits.
    private static bool IsOrdinary(double unitsPerCoin) => unitsPerCoin is > 1e-200 and < 1e200;

    private int CompareSlowly(Wish wish, Wish other)
    {
        var order = _canFilter ? Filter.Compare(wish.Near * _unitsPerCoin[wish.Product], other.Near * _unitsPerCoin[other.Product]) : 0;
        if (order != 0)
        {
            return order;
        }

        if (_factors is null)
        {
            return (wish.Value * _prices[other.Product]).CompareTo(other.Value * _prices[wish.Product]);
        }

        // Threads may race to fill this cache; they store equal factors.
        var ofProduct = _factors[wish.Product] ??= new CrossFactors?[_prices.Length];
        var factors = ofProduct[other.Product] ??= new CrossFactors(
            wish.Cells!,
            other.Cells!,
            _prices[other.Product] / _prices[wish.Product]
        );
        return (wish.Value * factors.PriceRatio).CompareTo(other.Value);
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
