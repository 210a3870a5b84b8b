using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solving.ManyProducts.Relaxing;

/// <summary>
/// Problem: Fisher prices to about seven digits. Promise: none, it only steers; <see cref="FisherSolver"/> has the last word.
/// Method: Newton on the <see cref="SmoothedDual"/> as its temperature falls. Cost: a few dozen passes, most over few buyers.
/// </summary>
internal sealed class PriceEstimate
{
    private const double Cooling = 0.2;
    private const double LastTemperature = 2e-7;
    private const int MostSteps = 60;
    private const int SampledPerProduct = 500;

    private readonly Market _market;
    private readonly double[] _ceilings;

    public PriceEstimate(Market market)
    {
        _market = market;
        var supplies = market.NearSupplies;
        var parts = Blocks.Map(market.BuyerCount, 1 << 15, (start, end) => EvenSplit(supplies, start, end));
        Prices = [.. supplies.Select((_, product) => parts.Sum(part => part.Prices[product]))];
        Floors = [.. supplies.Select((_, product) => parts.Max(part => part.Floors[product]) * (1 - 1e-9))];
        var money = Prices.Zip(supplies, (price, supply) => price * supply).Sum();
        _ceilings = Array.ConvertAll(supplies, supply => 2 * money / supply);
    }

    /// <summary>The best estimate so far.</summary>
    public double[] Prices { get; private set; }

    /// <summary>Sure lower bounds: at a lower price, some buyer would get more than all the goods together are worth to them.</summary>
    public double[] Floors { get; }

    /// <summary>In a large market, the exact prices of a sample of its buyers. They have the market's large ties exactly.</summary>
    public Rational[]? SamplePrices { get; private set; }

    public void Refine(Clock clock)
    {
        var temperature = Math.Min(0.2, 1.0 / _market.ProductCount);
        if (Sample() is { } sample)
        {
            SamplePrices = FisherSolver.Solve(sample, new PriceEstimate(sample), clock).Prices;
            Prices = Array.ConvertAll(SamplePrices, price => price.ToDouble());
            temperature /= 25;
        }

        (double[] Prices, double Temperature, long Entries)? warmer = null;
        while (true)
        {
            var entries = Minimise(temperature, clock);
            if (temperature <= LastTemperature)
            {
                return;
            }

            // Once cooling sheds no more buyers, those left are truly tied, and little more will change.
            var (settled, cooler) = (
                Prices,
                temperature * (entries > 0.9 * warmer?.Entries && temperature < 1e-3 ? Cooling * Cooling * Cooling : Cooling)
            );

            // Tied products keep apart by a multiple of the temperature, so the last move predicts the next.
            if (warmer is var (before, hotter, _))
            {
                Prices = Moved([
                    .. settled.Select(
                        (price, product) => (temperature - cooler) / (hotter - temperature) * Math.Log(price / before[product])
                    ),
                ]);
            }

            (warmer, temperature) = ((settled, temperature, entries), cooler);
        }
    }

    // Its supplies shrink with its share of the money, so that its prices are like the market's.
    private Market? Sample()
    {
        var (stride, random) = (_market.BuyerCount / Math.Max(5000, SampledPerProduct * _market.ProductCount), new SplitMix(1));
        if (stride < 4)
        {
            return null;
        }

        var rows = Enumerable
            .Range(0, _market.BuyerCount / stride)
            .Select(i => (i * stride) + random.Below(stride))
            .Where(_market.IsActive)
            .ToArray();
        var (budgets, values) = (
            _market.Budgets.Pick(rows),
            Enumerable.Range(0, _market.ProductCount).Select(product => _market.DenseValues.ElementAt(product).Pick(rows)).ToArray()
        );
        if (Array.Exists(values, column => !column.Digits.ContainsAnyExcept(0)))
        {
            return null;
        }

        var share = (Rational)(budgets.Sum() / _market.Budgets.Sum()).ToDouble();
        Product[] products = [.. _market.Products.Select(product => new Product(product.Name, product.Supply * share))];
        return Array.Exists(products, product => product.Supply < 1e-60)
            ? null
            : new Market(_market.Name, products, BuyerNames.Numbered(rows.Length), budgets, ValueTable.OfColumns(rows.Length, values));
    }

    // Every buyer splits the budget in proportion to the worth of each product's whole supply.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Prices, double[] Floors) EvenSplit(double[] supplies, int start, int end)
    {
        var (prices, floors, values) = (new double[supplies.Length], new double[supplies.Length], new double[supplies.Length]);
        for (var row = start; row < end; row++)
        {
            var worth = 0.0;
            for (var product = 0; product < values.Length; product++)
            {
                worth += (values[product] = _market.DenseValues.ElementAt(product).Near(row)) * supplies[product];
            }

            var perWorth = worth > 0 ? _market.Budgets.Near(row) / worth : 0;
            for (var product = 0; product < values.Length; product++)
            {
                prices[product] += perWorth * values[product];
                floors[product] = double.MaxNative(floors[product], perWorth * values[product]);
            }
        }

        return (prices, floors);
    }

    // Returns how many of the buyers' products were still near their best.
    private long Minimise(double temperature, Clock clock)
    {
        var steps = 0;
        for (var radius = 6 * temperature; ; radius = Math.Min(2 * radius, 30))
        {
            var dual = new SmoothedDual(_market, Prices, temperature, radius, clock);
            var change = new double[Prices.Length];
            var (slope, isSettled, atEdge) = (dual.At(change), false, false);
            for (; steps < MostSteps && !isSettled && !atEdge; steps++)
            {
                clock.ThrowIfExpired();
                var step = slope.NewtonStep();
                var longest = step.Max(Math.Abs);
                if (!double.IsFinite(longest))
                {
                    isSettled = true;
                    break;
                }

                var (length, room) = (Math.Min(1, 2 / longest), radius - (change.Max() - change.Min()));
                length = Math.Min(length, room / (step.Max() - step.Min()));
                double[] Along(double share) => [.. change.Zip(step, (from, by) => from + (share * by))];
                if (longest < 0.1 * temperature)
                {
                    (change, isSettled) = (Along(1), true);
                    break;
                }

                var fall = step.Select((by, product) => by * (slope.Demands[product] - slope.Capacities[product])).Sum();
                var (noise, next) = (1e-13 * radius * slope.Demands.Sum(), dual.At(Along(length)));
                for (var tries = 0; tries < 20 && !(next.Value <= slope.Value - (0.1 * length * fall) + noise); tries++)
                {
                    next = dual.At(Along(length *= 0.4));
                }

                (change, slope) = (Along(length), next);
                atEdge = change.Max() - change.Min() > 0.75 * radius;
            }

            Prices = Moved(change);
            if (isSettled || steps >= MostSteps)
            {
                return dual.Entries;
            }
        }
    }

    private double[] Moved(double[] change) =>
        [.. Prices.Select((price, product) => Math.Clamp(price * Math.Exp(change[product]), Floors[product], _ceilings[product]))];
}
