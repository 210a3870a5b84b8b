using SellingInteractive.Charts;
using SellingInteractive.Documents;
using SellingInteractive.Forecasting;
using SellingInteractive.Pages;

namespace SellingInteractive.Commands;

/// <summary>The work of the verbs when they are about customers who were not asked.</summary>
internal static class Recommending
{
    /// <summary>True with any option of a forecast, and after a recommendation until the next solve.</summary>
    public static bool Applies(Job job) =>
        ForecastFlags.All.Any(job.Arguments.Has) || job.Markets.Any(memory => memory.Recommendation is not null);

    /// <summary>Like a solve, it takes its own options alone.</summary>
    public static Forecast Recommend(Job job)
    {
        var forecast = Search(job, job.Own.Market, given: null, ForecastFlags.Read(job.Arguments, new ForecastOptions()), known: null);
        job.Own.Memory.NoteRecommendation(forecast, job.Own.Options);
        return forecast;
    }

    /// <summary>The recommendation that a question is about. The work on that does not start after an interruption.</summary>
    public static Forecast LastOrNew(Job job) => LastOrNew(job, job.Continued);

    /// <summary>For a run that does not show the forecast's own view.</summary>
    public static Forecast WithWarnings(Job job, Forecast forecast)
    {
        foreach (var remark in forecast.Remarks)
        {
            (remark.IsSure ? job.Inform : job.Warn)(remark.Text);
        }

        return forecast;
    }

    public static Forecast Try(Job job, IReadOnlyDictionary<string, Rational> prices) =>
        Search(job, job.Continued.Market, prices, OptionsOfQuestion(job), Reusable(job, job.Continued));

    public static Note Explain(Job job)
    {
        var name = job.Arguments.Text(Flags.ExplainedProduct);
        var product = name is null ? default(int?) : job.Continued.Market.ProductIndex(name);
        return new Note(ForecastReasons.Of(WithWarnings(job, LastOrNew(job)), product, job.CancellationToken));
    }

    public static Note Diff(Job job, Variant before, Variant after) =>
        new(ForecastReasons.Difference(LastOrNew(job, before), LastOrNew(job, after)));

    /// <summary>The products that the options ask to draw; none for the usual ones.</summary>
    public static IReadOnlyList<string> Drawn(Job job) =>
        job.Arguments.Text(Flags.Chart) is { } name && ChartNames.Parse(name) != ChartKind.Earnings
            ? throw new MarketException(
                $"a recommendation has only the earnings charts; for the {name} chart of the buyers who answered, solve first"
            )
            : [.. job.Arguments.All(Flags.Pair).Select(product => job.Continued.Market.Product(product).Name)];

    public static string Page(Job job)
    {
        var products = Drawn(job);
        var forecast = WithWarnings(job, LastOrNew(job));
        job.Heartbeat.Begin("drawing");
        return Report.Page(forecast, ForecastChart.Of(forecast, products, job.CancellationToken));
    }

    /// <summary>No recommendation gets out before the checker has tested it against the rules.</summary>
    public static Note Checked { get; } =
        new(
            new Paragraph(
                "They may sell out early, so they need not be valid for the buyers who answered, and a forecast has no proof.",
                Tone.Good,
                "The recommended prices keep every rule."
            )
        );

    /// <summary>For a verb that knows only the buyers in the file.</summary>
    public static void SayIfAboutTheSample(Job job)
    {
        if (job.Markets.Any(memory => memory.Recommendation is not null))
        {
            job.Inform("This is about the buyers who answered, as solve is. It is no forecast, and does not use the recommendation.");
        }
    }

    private static Forecast LastOrNew(Job job, Variant variant)
    {
        var forecast = Reusable(job, variant) ?? Search(job, variant.Market, given: null, OptionsOfQuestion(job), known: null);
        job.CancellationToken.ThrowIfCancellationRequested();
        return forecast;
    }

    private static Forecast? Reusable(Job job, Variant variant) =>
        ForecastFlags.All.Append(Flags.TimeLimit).Any(job.Arguments.Has) ? null : variant.KnownRecommendation;

    private static ForecastOptions OptionsOfQuestion(Job job)
    {
        job.Arguments.Forbid("has no meaning for a forecast; leave it out, or solve first", Flags.Method, Flags.Epsilon);
        var last = job.Markets.Select(memory => memory.Recommendation).OfType<Forecast>().LastOrDefault();
        return ForecastFlags.Read(job.Arguments, last?.Survey.Options ?? new ForecastOptions());
    }

    private static Forecast Search(
        Job job,
        Market market,
        IReadOnlyDictionary<string, Rational>? given,
        ForecastOptions forecast,
        Forecast? known
    )
    {
        var options = job.ReadSolveOptions();
        return job.Search(token => Forecaster.Run(market, given, forecast, options, token, known));
    }
}
