using System.Numerics;

namespace SellingInteractive.Checking.Proofs.Zones;

internal readonly record struct Option<T>(int Product, T Value);

/// <summary>Buyers who choose alike all over a zone.</summary>
/// <param name="options">By rising product, with values counted from that of the first.</param>
/// <param name="units">What each takes.</param>
/// <param name="cap">The highest price that the budget allows; null where it cannot bind.</param>
internal sealed class BuyerKind<T>(Option<T>[] options, long units, T? cap) : IEquatable<BuyerKind<T>>
    where T : struct, IBinaryInteger<T>
{
    private int _hash;

    public Option<T>[] Options => options;

    public long Units => units;

    public T? Cap => cap;

    /// <summary>The surplus that they are sure of in the zone, from what they can afford even at its top.</summary>
    public T SureSurplus(Region<T> zone)
    {
        T? sure = null;
        foreach (var (product, value) in options)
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
    public BuyerKind<T> Within(Region<T> zone, Option<T>[] scratch)
    {
        var sure = SureSurplus(zone);
        var count = 0;
        var canBind = false;
        foreach (var option in options)
        {
            var low = zone.Lows[option.Product];
            if (Affords(low) && checked(option.Value - low) >= sure && !(zone.ComparesPrices && IsBeaten(option, zone)))
            {
                scratch[count++] = option;
                canBind |= !Affords(zone.Tops[option.Product]);
            }
        }

        if (count == options.Length && canBind == cap.HasValue)
        {
            return this;
        }

        var kept = new Option<T>[count];
        for (var index = 0; index < count; index++)
        {
            kept[index] = scratch[index] with { Value = checked(scratch[index].Value - scratch[0].Value) };
        }

        return new BuyerKind<T>(kept, units, canBind ? cap : null);
    }

    public bool Equals(BuyerKind<T>? other) => units == other?.Units && cap == other.Cap && options.AsSpan().SequenceEqual(other.Options);

    public override bool Equals(object? obj) => Equals(obj as BuyerKind<T>);

    public override int GetHashCode()
    {
        if (_hash == 0)
        {
            var hash = HashCode.Combine(units, cap);
            foreach (var (product, value) in options)
            {
                hash = HashCode.Combine(hash, product, value);
            }

            _hash = hash;
        }

        return _hash;
    }

    private bool Affords(T price) => cap is not { } most || price <= most;

    private bool IsBeaten(Option<T> option, Region<T> zone)
    {
        foreach (var (rival, value) in options)
        {
            if (checked(value - option.Value) > zone.MostAbove(rival, option.Product) && Affords(zone.Tops[rival]))
            {
                return true;
            }
        }

        return false;
    }
}
