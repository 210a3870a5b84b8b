using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Shared.SubsetSum;

/// <summary>
/// Round budgets with a few odd ones among them have no common factor, yet most sums are out of reach:
/// modulo the round amount, only the odd ones count. This rules those sums out, which no search of hundreds of numbers could.
/// </summary>
internal static class Residues
{
    private const int MostResidues = 1 << 16;
    private const int MostOddOnes = 64;

    public static void RuleOut<T>(T[] weights, Incumbent<T> best)
        where T : struct, IBinaryInteger<T>
    {
        // Some group of six holds no odd one, and its common factor is then likely the round amount.
        var random = new SplitMix(1);
        var moduli = Enumerable
            .Range(0, 32)
            .Select(_ => Enumerable.Range(0, 6).Select(_ => weights[random.Below(weights.Length)]).Aggregate(Divisors.GreatestCommon))
            .Where(modulus => modulus > T.One)
            .Distinct()
            .ToList();
        foreach (var modulus in moduli)
        {
            if (ReachableResidues(weights, modulus) is { } residues)
            {
                var own = best.TargetFloor % modulus;
                var down = residues.Min(residue => (own - residue + modulus) % modulus);
                var up = residues.Min(residue => (residue - own - T.One + modulus) % modulus) + T.One;
                best.RuleOutBetween(best.TargetFloor - down, best.TargetFloor + up);
            }
        }
    }

    private static HashSet<T>? ReachableResidues<T>(T[] weights, T modulus)
        where T : struct, IBinaryInteger<T>
    {
        HashSet<T> residues = [T.Zero];
        var oddOnes = 0;
        foreach (var odd in weights.Select(weight => weight % modulus).Where(residue => !T.IsZero(residue)))
        {
            residues.UnionWith([.. residues.Select(residue => (residue + odd) % modulus)]);
            if (++oddOnes > MostOddOnes || residues.Count > MostResidues || T.CreateChecked(residues.Count) == modulus)
            {
                return null;
            }
        }

        return residues;
    }
}
