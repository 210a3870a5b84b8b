using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// One buyer's pick of rungs, as in <see cref="LadderBound{T}"/>, but by chance: the odds of a pick are e to the power of what it brings.
/// The chances are the slopes of a smoothed bound. All arrays are by toll, counted from the buyer's first.
/// </summary>
internal sealed class SoftChoice(int mostTolls)
{
    /// <summary>Smaller odds change no sum, and would lead to slow subnormal numbers.</summary>
    private const float LeastExponent = -25;

    /// <summary>With n = 2 to this power, (1 + x / n) to the n is near enough to e to the x, and far quicker.</summary>
    private const int Squarings = 8;

    // How far a toll is above the least of those on higher rungs, and e to the power of minus that distance.
    private readonly float[] _excesses = new float[mostTolls];
    private readonly float[] _odds = new float[mostTolls + Vector<float>.Count];

    // What opening the rung under it gains, and the factor by which closing that again scales the odds of all picks.
    private readonly float[] _openings = new float[mostTolls];
    private readonly float[] _closings = new float[mostTolls];

    // The odds of all sales that leave more surplus.
    private readonly double[] _later = new double[mostTolls];

    /// <summary>Given: what a sale on the rung brings, before tolls. Afterwards: the chance of that sale.</summary>
    public float[] Sales { get; } = new float[mostTolls + Vector<float>.Count];

    /// <summary>Given: the toll. Afterwards: the chance that the rung is picked, with a sale or without.</summary>
    public float[] Picks { get; } = new float[mostTolls];

    /// <param name="firstTolls">Of each of the buyer's products, and then the end, all counted among the group's.</param>
    /// <param name="order">The tolls by rising surplus.</param>
    public void Solve(ReadOnlySpan<int> firstTolls, ReadOnlySpan<int> order)
    {
        // Odds are taken against those of the best pick, so that none overflows.
        var best = FindBest(firstTolls, order);
        Exponentiate(Sales, order.Length, best);
        Exponentiate(_odds, order.Length, 0);
        WeighRungs(firstTolls);
        ShareOut(firstTolls, AddSales(order, oddsOfNothing: MathF.Exp(Math.Max(LeastExponent, -best))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exponentiate(float[] exponents, int count, float less)
    {
        for (var index = 0; index < count; index += Vector<float>.Count)
        {
            var lessened = new Vector<float>(exponents, index) - new Vector<float>(less);
            var clamped = Vector.ClampNative(lessened, new Vector<float>(LeastExponent), Vector<float>.Zero);
            var power = Vector<float>.One + (clamped * (1f / (1 << Squarings)));
            for (var squaring = 0; squaring < Squarings; squaring++)
            {
                power *= power;
            }

            power.CopyTo(exponents, index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float FindBest(ReadOnlySpan<int> firstTolls, ReadOnlySpan<int> order)
    {
        var (sales, tolls, excesses, odds, openings) = (Sales, Picks, _excesses, _odds, _openings);
        for (var option = 0; option < firstTolls.Length - 1; option++)
        {
            var (lowest, highest) = (firstTolls[option] - firstTolls[0], firstTolls[option + 1] - firstTolls[0] - 1);
            var least = 0f;
            for (var toll = highest; toll >= lowest; toll--)
            {
                excesses[toll] = tolls[toll] - least;
                odds[toll] = -Math.Abs(excesses[toll]);
                least = float.MinNative(least, tolls[toll]);
                sales[toll] += least - tolls[toll];
                openings[toll] = toll > lowest ? float.MaxNative(0, least - tolls[toll - 1]) : 0;
            }
        }

        var best = 0f;
        var gained = 0f;
        foreach (var toll in order)
        {
            sales[toll] += gained;
            best = float.MaxNative(best, sales[toll]);
            gained += openings[toll];
        }

        return best;
    }

    // Leaves in Picks each rung's share of the odds of the rungs from it up, which are the open ones while it is the lowest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighRungs(ReadOnlySpan<int> firstTolls)
    {
        var (sales, picks, excesses, odds, closings) = (Sales, Picks, _excesses, _odds, _closings);
        for (var option = 0; option < firstTolls.Length - 1; option++)
        {
            var (lowest, highest) = (firstTolls[option] - firstTolls[0], firstTolls[option + 1] - firstTolls[0] - 1);
            var open = 1f;
            for (var toll = highest; toll >= lowest; toll--)
            {
                // 1 for the side that has the least toll.
                var isLeast = excesses[toll] < 0 ? 1 : 0;
                var own = float.MaxNative(odds[toll], isLeast);
                var above = open;
                open = (above * float.MaxNative(odds[toll], 1 - isLeast)) + own;
                var perOpen = 1 / open;
                picks[toll] = own * perOpen;
                sales[toll] *= perOpen;
                closings[toll] = 1;
                if (toll < highest)
                {
                    closings[toll + 1] = above * perOpen;
                }
            }
        }
    }

    // Returns the odds of all outcomes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddSales(ReadOnlySpan<int> order, double oddsOfNothing)
    {
        var (sales, closings, later) = (Sales, _closings, _later);
        var open = 1.0;
        var total = 0.0;
        for (var place = order.Length - 1; place >= 0; place--)
        {
            var toll = order[place];
            open *= closings[toll];
            sales[toll] = (float)(sales[toll] * open);
            later[toll] = total;
            total += sales[toll];
        }

        return total + (oddsOfNothing * open);
    }

    // A rung is picked with a sale on it, or with any other outcome that leaves it open.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareOut(ReadOnlySpan<int> firstTolls, double total)
    {
        var (sales, picks, later) = (Sales, Picks, _later);
        var perTotal = 1 / total;
        for (var option = 0; option < firstTolls.Length - 1; option++)
        {
            var (lowest, highest) = (firstTolls[option] - firstTolls[0], firstTolls[option + 1] - firstTolls[0] - 1);
            var shared = 0.0;
            for (var toll = lowest; toll <= highest; toll++)
            {
                var whileOpen = toll < highest ? later[toll + 1] : total;
                var picked = sales[toll] + (picks[toll] * (whileOpen - shared - sales[toll]));
                shared += picked;
                sales[toll] = (float)(sales[toll] * perTotal);
                picks[toll] = (float)(picked * perTotal);
            }
        }
    }
}
