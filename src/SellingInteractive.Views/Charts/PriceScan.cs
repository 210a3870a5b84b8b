using SellingInteractive.Analysing;
using SellingInteractive.Numbers;

namespace SellingInteractive.Charts;

/// <summary>
/// What buyers would do if the price of a pair's first product were multiplied by a factor and all other prices stayed.
/// Each buyer leaves that product at one factor. Those factors are binned, so the cost is linear and the result small; the
/// readings at both ends of each bin are true ones. Floating point is enough for a picture, but who is tied is decided exactly.
/// </summary>
internal sealed class PriceScan
{
    private const int BinsPerSide = 50;
    private const int TiedBin = BinsPerSide + 1;
    private const double LeastReach = 1.5;
    private const double MostReach = 6;

    private readonly Solution _solution;
    private readonly double[] _prices;
    private readonly double[] _stockValues;
    private readonly double _yieldOfKeeping;

    public PriceScan(ProductPair pair)
    {
        (Pair, _solution) = (pair, pair.Solution);
        _prices = _solution.NearPrices();
        _yieldOfKeeping = _solution.Market.KeepMoney ? 1 : 0;
        _stockValues = [.. _solution.Products.Select(sale => (sale.Price * sale.Supply).ToDouble())];

        var (lowest, highest) = Leavers()
            .Select(buyer => buyer.Factor)
            .Where(double.IsNormal)
            .Aggregate((Low: 1.0, High: 1.0), (range, factor) => (Math.Min(range.Low, factor), Math.Max(range.High, factor)));
        Lowest = Math.Clamp(lowest / 1.15, 1 / MostReach, 1 / LeastReach);
        Highest = Math.Clamp(highest * 1.15, LeastReach, MostReach);

        // The first and last bins hold the buyers who stay off or on the product over the whole range.
        var bins = Enumerable.Range(0, (2 * TiedBin) + 1).Select(_ => new Bin(_prices.Length)).ToArray();
        foreach (var buyer in Leavers())
        {
            bins[BinOf(buyer.Factor)].Add(buyer);
        }

        IsBinned = bins[1..^1].Any(bin => bin.Highest > bin.Lowest * Filter.Above);
        Readings = [.. Read(bins)];
    }

