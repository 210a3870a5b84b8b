using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>The whole multiples of a step, negative ones included.</summary>
internal readonly record struct Grid<T>(T Step)
    where T : struct, IBinaryInteger<T>
{
    public bool Contains(T amount) => T.IsZero(amount % Step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AtOrBelow(T amount) => Multiples.RoundDown(amount, Step);

    public T AtOrAbove(T amount) => Above(amount - T.One);

    public T Above(T amount) => AtOrBelow(amount) + Step;

    /// <summary>The coarsest grid that holds both, and so all their sums and differences.</summary>
    public Grid<T> With(Grid<T> other) => new(Divisors.GreatestCommon(Step, other.Step));
}
