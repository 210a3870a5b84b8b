using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Relaxing;

/// <summary>
/// Problem: Fisher prices to about seven digits. Promise: none, it only steers; <see cref="FisherSolver"/> has the last word.
/// Method: Newton on the <see cref="SmoothedDual"/> as its temperature falls. Cost: a few dozen passes, most over few buyers.
/// </summary>
internal sealed class PriceEstimate
{
    private const double Cooling = 0.2;
    private const double LastTemperature = 1e-7;
    private const int MostSteps = 60;

    private readonly Market _market;
    private readonly double[] _ceilings;

    public PriceEstimate(Market market)
    {
        _market = market;
        var supplies = market.Products.Select(product => product.Supply.ToDouble()).ToArray();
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

    public void Refine(Clock clock)
    {
        double[]? warmer = null;
        for (var temperature = Math.Min(0.2, 1.0 / _market.ProductCount); temperature > LastTemperature * Cooling; temperature *= Cooling)
        {
            Minimise(temperature, clock);

            // Tied products keep apart by a multiple of the temperature, so the last move predicts the next.
            var settled = Prices;
            if (warmer is { } before && temperature > LastTemperature)
            {
                Prices = Moved([.. settled.Select((price, product) => Cooling * Math.Log(price / before[product]))]);
            }

            warmer = settled;
        }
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
                worth += (values[product] = _market.Values[product].Near(row)) * supplies[product];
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

    private void Minimise(double temperature, Clock clock)
    {
        var steps = 0;
        for (var radius = 6 * temperature; steps < MostSteps; radius = Math.Min(2 * radius, 30))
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
            if (isSettled)
            {
                return;
            }
        }
    }

    private double[] Moved(double[] change) =>
        [.. Prices.Select((price, product) => Math.Clamp(price * Math.Exp(change[product]), Floors[product], _ceilings[product]))];
}