    public ProductPair Pair { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>True when some bin holds buyers who leave at different factors.</summary>
    public bool IsBinned { get; }

    /// <summary>By rising factor, with two readings where buyers leave: before and after.</summary>
    public IReadOnlyList<Reading> Readings { get; }

    private int BinOf(double factor) =>
        factor == 1 ? TiedBin
        : factor >= Highest ? 2 * TiedBin
        : factor > 1 ? TiedBin + 1 + Math.Min((int)(BinsPerSide * Math.Log(factor) / Math.Log(Highest)), BinsPerSide - 1)
        : factor > Lowest ? TiedBin - 1 - Math.Min((int)(BinsPerSide * Math.Log(factor) / Math.Log(Lowest)), BinsPerSide - 1)
        : 0;

    private double MiddleOf(int bin) =>
        bin == TiedBin ? 1 : Math.Pow(bin < TiedBin ? Lowest : Highest, (Math.Abs(bin - TiedBin) - 0.5) / BinsPerSide);

    private IEnumerable<Leaver> Leavers()
    {
        var market = _solution.Market;
        var first = Pair.First;
        var ties = new TiedProducts(_solution);
        for (var row = 0; row < market.BuyerCount; row++)
        {
            int choice = _solution.Choices[row];
            if (choice < 0 && !_solution.WalksAway(row))
            {
                continue;
            }

            var other = choice == first ? RunnerUp(row) : choice;
            var here = Yield(row, first);
            var there = other < 0 ? _yieldOfKeeping : Yield(row, other);
            var factor =
                there == 0 ? double.PositiveInfinity
                : Filter.Compare(here, there) == 0 && ties.IsTorn(row, first) ? 1
                : choice == first ? Math.Max(here / there, Filter.Above)
                : Math.Min(here / there, Filter.Below);
            var budget = market.Budgets.Near(row);
            var spendThere = choice != first && _solution.PartSpends.TryGetValue(row, out var part) ? part.ToDouble() : budget;
            yield return new Leaver(factor, other, budget, spendThere, budget * here, budget * there);
        }
    }

    private double Yield(int row, int product) =>
        _solution.Market.Values.Find(row, product).IsNone ? 0 : _solution.Market.Values.Find(row, product).Near / _prices[product];

    private int RunnerUp(int row)
    {
        var (best, bestYield) = (-1, _yieldOfKeeping * Filter.Above);
        foreach (var wish in _solution.Market.Values.Of(row))
        {
            var yield = wish.Near / _prices[wish.Product];
            if (wish.Product != Pair.First && yield > bestYield)
            {
                (best, bestYield) = (wish.Product, yield);
            }
        }

        return best;
    }

    private IEnumerable<Reading> Read(Bin[] bins)
    {
        // Sums of what stays and of what has left, never differences, which would lose a small budget beside a huge one.
        var (money, utilityElsewhere, gone) = (new double[_prices.Length], 0.0, 0);
        void Leave(Bin bin)
        {
            for (var product = 0; product < money.Length; product++)
            {
                money[product] += bin.MoneyFor[product];
            }

            utilityElsewhere = utilityElsewhere + bin.UtilityThere;
            gone = gone + 1;
        }

        Reading At(double factor)
        {
            var shares = money.Select((spent, product) => spent == 0 ? 0 : spent / _stockValues[product]).ToArray();
            shares[Pair.First] = bins.Skip(gone).Sum(bin => bin.Money) / (factor * _stockValues[Pair.First]);
            var utility = (bins.Skip(gone).Sum(bin => bin.UtilityHere) / factor) + utilityElsewhere;
            return new Reading(
                factor,
                shares[Pair.First],
                shares[Pair.Second],
                utility,
                shares.Where((_, product) => !_solution.Products[product].Product.IsUnlimited).DefaultIfEmpty().Max()
            );
        }

        Leave(bins[0]);
        yield return At(Lowest);
        for (var index = 1; index < bins.Length - 1; index++)
        {
            var bin = bins[index];
            if (bin.Money > 0 || index == TiedBin || index % 2 == 0)
            {
                yield return At(bin.Money > 0 ? bin.Lowest : MiddleOf(index));
            }

            Leave(bin);
            if (bin.Money > 0)
            {
                yield return At(bin.Highest);
            }
        }

        yield return At(Highest);
    }

    /// <summary>
    /// Demand for the pair as shares of their supplies, total utility if all demand were met, and the greatest share of any limited supply.
    /// </summary>
    internal readonly record struct Reading(double Factor, double FirstShare, double SecondShare, double Utility, double GreatestShare);

    /// <summary>A buyer who takes the first product below <paramref name="Factor"/>, and <paramref name="Other"/> above it.</summary>
    private readonly record struct Leaver(
        double Factor,
        int Other,
        double Budget,
        double SpendThere,
        double UtilityHere,
        double UtilityThere
    );

    private sealed class Bin(int products)
    {
        public double Lowest { get; private set; } = double.PositiveInfinity;

        public double Highest { get; private set; }

        public double Money { get; private set; }

        public double[] MoneyFor { get; } = new double[products];

        public double UtilityHere { get; private set; }

        public double UtilityThere { get; private set; }

        public void Add(Leaver buyer)
        {
            Lowest = Math.Min(Lowest, buyer.Factor);
            Highest = Math.Max(Highest, buyer.Factor);
            Money = Money + buyer.Budget;
            UtilityHere = UtilityHere + buyer.UtilityHere;
            UtilityThere = UtilityThere + buyer.UtilityThere;
            if (buyer.Other >= 0)
            {
                MoneyFor[buyer.Other] += buyer.SpendThere;
            }
        }
    }
}
