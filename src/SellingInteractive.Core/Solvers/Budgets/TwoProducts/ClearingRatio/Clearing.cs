using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

/// <summary>
/// Problem: the ratio p_A / p_B at which a market of two wanted products clears if buyers may split their budgets.
/// The optimum has that ratio too, so all that remains is to divide the buyers who are tied there.
/// Cost: O(n) expected, by weighted selection.
/// </summary>
internal sealed class Clearing
{
    private readonly Rational[] _money;
    private readonly Rational[] _worth;

    public Clearing(Market market)
    {
        Market = market;
        Ratios = new ValueRatios(market.Values.Column(Side.A), market.Values.Column(Side.B));
        (Choices, var totals) = RatioBracket.Find(market).Allocate(market);
        _money = totals.Money;
        _worth = totals.Worth;
        TotalMoney = Rational.Sum(_money);
        (Ratio, Tied) = Select(OpenRows(Choices));
    }

    public Market Market { get; }

    public ValueRatios Ratios { get; }

    /// <summary>The tied buyers hold <see cref="Side.Open"/> until a method allocates them.</summary>
    public short[] Choices { get; }

    public Memory<int> Tied { get; }

    public Rational Ratio { get; }

    public Rational TotalMoney { get; }

    public Rational TiedMoney => _money[Side.Open];

    /// <summary>B's price in the relaxation, and a lower bound on it everywhere.</summary>
    public Rational RelaxedPrice => TotalMoney / (Weight(Side.A) + Weight(Side.B));

    /// <summary>The money of those who strictly prefer the side.</summary>
    public Rational Money(int side) => _money[side];

    /// <summary>The money that a side takes in for each unit of B's price when it sells out.</summary>
    public Rational Weight(int side) => Market.Products[side].Supply * (side == Side.A ? Ratio : 1);

    public Rational[] Prices(Rational priceOfB) => [Ratio * priceOfB, priceOfB];

    public Rational Utility(Rational priceOfB) => ((_worth[Side.A] / Ratio) + _worth[Side.B] + _worth[Side.Open]) / priceOfB;

    /// <summary>The least price of B when the tied buyers spend so much on each side.</summary>
    public Rational PriceOfB(Rational tiedOnA, Rational tiedOnB) =>
        Rational.Max((_money[Side.A] + tiedOnA) / Weight(Side.A), (_money[Side.B] + tiedOnB) / Weight(Side.B));

    /// <summary>B's price as a function of how much of <paramref name="tiedMoney"/> goes to A.</summary>
    public SumCost SumCostOf(Rational tiedMoney)
    {
        var even = (_money[Side.A] + _money[Side.B] + tiedMoney) / (Weight(Side.A) + Weight(Side.B));
        return new SumCost((even * Weight(Side.A)) - _money[Side.A], even, Weight(Side.B).Reciprocal, Weight(Side.A).Reciprocal);
    }

    /// <summary>Divides some of the tied buyers as well as the time allows, and writes their choices.</summary>
    public Division Divide(ReadOnlyMemory<int> rows, SumCost cost, Clock clock, Action<Rational, Rational>? onBetter = null)
    {
        var division = SubsetSumSolver.Divide(Market.Budgets, rows, cost, clock, onBetter);
        var span = rows.Span;
        for (var i = 0; i < span.Length; i++)
        {
            Choices[span[i]] = division.Taken[i] ? Side.A : Side.B;
        }

        return division;
    }

    public Rational MoneyOf(ReadOnlySpan<int> rows)
    {
        var sum = new ExactSum();
        foreach (var row in rows)
        {
            sum.Add(Market.Budgets, row);
        }

        return sum.Total();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] OpenRows(short[] choices)
    {
        var rows = LargeArray.Uninitialized<int>(choices.AsSpan().Count(Side.Open));
        for (int row = 0, found = 0; found < rows.Length; row++)
        {
            row += choices[row] == Side.Open ? 0 : choices.AsSpan(row).IndexOf(Side.Open);
            rows[found++] = row;
        }

        return rows;
    }

    private (Rational Ratio, Memory<int> Tied) Select(Memory<int> open)
    {
        var (supplyOfA, supplyOfB) = (Market.Products[Side.A].Supply, Market.Products[Side.B].Supply);
        var random = new SplitMix(1);
        while (!open.IsEmpty)
        {
            var pivot = open.Span[random.Below(open.Length)];
            var (equalFrom, higherFrom) = Partition(open.Span, pivot);
            var ratio = Ratios.Exact(pivot);
            var neededOnA = TotalMoney * ratio * supplyOfA / ((ratio * supplyOfA) + supplyOfB);
            if (_money[Side.A] + MoneyOf(open.Span[higherFrom..]) > neededOnA)
            {
                Settle(open.Span[..higherFrom], Side.B);
                open = open[higherFrom..];
            }
            else if (_money[Side.B] + MoneyOf(open.Span[..equalFrom]) > TotalMoney - neededOnA)
            {
                Settle(open.Span[equalFrom..], Side.A);
                open = open[..equalFrom];
            }
            else
            {
                Settle(open.Span[..equalFrom], Side.B);
                Settle(open.Span[higherFrom..], Side.A);
                return (ratio, open[equalFrom..higherFrom]);
            }
        }

        return (_money[Side.A] * supplyOfB / (_money[Side.B] * supplyOfA), open);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int EqualFrom, int HigherFrom) Partition(Span<int> rows, int pivot)
    {
        var equalFrom = 0;
        var next = 0;
        var higherFrom = rows.Length;
        var ratios = Ratios;
        while (next < higherFrom)
        {
            var row = rows[next];
            var order = ratios.Compare(row, pivot);
            if (order == 0)
            {
                next++;
            }
            else if (order < 0)
            {
                rows[next++] = rows[equalFrom];
                rows[equalFrom++] = row;
            }
            else
            {
                rows[next] = rows[--higherFrom];
                rows[higherFrom] = row;
            }
        }

        return (equalFrom, higherFrom);
    }

    private void Settle(ReadOnlySpan<int> rows, short side)
    {
        var money = new ExactSum();
        var worth = new ExactSum();
        var worthWhileOpen = new ExactSum();
        foreach (var row in rows)
        {
            Choices[row] = side;
            money.Add(Market.Budgets, row);
            worth.AddProduct(Market.Budgets, Market.Values.Column(side), row);
            worthWhileOpen.AddProduct(Market.Budgets, Market.Values.Column(Side.B), row);
        }

        var moved = money.Total();
        _money[side] += moved;
        _money[Side.Open] -= moved;
        _worth[side] += worth.Total();
        _worth[Side.Open] -= worthWhileOpen.Total();
    }
}
