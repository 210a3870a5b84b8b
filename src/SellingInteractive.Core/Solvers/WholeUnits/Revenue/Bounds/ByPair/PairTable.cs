using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;

/// <summary>
/// A domain's demand, pair by pair. Each buyer has a <em>home</em>, their choice in the middle of the domain, and is counted as moving from
/// it to each other option. That is exact for a buyer with two options, and in a narrow domain few have more.
/// </summary>
internal sealed class PairTable<T>(ScaledGroup<T> group)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Each product with each before it, nothing included: (1, 0), (2, 0), (2, 1), (3, 0) and so on.</summary>
    public PairDemand<T>[] Pairs { get; } =
    [
        .. Enumerable
            .Range(1, group.Size - 1)
            .SelectMany(
                product => Enumerable.Range(0, product),
                (product, other) => new PairDemand<T>(product, other, group.Differences(product, other))
            ),
    ];

    /// <summary>By product, the units that are settled or at home there.</summary>
    public long[] AtHome { get; } = new long[group.Size];

    public void Load(BuyerKinds<T> kinds, Domain<T> domain)
    {
        kinds.Settled.CopyTo(AtHome, 0);
        foreach (var pair in Pairs)
        {
            pair.Start(domain);
        }

        for (var kind = 0; kind < kinds.Count; kind++)
        {
            Add(kinds, kind, domain);
        }

        Array.ForEach(Pairs, pair => pair.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HomeOf(ReadOnlySpan<int> products, ReadOnlySpan<T> values, T cap, Domain<T> domain)
    {
        var home = -1;
        var most = T.Zero;
        for (var option = 0; option < products.Length; option++)
        {
            var top = domain.Tops[products[option]];
            var twiceSurplus = values[option] + values[option] - top - domain.Lows[products[option]];
            if (top <= cap && (home < 0 || twiceSurplus > most))
            {
                home = option;
                most = twiceSurplus;
            }
        }

        return home;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(BuyerKinds<T> kinds, int kind, Domain<T> domain)
    {
        var first = kinds.Starts[kind];
        var products = kinds.Products.AsSpan(first, kinds.Starts[kind + 1] - first);
        var values = kinds.Values.AsSpan(first, products.Length);
        var cap = kinds.Caps[kind];
        var units = kinds.AllUnits[kind];
        var homeOption = HomeOf(products, values, cap, domain);
        var home = products[homeOption];
        var aboveAlternatives = domain.Limits.AsSpan(home * group.Size, group.Size);
        AtHome[home] += units;
        for (var option = 0; option < products.Length; option++)
        {
            if (option == homeOption)
            {
                continue;
            }

            var product = products[option];
            var perhapsUpTo = T.Min(values[option] - values[homeOption], cap - domain.Lows[home]);
            var surelyUnder = domain.Tops[product] <= cap ? perhapsUpTo : cap - domain.Tops[home];
            for (var alternative = 0; alternative < products.Length; alternative++)
            {
                if (alternative != option)
                {
                    surelyUnder = T.Min(surelyUnder, values[option] - values[alternative] - aboveAlternatives[products[alternative]]);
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
