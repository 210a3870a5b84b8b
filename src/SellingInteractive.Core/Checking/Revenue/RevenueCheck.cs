using System.Numerics;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.LeastPrices;
using SellingInteractive.Checking.Revenue.Bounds;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Revenue;

/// <summary>
/// Verifies a bound on revenue or profit. All arithmetic is in whole numbers, and starts again in a wider type if it overflows.
/// </summary>
internal static class RevenueCheck
{
    /// <summary>Each stretch of a tree repeats the steps that lead to it, so there are only enough to keep the cores busy.</summary>
    private const int LeastStepsPerStretch = 200;
    private const int MostStretches = 8;

    public static Finding Verify(Inquiry inquiry, RevenueEvidence evidence)
    {
        var bounds = BoundsOfGroups(inquiry, evidence);
        var bound = bounds.Aggregate(BigInteger.Zero, (sum, group) => sum + BigInteger.Max(group.Bound, 0));
        return new Finding(bound * evidence.Unit, bounds.Exists(group => group.RestsOnSearch), evidence);
    }

    /// <summary>True if the evidence shows that no prices are valid. No valid prices earn less than nothing.</summary>
    public static bool RulesOutAllPrices(Inquiry inquiry, RevenueEvidence evidence) =>
        BoundsOfGroups(inquiry, evidence).Exists(group => group.Bound.Sign < 0);

    private static List<(BigInteger Bound, bool RestsOnSearch)> BoundsOfGroups(Inquiry inquiry, RevenueEvidence evidence)
    {
        if (evidence.Unit.Sign <= 0)
        {
            throw new EvidenceFault("The evidence's unit must be above 0.");
        }

        var (proven, restsOnSearch) = UnitRiseCheck.LowestPrices(inquiry, evidence.Rises);
        var lowest = proven ?? throw new EvidenceFault("The rises leave no valid prices at all.");
        new RuleLimits(inquiry).VerifyTops(evidence.Tops, lowest);
        List<(BigInteger, bool)> bounds = [];
        foreach (var (index, rows) in BuyersByGroup(inquiry.Market, evidence.Groups).Index())
        {
            var part = Walk<long>(inquiry, evidence, lowest, index, rows)
                ?? Walk<Int128>(inquiry, evidence, lowest, index, rows)
                ?? Walk<BigInteger>(inquiry, evidence, lowest, index, rows)!.Value;
            bounds.Add((part.Bound, part.RestsOnSearch || restsOnSearch));
        }

        return bounds;
    }

    private static (BigInteger Bound, bool RestsOnSearch)? Walk<T>(
        Inquiry inquiry,
        RevenueEvidence evidence,
        Rational[] lowest,
        int index,
        List<int> rows
    )
        where T : struct, IBinaryInteger<T>
    {
        try
        {
            var tree = evidence.Groups[index];
            var group = new ScaledGroup<T>(inquiry.Market, evidence.Unit, lowest, evidence.Tops, tree.Products, rows, inquiry.Deadline);
            var walks = WalkOnAllCores(group, new TreeOutline(tree.Steps, index), inquiry);

            var bound = Multiples.RoundDown(walks.Max(walk => walk.Highest), group.EarningsStep);
            return (BigInteger.CreateChecked(bound), walks.Any(walk => walk.RestsOnSearch));
        }
        catch (OverflowException) when (typeof(T) != typeof(BigInteger))
        {
            return null;
        }
        catch (InvalidDataException fault)
        {
            throw new EvidenceFault(fault.Message);
        }
    }

    private static TreeWalk<T>[] WalkOnAllCores<T>(ScaledGroup<T> group, TreeOutline outline, Inquiry inquiry)
        where T : struct, IBinaryInteger<T>
    {
        var steps = (long)outline.Steps.Length;
        var stretches = (int)Math.Clamp(steps / LeastStepsPerStretch, 1, MostStretches);
        var taken = -1;
        TreeWalk<T> Walk(int core, int _)
        {
            var walk = new TreeWalk<T>(group, outline, inquiry);
            for (var next = Interlocked.Increment(ref taken); next < stretches; next = Interlocked.Increment(ref taken))
            {
                walk.Follow((int)(steps * next / stretches), (int)(steps * (next + 1) / stretches));
            }

            return walk;
        }

        return Blocks.Map(Math.Min(stretches, Environment.ProcessorCount), 1, Walk);
    }

    private static List<int>[] BuyersByGroup(Market market, GroupTree[] groups)
    {
        static bool IsWhole(GroupTree? tree) => tree is { Products.Length: > 0 } && tree.Products.SequenceEqual(tree.Products.Order());

        if (!Array.TrueForAll(groups, IsWhole))
        {
            throw new EvidenceFault("Each group needs steps, and products in rising order.");
        }

        var members = groups.Index().SelectMany(group => group.Item.Products.Select(product => (product, group.Index))).Order().ToArray();
        if (!members.Select(member => member.product).SequenceEqual(Enumerable.Range(0, market.ProductCount)))
        {
            throw new EvidenceFault("The groups must hold each product once.");
        }

        var buyers = Array.ConvertAll(groups, _ => new List<int>());
        for (var row = 0; row < market.BuyerCount; row++)
        {
            int? own = null;
            foreach (var wish in market.Values.Of(row))
            {
                own ??= members[wish.Product].Index;
                if (own != members[wish.Product].Index)
                {
                    throw new EvidenceFault($"Buyer '{market.Names[row]}' wants products of two groups.");
                }
            }

            if (own is { } index)
            {
                buyers[index].Add(row);
            }
        }

        return buyers;
    }
}
