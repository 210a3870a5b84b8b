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
/// Problem: at given prices, allocate the buyers of whole units so that nothing is oversold, if that can be done, and best for a goal. For
/// utility, which no allocation changes, that is the one with most revenue. Cost: a pass, and then <see cref="TieAllocator"/>.
/// </summary>
internal static class UnitAllocator
{
    /// <summary>The prices need not be allowed, but none is negative.</summary>
    public static UnitAllocation Best(Market market, Rational[] prices, Goal goal, Clock clock)
    {
        Rational[] costs = [.. market.Products.Zip(prices, (product, price) => product.Outlay(goal, price))];
        var scale = new MoneyScale(market, prices.Concat(costs));
        return scale.FitsLong ? Best<long>()
            : scale.FitsInt128 ? Best<Int128>()
            : Best<BigInteger>();

        UnitAllocation Best<T>()
            where T : struct, IBinaryInteger<T>
        {
            var scaled = new ScaledMarket<T>(market, scale);
            var scaledPrices = Array.ConvertAll(prices, scaled.Scaled);
            T[] margins = [.. scaledPrices.Zip(costs, (price, cost) => price - scaled.Scaled(cost))];
            return At(scaled, scaledPrices, margins, new WorkMeter(clock));
        }
    }

    public static UnitAllocation At<T>(ScaledMarket<T> market, T[] prices, T[] margins, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var allotment = new AllotmentBuilder(market.Market);
        var loads = new long[market.ProductCount];
        var builder = new TieClassesBuilder();
        Sort(market, prices, allotment, loads, builder);

        var classes = builder.Build();
        long[] rooms = [.. market.Stock.Zip(loads, (stock, load) => stock - load)];
        var ties = TieAllocator.Best(classes, rooms, Array.ConvertAll(margins, BigInteger.CreateChecked), work);
        foreach (var (tied, portions) in classes.Zip(ties.Portions))
        {
            foreach (var (product, buyers) in portions)
            {
                if (product != Market.NoProduct)
                {
                    loads[product] += buyers * tied.Units;
                }
            }
        }

        builder.Rows.ForEach(tied => allotment.Serve(tied.Row, ties.Portions[tied.Class]));
        return new UnitAllocation(allotment.Build(), loads, ties);
    }

    /// <summary>Serves the buyers who have no choice, and sorts the others into classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort<T>(ScaledMarket<T> market, T[] prices, AllotmentBuilder allotment, long[] loads, TieClassesBuilder classes)
        where T : struct, IBinaryInteger<T>
    {
        var best = new short[market.ProductCount];
        var terms = market.Market.Terms;
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var count = market.Best(row, prices, best, out var surplus);
            if (count == 1 && surplus > T.Zero)
            {
                allotment.Serve(row, best[0]);
                loads[best[0]] += market.AllUnits(row);
            }
            else if (count > 0)
            {
                classes.Add(row, best.AsSpan(0, count), terms.Units(row), terms.Count(row), isEager: surplus > T.Zero);
            }
        }
    }
}
