using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>
/// Problem: Fisher prices to about nine digits. Promise: none, it only steers; <see cref="FisherSolver"/> has the last word.
/// Method: Newton on the <see cref="SmoothedDual"/> as its temperature falls. Cost: a few dozen passes, most over few buyers.
/// </summary>
internal sealed class FisherEstimate
{
    // The factor on the temperature from one minimum to the next, which must start near enough for Newton's method.
    private const double Cooling = 0.2;

    // Newton's steps at one temperature, after which the estimate goes on with what it has.
    private const int MostSteps = 60;

    // The buyers for each product in the sample that a large market starts from.
    private const int SampledPerProduct = 500;

    private readonly Market _market;
    private readonly double[] _floors;
    private readonly double[] _ceilings;
    private SmoothedDual? _lastDual;

    public FisherEstimate(Market market, InitialPrices initial)
    {
        _market = market;
        Prices = initial.Guess;
        Least = initial.Least;
        _floors = [.. market.Products.Select(product => product.Floor?.ToDouble() ?? 0), 1];
        var money = market.NearSupplies.Zip(Prices, (supply, price) => price * supply).Sum();
        _ceilings = [.. market.NearSupplies.Select((supply, product) => Math.Max(2 * money / supply, Least[product])), 1];
    }

    /// <summary>The best estimate so far.</summary>
    public double[] Prices { get; private set; }

    /// <summary>Sure lower bounds.</summary>
    public double[] Least { get; }

    /// <summary>The last list that was used.</summary>
    public Shortlist? List { get; private set; }

    /// <summary>In a large market, the exact prices of a sample of its buyers. They have the market's large ties exactly.</summary>
    public PriceVector? SamplePrices { get; private set; }

    /// <summary>
    /// Yields the buyers who split their money, with the products that they split it between, whenever those may be right.
    /// </summary>
    public IEnumerable<Shortlist> Refine(Clock clock)
    {
        // About the gap between a buyer's two best products, or the step that one buyer's money makes in a price.
        var temperature = Math.Min(
            0.2,
            Math.Max((double)_market.BuyerCount / _market.Values.Given, 0.1 * _market.ProductCount / _market.BuyerCount)
        );
        if (Sample() is { } sample)
        {
            SamplePrices = FisherSolver.Solve(sample, clock).Allocation.Prices;
            Prices = SamplePrices.Near;
            temperature /= 25;
            if (SamplePrices.Exact.Distinct().Count() < Prices.Length)
            {
                List = new Shortlist(_market, Prices, 1, clock);
                yield return List;
            }
        }

        (double[] Prices, double Temperature, int Edges)? warmer = null;
        // The more buyers, the nearer some come to a tie by chance.
        var last = Math.Clamp(1e-5 / _market.BuyerCount, 2e-11, 1e-8);
        var mayBeEarly = true;
        while (true)
        {
            var list = Minimise(temperature, clock).Around(Prices, 1 + (12 * temperature), clock);
            // Once cooling sheds no more buyers, those left are truly tied, and little more will change.
            var isSteady = list.Products.Length >= 0.999 * warmer?.Edges && temperature < 1e-3;
            if (temperature <= 2 * last || (isSteady && mayBeEarly))
            {
                mayBeEarly = false;
                yield return list;
            }

            if (temperature <= 2 * last)
            {
                yield break;
            }

            var settled = Prices;
            var cooler = Math.Max(last, temperature * (isSteady ? Cooling * Cooling * Cooling : Cooling));

            // Tied products keep apart by a multiple of the temperature, so the last move predicts the next.
            if (warmer is { } previous)
            {
                var share = (temperature - cooler) / (previous.Temperature - temperature);
                Prices = Moved([.. settled.Select((price, product) => share * Math.Log(price / previous.Prices[product]))]);
            }

            warmer = (settled, temperature, list.Products.Length);
            temperature = cooler;
        }
    }

    // Its supplies shrink with its share of the money, so that its prices are like the market's.
    private Market? Sample()
    {
        var stride = _market.BuyerCount / Math.Max(5000, SampledPerProduct * _market.ProductCount);
        var random = new SplitMix(1);
        if (stride < 4)
        {
            return null;
        }

        var rows = Enumerable
            .Range(0, _market.BuyerCount / stride)
            .Select(i => (i * stride) + random.Below(stride))
            .Where(_market.IsActive)
            .ToArray();
        var budgets = _market.Budgets.Pick(rows);
        var values = _market.Values.Part(rows, [.. Enumerable.Range(0, _market.ProductCount)]);
        if (rows.Length == 0)
        {
            return null;
        }

        var share = (Rational)(budgets.Sum() / _market.Budgets.Sum()).ToDouble();
        Product[] products = [.. _market.Products.Select(product => product with { Supply = product.Supply * share })];
        var sample = new Market(_market.Name, products, BuyerNames.Numbered(rows.Length), budgets, values)
        {
            KeepMoney = _market.KeepMoney,
        };
        return products.Index().All(product => sample.IsWanted(product.Index) && product.Item.Supply >= 1e-60) ? sample : null;
    }

    private Shortlist Minimise(double temperature, Clock clock)
    {
        var steps = 0;
        for (var radius = (List is null ? 12 : 6) * temperature; ; radius = Math.Min(2 * radius, 30))
        {
            var reach = Math.Exp(radius + (SmoothedDual.Negligible * temperature));
            List = Shortlist.From(List, _market, Prices, reach, clock);
            var dual = new SmoothedDual(List, Prices, temperature, _lastDual, clock);
            _lastDual = dual;
            var change = new double[Prices.Length];
            double[] lowest = [.. Prices.Select((price, product) => Math.Log(_floors[product] / price))];
            var present = dual.At(change);
            var isSettled = false;
            var atEdge = false;
            for (; steps < MostSteps && !isSettled && !atEdge; steps++)
            {
                clock.ThrowIfExpired();
                bool IsPinned(int product) =>
                    product == _market.ProductCount
                    || (change[product] - lowest[product] < 0.01 * temperature && present.Demands[product] < present.Capacities[product]);
                var step = dual.NewtonStep(present, IsPinned, longest: 4 * radius);
                var longest = step.Max(Math.Abs);
                if (!double.IsFinite(longest))
                {
                    return List;
                }

                var length = Math.Min(Math.Min(1, 2 / longest), (radius - Spread(change)) / Spread(step));
                var point = new double[change.Length];
                var noise = 1e-13 * radius * present.Demands.Sum();
                isSettled = longest < 0.1 * temperature;

                // A backtracking line search.
                for (var tries = 0; ; tries++, length *= 0.4)
                {
                    var fall = 0.0;
                    for (var product = 0; product < point.Length; product++)
                    {
                        point[product] = Math.Max(lowest[product], change[product] + (length * step[product]));
                        fall += (point[product] - change[product]) * (present.Demands[product] - present.Capacities[product]);
                    }

                    var next = isSettled ? present : dual.At(point);
                    var fallsEnough = next.Value <= present.Value - (0.1 * fall) + noise;
                    if (isSettled || fallsEnough || tries == 20)
                    {
                        change = point;
                        present = next;
                        break;
                    }
                }

                atEdge = Spread(change) > 0.75 * radius;
            }

            Prices = Moved(change);
            if (isSettled || steps >= MostSteps)
            {
                return List;
            }
        }
    }

    private static double Spread(double[] numbers) => numbers.Max() - numbers.Min();

    private double[] Moved(double[] change) =>
        [.. Prices.Select((price, product) => Math.Clamp(price * Math.Exp(change[product]), Least[product], _ceilings[product]))];
}
