using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

/// <summary>
/// By <see cref="Side"/>: the buyers' money, and their budgets times their values. Open buyers count with their value of B.
/// </summary>
internal sealed record SideTotals(Rational[] Money, Rational[] Worth)
{
    private const int Sides = 3;

    public static SideTotals Sum(SideTotals[] parts) =>
        new(
            [.. Enumerable.Range(0, Sides).Select(side => Rational.Sum(parts.Select(part => part.Money[side])))],
            [.. Enumerable.Range(0, Sides).Select(side => Rational.Sum(parts.Select(part => part.Worth[side])))]
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SideTotals Of(Market market, short[] choices, int start, int end)
    {
        var budgets = market.Budgets;
        var a = market.Values.Column(Side.A);
        var b = market.Values.Column(Side.B);
        if (!(budgets.IsUniform && a.IsUniform && b.IsUniform))
        {
            var mixed = ProductTotals.Of(budgets, 3, (row, side) => new Wish(side, side == Side.A ? a : b, row), choices, start, end);
            return new SideTotals(mixed.Money, mixed.Worth);
        }

        // Idle buyers land in a fourth slot, which spares the loop a branch.
        Span<WideSum> money = stackalloc WideSum[4];
        Span<WideSum> worth = stackalloc WideSum[4];
        var digits = budgets.Digits;
        var ofA = a.Digits;
        var ofB = b.Digits;
        var isNarrow = budgets.DigitBits + Math.Max(a.DigitBits, b.DigitBits) + int.Log2(end - start) < 63;
        for (var row = start; row < end; row++)
        {
            var side = choices[row] & 3;
            var takesA = (long)(side - 1) >> 63;
            var budget = (ulong)digits[row];
            var value = (ulong)((ofA[row] & takesA) | (ofB[row] & ~takesA));
            if (isNarrow)
            {
                money[side].AddWithoutCarry(budget);
                worth[side].AddWithoutCarry(budget * value);
            }
            else
            {
                money[side].Add(budget);
                worth[side].AddProduct(budget, value);
            }
        }

        var totals = new SideTotals(new Rational[Sides], new Rational[Sides]);
        for (var side = 0; side < Sides; side++)
        {
            totals.Money[side] = money[side].Total * budgets.Unit;
            totals.Worth[side] = worth[side].Total * budgets.Unit * (side == Side.A ? a : b).Unit;
        }

        return totals;
    }
}
