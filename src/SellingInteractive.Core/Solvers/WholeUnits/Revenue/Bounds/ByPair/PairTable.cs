using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// A zone's demand, pair by pair. Each buyer has a <em>home</em>, their choice in the middle of the zone, and is counted as moving from it
/// to each other option. That is exact for a buyer with two options, and in a narrow zone few have more.
/// </summary>
internal sealed class PairTable<T>(ScaledGroup<T> market)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Each product with each before it, nothing included: (1, 0), (2, 0), (2, 1), (3, 0) and so on.</summary>
    public Pair<T>[] Pairs { get; } =
    [
        .. from product in Enumerable.Range(1, market.Size - 1)
        from other in Enumerable.Range(0, product)
        select new Pair<T>(product, other, market.StepBetween(product, other)),
    ];

    /// <summary>By product, the units that are settled or at home there.</summary>
    public long[] AtHome { get; } = new long[market.Size];

    public void Load(BuyerRows<T> rows, Zone<T> zone)
    {
        rows.Settled.CopyTo(AtHome, 0);
        foreach (var pair in Pairs)
        {
            pair.Start(zone);
        }

        for (var row = 0; row < rows.Count; row++)
        {
            Add(rows, row, zone);
        }

        Array.ForEach(Pairs, pair => pair.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HomeOf(ReadOnlySpan<int> products, ReadOnlySpan<T> values, T cap, Zone<T> zone)
    {
        var home = -1;
        var most = T.Zero;
        for (var option = 0; option < products.Length; option++)
        {
            var top = zone.Tops[products[option]];
            var twiceSurplus = values[option] + values[option] - top - zone.Lows[products[option]];
            if (top <= cap && (home < 0 || twiceSurplus > most))
            {
                home = option;
                most = twiceSurplus;
            }
        }

        return home;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(BuyerRows<T> rows, int row, Zone<T> zone)
    {
        var first = rows.Starts[row];
        var products = rows.Products.AsSpan(first, rows.Starts[row + 1] - first);
        var values = rows.Values.AsSpan(first, products.Length);
        var cap = rows.Caps[row];
        var units = rows.Amounts[row];
        var homeOption = HomeOf(products, values, cap, zone);
        var home = products[homeOption];
        var aboveRivals = zone.Limits.AsSpan(home * market.Size, market.Size);
        AtHome[home] += units;
        for (var option = 0; option < products.Length; option++)
        {
            if (option == homeOption)
            {
                continue;
            }

            var product = products[option];
            var perhapsUpTo = T.Min(values[option] - values[homeOption], cap - zone.Lows[home]);
            var surelyUnder = zone.Tops[product] <= cap ? perhapsUpTo : cap - zone.Tops[home];
            for (var rival = 0; rival < products.Length; rival++)
            {
                if (rival != option)
                {
                    surelyUnder = T.Min(surelyUnder, values[option] - values[rival] - aboveRivals[products[rival]]);
                }
            }

            if (product > home)
            {
                Pairs[(product * (product - 1) / 2) + home].AddComers(units, surelyUnder, perhapsUpTo);
            }
            else
            {
                Pairs[(home * (home - 1) / 2) + product].AddLeavers(units, surelyUnder, perhapsUpTo);
            }
        }
    }
}
