using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

/// <summary>
/// The prices that one product may have. No other part of the revenue solver knows that they are the multiples of a tick. Rounding goes
/// on past both ends, so a result under <see cref="Lowest"/> or over <see cref="Highest"/> says that there is no such price.
/// </summary>
/// <param name="tick">0 for "nothing", whose one price is never rounded.</param>
/// <param name="lowest">A multiple of the tick.</param>
/// <param name="highest">Another. Buyers may still buy at it: for a price at which none does, see the group's choke prices.</param>
internal readonly struct AllowedPrices<T>(T tick, T lowest, T highest)
    where T : struct, IBinaryInteger<T>
{
    public T Lowest => lowest;

    public T Highest => highest;

    /// <summary>Holds every allowed price, and so every shift from one to another.</summary>
    public Grid<T> Grid => new(tick);

    /// <summary>The first price above a value, if no highest price stood in the way.</summary>
    public static T FirstAbove(T value, T tick, T lowest) => T.Max(lowest, new Grid<T>(tick).Above(value));

    public bool Contains(T price) => price >= lowest && price <= highest && Grid.Contains(price);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AtOrBelow(T price) => Grid.AtOrBelow(price);

    public T Below(T price) => AtOrBelow(price - T.One);

    public T Above(T price) => Grid.Above(price);

    /// <summary>The allowed price at or below this one, or else the lowest.</summary>
    public T Clamp(T price) => T.Clamp(AtOrBelow(price), lowest, highest);

    /// <summary>True if even the least rise of an allowed price is more than the slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CannotRiseWithin(T slack) => slack < tick;

    /// <summary>How many places an allowed price must fall to be at or below a price that is no higher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T PlacesDown(T allowed, T price) => (allowed - price + tick - T.One) / tick;

    /// <summary>The price so many places under an allowed one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Down(T allowed, T places) => allowed - (places * tick);
}
