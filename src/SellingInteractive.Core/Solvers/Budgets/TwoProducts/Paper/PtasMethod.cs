using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.Paper;

/// <summary>
/// The method <c>ptas</c>. Problem: divide the tied buyers of a two-product market.
/// Promise: within 1 + 1/(ℓ+1) of the optimum, where ℓ = ⌈1/ε⌉, unless the time limit cuts short the allocation of the ℓ largest.
/// Cost: O(2^ℓ + n log n) at worst. Source: the paper's Product-Assignment-2, corrected as in docs/algorithms.md.
/// </summary>
internal static class PtasMethod
{
    public static TiedAllocation Allocate(Clearing clearing, Rational epsilon, Clock clock)
    {
        var tied = clearing.Tied;
        ExactSort.ByBudget(tied.Span, clearing.Market.Budgets);
        tied.Span.Reverse();
        var largest = tied[..(int)BigInteger.Min(epsilon.Reciprocal.Ceiling(), tied.Length)];

        var moneyOfLargest = clearing.MoneyOf(largest.Span);
        var division = clearing.Divide(largest, clearing.SumCostOf(moneyOfLargest), clock);
        Load[] loads = [new(clearing, Side.A, division.Sum), new(clearing, Side.B, moneyOfLargest - division.Sum)];
        foreach (var row in tied.Span[largest.Length..])
        {
            var order = Filter.Compare(loads[Side.A].NearPriceWith(row), loads[Side.B].NearPriceWith(row));
            order = order != 0 ? order : loads[Side.A].PriceWith(row).CompareTo(loads[Side.B].PriceWith(row));
            var side = order <= 0 ? Side.A : Side.B;
            loads[side].Add(row);
            clearing.Choices[row] = side;
        }

        // More buyers never lower the price, so the best allocation of the largest alone bounds it.
        var leastPrice = Rational.Max(division.LeastCost, clearing.RelaxedPrice);
        return new TiedAllocation(Rational.Max(loads[Side.A].Price, loads[Side.B].Price), leastPrice, division.ReachedTimeLimit);
    }

    /// <summary>One side's money, exactly and as a compensated sum that stays within the filter's margin.</summary>
    private sealed class Load
    {
        private readonly Column _budgets;
        private readonly Rational _weight;
        private readonly double _nearWeight;
        private readonly Rational _start;
        private readonly ExactSum _added = new();
        private double _near;
        private double _lost;

        public Load(Clearing clearing, int side, Rational tiedMoney)
        {
            _budgets = clearing.Market.Budgets;
            _weight = clearing.Weight(side);
            _start = clearing.Money(side) + tiedMoney;
            _nearWeight = _weight.ToDouble();
            _near = _start.ToDouble();
        }

        public Rational Price => (_start + _added.Total()) / _weight;

        public Rational PriceWith(int row) => (_start + _added.Total() + _budgets[row]) / _weight;

        public double NearPriceWith(int row) => (_near + _budgets.Near(row)) / _nearWeight;

        public void Add(int row)
        {
            _added.Add(_budgets, row);
            var term = _budgets.Near(row) - _lost;
            var sum = _near + term;
            _lost = sum - _near - term;
            _near = sum;
        }
    }
}
