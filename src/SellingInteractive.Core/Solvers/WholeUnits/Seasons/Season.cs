using System.Runtime.CompilerServices;

namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>
/// Problem: what each product sells on average, when customers are drawn from a population and served as they come. Promise: exact without
/// limited stock; otherwise near, since each product's chance of being in stock is taken as independent of the others'. Cost: some dozens
/// of passes over the lists, however many customers come. Source: the mean-field method, with a predictor and a corrector for each step.
/// </summary>
internal sealed class Season
{
    /// <summary>A season in which anything can run out takes at least so many steps, if it has as many customers.</summary>
    private const int FewestSteps = 6;

    private const int StepsOfSketch = 20;

    /// <summary>A stock for about so many of the largest parties is counted unit by unit.</summary>
    private const int PartiesCounted = 16;
    private const int PartiesCountedInSketch = 4;

    /// <summary>A list is followed no further once only this share of its customers is unserved.</summary>
    private const double Negligible = 1e-4;

    /// <summary>The points of Gauss's rule on 0 to 1. It is exact for up to four tied products.</summary>
    private const double LowPoint = 0.21132486540518713;
    private const double HighPoint = 1 - LowPoint;

    private readonly Shop _shop;
    private readonly PreferenceLists _lists;
    private readonly double[] _shares;
    private readonly Stock?[] _stocks;

    // By product and then by size: the chance that a customer asks, and that they are served if they do.
    private readonly double[] _rates;
    private readonly double[] _chances;

    private Season(Shop shop, PreferenceLists lists, double[] shareOfRow, int partiesCounted)
    {
        _shop = shop;
        _lists = lists;
        _shares = lists.Shares(shareOfRow);
        _stocks = Array.ConvertAll(shop.Stocks, units => units is { } limited ? Stock.Of(limited, shop.Sizes, partiesCounted) : null);
        _rates = new double[_stocks.Length * shop.Sizes.Length];
        _chances = new double[_rates.Length];
        Array.Fill(_chances, 1);
    }

    /// <param name="shop">Its stock, and how many come.</param>
    /// <param name="lists">At the prices.</param>
    /// <param name="shareOfRow">The chance that a customer is the one whose choice the row is.</param>
    public static ExpectedSales Expect(Shop shop, PreferenceLists lists, double[] shareOfRow) =>
        new Season(shop, lists, shareOfRow, PartiesCounted).Run(shortestStep: 1);

    /// <summary>As <see cref="Expect"/>, but so roughly that a search can afford it with many products.</summary>
    public static ExpectedSales Sketch(Shop shop, PreferenceLists lists, double[] shareOfRow) =>
        new Season(shop, lists, shareOfRow, PartiesCountedInSketch).Run(shortestStep: shop.Customers / StepsOfSketch);

    private ExpectedSales Run(long shortestStep)
    {
        var asked = new double[_stocks.Length];
        var isLimited = Array.Exists(_stocks, stock => stock is not null);
        for (var left = _shop.Customers; left > 0; )
        {
            FindRates();
            var step = isLimited ? Math.Min(Math.Max(NextStep(left), shortestStep), left) : left;
            if (isLimited && step > 1)
            {
                for (var product = 0; product < _stocks.Length; product++)
                {
                    _stocks[product]?.Foresee(RatesOf(product), step);
                }

                FindRates();
            }

            for (var product = 0; product < _stocks.Length; product++)
            {
                _stocks[product]?.Advance(RatesOf(product), step);
                for (var size = 0; size < _shop.Sizes.Length; size++)
                {
                    asked[product] += RatesOf(product)[size] * _shop.Sizes[size] * step;
                }
            }

            left -= step;
        }

        return new ExpectedSales(
            [.. _stocks.Zip(asked, (stock, units) => stock?.Sold ?? units)],
            Array.ConvertAll(_stocks, stock => stock?.SellOutChance ?? 0)
        );
    }

    private Span<double> RatesOf(int product) => _rates.AsSpan(product * _shop.Sizes.Length, _shop.Sizes.Length);

    private long NextStep(long left)
    {
        var longest = (double)_shop.Customers / FewestSteps;
        for (var product = 0; product < _stocks.Length; product++)
        {
            longest = Math.Min(longest, _stocks[product]?.LongestStep(RatesOf(product)) ?? longest);
        }

        return Math.Clamp((long)Math.Ceiling(longest), 1, left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRates()
    {
        var sizes = _shop.Sizes.Length;
        for (var product = 0; product < _stocks.Length; product++)
        {
            _stocks[product]?.Chances.CopyTo(_chances, product * sizes);
        }

        Array.Clear(_rates);
        for (var list = 0; list < _shares.Length; list++)
        {
            var size = _lists.SizeOf(list);
            var entries = _lists[list];
            var unserved = _shares[list];
            for (var first = 0; first < entries.Length && unserved > Negligible * _shares[list]; )
            {
                var end = first + 1;
                while (entries[end - 1].IsTiedWithNext)
                {
                    end++;
                }

                if (end == first + 1)
                {
                    var cell = (entries[first].Product * sizes) + size;
                    _rates[cell] += unserved;
                    unserved *= 1 - _chances[cell];
                }
                else
                {
                    unserved = AskTied(entries[first..end], size, unserved);
                }

                first = end;
            }
        }
    }

    // A customer asks for one of several tied products unless another that is in stock is drawn before it. With x for its own place in a
    // random order, that chance is the mean over x of the product of 1 − x × each other's chance. Returns the share whom none serves.
    private double AskTied(ReadOnlySpan<PreferenceLists.Entry> tied, int size, double share)
    {
        var sizes = _shop.Sizes.Length;
        var (atLow, atHigh, noneLeft) = (1.0, 1.0, 1.0);
        foreach (var entry in tied)
        {
            var chance = _chances[(entry.Product * sizes) + size];
            atLow *= 1 - (LowPoint * chance);
            atHigh *= 1 - (HighPoint * chance);
            noneLeft *= 1 - chance;
        }

        double Asks(double chance) => ((atLow / (1 - (LowPoint * chance))) + (atHigh / (1 - (HighPoint * chance)))) / 2;
        var served = 0.0;
        foreach (var entry in tied)
        {
            var chance = _chances[(entry.Product * sizes) + size];
            served += chance * Asks(chance);
        }

        // With more than four, this makes the shares add up.
        var factor = served > 0 ? (1 - noneLeft) / served : 1;
        foreach (var entry in tied)
        {
            var cell = (entry.Product * sizes) + size;
            _rates[cell] += share * factor * Asks(_chances[cell]);
        }

        return share * noneLeft;
    }
}
