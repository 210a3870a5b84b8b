using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

internal readonly record struct Option<T>(int Product, T Value);

/// <summary>Buyers who choose alike all over a zone.</summary>
/// <param name="options">By rising product. Only the differences between their values count.</param>
/// <param name="units">What each takes.</param>
/// <param name="amount">What all take together.</param>
/// <param name="cap">The highest price that the budget allows; null where it cannot bind.</param>
internal readonly ref struct BuyerKind<T>(ReadOnlySpan<Option<T>> options, long units, long amount, T? cap)
    where T : struct, IBinaryInteger<T>
{
    public ReadOnlySpan<Option<T>> Options { get; } = options;

    public long Units => units;

    public long Amount => amount;

    public T? Cap => cap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Affords(T price) => cap is not { } most || price <= most;

    /// <summary>The surplus that they are sure of in the zone, from what they can afford even at its top.</summary>
    public T SureSurplus(Region<T> zone)
    {
        T? sure = null;
        foreach (var (product, value) in Options)
        {
            if (Affords(zone.Tops[product]))
            {
                var surplus = checked(value - zone.Tops[product]);
                sure = T.Max(sure ?? surplus, surplus);
            }
        }

        // "Nothing" is always affordable, and is only ever dropped for an option that is too.
        return sure!.Value;
    }

    /// <summary>Without the options that are too dear, or beaten by an affordable one, all over the zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BuyerKind<T> Within(Region<T> zone, Span<Option<T>> kept)
    {
        var sure = zone.ComparesPrices ? T.Zero : SureSurplus(zone);
        var count = 0;
        var canBind = false;
        foreach (var option in Options)
        {
            var low = zone.Lows[option.Product];
            var isBeaten = zone.ComparesPrices ? IsBeaten(option, zone) : checked(option.Value - low) < sure;
            var isKept = Affords(low) & !isBeaten;
            kept[count] = option;
            count += isKept ? 1 : 0;
            canBind |= isKept & !Affords(zone.Tops[option.Product]);
        }

        return new BuyerKind<T>(kept[..count], units, amount, canBind ? cap : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBeaten(Option<T> option, Region<T> zone)
    {
        var above = zone.MostAbove(option.Product);
        var isBeaten = false;
        foreach (var (rival, value) in Options)
        {
            isBeaten |= (checked(value - option.Value) > above[rival]) & Affords(zone.Tops[rival]);
        }

        return isBeaten;
    }
}
