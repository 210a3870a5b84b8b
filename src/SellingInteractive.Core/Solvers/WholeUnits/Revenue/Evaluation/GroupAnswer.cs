using System.Numerics;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;

/// <summary>A valid answer for one group.</summary>
/// <param name="Prices">By product.</param>
/// <param name="Earnings">The value of the goal.</param>
/// <param name="Flows">The units given to each option of the buyers as narrowed down to these prices.</param>
internal sealed record GroupAnswer<T>(T[] Prices, T Earnings, long[] Flows)
    where T : struct, IBinaryInteger<T>;
