using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.Budgets.ManyProducts;

/// <summary>What <see cref="AllocationSearch"/> found at given prices.</summary>
/// <param name="Choices">A best choice for every buyer, which oversells as few products as it could manage.</param>
/// <param name="SureMoney">For each product, the money of those who strictly prefer it.</param>
/// <param name="TiedBuyers">How many buyers have more than one best product.</param>
internal sealed record AllocationResult(short[] Choices, Rational[] SureMoney, int TiedBuyers)
{
    /// <summary>True when the choices meet every condition that was asked for.</summary>
    public bool IsFound { get; init; }

    public bool IsDecided { get; init; } = true;

    /// <summary>Products that together cannot hold the buyers confined to them.</summary>
    public IReadOnlyList<int> Oversold { get; init; } = [];

    /// <summary>False when no product's sell-out revenue is an amount that its buyers could spend.</summary>
    public bool MaySellOut { get; init; }
}

/// <summary>
/// Problem: at fixed prices, allocate the tied buyers so that nothing is oversold, and perhaps so that some product sells out.
/// Promise: decided exactly, unless the time runs out. Cost: a packing search, exponential at worst.
/// </summary>
internal static class AllocationSearch
{
    public static AllocationResult At(Market market, Rational[] prices, bool mustSellOut, Clock clock)
    {
        var group = Group.OfWantedProducts(market);
        var endless = new WorkMeter(clock.WithoutLimit());
        var wanted = PriceVector.Of(group.Market, group.Products.Select(product => prices[product]));
        var extreme = wanted.FirstOutOfRange;
        if (extreme >= 0)
        {
            throw new MarketException(
                $"the price of '{group.Market.Products[extreme].Name}' lies outside 1e-246 to 1e246, "
                    + "the range in which prices alone can be checked; give each buyer's product too"
            );
        }

        var allocation = PricedAllocation.At(new Shortlist(group.Market, wanted.Near, 1, endless.Clock), wanted, null, endless);
        var unit = MoneyUnit.Of(allocation.List);
        var found = unit.FitsLong
            ? Search<long>(allocation, unit, mustSellOut, clock)
            : Search<BigInteger>(allocation, unit, mustSellOut, clock);
        var choices = new short[market.BuyerCount];
        var sureMoney = new Rational[market.ProductCount];
        group.CopyChoices(allocation.AllChoices(), choices);
        foreach (var (index, product) in group.Products.Index())
        {
            sureMoney[product] = found.SureMoney[index];
        }

        return found with
        {
            Choices = choices,
            SureMoney = sureMoney,
            Oversold = [.. found.Oversold.Select(product => group.Products[product]).Order()],
        };
    }

    private static AllocationResult Search<T>(PricedAllocation allocation, MoneyUnit unit, bool mustSellOut, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        var ties = new TieFinder<T>(allocation.List.Market, unit, new WorkMeter(clock.WithoutLimit()));
        var graph = ties.Graph(allocation);
        var work = new WorkMeter(graph.BuyerCount > 0 ? clock : clock.WithoutLimit());
        var result = new AllocationResult(
            [],
            [.. graph.Sure.Select(money => BigInteger.CreateChecked(money) * unit.Size)],
            graph.BuyerCount
        );
        T[] Capacities(TieGraph<T> part) => ties.Revenues(part, allocation.Prices).Capacities(Real.One, justBelow: false);
        try
        {
            for (var effort = BudgetEffort.FirstSearch; ; effort *= 2)
            {
                var left = Peeling.Fully(
                    graph,
                    Capacities,
                    (part, capacities) => FitSearch<T>.In(part, capacities, effort, work),
                    allocation.Choices,
                    work
                );
                if (left.Count == 0)
                {
                    return mustSellOut ? SellOut(allocation, ties, graph, work, result) : result with { IsFound = true };
                }

                if (left.TrueForAll(part => part.IsDecided) || (mustSellOut && left.Exists(part => part.IsDecided)))
                {
                    return result with { Oversold = left.Find(part => part.IsDecided).Graph.ProductIds };
                }
            }
        }
        catch (TimeoutException)
        {
            return result with { IsDecided = false };
        }
    }

    // The searches take turns with growing effort, so that one hopeless product cannot hide an easy one.
    private static AllocationResult SellOut<T>(
        PricedAllocation allocation,
        TieFinder<T> ties,
        TieGraph<T> graph,
        WorkMeter work,
        AllocationResult result
    )
        where T : struct, IBinaryInteger<T>
    {
        var loads = ties.Loads(allocation);
        List<(TieGraph<T> Part, T[] Capacities, int Product)> candidates = [];
        foreach (var part in graph.Parts())
        {
            var revenues = ties.Revenues(part, allocation.Prices);
            var attached = part.Attached();
            var capacities = revenues.Capacities(Real.One, justBelow: false);
            candidates.AddRange(
                Enumerable
                    .Range(0, part.ProductCount)
                    .Where(product =>
                        attached[product] >= capacities[product]
                        && revenues.Each[product].Exact == BigInteger.CreateChecked(capacities[product])
                    )
                    .Select(product => (part, capacities, product))
            );
        }

        result = result with
        {
            MaySellOut = candidates.Count > 0,
            IsFound = candidates.Exists(each => loads[each.Part.ProductIds[each.Product]] == each.Capacities[each.Product]),
        };
        for (var effort = BudgetEffort.FirstSearch; candidates.Count > 0 && !result.IsFound; effort *= 2)
        {
            foreach (var candidate in candidates.ToList())
            {
                var fit = new FitSearch<T>(candidate.Part, work).FindAll(candidate.Capacities, candidate.Product, effort);
                if (fit.Products is not null)
                {
                    fit.WriteTo(allocation.Choices);
                    return result with { IsFound = true };
                }

                if (fit.IsDecided)
                {
                    candidates.RemoveAll(each => each.Capacities == candidate.Capacities && each.Product == candidate.Product);
                }
            }
        }

        return result;
    }
}
