using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

internal readonly record struct Option<T>(int Product, T Value);

/// <summary>Buyers who choose alike all over a domain.</summary>
/// <param name="options">By rising product. Only the differences between their values count.</param>
/// <param name="units">What each takes.</param>
/// <param name="allUnits">What all take together.</param>
/// <param name="cap">The highest price that the budget allows; null where it cannot bind.</param>
internal readonly ref struct BuyerKind<T>(ReadOnlySpan<Option<T>> options, long units, long allUnits, T? cap)
    where T : struct, IBinaryInteger<T>
{
    public ReadOnlySpan<Option<T>> Options { get; } = options;

    public long Units => units;

    public long AllUnits => allUnits;

    public T? Cap => cap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Affords(T price) => cap is not { } most || price <= most;

    /// <summary>The surplus that they are sure of in the domain, from what they can afford even at its top.</summary>
    public T SureSurplus(Domain<T> domain)
    {
        T? sure = null;
        foreach (var (product, value) in Options)
        {
            if (Affords(domain.Tops[product]))
            {
                var surplus = checked(value - domain.Tops[product]);
                sure = T.Max(sure ?? surplus, surplus);
            }
        }

        // "Nothing" is always affordable, and is only ever dropped for an option that is too.
        return sure!.Value;
    }

    /// <summary>Without the options that are too dear, or beaten by an affordable one, all over the domain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BuyerKind<T> Within(Domain<T> domain, Span<Option<T>> kept)
    {
        var sure = domain.ComparesPrices ? T.Zero : SureSurplus(domain);
        var count = 0;
        var canBind = false;
        foreach (var option in Options)
        {
            var low = domain.Lows[option.Product];
            var isBeaten = domain.ComparesPrices ? IsBeaten(option, domain) : checked(option.Value - low) < sure;
            var isKept = Affords(low) & !isBeaten;
            kept[count] = option;
            count += isKept ? 1 : 0;
            canBind |= isKept & !Affords(domain.Tops[option.Product]);
        }

        return new BuyerKind<T>(kept[..count], units, allUnits, canBind ? cap : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBeaten(Option<T> option, Domain<T> domain)
    {
        var above = domain.MostAbove(option.Product);
        var isBeaten = false;
        foreach (var (alternative, value) in Options)
        {
            isBeaten |= (checked(value - option.Value) > above[alternative]) & Affords(domain.Tops[alternative]);
        }

        return isBeaten;
    }
}
