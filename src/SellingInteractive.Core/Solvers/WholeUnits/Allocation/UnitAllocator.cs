using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Who gets what at given prices. Every eager buyer has a best product, even where that oversells it.</summary>
/// <param name="Allotment">The buyers' products.</param>
/// <param name="Loads">The units that they take of each.</param>
/// <param name="Ties">What became of the tied buyers.</param>
internal sealed record UnitAllocation(Allotment Allotment, long[] Loads, TieAllocation Ties)
{
    public bool Fits => Ties.Fits;

    /// <inheritdoc cref="TieAllocation.IsDecided"/>
    public bool IsDecided => Ties.IsDecided;

    /// <summary>False when another allocation may reach more of the goal.</summary>
    public bool IsBest => Ties.IsBest;
}

/// <summary>
/// Problem: at given prices, place the buyers of whole units so that nothing is oversold, if that can be done, and best for a goal. For
/// utility, which no allocation changes, that is the one with most revenue. Cost: a pass, and then <see cref="TieAllocator"/>.
/// </summary>
internal static class UnitAllocator
{
    /// <summary>The prices need not be allowed, but none is negative.</summary>
    public static UnitAllocation Best(Market market, Rational[] prices, Goal goal, Clock clock)
    {
        var scale = new MoneyScale(market, prices);
        return scale.FitsLong ? Best<long>()
            : scale.FitsInt128 ? Best<Int128>()
            : Best<BigInteger>();

        UnitAllocation Best<T>()
            where T : struct, IBinaryInteger<T>
        {
            var scaled = new ScaledMarket<T>(market, scale);
            return At(scaled, Array.ConvertAll(prices, scaled.Scaled), goal, new WorkMeter(clock));
        }
    }

    public static UnitAllocation At<T>(ScaledMarket<T> market, T[] prices, Goal goal, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var choices = new short[market.BuyerCount];
        var loads = new long[market.ProductCount];
        var classes = new TieClassesBuilder();
        Sort(market, prices, choices, loads, classes);

        Rational Margin(T price, int product) =>
            market.Money(price) - (goal == Goal.Profit ? market.Market.Products[product].Cost ?? 0 : 0);
        var tied = classes.Build();
        var ties = TieAllocator.Best(tied, [.. market.Stock.Zip(loads, (stock, load) => stock - load)], [.. prices.Select(Margin)], work);
        var splits = Distribute(market.Market, classes.Rows, tied, ties, choices, loads);
        return new UnitAllocation(new Allotment(choices, splits), loads, ties);
    }

    /// <summary>Places the buyers who have no choice, and sorts the others into classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort<T>(ScaledMarket<T> market, T[] prices, short[] choices, long[] loads, TieClassesBuilder classes)
        where T : struct, IBinaryInteger<T>
    {
        var best = new short[market.ProductCount];
        var terms = market.Market.Terms;
        for (var row = 0; row < choices.Length; row++)
        {
            var count = market.Best(row, prices, best, out var surplus);
            choices[row] = Market.NoProduct;
            if (count == 1 && surplus > T.Zero)
            {
                choices[row] = best[0];
                loads[best[0]] += market.AllUnits(row);
            }
            else if (count > 0)
            {
                classes.Add(row, best.AsSpan(0, count), terms.Units(row), terms.Count(row), isEager: surplus > T.Zero);
            }
        }
    }

    /// <summary>Earlier rows get the earlier products of their class, and later ones nothing.</summary>
    private static Dictionary<int, Portion[]> Distribute(
        Market market,
        List<(int Row, int Class)> rows,
        TieClass[] classes,
        TieAllocation ties,
        short[] choices,
        long[] loads
    )
    {
        Dictionary<int, Portion[]> splits = [];
        List<Portion> portions = [];
        var next = new int[classes.Length];
        var given = new long[classes.Length];
        foreach (var (row, index) in rows)
        {
            var (products, units, _, _) = classes[index];
            var rest = market.Terms.Count(row);
            portions.Clear();
            while (rest > 0 && next[index] < products.Length)
            {
                var buyers = Math.Min(rest, ties.Buyers[index][next[index]] - given[index]);
                if (buyers == 0)
                {
                    next[index]++;
                    given[index] = 0;
                    continue;
                }

                portions.Add(new Portion(products[next[index]], buyers));
                loads[products[next[index]]] += buyers * units;
                given[index] += buyers;
                rest -= buyers;
            }

            if (portions.Count > 0 && portions[0].Buyers < market.Terms.Count(row))
            {
                Allotment.Record(choices, splits, row, [.. portions, new Portion(Market.NoProduct, rest)]);
            }
            else if (portions.Count > 0)
            {
                choices[row] = (short)portions[0].Product;
            }
        }

        return splits;
    }
}
