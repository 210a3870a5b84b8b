using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Budgets;

/// <summary>
/// One pass over some buyers. Those who keep to one product while prices rise from the present ones to the highest are
/// <em>settled</em>, and count only as a sum. The others form classes, with the products that may come
/// within the margin of their best on the way.
/// </summary>
internal sealed class CheckerShortlist(Market market, BudgetPreferences preferences, double[] highest, double tieMargin)
{
    private const int Batch = 256;

    private readonly double[] _mostPerCoin = preferences.UnitsPerCoin;
    private readonly double[] _leastPerCoin = Array.ConvertAll(highest, price => price > 0 ? 1 / (price * (1 + tieMargin)) : 0);
    private readonly double _keeping = market.KeepMoney ? 1 / (1 + tieMargin) : 0;
    private readonly Wish[] _wishes = new Wish[market.ProductCount];
    private readonly Dictionary<int, ChoiceClass> _tiedClasses = [];
    private ChoiceClass? _lastClass;

    public ExactSum?[] Settled { get; } = new ExactSum?[market.ProductCount];

    public List<ChoiceClass> Classes { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CheckerShortlist Read(int start, int end, Action deadline)
    {
        Span<long> settledOn = stackalloc long[Batch];
        settledOn.Fill(-1);
        for (var first = start; first < end; first += Batch)
        {
            deadline();
            var count = Math.Min(Batch, end - first);
            if (market.Values.Columns is { } columns)
            {
                FindSettled(columns, first, count, settledOn);
            }

            for (var i = 0; i < count; i++)
            {
                if (settledOn[i] >= 0)
                {
                    Settle(first + i, (int)settledOn[i]);
                }
                else if (!market.Budgets.IsZero(first + i) && !TryJoinLastClass(first + i))
                {
                    Read(first + i);
                }
            }
        }

        return this;
    }

    // Each buyer's product if at its highest price it plainly beats every other at its lowest, or else -1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSettled(Column[] columns, int first, int count, Span<long> settledOn)
    {
        Span<double> scratch = stackalloc double[4 * Batch];
        var values = Vectors.Covering(scratch, count);
        var best = Vectors.Covering(scratch[Batch..], count);
        var bestAtWorst = Vectors.Covering(scratch[(2 * Batch)..], count);
        var rival = Vectors.Covering(scratch[(3 * Batch)..], count);
        var favourite = Vectors.Covering(settledOn, count);
        rival.Fill(new Vector<double>(_keeping));
        for (var product = 0; product < columns.Length; product++)
        {
            columns[product].CopyNear(first, scratch[..count]);
            for (var i = 0; i < values.Length; i++)
            {
                var gain = values[i] * _mostPerCoin[product];
                var isBest = Vector.GreaterThan(gain, best[i]);
                favourite[i] = Vector.ConditionalSelect(isBest, new Vector<long>(product), favourite[i]);
                bestAtWorst[i] = Vector.ConditionalSelect(isBest, values[i] * _leastPerCoin[product], bestAtWorst[i]);
                rival[i] = Vector.MaxNative(rival[i], Vector.MinNative(gain, best[i]));
                best[i] = Vector.MaxNative(gain, best[i]);
            }
        }

        for (var i = 0; i < values.Length; i++)
        {
            favourite[i] |= ~Vector.GreaterThan(bestAtWorst[i], rival[i] * Filter.Above);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(int row)
    {
        // The buyer gets at least this much for a coin throughout, so a product that never gives as much is never best.
        var assured = _keeping;
        var count = 0;
        foreach (var wish in market.Values.Of(row))
        {
            var value = wish.Near;
            assured = double.MaxNative(assured, value * _leastPerCoin[wish.Product]);
            if (value * _mostPerCoin[wish.Product] >= assured * Filter.Below)
            {
                _wishes[count++] = wish;
            }
        }

        var kept = 0;
        foreach (var wish in _wishes.AsSpan(0, count))
        {
            if (wish.Near * _mostPerCoin[wish.Product] >= assured * Filter.Below)
            {
                _wishes[kept++] = wish;
            }
        }

        var mayKeepMoney = assured <= _keeping * Filter.Above;
        if (kept == 1 && !mayKeepMoney)
        {
            Settle(row, _wishes[0].Product);
        }
        else if (kept > 0)
        {
            _lastClass = ClassFor(_wishes.AsSpan(0, kept), mayKeepMoney);
            _lastClass.Rows.Add(row);
        }
    }

    // A buyer with the very values of its last member chooses as that one does, and such runs are common.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryJoinLastClass(int row)
    {
        if (_lastClass is null || market.Values.Columns is not { } columns)
        {
            return false;
        }

        var last = _lastClass.Rows[^1];
        foreach (var column in columns)
        {
            if (column.Compare(row, last) != 0)
            {
                return false;
            }
        }

        _lastClass.Rows.Add(row);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(int row, int product) => (Settled[product] ??= new()).Add(market.Budgets, row);

    // Buyers who are now tied between all of the same products have values in the same ratios, and so choose alike at any prices.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ChoiceClass ClassFor(ReadOnlySpan<Wish> wishes, bool mayKeepMoney)
    {
        var isTied = !mayKeepMoney;
        var hash = wishes[0].Product;
        for (var i = 1; i < wishes.Length && isTied; i++)
        {
            isTied = preferences.Compare(wishes[i], wishes[0]) == 0;
            hash = (hash * 20_011) + wishes[i].Product;
        }

        if (!isTied)
        {
            return NewClass(wishes);
        }

        ref var choiceClass = ref CollectionsMarshal.GetValueRefOrAddDefault(_tiedClasses, hash, out _);
        if (choiceClass is null || !choiceClass.HasProductsOf(wishes))
        {
            choiceClass = NewClass(wishes);
        }

        return choiceClass;
    }

    private ChoiceClass NewClass(ReadOnlySpan<Wish> wishes)
    {
        Classes.Add(new ChoiceClass(market.Budgets, [.. wishes]));
        return Classes[^1];
    }
}
