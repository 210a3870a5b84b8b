using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>One thread's ascents, one for each tier, and the means to bring a node's prices to rest in them.</summary>
internal sealed class Workbench<T>(Tiers tiers, Rational unit, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    private readonly Dictionary<Tier, (Ascent<T> Ascent, Unsplitter<T> Unsplitter)> _ascents = [];
    private long _nextRounding = 10_000_000;

    public long Work => _ascents.Values.Sum(pair => pair.Ascent.Work + pair.Unsplitter.Work);

    public Tiers Tiers => tiers;

    public Ascent<T> AscentAt(int width)
    {
        var tier = tiers[width];
        if (!_ascents.TryGetValue(tier, out var pair))
        {
            var ascent = new Ascent<T>(tier, unit, clock);
            _ascents[tier] = pair = (ascent, new Unsplitter<T>(ascent.Network));
        }

        return pair.Ascent;
    }

    public List<int> Unsplit(Ascent<T> ascent) => _ascents[ascent.Tier].Unsplitter.Run(clock);

    /// <summary>
    /// Now and then offers the plain rounding of a half-finished descent, since in a large market the time may end first.
    /// </summary>
    public void OfferRoundingIfDue(Ascent<T> ascent, int width, BestKnown best)
    {
        if (Work >= _nextRounding)
        {
            _nextRounding = Work + 10_000_000 + (200L * ascent.Tier.Products.Length) + (10L * ascent.Tier.Homes.Length);
            best.Offer(ascent.Network.Choices(), width);
        }
    }

    /// <summary>Runs an ascent to its end, through wider tiers if it must. The last ascent is that of the returned width.</summary>
    public (AscentEnd End, int Width, bool InDoubt) Settle(
        Real[] prices,
        double error,
        Restriction? restrictions,
        int width,
        double cutoff,
        bool stopInDoubt
    )
    {
        for (var (inDoubt, rests) = (false, 0); ; )
        {
            var ascent = AscentAt(width);
            var end = ascent.Load(prices, error, restrictions) ?? ascent.Run(cutoff);
            inDoubt |= ascent.Ties.InDoubt;
            if (end is not (AscentEnd.OutOfReach or AscentEnd.Tired) || (inDoubt && (stopInDoubt || ++rests > 20)))
            {
                return (end, width, inDoubt);
            }

            (prices, error) = ([.. ascent.Prices], ascent.Error);
            width += end == AscentEnd.OutOfReach ? 1 : 0;
        }
    }
}
