using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// One buyer's pick of ranges, as in <see cref="RangeBound{T}"/>, but by chance: the odds of a pick are e to the power of what it brings.
/// The chances are the slopes of a smoothed bound. All arrays are by link, counted from the buyer's first.
/// </summary>
internal sealed class SoftChoice(int mostLinks)
{
    /// <summary>Smaller odds change no sum, and would lead to slow subnormal numbers.</summary>
    private const float LeastExponent = -25;

    /// <summary>With n = 2 to this power, (1 + x / n) to the n is near enough to e to the x, and far quicker.</summary>
    private const int Squarings = 8;

    // How far a link multiplier is above the least of those on higher ranges, and e to the power of minus that distance.
    private readonly float[] _excesses = new float[mostLinks];
    private readonly float[] _odds = new float[mostLinks + Vector<float>.Count];

    // What opening the range under it gains, and the factor by which closing that again scales the odds of all picks.
    private readonly float[] _openings = new float[mostLinks];
    private readonly float[] _closings = new float[mostLinks];

    // The odds of all sales that leave more surplus.
    private readonly double[] _later = new double[mostLinks];

    /// <summary>Given: what a sale in the range brings, before link multipliers. Afterwards: the chance of that sale.</summary>
    public float[] Sales { get; } = new float[mostLinks + Vector<float>.Count];

    /// <summary>Given: the link multiplier. Afterwards: the chance that the range is picked, with a sale or without.</summary>
    public float[] Picks { get; } = new float[mostLinks];

    /// <param name="firstLinks">Of each of the buyer's products, and then the end, all counted among the group's.</param>
    /// <param name="order">The links by rising surplus.</param>
    public void Solve(ReadOnlySpan<int> firstLinks, ReadOnlySpan<int> order)
    {
        // Odds are taken against those of the best pick, so that none overflows.
        var best = FindBest(firstLinks, order);
        Exponentiate(Sales, order.Length, best);
        Exponentiate(_odds, order.Length, 0);
        CompareRanges(firstLinks);
        ShareOut(firstLinks, AddSales(order, oddsOfNothing: MathF.Exp(Math.Max(LeastExponent, -best))));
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
    private float FindBest(ReadOnlySpan<int> firstLinks, ReadOnlySpan<int> order)
    {
        var sales = Sales;
        var links = Picks;
        var excesses = _excesses;
        var odds = _odds;
        var openings = _openings;
        for (var option = 0; option < firstLinks.Length - 1; option++)
        {
            var lowest = firstLinks[option] - firstLinks[0];
            var highest = firstLinks[option + 1] - firstLinks[0] - 1;
            var least = 0f;
            for (var link = highest; link >= lowest; link--)
            {
                excesses[link] = links[link] - least;
                odds[link] = -Math.Abs(excesses[link]);
                least = float.MinNative(least, links[link]);
                sales[link] += least - links[link];
                openings[link] = link > lowest ? float.MaxNative(0, least - links[link - 1]) : 0;
            }
        }

        var best = 0f;
        var gained = 0f;
        foreach (var link in order)
        {
            sales[link] += gained;
            best = float.MaxNative(best, sales[link]);
            gained += openings[link];
        }

        return best;
    }

    // Leaves in Picks each range's share of the odds of the ranges from it up, which are the open ones while it is the lowest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareRanges(ReadOnlySpan<int> firstLinks)
    {
        var sales = Sales;
        var picks = Picks;
        var excesses = _excesses;
        var odds = _odds;
        var closings = _closings;
        for (var option = 0; option < firstLinks.Length - 1; option++)
        {
            var lowest = firstLinks[option] - firstLinks[0];
            var highest = firstLinks[option + 1] - firstLinks[0] - 1;
            var open = 1f;
            for (var link = highest; link >= lowest; link--)
            {
                // 1 for the side that has the least link multiplier.
                var isLeast = excesses[link] < 0 ? 1 : 0;
                var own = float.MaxNative(odds[link], isLeast);
                var above = open;
                open = (above * float.MaxNative(odds[link], 1 - isLeast)) + own;
                var perOpen = 1 / open;
                picks[link] = own * perOpen;
                sales[link] *= perOpen;
                closings[link] = 1;
                if (link < highest)
                {
                    closings[link + 1] = above * perOpen;
                }
            }
        }
    }

    // Returns the odds of all outcomes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddSales(ReadOnlySpan<int> order, double oddsOfNothing)
    {
        var sales = Sales;
        var closings = _closings;
        var later = _later;
        var open = 1.0;
        var total = 0.0;
        for (var place = order.Length - 1; place >= 0; place--)
        {
            var link = order[place];
            open *= closings[link];
            sales[link] = (float)(sales[link] * open);
            later[link] = total;
            total += sales[link];
        }

        return total + (oddsOfNothing * open);
    }

    // A range is picked with a sale on it, or with any other outcome that leaves it open.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareOut(ReadOnlySpan<int> firstLinks, double total)
    {
        var sales = Sales;
        var picks = Picks;
        var later = _later;
        var perTotal = 1 / total;
        for (var option = 0; option < firstLinks.Length - 1; option++)
        {
            var lowest = firstLinks[option] - firstLinks[0];
            var highest = firstLinks[option + 1] - firstLinks[0] - 1;
            var shared = 0.0;
            for (var link = lowest; link <= highest; link++)
            {
                var whileOpen = link < highest ? later[link + 1] : total;
                var picked = sales[link] + (picks[link] * (whileOpen - shared - sales[link]));
                shared += picked;
                sales[link] = (float)(sales[link] * perTotal);
                picks[link] = (float)(picked * perTotal);
            }
        }
    }
}
