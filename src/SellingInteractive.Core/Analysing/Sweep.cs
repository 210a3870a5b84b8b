using SellingInteractive.Analysing;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>A market's prices and totals as one supply, floor, cost, budget or rival's price varies.</summary>
public sealed class Sweep
{
    internal Sweep(Market market, SweepSubject subject, Method method, IEnumerable<SweepPoint> points, int skipped) =>
        (Market, Subject, Method, Points, Skipped) = (market, subject, method, points.ToList().AsReadOnly(), skipped);

    /// <summary>The market as it was given.</summary>
    public Market Market { get; }

    /// <summary>In rising order of what varies; never empty.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>How many points the time limit, or a stop, left unsolved. The solved ones still spread over the range.</summary>
    public int Skipped { get; }

    /// <summary>The values at which the price rules leave no valid prices, rising. They have no point.</summary>
    public IReadOnlyList<Rational> WithoutPrices { get; internal init; } = [];

    internal SweepSubject Subject { get; }

    internal Method Method { get; }

    internal bool WasStopped { get; init; }
}

/// <summary>One solve of a <see cref="Sweep"/>. It keeps nothing about single buyers; solve the changed market for that.</summary>
public sealed class SweepPoint
{
    internal SweepPoint(Rational value, Solution solution)
    {
        Value = value;
        Products = solution.Products;
        Revenue = solution.Revenue;
        Surplus = solution.Surplus;
        Utility = solution.Utility;
        UpperBound = solution.UpperBound;
        Status = solution.Status;
        Profit = solution.Profit;
        Reached = solution.Value;
        Assurance = Assurance.Of(solution);
    }

    /// <summary>The supply, floor, cost, budget or rival's price.</summary>
    public Rational Value { get; }

    /// <summary>Each product's price and sales, in the market's order.</summary>
    public IReadOnlyList<Sale> Products { get; }

    /// <summary>The sum of all buyers' utilities.</summary>
    public Rational Utility { get; }

    /// <summary>The money that all buyers pay.</summary>
    public Rational Revenue { get; }

    /// <inheritdoc cref="Solution.Profit"/>
    public Rational Profit { get; }

    /// <inheritdoc cref="Solution.Surplus"/>
    public Rational? Surplus { get; }

    /// <summary>No valid outcome at this point reaches more of the goal.</summary>
    public Rational UpperBound { get; }

    /// <summary>Whether this point is proven optimal.</summary>
    public SolutionStatus Status { get; }

    /// <summary>The value of the market's goal.</summary>
    internal Rational Reached { get; }

    internal Assurance Assurance { get; }

    internal Rational Total(Goal goal) => goal.Pick(Utility, Revenue, Profit);
}
