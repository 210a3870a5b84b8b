using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using SellingInteractive.Analysing;
using SellingInteractive.Charts;
using SellingInteractive.Documents;
using SellingInteractive.Pages;
using SellingInteractive.Writing;

namespace SellingInteractive;

/// <summary>
/// Results as an HTML fragment or as plain text. Both are cut to a screenful, need no network and are the same in every culture.
/// </summary>
public static class Views
{
    /// <summary>The products, any warnings and the first buyers.</summary>
    public static string ToHtml(this Market market) => Html.Write(MarketView.Of(Given(market)));

    /// <inheritdoc cref="ToHtml(Market)"/>
    public static string ToText(this Market market) => PlainText.Write(MarketView.Of(Given(market)));

    /// <summary>What sells at which price, whether it is proven optimal, and what the first buyers get.</summary>
    public static string ToHtml(this Solution solution) => Html.Write(SolutionView.Of(Given(solution)));

    /// <inheritdoc cref="ToHtml(Solution)"/>
    public static string ToText(this Solution solution) => PlainText.Write(SolutionView.Of(Given(solution)));

    /// <summary>The prices beside today's, what they should earn and gain, and how sure that is.</summary>
    public static string ToHtml(this Forecast forecast) => Html.Write(ForecastView.Of(Given(forecast)));

    /// <inheritdoc cref="ToHtml(Forecast)"/>
    public static string ToText(this Forecast forecast) => PlainText.Write(ForecastView.Of(Given(forecast)));

    /// <summary>The finding and the first violations.</summary>
    public static string ToHtml(this Verdict verdict) => Html.Write(VerdictView.Of(Given(verdict)));

    /// <inheritdoc cref="ToHtml(Verdict)"/>
    public static string ToText(this Verdict verdict) => PlainText.Write(VerdictView.Of(Given(verdict)));

    /// <summary>The prices and utility if buyers could split their budgets, and the first shares of the allocation.</summary>
    public static string ToHtml(this Relaxation relaxation) => Html.Write(RelaxationView.Of(Given(relaxation)));

    /// <inheritdoc cref="ToHtml(Relaxation)"/>
    public static string ToText(this Relaxation relaxation) => PlainText.Write(RelaxationView.Of(Given(relaxation)));

    /// <summary>The paragraphs, each led by its claim.</summary>
    public static string ToHtml(this Explanation explanation) => Html.Write(ExplanationView.Of(Given(explanation)));

    /// <inheritdoc cref="ToHtml(Explanation)"/>
    public static string ToText(this Explanation explanation) => PlainText.Write(ExplanationView.Of(Given(explanation)));

    /// <summary>Each method's utility, ratio to the best, promise and time.</summary>
    public static string ToHtml(this Comparison comparison) => Html.Write(ComparisonView.Of(Given(comparison)));

    /// <inheritdoc cref="ToHtml(Comparison)"/>
    public static string ToText(this Comparison comparison) => PlainText.Write(ComparisonView.Of(Given(comparison)));

    /// <summary>Demand against supply at the prices tried, the totals beside the optimum's, and who would switch.</summary>
    public static string ToHtml(this Trial trial) => Html.Write(TrialView.Of(Given(trial)));

    /// <inheritdoc cref="ToHtml(Trial)"/>
    public static string ToText(this Trial trial) => PlainText.Write(TrialView.Of(Given(trial)));

    /// <summary>The prices and sales before and after, and the buyers who gain or lose most.</summary>
    public static string ToHtml(this Difference difference) => Html.Write(DifferenceView.Of(Given(difference)));

    /// <inheritdoc cref="ToHtml(Difference)"/>
    public static string ToText(this Difference difference) => PlainText.Write(DifferenceView.Of(Given(difference)));

    /// <summary>Charts of the prices and the utility, a slider through the points, and a table of them.</summary>
    public static string ToHtml(this Sweep sweep) => Html.Write(SweepView.WithCharts(Given(sweep)));

    /// <summary>A table of every point.</summary>
    public static string ToText(this Sweep sweep) => PlainText.Write(SweepView.TableOnly(Given(sweep)));

    /// <summary>The charts as static pictures, which turn interactive in a notebook.</summary>
    public static string ToHtml(this Plot plot) => Html.Write(PlotView.Of(Given(plot)));

    /// <summary>Each chart's title and caption.</summary>
    public static string ToText(this Plot plot) => PlainText.Write([new Heading(Given(plot).Title), .. plot.Figures]);

    /// <summary>Charts of a solution.</summary>
    /// <param name="solution">What to draw.</param>
    /// <param name="kind">One chart; leave it out for those that suit the market.</param>
    /// <param name="first">
    /// With <paramref name="second"/>, the products for the charts that show a pair; the two with most revenue unless given.
    /// </param>
    /// <param name="second">The other product of the pair.</param>
    /// <param name="cancellationToken">Ends the work, before the next chart, with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">A name is unknown, or the chart cannot be drawn for this market or pair.</exception>
    public static Plot Plot(
        this Solution solution,
        ChartKind? kind = null,
        string? first = null,
        string? second = null,
        CancellationToken cancellationToken = default
    ) =>
        new(
            $"Charts for {Given(solution).Market.Called()}",
            ChartChoice.Figures(solution, kind, first, second, everything: false, cancellationToken)
        );

    /// <summary>One HTML page that needs no network, with the solution, its explanation and every chart that applies.</summary>
    /// <inheritdoc cref="Plot(Solution, ChartKind?, string?, string?, CancellationToken)"/>
    public static string ToReport(
        this Solution solution,
        ChartKind? kind = null,
        string? first = null,
        string? second = null,
        CancellationToken cancellationToken = default
    ) => Report.Page(Given(solution), ChartChoice.Figures(solution, kind, first, second, everything: true, cancellationToken));

    /// <summary>For each of the twelve products with most revenue, the forecast against its price, with the range as a band.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
    public static Plot Plot(this Forecast forecast, CancellationToken cancellationToken = default) =>
        PlotOf(Given(forecast), [], cancellationToken);

    /// <summary>One HTML page that needs no network, with the forecast and its charts.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
    public static string ToReport(this Forecast forecast, CancellationToken cancellationToken = default) =>
        Report.Page(Given(forecast), ForecastChart.Of(forecast, [], cancellationToken));

    internal static Plot PlotOf(Forecast forecast, IReadOnlyList<string> products, CancellationToken cancellation) =>
        new($"Forecasts for {forecast.Market.Called()}", ForecastChart.Of(forecast, products, cancellation));

    private static T Given<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}
