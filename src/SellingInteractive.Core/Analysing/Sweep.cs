using SellingInteractive.Analysing;

namespace SellingInteractive;

/// <summary>A market's prices and utility as one supply, floor or budget varies.</summary>
public sealed class Sweep
{
    internal Sweep(Market market, SweepSubject subject, Method method, IEnumerable<SweepPoint> points, int skipped) =>
        (Market, Subject, Method, Points, Skipped) = (market, subject, method, points.ToList().AsReadOnly(), skipped);

    /// <summary>The market as it was given.</summary>
    public Market Market { get; }

    /// <summary>In rising order of the supply, floor or budget; never empty.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>How many points the time limit, or a stop, left unsolved. The solved ones still spread over the range.</summary>
    public int Skipped { get; }

    internal SweepSubject Subject { get; }

    internal Method Method { get; }

    internal bool WasStopped { get; init; }
}

/// <summary>One solve of a <see cref="Sweep"/>. It keeps nothing about single buyers; solve the changed market for that.</summary>
public sealed class SweepPoint
{
    internal SweepPoint(Rational value, Solution solution)
    {
        (Value, Products, Revenue, Surplus) = (value, solution.Products, solution.Revenue, solution.Surplus);
        (Utility, UpperBound, Status) = (solution.Utility, solution.UpperBound, solution.Status);
    }

    /// <summary>The supply, floor or budget.</summary>
    public Rational Value { get; }

    /// <summary>Each product's price and sales, in the market's order.</summary>
    public IReadOnlyList<Sale> Products { get; }

    /// <summary>The sum of all buyers' utilities.</summary>
    public Rational Utility { get; }

    /// <summary>The money that all buyers pay.</summary>
    public Rational Revenue { get; }

    /// <inheritdoc cref="Solution.Surplus"/>
    public Rational? Surplus { get; }

    /// <summary>No semi equilibrium at this point has a greater total utility.</summary>
    public Rational UpperBound { get; }

    /// <summary>Whether this point is proven optimal.</summary>
    public SolutionStatus Status { get; }
}
