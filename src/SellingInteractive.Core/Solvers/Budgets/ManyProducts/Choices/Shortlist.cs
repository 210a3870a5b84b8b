using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>
/// The part of a market that matters while no price ratio moves from the base prices by more than <see cref="Reach"/>. Buyers who
/// could then switch are <em>listed</em>, with an <em>edge</em> to each product they could take. The others are <em>settled</em>,
/// and count only through their totals. Keeping the money is a product here, as in a <see cref="PriceVector"/>.
/// </summary>
internal sealed class Shortlist
{
    // Keeps every dropped edge clearly short of a tie, whatever the rounding.
    private const double Extra = 1 + 1e-11;

    private static readonly Column One = OneCell();

    private readonly double[] _basePrices;
    private readonly Shortlist? _wider;
    private readonly short[] _settledOn;
    private (Rational[] Money, Rational[] Worth)? _settled;

    public Shortlist(Market market, double[] prices, double reach, Clock clock)
        : this(market, null, prices, reach, clock) { }

    private Shortlist(Market market, Shortlist? wider, double[] prices, double reach, Clock clock)
    {
        Market = market;
        _wider = wider;
        _basePrices = [.. prices];
        Reach = reach;
        var count = wider?.BuyerCount ?? market.BuyerCount;
        var perCoin = Array.ConvertAll(prices, price => 1 / price);
        _settledOn = LargeArray.Uninitialized<short>(count);
        Cost = 200 + (10L * prices.Length) + (wider is null ? market.Values.Given : 2L * wider.Products.Length);
        var blocks = Blocks.Map(count, Cost < 100_000 ? count : (count / 8) + 1, (start, end) =>
        {
            var block = new ShortlistBlock(market, perCoin, reach * Extra, _settledOn);
            return wider is null ? block.ReadRows(start, end, clock) : block.ReadList(wider, start, end, clock);
        });

        var (buyers, edges) = (blocks.Sum(block => block.Rows.Count), blocks.Sum(block => block.Products.Count));
        Rows = new int[buyers];
        Starts = new int[buyers + 1];
        Products = new int[edges];
        Values = new double[edges];
        SettledMoney = wider is null ? new double[prices.Length] : [.. wider.SettledMoney];
        (buyers, edges) = (0, 0);
        foreach (var block in blocks)
        {
            block.Rows.CopyTo(Rows, buyers);
            block.Products.CopyTo(Products, edges);
            block.Values.CopyTo(Values, edges);
            foreach (var end in block.Ends)
            {
                Starts[++buyers] = edges + end;
            }

            edges += block.Products.Count;
            for (var product = 0; product < prices.Length; product++)
            {
                SettledMoney[product] += block.SettledMoney[product];
            }
        }

        Budgets = Array.ConvertAll(Rows, market.Budgets.Near);
    }

    public Market Market { get; }

    public double Reach { get; }

    /// <summary>The work that making it took.</summary>
    public long Cost { get; }

    /// <summary>The listed buyers' rows in the market, rising.</summary>
    public int[] Rows { get; }

    public double[] Budgets { get; }

    /// <summary>Buyer i's edges run from Starts[i] up to Starts[i + 1], in the products' order.</summary>
    public int[] Starts { get; }

    public int[] Products { get; }

    public double[] Values { get; }

    /// <summary>For each product, roughly, the money that is settled on it.</summary>
    public double[] SettledMoney { get; }

    /// <summary>For each product, exactly, that money, and its buyers' budgets times their values.</summary>
    public (Rational[] Money, Rational[] Worth) Settled => _settled ??= _wider?.Totals(_settledOn) ?? SettledInMarket();

    public EdgeIndex Edges => field ??= new EdgeIndex(ProductCount, Starts, Products);

    public int ProductCount => _basePrices.Length;

    public int BuyerCount => Rows.Length;

    /// <summary>Drawn from the earlier list where there is one, and else from the market.</summary>
    public static Shortlist From(Shortlist? earlier, Market market, double[] prices, double reach, Clock clock) =>
        earlier?.Around(prices, reach, clock) ?? new Shortlist(market, prices, reach, clock);

    /// <summary>A list around other prices, drawn from the narrowest earlier one that covers it.</summary>
    public Shortlist Around(double[] prices, double reach, Clock clock)
    {
        var source = this;
        while (source is not null && !(double.IsInfinity(source.Reach) || source.Slack(prices) >= reach * Extra))
        {
            source = source._wider;
        }

        return new Shortlist(Market, source, prices, reach, clock);
    }

    /// <summary>A price over its base.</summary>
    public double Level(int product, double price) => price / _basePrices[product];

    /// <summary>The factor by which price ratios may still move; under 1 where the list does not cover the prices.</summary>
    public double Slack(double[] prices)
    {
        var (lowest, highest) = (double.MaxValue, 0.0);
        for (var product = 0; product < prices.Length; product++)
        {
            var level = Level(product, prices[product]);
            (lowest, highest) = (Math.Min(lowest, level), Math.Max(highest, level));
        }

        return double.IsInfinity(Reach) ? Reach : Reach * lowest / highest;
    }

    public Wish Wish(int buyer, int product) => WishOfRow(Rows[buyer], product);

    public int[] ProductsOf(int buyer) => Products[Starts[buyer]..Starts[buyer + 1]];

    /// <summary>The buyer's edge to a product, or -1.</summary>
    public int Edge(int buyer, int product) => Array.IndexOf(Products, product, Starts[buyer], Starts[buyer + 1] - Starts[buyer]);

    /// <summary>Like <see cref="Settled"/>, with the listed buyers who have a choice added.</summary>
    public (Rational[] Money, Rational[] Worth) Totals(short[] choices)
    {
        var (money, worth) = ProductTotals.Of(Market.Budgets.Pick(Rows), ProductCount, Wish, choices, 0, choices.Length);
        return (
            [.. money.Zip(Settled.Money, (own, settled) => own + settled)],
            [.. worth.Zip(Settled.Worth, (own, settled) => own + settled)]
        );
    }

    /// <summary>By market row, from the listed buyers' choices.</summary>
    public short[] AllChoices(short[] choices)
    {
        var all = (short[])_settledOn.Clone();
        for (int buyer = 0, place = 0; buyer < choices.Length; buyer++)
        {
            place = _wider is null ? Rows[buyer] : Array.BinarySearch(_wider.Rows, place, all.Length - place, Rows[buyer]);
            all[place] = choices[buyer];
        }

        return _wider?.AllChoices(all) ?? all;
    }

    /// <summary>Choices made in another list, for this one's buyers; none for those who were settled there.</summary>
    public short[] ChoicesFrom(Shortlist other, short[] choices)
    {
        var own = new short[BuyerCount];
        var at = 0;
        for (var buyer = 0; buyer < own.Length; buyer++)
        {
            while (at < choices.Length && other.Rows[at] < Rows[buyer])
            {
                at++;
            }

            own[buyer] = at < choices.Length && other.Rows[at] == Rows[buyer] ? choices[at] : Market.NoProduct;
        }

        return own;
    }

    private static Column OneCell()
    {
        var column = new ColumnBuilder();
        column.Add(1, 0);
        return column.Build();
    }

    private Wish WishOfRow(int row, int product) =>
        product == Market.ProductCount ? new Wish(product, One, 0) : Market.Values.Find(row, product);

    private (Rational[] Money, Rational[] Worth) SettledInMarket() =>
        Market.KeepMoney
            ? ProductTotals.Of(Market.Budgets, ProductCount, WishOfRow, _settledOn, 0, _settledOn.Length)
            : ProductTotals.Of(Market, _settledOn);
}
