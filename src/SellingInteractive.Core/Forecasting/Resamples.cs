using SellingInteractive.Certifying;
using SellingInteractive.Numbers;

namespace SellingInteractive.Forecasting;

/// <summary>The bootstrap (Efron, 1979): how a figure varies over samples drawn from the sample. Every call draws the same ones.</summary>
internal static class Resamples
{
    /// <summary>So many standard deviations hold 90% of a normal law.</summary>
    public const double Deviations = 1.645;

    /// <summary>By resample, what each price list earns.</summary>
    public static double[][] Earnings(Survey survey, IReadOnlyList<PricedPopulation> lists, int count, CancellationToken cancellation) =>
        Blocks.Map(count, 1, (resample, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var random = new SplitMix(new SplitMix((ulong)resample).Next());
            var weights = new double[survey.Weights.Length];
            for (var draw = 0; draw < weights.Length; draw++)
            {
                var respondent = random.Below(weights.Length);
                weights[respondent] += survey.Weights[respondent];
            }

            var shares = survey.SharesOf(weights);
            return lists.Select(list => list.Earnings(shares)).ToArray();
        });

    /// <summary>The standard deviation of a figure that is made of each resample's earnings.</summary>
    public static double Spread(double[][] resamples, Func<double[], double> figure)
    {
        var figures = Array.ConvertAll(resamples, each => figure(each));
        var mean = figures.Average();
        return Math.Sqrt(figures.Sum(each => (each - mean) * (each - mean)) / (figures.Length - 1));
    }
}
