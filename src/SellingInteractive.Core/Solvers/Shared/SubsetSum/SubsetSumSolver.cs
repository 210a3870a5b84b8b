using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>A subset of budgets, its sum, and a proven lower bound on the cost of every subset.</summary>
internal sealed record Division(bool[] Taken, Rational Sum, Rational LeastCost, bool ReachedTimeLimit);

/// <summary>Turns budgets into whole numbers with no common factor, in the narrowest type that holds them, and searches those.</summary>
internal static class SubsetSumSolver
{
    // A common denominator can have millions of digits. Past this many bits, more than a few budgets are rounded, and nothing is proven.
    private const int MostDenominatorBits = 512;
    private const int FewBudgets = 24;

    /// <summary><paramref name="onBetter"/> hears the cost of each better subset, and the bound.</summary>
    public static Division Divide(
        Column budgets,
        ReadOnlyMemory<int> rows,
        SumCost cost,
        Clock clock,
        Action<Rational, Rational>? onBetter = null
    )
    {
        if (rows.IsEmpty)
        {
            return new Division([], 0, cost.At(0), ReachedTimeLimit: false);
        }

        if (
            budgets.IsUniform
            && rows.Length > SampledDivision.Fewest
            && SampledDivision.TryDivide(budgets, rows.Span, cost) is { } division
        )
        {
            return division;
        }

        if (budgets.IsUniform && TryGather(budgets.Digits, rows.Span) is { } digits)
        {
            return Search(digits, budgets.Unit, cost, clock, onBetter);
        }

        var exact = Array.ConvertAll(rows.ToArray(), row => budgets[row]);
        if (Rational.CommonMeasure(exact, exact.Length <= FewBudgets ? int.MaxValue : MostDenominatorBits) is not { } unit)
        {
            return DivideRounded(exact, cost, clock);
        }

        var weights = Array.ConvertAll(exact, budget => budget.Numerator / unit.Numerator * (unit.Denominator / budget.Denominator));
        return Divide(weights, unit, cost, clock, onBetter);
    }

    /// <summary>For weights in whole units, which it may change.</summary>
    public static Division Divide(BigInteger[] weights, Rational unit, SumCost cost, Clock clock, Action<Rational, Rational>? onBetter) =>
        weights.Aggregate(BigInteger.Zero, BigInteger.Add).GetBitLength() switch
        {
            <= 61 => Search(Array.ConvertAll(weights, weight => (long)weight), unit, cost, clock, onBetter),
            <= 125 => Search(Array.ConvertAll(weights, weight => (Int128)weight), unit, cost, clock, onBetter),
            _ => Search(weights, unit, cost, clock, onBetter),
        };

    private static Division Search<T>(T[] weights, Rational unit, SumCost cost, Clock clock, Action<Rational, Rational>? onBetter)
        where T : struct, IBinaryInteger<T>
    {
        var common = Divisors.GreatestCommon(weights);
        for (var i = 0; i < weights.Length && common != T.One; i++)
        {
            weights[i] /= common;
        }

        unit *= BigInteger.CreateChecked(common);
        var division = SubsetSearch.Run(weights, cost.InUnitsOf(unit), clock, onBetter);
        return division with { Sum = division.Sum * unit };
    }

    private static Division DivideRounded(Rational[] budgets, SumCost cost, Clock clock)
    {
        var unit = Rational.FromDecimal(1, (int)Math.Log10(budgets.Sum(budget => budget.ToDouble())) - 16);
        var division = Search(Array.ConvertAll(budgets, budget => (long)(budget / unit).Ceiling()), unit, cost, clock, null);
        return division with { Sum = Rational.Sum(budgets.Where((_, i) => division.Taken[i])), LeastCost = cost.Least };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[]? TryGather(ReadOnlySpan<long> digits, ReadOnlySpan<int> rows)
    {
        var weights = LargeArray.Uninitialized<long>(rows.Length);
        var room = 1L << 61;
        for (var i = 0; i < rows.Length && room >= 0; i++)
        {
            weights[i] = digits[rows[i]];
            room -= weights[i];
        }

        return room >= 0 ? weights : null;
    }
}
