using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue;
using SellingInteractive.Solvers.WholeUnits.Seasons;

namespace SellingInteractive.Certifying;

/// <summary>
/// The customers of a season, as a sample shows them. Each method takes a share for each row: the chance that a customer is the one whose
/// choice it is. So one population serves for every part of the sample, and every resample.
/// </summary>
internal sealed class Population
{
    /// <summary>Where shares differ, the exact solver counts a mean row as so many buyers.</summary>
    private const int CountOfMeanRow = 4;

    private readonly Shop _shop;
    private readonly Visits _visits;

    /// <param name="market">With a row for each choice, of one unit and with the budget for that.</param>
    /// <param name="units">What each row really takes.</param>
    /// <param name="stocks">By product; null for an unlimited one.</param>
    /// <param name="customers">How many come.</param>
    public Population(Market market, long[] units, IEnumerable<Rational?> stocks, long customers)
    {
        long[] sizes = [.. units.Distinct().Order()];
        var mostAsked = (Rational)customers * sizes[^1];
        long? Limited(Rational? stock) => stock <= mostAsked ? long.CreateSaturating(stock.Value.Numerator) : null;
        _shop = new Shop([.. stocks.Select(Limited)], sizes, customers);
        _visits = new Visits(market, Array.ConvertAll(units, size => Array.BinarySearch(sizes, size)));
    }

    public Market Market => _visits.Market;

    /// <summary>The prices need not be allowed, but none is negative.</summary>
    public PricedPopulation At(Rational[] prices)
    {
        var lists = PreferenceLists.At(_shop, _visits, prices);
        double[] margins = [.. Market.Products.Zip(prices, (product, price) => (price - product.Outlay(Market.Goal, price)).ToDouble())];
        return new PricedPopulation(_shop, lists, margins);
    }

    /// <summary>Prices that keep the rules and earn much. Nothing is learnt from a row whose share is 0.</summary>
    /// <param name="shares">By row.</param>
    /// <param name="turns">For the exact solver, whose answer is the start.</param>
    /// <param name="clock">Ends the search.</param>
    public Rational[] Fit(double[] shares, int turns, Clock clock)
    {
        int[] rows = [.. Enumerable.Range(0, shares.Length).Where(row => shares[row] > 0)];
        if (rows.Length == 0)
        {
            return [.. Market.LeastPrices];
        }

        var own = Array.ConvertAll(rows, row => shares[row]);
        var visits = new Visits(Scaled(rows, own), Array.ConvertAll(rows, row => _visits.SizeOfRow[row]));
        return ExpectedSearch.Improve(_shop, visits, own, Starts(visits.Market, turns, clock), clock);
    }

    // Under a ceiling it may pay to sell out early, which the exact solver never does. It then also gets stock enough there.
    private static List<Rational[]> Starts(Market sample, int turns, Clock clock)
    {
        bool IsCapped(Product product, int index) =>
            !product.IsUnlimited && sample.RuleBook?.Greatest[index] <= sample.HighestValues[index];
        List<Rational[]?> starts = [Optimum(sample, turns, clock)];
        if (sample.Products.Where(IsCapped).Any())
        {
            var stocked = sample.Products.Select(
                (product, index) => IsCapped(product, index) ? product with { IsUnlimited = true } : product
            );
            starts.Add(Optimum(sample.With([.. stocked], keepMoney: false), turns, clock));
            starts.Add([.. sample.HighestValues]);
        }

        return starts.OfType<Rational[]>().DefaultIfEmpty([.. sample.HighestValues]).ToList();
    }

    // Only a start, so neither it nor its proof is checked. Null where no valid prices are found.
    private static Rational[]? Optimum(Market sample, int turns, Clock clock)
    {
        try
        {
            var slice = clock.Slice(clock.Left);
            var plan = KnownOutcomes.Of(sample, new SolveOptions(), slice) with { MostTurns = turns, Cores = 1 };
            return RevenueSolver.Solve(sample, plan, slice) is { HasPrices: true } answer ? answer.Prices : null;
        }
        catch (MarketException none) when (none.NoPrices is not null)
        {
            return null;
        }
    }

    // The rows as a market to solve: each counts by its share and its units, and the stock is cut to their part of the customers.
    private Market Scaled(int[] rows, double[] shares)
    {
        var asked = rows.Zip(shares, (row, share) => share * _shop.Sizes[_visits.SizeOfRow[row]]).ToList();
        var perBuyer = asked.Average() / (asked.Max() > asked.Min() ? CountOfMeanRow : 1);
        var terms = new BuyerTermsBuilder();
        for (var row = 0; row < rows.Length; row++)
        {
            terms.SetCount(row, Math.Max(1, (long)Math.Round(asked[row] / perBuyer)));
            if (!Market.Terms.HasBudget(rows[row]))
            {
                terms.SetNoBudget(row);
            }
        }

        Product Stocked(Product product, long? stock) =>
            product with
            {
                IsUnlimited = stock is null,
                Supply = Math.Max(1, (long)Math.Round((stock ?? 0) / (perBuyer * _shop.Customers))),
            };
        var values = Market.Values.Part(rows, [.. Enumerable.Range(0, Market.ProductCount)]);
        return Market.WithBuyers([.. Market.Products.Zip(_shop.Stocks, Stocked)], Market.Budgets.Pick(rows), values, terms.Build());
    }
}

/// <summary>A population at given prices.</summary>
internal sealed class PricedPopulation(Shop shop, PreferenceLists lists, double[] margins)
{
    public (double[] Sold, double[] SellOutChances) Sales(double[] shares)
    {
        var (sold, chances) = Season.Expect(shop, lists, shares);
        return (sold, chances);
    }

    /// <summary>As <see cref="Sales"/>, but slower and nearer where that matters. Each customer makes one choice.</summary>
    public (double[] Sold, double[] SellOutChances) SalesByPlaying(double[] shares)
    {
        var (sold, chances) = SimulatedSeasons.Suits(shop)
            ? SimulatedSeasons.Play(shop, lists, shares)
            : Season.Expect(shop, lists, shares);
        return (sold, chances);
    }

    public double Earnings(double[] shares) => Season.Expect(shop, lists, shares).Earnings(margins);
}
