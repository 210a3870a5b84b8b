using System.Numerics;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>
/// The tied money of one step, in whole units, as a packing problem. A <em>bin</em> is a product that the step raises. An <em>item</em> is
/// one buyer, or a large class whose money may be split, and has an <em>edge</em> to each of its best products.
/// </summary>
internal sealed class CheckerTieGraph
{
    private readonly StepTies _ties;
    private readonly Rational _unit;
    private readonly Rational[] _sureUnits;
    private readonly List<int> _ranks = [];
    private readonly bool _hasRanks;

    /// <param name="ties">The products and buyers.</param>
    /// <param name="largestListed">A class of more buyers is one item.</param>
    public CheckerTieGraph(StepTies ties, int largestListed)
    {
        _ties = ties;
        var budgets = ties.Market.Budgets;
        var allBudgets = ties.Tied.SelectMany(tie => tie.Class.Rows).Select(row => budgets[row]);
        _unit = budgets.IsUniform || ties.Tied.Count == 0 ? budgets.Unit : Rational.CommonMeasure(allBudgets);
        _sureUnits = [.. ties.Products.Select((_, bin) => ties.SureMoney(bin) / _unit)];
        BigInteger UnitsOf(int row) => budgets.IsUniform ? budgets.Digits[row] : (budgets[row] / _unit).Numerator;
        foreach (var (choiceClass, bins, ranks) in ties.Tied)
        {
            if (choiceClass.Rows.Count <= largestListed)
            {
                choiceClass.Rows.ForEach(row => Add(row, UnitsOf(row), UnitsOf(row), bins, ranks));
                continue;
            }

            var divisor = BigInteger.Zero;
            for (var i = 0; i < choiceClass.Rows.Count && !divisor.IsOne; i++)
            {
                divisor = BigInteger.GreatestCommonDivisor(divisor, UnitsOf(choiceClass.Rows[i]));
            }

            Add(row: -1, (choiceClass.Money / _unit).Numerator, divisor, bins, ranks);
        }

        _hasRanks = _ranks.Exists(rank => rank > 0);
        EdgesOf = Array.ConvertAll(ties.Products, _ => new List<int>());
        for (var edge = 0; edge < Bins.Count; edge++)
        {
            EdgesOf[Bins[edge]].Add(edge);
        }
    }

    public RaisedProduct[] Products => _ties.Products;

    /// <summary>Each item's buyer, or -1 for a class.</summary>
    public List<int> Rows { get; } = [];

    public List<BigInteger> Money { get; } = [];

    /// <summary>An item can be split only into multiples of this, which for one buyer is the whole budget.</summary>
    public List<BigInteger> Divisors { get; } = [];

    public BigInteger AllUnits { get; private set; }

    public bool FitsLong => AllUnits.GetBitLength() <= 60;

    /// <summary>Item i's edges run from Starts[i] up to Starts[i + 1].</summary>
    public List<int> Starts { get; } = [0];

    /// <summary>Each edge's item.</summary>
    public List<int> Owners { get; } = [];

    /// <summary>Each edge's product.</summary>
    public List<int> Bins { get; } = [];

    /// <summary>Each product's edges.</summary>
    public List<int>[] EdgesOf { get; }

    /// <summary>Under near ties: the edges that their items will not use if this product is in the set, since it is better.</summary>
    public IEnumerable<int> OutrankedBy(int bin) =>
        from edge in _hasRanks ? EdgesOf[bin] : []
        from other in Enumerable.Range(Starts[Owners[edge]], Starts[Owners[edge] + 1] - Starts[Owners[edge]])
        where _ranks[other] > _ranks[edge]
        select other;

    /// <summary>
    /// The prices of a set that fits are the step's times one <em>level</em> under 1. A tick makes that level a multiple of the
    /// product's period. This is the period of a set that has the given one and takes in the product; null where no tick binds it.
    /// </summary>
    public Rational? JointPeriod(Rational? period, int bin)
    {
        if (_ties.Market.Products[Products[bin].Index].Tick is not { } tick)
        {
            return period;
        }

        var own = tick / Products[bin].Price;
        return period is { } other ? other * (own / other).Numerator : own;
    }

    /// <summary>The most tied money that the product can hold in a set of this period; -1 if it cannot be in one.</summary>
    public BigInteger Capacity(int bin, Rational? period)
    {
        var (index, price, least) = Products[bin];
        var product = _ties.Market.Products[index];
        var joint = JointPeriod(period, bin);
        if (joint is { } size)
        {
            price *= (size.Reciprocal.Ceiling() - 1) * size;
            if (price < least)
            {
                return -1;
            }
        }

        if (product.IsUnlimited)
        {
            return AllUnits;
        }

        // Price times supply, less the sure money. The fractions are not reduced, since prices can be long.
        var supply = product.Supply / _unit;
        var sure = _sureUnits[bin];
        var above = (price.Numerator * supply.Numerator * sure.Denominator) - (price.Denominator * supply.Denominator * sure.Numerator);
        var below = price.Denominator * supply.Denominator * sure.Denominator;

        // With no tick, the price is just under the step's, so the product cannot be quite full.
        above -= joint is null ? 1 : 0;
        return above.Sign < 0 ? -1 : BigInteger.Min(above / below, AllUnits);
    }

    private void Add(int row, BigInteger money, BigInteger divisor, int[] bins, int[]? ranks)
    {
        for (var i = 0; i < bins.Length; i++)
        {
            Owners.Add(Rows.Count);
            Bins.Add(bins[i]);
            _ranks.Add(ranks?[i] ?? 0);
        }

        Rows.Add(row);
        Money.Add(money);
        Divisors.Add(divisor);
        Starts.Add(Bins.Count);
        AllUnits += money;
    }
}
