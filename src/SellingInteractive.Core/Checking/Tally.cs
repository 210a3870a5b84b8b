using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking;

/// <summary>The checker's totals for each product: its buyers, their budgets, and their budgets times their values.</summary>
internal sealed record Tally(int[] Buyers, Rational[] Revenue, Rational[] Worth)
{
    public static Tally Of(Market market, short[] choices, int start, int end) =>
        market.Budgets.IsUniform && market.Values.All(column => column.IsUniform)
            ? OfUniform(market, choices, start, end)
            : OfAny(market, choices, start, end);

    public static Tally Sum(Tally[] parts)
    {
        var products = Enumerable.Range(0, parts[0].Buyers.Length);
        return new Tally(
            [.. products.Select(product => parts.Sum(part => part.Buyers[product]))],
            [.. products.Select(product => Rational.Sum(parts.Select(part => part.Revenue[product])))],
            [.. products.Select(product => Rational.Sum(parts.Select(part => part.Worth[product])))]
        );
    }

    public Rational Utility(Rational[] prices) =>
        Rational.Sum(Worth.Select((worth, product) => worth.IsZero ? 0 : worth / prices[product]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tally OfUniform(Market market, short[] choices, int start, int end)
    {
        var (buyers, revenue, worth) = (new int[market.ProductCount], new WideSum[market.ProductCount], new WideSum[market.ProductCount]);
        var budgets = market.Budgets.Digits;
        var values = market.Values;
        var isNarrow = market.Budgets.DigitBits + values.Max(column => column.DigitBits) + int.Log2(end - start) < 63;
        for (var row = start; row < end; row++)
        {
            if (choices[row] is >= 0 and var product)
            {
                var (budget, value) = ((ulong)budgets[row], (ulong)values[product].Digits[row]);
                buyers[product]++;
                if (isNarrow)
                {
                    revenue[product].AddWithoutCarry(budget);
                    worth[product].AddWithoutCarry(budget * value);
                }
                else
                {
                    revenue[product].Add(budget);
                    worth[product].AddProduct(budget, value);
                }
            }
        }

        var unit = market.Budgets.Unit;
        return new Tally(
            buyers,
            [.. revenue.Select(sum => sum.Total * unit)],
            [.. worth.Select((sum, product) => sum.Total * unit * values[product].Unit)]
        );
    }

    private static Tally OfAny(Market market, short[] choices, int start, int end)
    {
        var buyers = new int[market.ProductCount];
        var (revenue, worth) = (Array.ConvertAll(buyers, _ => new ExactSum()), Array.ConvertAll(buyers, _ => new ExactSum()));
        for (var row = start; row < end; row++)
        {
            if (choices[row] is >= 0 and var product)
            {
                buyers[product]++;
                revenue[product].Add(market.Budgets, row);
                worth[product].AddProduct(market.Budgets, market.Values[product], row);
            }
        }

        return new Tally(buyers, [.. revenue.Select(sum => sum.Total())], [.. worth.Select(sum => sum.Total())]);
    }
}
