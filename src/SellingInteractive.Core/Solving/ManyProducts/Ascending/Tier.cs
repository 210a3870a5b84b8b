using SellingInteractive.Numbers;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// The part of a market that matters while no price ratio moves from the base prices by more than <see cref="Reach"/>.
/// Buyers who could then switch are <em>awake</em>, in order of budget, with an <em>edge</em> to each product they could take.
/// The others <em>sleep</em> on their home product.
/// </summary>
internal sealed class Tier
{
    /// <summary>Values lie within 1e±60, so between this and its inverse a value over a price keeps all its digits.</summary>
    public const double HighestPrice = 1e246;

    private readonly double[] _basePrices;
    private readonly int[] _buyersPlusOne;

    public Tier(Market market, double[] basePrices, double reach, Clock clock)
    {
        (Market, _basePrices, Reach, Homes) = (market, basePrices, reach, new short[market.BuyerCount]);

        // The extra keeps every dropped edge clearly short of a tie, whatever the rounding.
        var lists = Shortlist.Of(market, basePrices, reach * (1 + 1e-6), Homes, clock);
        var awake = lists.SelectMany(list => Enumerable.Range(0, list.Rows.Count).Select(at => (List: list, At: at))).ToArray();
        Budgets = Array.ConvertAll(awake, buyer => market.Budgets.Near(buyer.List.Rows[buyer.At]));
        Array.Sort(Budgets, awake);
        clock.ThrowIfExpired();

        var edges = lists.Sum(list => list.Products.Count);
        (Rows, Starts, Products, Values, Owners) = (
            new int[awake.Length],
            new int[awake.Length + 1],
            new short[edges],
            new double[edges],
            new int[edges]
        );
        var edgesOf = Array.ConvertAll(basePrices, _ => new List<int>());
        _buyersPlusOne = new int[market.BuyerCount];
        for (int buyer = 0, edge = 0; buyer < awake.Length; Starts[++buyer] = edge)
        {
            clock.ThrowIfExpired(buyer);
            var (list, at) = awake[buyer];
            _buyersPlusOne[Rows[buyer] = list.Rows[at]] = buyer + 1;
            for (var entry = list.Starts[at]; entry < list.Starts[at + 1]; entry++, edge++)
            {
                (Products[edge], Owners[edge]) = (list.Products[entry], buyer);
                Values[edge] = market.DenseValues.ElementAt(Products[edge]).Near(Rows[buyer]);
                edgesOf[Products[edge]].Add(edge);
            }
        }

        EdgesOf = Array.ConvertAll(edgesOf, list => list.ToArray());
        var sleepers = (short[])Homes.Clone();
        Array.ForEach(Rows, row => sleepers[row] = Market.NoProduct);
        (SleepingMoney, var worth) = Takings.Of(market, sleepers);
        SleepingWorth = Array.ConvertAll(worth, total => new Real(total));
    }

    public Market Market { get; }

    public double Reach { get; }

    /// <summary>By market row.</summary>
    public short[] Homes { get; }

    public int[] Rows { get; }

    public double[] Budgets { get; }

    /// <summary>Buyer i's edges run from Starts[i] up to Starts[i + 1], in the products' order.</summary>
    public int[] Starts { get; }

    public short[] Products { get; }

    public double[] Values { get; }

    public int[] Owners { get; }

    public int[][] EdgesOf { get; }

    public Rational[] SleepingMoney { get; }

    /// <summary>Budgets times values.</summary>
    public Real[] SleepingWorth { get; }

    public int ProductCount => _basePrices.Length;

    public int BuyerCount => Rows.Length;

    public IEnumerable<int> EdgesOfBuyer(int buyer) => Enumerable.Range(Starts[buyer], Starts[buyer + 1] - Starts[buyer]);

    /// <summary>The edge, or -1.</summary>
    public int Edge(int buyer, int product)
    {
        for (var edge = Starts[buyer]; edge < Starts[buyer + 1]; edge++)
        {
            if (Products[edge] == product)
            {
                return edge;
            }
        }

        return -1;
    }

    public int EdgeOfRow(int row, int product) => Edge(_buyersPlusOne[row] - 1, product);

    /// <summary>One edge's value over that of another edge of the same buyer.</summary>
    public Real ValueRatio(int edge, int other, bool exact) =>
        exact ? new Real(RatiosOf(edge, other).Exact(Rows[Owners[edge]])) : new Real(Values[edge] / Values[other]);

    public ValueRatios RatiosOf(int edge, int other) =>
        new(Market.DenseValues.ElementAt(Products[edge]), Market.DenseValues.ElementAt(Products[other]));

    /// <summary>A price over its base.</summary>
    public double Level(int product, double price) => price / _basePrices[product];

    public bool Covers(ReadOnlySpan<Real> prices)
    {
        var (lowest, highest) = (double.MaxValue, 0.0);
        for (var product = 0; product < prices.Length; product++)
        {
            var level = Level(product, prices[product].Near);
            (lowest, highest) = (Math.Min(lowest, level), Math.Max(highest, level));
        }

        return double.IsInfinity(Reach) || highest <= lowest * Reach * (1 + 1e-9);
    }

    /// <summary>The total utility at prices that the tier covers, when each awake buyer takes the product of the given edge.</summary>
    public Rational Utility(ReadOnlySpan<Real> prices, Func<int, int> edgeOfBuyer)
    {
        var worth = Array.ConvertAll(SleepingWorth, _ => new ExactSum());
        for (var buyer = 0; buyer < BuyerCount; buyer++)
        {
            var product = Products[edgeOfBuyer(buyer)];
            worth[product].AddProduct(Market.Budgets, Market.DenseValues.ElementAt(product), Rows[buyer]);
        }

        var terms = new Rational[ProductCount];
        for (var product = 0; product < terms.Length; product++)
        {
            terms[product] = (SleepingWorth[product].Exact + worth[product].Total()) / prices[product].Exact;
        }

        return Rational.Sum(terms);
    }
}
