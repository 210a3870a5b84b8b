using SellingInteractive.Analysing;

namespace SellingInteractive;

/// <summary>What today's prices bring, beside a solution.</summary>
public sealed class TodayFigures
{
    internal TodayFigures(Today today)
    {
        Oversold = today.Trial.Oversells;
        Utility = today.Total(Goal.Utility).Rounded;
        Revenue = today.Total(Goal.Revenue).Rounded;
        Profit = today.Total(Goal.Profit).Rounded;
        Gain = today.Gain.Rounded;
        Sold = [.. today.Trial.Products.Select((_, product) => today.Sold(product).Rounded)];
    }

    /// <summary>
    /// True when today's prices oversell. Buyers are then served as they come, and each figure is a mean over seeded orders of arrival,
    /// without the digits that chance decides.
    /// </summary>
    public bool Oversold { get; }

    /// <inheritdoc cref="Solution.Utility"/>
    public Rational Utility { get; }

    /// <inheritdoc cref="Solution.Revenue"/>
    public Rational Revenue { get; }

    /// <inheritdoc cref="Solution.Profit"/>
    public Rational Profit { get; }

    /// <summary>How much more of its goal the solution reaches; negative if less.</summary>
    public Rational Gain { get; }

    /// <summary>The units of each product, in the market's order.</summary>
    public IReadOnlyList<Rational> Sold { get; }
}
