using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Relaxing;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>The best assignment so far, at its exact least prices.</summary>
internal sealed class BestKnown
{
    private readonly FisherEquilibrium _fisher;

    public BestKnown(FisherEquilibrium fisher)
    {
        (_fisher, Choices, Prices) = (fisher, fisher.MainProducts, []);
        Offer(fisher.MainProducts, fisher.Width);
    }

    public short[] Choices { get; private set; }

    public Rational[] Prices { get; private set; }

    public Rational Utility { get; private set; }

    /// <summary>Never above <see cref="Utility"/>, so a bound below this is beaten for sure.</summary>
    public double Cutoff { get; private set; }

    /// <summary>A tier that covers the prices.</summary>
    public int Width { get; private set; }

    /// <summary>Keeps the assignment if some prices fit it and it is better. Those asleep in the tier must be at home.</summary>
    public void Offer(short[] choices, int width)
    {
        for (; LeastPrices(_fisher.Tiers[width], choices) is { } prices; width++)
        {
            var tier = _fisher.Tiers[width];
            if (tier.Covers(prices))
            {
                var utility = tier.Utility(prices, buyer => tier.Edge(buyer, choices[tier.Rows[buyer]]));
                if (utility > Utility)
                {
                    (Choices, Prices, Utility, Width) = (choices, Array.ConvertAll(prices, price => price.Exact), utility, width);
                    Cutoff = Math.BitDecrement(utility.ToDouble());
                }

                return;
            }
        }
    }

    public void Adopt(BestKnown other)
    {
        if (other.Utility > Utility)
        {
            (Choices, Prices, Utility, Cutoff, Width) = (other.Choices, other.Prices, other.Utility, other.Cutoff, other.Width);
        }
    }

    public BestKnown Copy() => (BestKnown)MemberwiseClone();

    // For each pair of products, the buyer on the first who is keenest on the second.
    private static IEnumerable<(int From, int To, Real Ratio)> Deterrents(Tier tier, short[] choices)
    {
        var keenest = new (int Own, int Other)?[tier.ProductCount * tier.ProductCount];
        for (var buyer = 0; buyer < tier.BuyerCount; buyer++)
        {
            var own = tier.Edge(buyer, choices[tier.Rows[buyer]]);
            for (var other = tier.Starts[buyer]; other < tier.Starts[buyer + 1]; other++)
            {
                ref var held = ref keenest[(tier.Products[own] * tier.ProductCount) + tier.Products[other]];
                if (
                    other != own
                    && (held is not { } rival || tier.RatiosOf(other, own).Compare(tier.Rows[buyer], tier.Rows[tier.Owners[rival.Own]]) > 0)
                )
                {
                    held = (own, other);
                }
            }
        }

        return keenest
            .Where(pair => pair.HasValue)
            .Select(pair => pair.GetValueOrDefault())
            .Select(pair =>
                ((int)tier.Products[pair.Own], (int)tier.Products[pair.Other], tier.ValueRatio(pair.Other, pair.Own, exact: true))
            );
    }

    // Longest paths, by Bellman and Ford. Prices that still rise after a round for each product would rise for ever.
    private Real[]? LeastPrices(Tier tier, short[] choices)
    {
        var money = Array.ConvertAll(tier.SleepingMoney, _ => new ExactSum());
        Array.ForEach(tier.Rows, row => money[choices[row]].Add(tier.Market.Budgets, row));
        var prices = tier
            .Market.Products.Select(
                (product, index) =>
                    new Real(Rational.Max(_fisher.Prices[index], (tier.SleepingMoney[index] + money[index].Total()) / product.Supply))
            )
            .ToArray();
        var deterrents = Deterrents(tier, choices).ToLookup(deterrent => deterrent.From);
        var pending = Enumerable.Range(0, prices.Length).ToList();
        for (var round = 0; round <= prices.Length && pending.Count > 0; round++)
        {
            HashSet<int> raised = [];
            foreach (var (from, to, ratio) in pending.SelectMany(product => deterrents[product]))
            {
                if (
                    Real.Compare(prices[from].Near * ratio.Near, prices[to].Near) >= 0
                    && prices[from] * ratio is var price
                    && Real.Compare(price, prices[to]) > 0
                )
                {
                    prices[to] = price;
                    raised.Add(to);
                }
            }

            pending = [.. raised.Order()];
        }

        return pending.Count == 0 ? prices : null;
    }
}
