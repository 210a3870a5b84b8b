using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;

/// <summary>
/// Problem: products that push each other up tick by tick, because their buyers' values are nearly, and not quite, in a ratio that the
/// ticks allow.
/// Method: prices in that simple ratio are raised by bisection, for as long as no set fits below them with the near ties counted.
/// Promise: the raise is forced; docs/proofs.md has the argument. Cost: a logarithmic number of short packing searches.
/// </summary>
internal sealed class PriceWar<T>(PricedAllocation present, MoneyUnit unit, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // How many ticks the prices in a price war may stray from their simple ratio.
    private const int MostTicksApart = 4;

    // The search for a set among them may try every subset.
    private const int MostProducts = 30;

    // Fewer strides are as quickly taken one by one.
    private const int LeastSkip = 8;

    // The work of one search for a set, after which the set counts as fitting.
    private const long SearchEffort = 300_000;

    private readonly Market _market = present.List.Market;
    private Shortlist _list = present.List;

    /// <summary>A long raise of some of the products that have been creeping up, if one is forced.</summary>
    public PriceStep? Skip(int[] creeping)
    {
        var tolerance = MostTicksApart * creeping.Max(product => Tick(product).ToDouble() / present.Prices.Near[product]);
        _list = _list.Around(present.Prices.Near, 1 + tolerance, work.Clock);
        work.Add(_list.Cost);
        var links = new DisjointSets(_list.ProductCount);
        var isCreeping = creeping.ToHashSet();
        for (var buyer = 0; buyer < _list.BuyerCount; buyer++)
        {
            var near = Array.FindAll(_list.ProductsOf(buyer), isCreeping.Contains);
            Array.ForEach(near, product => links.Join(near[0], product));
        }

        return creeping
            .GroupBy(links.Leader)
            .Where(linked => linked.Count() is > 1 and <= MostProducts)
            .Select(linked => Skip([.. linked], tolerance))
            .FirstOrDefault(step => step is not null);
    }

    // By continued fractions, for 0 < low < high.
    private static Rational SimplestBetween(Rational low, Rational high)
    {
        var whole = low.Floor();
        return low.Ceiling() <= high
            ? low.Ceiling()
            : whole + SimplestBetween((high - whole).Reciprocal, (low - whole).Reciprocal).Reciprocal;
    }

    private Rational Tick(int product) => _market.Products[product].Tick!.Value;

    private PriceStep? Skip(int[] products, Rational tolerance)
    {
        // A stride raises each price by a few whole ticks, and keeps their ratios.
        var ticksUp = Array.ConvertAll(products, product => present.Prices.Exact[product] / Tick(product));
        var ratios = Array.ConvertAll(ticksUp, ticks =>
            SimplestBetween(ticks / ticksUp[0] / (1 + tolerance), ticks / ticksUp[0] * (1 + tolerance))
        );
        var measure = Rational.CommonMeasure(ratios);
        Rational[] strides = [.. products.Zip(ratios, (product, ratio) => ratio / measure * Tick(product))];
        PriceStep StepTo(BigInteger count) => new(products, Array.ConvertAll(strides, stride => stride * count)) { NearTies = true };

        var first = products.Zip(strides, (product, stride) => (present.Prices.Exact[product] / stride).Floor()).Max() + LeastSkip;
        if (MayFit(StepTo(first)))
        {
            return null;
        }

        var proven = first;
        BigInteger length = LeastSkip;
        for (; length < proven && !MayFit(StepTo(proven + length)); length *= 2)
        {
            proven += length;
        }

        for (length /= 2; length > 0; length /= 2)
        {
            proven += MayFit(StepTo(proven + length)) ? 0 : length;
        }

        return StepTo(proven);
    }

    private bool MayFit(PriceStep step)
    {
        var prices = present.Prices.After(step);

        var tieMargin = Rational.CommonMeasure([1, .. step.Products.Select(product => Tick(product) / prices.Exact[product])]);
        _list = _list.Around(prices.Near, 1 + tieMargin.ToDouble(), work.Clock);
        work.Add(_list.Cost + (500L * _list.Products.Length));
        var (graph, gains) = NearTies(step.Products, prices, tieMargin);
        var capacities = new TieFinder<T>(_market, unit, work).Revenues(graph, prices).Capacities(Real.One, justBelow: true);
        return new RankedSearch<T>(graph, gains, capacities, work).MayFit(SearchEffort);
    }

    // Every buyer has an edge to each of the products that is within the margin of the best, with its value per coin.
    private (TieGraph<T> Graph, Rational[] Gains) NearTies(int[] products, PriceVector prices, Rational tieMargin)
    {
        List<int> buyers = [];
        List<int> starts = [0];
        List<int> places = [];
        List<Rational> gains = [];
        foreach (var buyer in Enumerable.Range(0, _list.BuyerCount).OrderBy(buyer => _market.Budgets[_list.Rows[buyer]]))
        {
            var options = _list.ProductsOf(buyer);
            var perCoin = Array.ConvertAll(options, product => _list.Wish(buyer, product).Value / prices.Exact[product]);
            var least = perCoin.Max() / (1 + tieMargin);
            foreach (var (product, gain) in options.Zip(perCoin).Where(option => option.Second >= least && products.Contains(option.First)))
            {
                places.Add(Array.IndexOf(products, product));
                gains.Add(gain);
            }

            if (places.Count > starts[^1])
            {
                buyers.Add(buyer);
                starts.Add(places.Count);
            }
        }

        var sure = Array.ConvertAll(products, product => unit.UnitsOf<T>(_list.Settled.Money[product]));
        T[] budgets = [.. buyers.Select(buyer => unit.UnitsOf<T>(_market.Budgets[_list.Rows[buyer]]))];
        return (new TieGraph<T>(products, sure, [.. buyers], budgets, [.. starts], [.. places]), [.. gains]);
    }
}
