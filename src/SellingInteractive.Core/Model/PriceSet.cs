using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>The prices that start at an offset and go on a period apart. The offset is under the period.</summary>
internal readonly record struct Progression(Rational Offset, Rational Period)
{
    /// <summary>The prices that end so. Their period is the least of 1, 10, 100 and so on that is above the ending.</summary>
    public static Progression OfEnding(Rational ending) =>
        new(ending, ending < 1 ? 1 : Rational.FromDecimal(1, Readable.Magnitude(ending) + 1));

    public Rational AtOrBelow(Rational price) => Offset + (((price - Offset) / Period).Floor() * Period);

    public Rational AtOrAbove(Rational price) => Offset + (((price - Offset) / Period).Ceiling() * Period);
}

/// <summary>The prices that one product may have: a list, or progressions that share no price, between two limits.</summary>
internal sealed class PriceSet : IEquatable<PriceSet>
{
    private readonly Rational[] _listed;
    private readonly Rational _least;
    private readonly Rational? _most;

    private PriceSet(Rational[] listed, Progression[] progressions, Rational step, Rational least, Rational? most)
    {
        _listed = listed;
        _least = least;
        _most = most;
        Progressions = progressions;
        Step = step;
    }

    /// <summary>Empty for a list.</summary>
    public IReadOnlyList<Progression> Progressions { get; }

    /// <summary>Any two of the prices are a whole multiple of this apart.</summary>
    public Rational Step { get; }

    /// <summary>True where the prices follow each other one step apart.</summary>
    public bool IsEven => Progressions.Count == 1 || _listed.Length == 1;

    public bool IsEmpty => AtOrAbove(_least) is null;

    /// <summary>Only for a set that is not empty.</summary>
    public Rational Lowest => AtOrAbove(_least)!.Value;

    /// <summary>Null where the prices go on for ever.</summary>
    public Rational? Highest => _most is { } most ? AtOrBelow(most) : null;

    /// <summary>Rising; empty for progressions.</summary>
    public IEnumerable<Rational> Listed => _listed.Where(price => price >= _least && price <= _most);

    public static PriceSet OfTick(Rational tick) => new([], [new Progression(0, tick)], tick, 0, null);

    public static PriceSet OfEndings(IEnumerable<Rational> endings)
    {
        // Of two periods one divides the other, so the prices of two endings are nested or apart.
        List<Progression> kept = [];
        foreach (var progression in endings.Order().Select(Progression.OfEnding))
        {
            if (!kept.Exists(wider => wider.AtOrBelow(progression.Offset) == progression.Offset))
            {
                kept.Add(progression);
            }
        }

        var step = Rational.CommonMeasure(kept.Skip(1).Select(other => other.Offset - kept[0].Offset).Append(kept[0].Period));
        return new PriceSet([], [.. kept], step, 0, null);
    }

    /// <param name="prices">At least one.</param>
    /// <param name="tick">Serves as the step of a single price.</param>
    public static PriceSet OfList(IEnumerable<Rational> prices, Rational tick)
    {
        Rational[] listed = [.. prices.Distinct().Order()];
        var step = listed.Length == 1 ? tick : Rational.CommonMeasure(listed.Skip(1).Select(price => price - listed[0]));
        return new PriceSet(listed, [], step, 0, listed[^1]);
    }

    public PriceSet From(Rational least) => least <= _least ? this : new(_listed, [.. Progressions], Step, least, _most);

    public PriceSet UpTo(Rational most) => most >= _most ? this : new(_listed, [.. Progressions], Step, _least, most);

    public bool Contains(Rational price) => AtOrBelow(price) == price;

    /// <summary>Null if there is none, as for the three methods below.</summary>
    public Rational? AtOrAbove(Rational price)
    {
        var from = Rational.Max(price, _least);
        if (from > _most)
        {
            return null;
        }

        var found = _listed.Length > 0 ? _listed[ListedBelow(from)] : Progressions.Min(progression => progression.AtOrAbove(from));
        return found > _most ? default(Rational?) : found;
    }

    public Rational? AtOrBelow(Rational price)
    {
        var from = Rational.Min(price, _most ?? price);
        if (_listed.Length > 0 && from < _listed[0])
        {
            return null;
        }

        var found = _listed.Length > 0 ? _listed[ListedUpTo(from) - 1] : Progressions.Max(progression => progression.AtOrBelow(from));
        return found < _least ? default(Rational?) : found;
    }

    public Rational? Above(Rational price) => AtOrAbove(Contains(price) ? price + Step : price);

    public Rational? Below(Rational price) => AtOrBelow(Contains(price) ? price - Step : price);

    /// <summary>How many of the prices are at or below this one.</summary>
    public BigInteger CountUpTo(Rational price)
    {
        if (AtOrBelow(price) is not { } last)
        {
            return 0;
        }

        BigInteger CountOf(Progression one) => ((one.AtOrBelow(last) - one.AtOrAbove(_least)) / one.Period).Numerator + 1;
        return Progressions.Select(CountOf).Aggregate((BigInteger)(ListedUpTo(last) - ListedBelow(_least)), BigInteger.Add);
    }

    /// <summary>The price that has so many under it. There must be one.</summary>
    public Rational At(BigInteger place)
    {
        if (_listed.Length > 0)
        {
            return _listed[ListedBelow(_least) + (int)place];
        }

        var lowest = Lowest;
        var fewestSteps = place;
        var mostSteps = (place * Progressions[0].Period / Step).Ceiling();
        while (fewestSteps < mostSteps)
        {
            var middle = (fewestSteps + mostSteps) / 2;
            if (CountUpTo(lowest + (middle * Step)) > place)
            {
                mostSteps = middle;
            }
            else
            {
                fewestSteps = middle + 1;
            }
        }

        return lowest + (fewestSteps * Step);
    }

    public bool Equals(PriceSet? other) =>
        other is not null
        && (_least, _most) == (other._least, other._most)
        && _listed.SequenceEqual(other._listed)
        && Progressions.SequenceEqual(other.Progressions);

    public override bool Equals(object? obj) => Equals(obj as PriceSet);

    public override int GetHashCode() => HashCode.Combine(_least, _most, _listed.Length, Progressions.Count);

    private int ListedBelow(Rational price)
    {
        var found = Array.BinarySearch(_listed, price);
        return found < 0 ? ~found : found;
    }

    private int ListedUpTo(Rational price)
    {
        var found = Array.BinarySearch(_listed, price);
        return found < 0 ? ~found : found + 1;
    }
}
