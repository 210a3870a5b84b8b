using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.SubsetSums;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// Rounds a node to an assignment one product at a time: a subset of the buyers tied to it fills it as nearly as can be,
/// and the rest of the market settles around that. In a tie class, each dive is a new random try at a perfect packing.
/// </summary>
internal sealed class Diver<T>(Workbench<T> bench, BestKnown best)
    where T : struct, IBinaryInteger<T>
{
    private readonly NearbySubsets<T> _subsets = new(2);
    private SplitMix _random = new(3);

    public long Work => _subsets.Work;

    /// <summary>Pauses after each product, with nothing to report.</summary>
    public IEnumerable<bool> Dive(Node node, bool largestFirst)
    {
        var (prices, restrictions, width) = (Array.ConvertAll(node.Prices, price => new Real(price)), node.Restrictions, node.Width);
        while (bench.Settle(prices, 0, restrictions, width, best.Cutoff, stopInDoubt: false) is (AscentEnd.Balanced, var settledWidth, _))
        {
            var (ascent, end) = (bench.AscentAt(width = settledWidth), AscentEnd.Balanced);
            while (end == AscentEnd.Balanced)
            {
                if (bench.Unsplit(ascent) is not [_, ..] split)
                {
                    best.Offer(ascent.Network.Choices(), width);
                    yield break;
                }

                bench.OfferRoundingIfDue(ascent, width, best);
                var pool = Pool(
                    ascent.Network,
                    largestFirst ? ascent.Tier.Products[ascent.Network.MainEdge(split[0])] : LeastTied(ascent.Network, split)
                );
                if (Fill(ascent, pool) is not { } takes)
                {
                    yield break;
                }

                for (var i = 0; i < pool.Length; i++)
                {
                    restrictions = new Restriction(
                        ascent.Tier.Rows[ascent.Tier.Owners[pool[i]]],
                        ascent.Tier.Products[pool[i]],
                        takes[i],
                        restrictions
                    );
                }

                end = Apply(ascent, pool, takes);
                yield return true;
            }

            if (end is not (AscentEnd.OutOfReach or AscentEnd.Tired))
            {
                yield break;
            }

            (prices, width) = ([.. ascent.Prices], end == AscentEnd.OutOfReach ? width + 1 : width);
        }
    }

    private static int[] Pool(TieNetwork<T> network, int product) =>
        Array.FindAll(network.Tier.EdgesOf[product], edge => network.IsLive(edge) && network.HasChoice(network.Tier.Owners[edge]));

    // Products with few tied buyers go first, while their neighbours can still make up for them.
    private int LeastTied(TieNetwork<T> network, List<int> split) =>
        split
            .SelectMany(network.UsedEdges)
            .Select(edge => (int)network.Tier.Products[edge])
            .Distinct()
            .MinBy(product => Pool(network, product).Length * (1 + (0.5 * _random.Fraction())));

    private bool[]? Fill(Ascent<T> ascent, int[] pool)
    {
        var network = ascent.Network;
        var budgets = Array.ConvertAll(pool, edge => network.Budgets[ascent.Tier.Owners[edge]]);
        var start = Array.ConvertAll(pool, edge => network.MainEdge(ascent.Tier.Owners[edge]) == edge);
        var room = pool.Aggregate(network.Room(ascent.Tier.Products[pool[0]]), (sum, edge) => sum + network.Flows[edge]);
        var (choice, utility, lossless) = ((bool[]?)null, best.Cutoff, ascent.RoughUtility() * (1 - 1e-12));
        foreach (var coreSize in pool.Length <= 8 ? [8] : (int[])[20, 18, 14, 8])
        {
            foreach (var takes in _subsets.Around(budgets, start, coreSize, room, T.Zero, network.TotalMoney))
            {
                var before = ascent.Save();
                var outcome = Apply(ascent, pool, takes) == AscentEnd.CutOff ? 0 : ascent.RoughUtility();
                ascent.Restore(before);
                (choice, utility) = outcome > utility ? (takes, outcome) : (choice, utility);
                if (utility >= lossless)
                {
                    return choice;
                }
            }
        }

        return choice;
    }

    private AscentEnd Apply(Ascent<T> ascent, int[] pool, bool[] takes)
    {
        for (var i = 0; i < pool.Length; i++)
        {
            ascent.Restrict(pool[i], takes[i]);
        }

        return ascent.Run(best.Cutoff);
    }
}
