using SellingInteractive.Drawing;

namespace SellingInteractive;

/// <summary>The charts that can be drawn of a solution.</summary>
public enum ChartKind
{
    /// <summary>Demand for each of a pair of products against their price ratio.</summary>
    Demand,

    /// <summary>Buyers by their values for a pair of products, with the price line.</summary>
    Buyers,

    /// <summary>Sold against supply.</summary>
    Sales,

    /// <summary>Total utility at each price ratio of a pair of products, with the bound.</summary>
    Utility,

    /// <summary>The prices of <see cref="Method.Iterative"/>, step by step.</summary>
    Path,

    /// <summary>The spread of utility over buyers.</summary>
    Spread,

    /// <summary>Each price against its price in the relaxation.</summary>
    Prices,

    /// <summary>Where the money goes.</summary>
    Revenue,

    /// <summary>With whole units, earnings and units sold against a product's price; one chart for each product.</summary>
    Earnings,

    /// <summary>With whole units, earnings over the prices of a pair of products.</summary>
    Map,
}

/// <summary>Charts of a solution. Return it from a notebook cell, or call <see cref="Views.ToHtml(Plot)"/>.</summary>
public sealed class Plot
{
    internal Plot(string title, IReadOnlyList<Figure> figures)
    {
        Title = title;
        Figures = figures;
    }

    internal string Title { get; }

    internal IReadOnlyList<Figure> Figures { get; }

    /// <summary>The charts' titles, one a line.</summary>
    public override string ToString() => string.Join('\n', Figures.Select(figure => figure.Title));
}
