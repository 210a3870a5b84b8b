using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>
/// The prices that one product may have. No other part of the solvers knows whether they come from a tick, endings or a list. Rounding goes
/// on past both ends, so a result under <see cref="Lowest"/> or over <see cref="Highest"/> says that there is no such price. The default
/// stands for "nothing", whose one price is 0 and is never rounded.
/// </summary>
internal readonly struct AllowedPrices<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly T _step;

    // Null where the prices follow each other one step apart.
    private readonly UnevenPrices<T>? _uneven;

    /// <param name="prices">The unit of the scaler measures them all.</param>
    /// <param name="lowest">One of them.</param>
    /// <param name="scaler">Of the search.</param>
    public AllowedPrices(PriceSet prices, Rational lowest, Scaler<T> scaler)
    {
        _step = scaler.Of(prices.Step);
        _uneven = prices.IsEven ? null : new UnevenPrices<T>(prices, scaler);
        Lowest = scaler.Of(lowest);
    }

    public T Lowest { get; }

    /// <summary>Buyers may still buy at it: for a price at which none does, see a group's choke prices.</summary>
    public T Highest { get; init; }

    /// <summary>Holds every shift from one allowed price to another.</summary>
    public Grid<T> Shifts => new(_step);

    public bool Contains(T price) => price >= Lowest && price <= Highest && AtOrBelow(price) == price;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AtOrBelow(T price) => _uneven?.AtOrBelow(price) ?? (Lowest + Shifts.AtOrBelow(price - Lowest));

    public T Below(T price) => AtOrBelow(price - T.One);

    public T AtOrAbove(T price) => Above(price - T.One);

    public T Above(T price) => _uneven?.Above(price) ?? (Lowest + Shifts.Above(price - Lowest));

    /// <summary>The allowed price at or below this one, or else the lowest.</summary>
    public T Clamp(T price) => T.Clamp(AtOrBelow(price), Lowest, Highest);

    /// <summary>Holds every difference between one of these prices and one of the others.</summary>
    public Grid<T> Differences(AllowedPrices<T> others) => Shifts.With(others.Shifts).With(new Grid<T>(T.Abs(Lowest - others.Lowest)));

    /// <summary>
    /// True if every shift from the leader's price to another of its prices also leads from this price to an allowed one.
    /// </summary>
    public bool CanFollow(T price, AllowedPrices<T> leader, T leaderPrice) =>
        Lowest < Highest && (_uneven is null ? Shifts.Contains(leader._step) : price == leaderPrice && _uneven.SameAs(leader._uneven));

    /// <summary>True if even the least rise of this allowed price is more than the slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CannotRiseWithin(T price, T slack) => slack < _step || (_uneven is not null && slack < Above(price) - price);

    /// <summary>How many steps an allowed price must fall to reach an allowed one at or below a price that is no higher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T StepsDown(T allowed, T price) => (allowed - (_uneven?.AtOrBelow(price) ?? price) + _step - T.One) / _step;

    /// <summary>The price so many steps under an allowed one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Down(T allowed, T steps) => allowed - (steps * _step);
}

/// <summary>The prices of a list, or of several endings.</summary>
internal sealed class UnevenPrices<T>(PriceSet prices, Scaler<T> scaler)
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _listed = [.. prices.Listed.Select(scaler.Of)];
    private readonly (T Offset, Grid<T> Period)[] _progressions =
    [
        .. prices.Progressions.Select(each => (scaler.Of(each.Offset), new Grid<T>(scaler.Of(each.Period)))),
    ];

    /// <summary>Null under the first price of a list.</summary>
    public T? AtOrBelow(T price)
    {
        var listedUpTo = ListedUpTo(price);
        T? found = listedUpTo > 0 ? _listed[listedUpTo - 1] : null;
        foreach (var (offset, period) in _progressions)
        {
            var own = offset + period.AtOrBelow(price - offset);
            found = T.Max(found ?? own, own);
        }

        return found;
    }

    /// <summary>Null from the last price of a list.</summary>
    public T? Above(T price)
    {
        var listedUpTo = ListedUpTo(price);
        T? found = listedUpTo < _listed.Length ? _listed[listedUpTo] : null;
        foreach (var (offset, period) in _progressions)
        {
            var own = offset + period.Above(price - offset);
            found = T.Min(found ?? own, own);
        }

        return found;
    }

    public bool SameAs(UnevenPrices<T>? other) =>
        other is not null && _listed.SequenceEqual(other._listed) && _progressions.SequenceEqual(other._progressions);

    private int ListedUpTo(T price)
    {
        var found = Array.BinarySearch(_listed, price);
        return found < 0 ? ~found : found + 1;
    }
}
