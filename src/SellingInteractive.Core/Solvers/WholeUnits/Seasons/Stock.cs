using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>
/// What may be left of one product, as a season goes on. Requests are given as rates: by size of party, the chance that a customer makes
/// one.
/// </summary>
internal abstract class Stock(int sizeCount)
{
    private const int MostCells = 1_000;

    /// <summary>Steps are short from this many standard deviations before the stock runs out, until as many after.</summary>
    private const double Reach = 3;

    /// <summary>A short step asks for this many standard deviations.</summary>
    private const double ShortStep = 0.5;

    /// <summary>It asks for at least this share of the stock, so that a vast stock takes no more steps than a small one.</summary>
    private const double ShortestStep = 0.01;

    private double _asked;

    /// <summary>By size, the chance that a party is served: now, or on average over the step that was last foreseen.</summary>
    public double[] Chances { get; } = [.. Enumerable.Repeat(1.0, sizeCount)];

    public abstract double Sold { get; }

    /// <summary>The chance that too little is left for any party.</summary>
    public abstract double SellOutChance { get; }

    protected abstract long[] Sizes { get; }

    protected abstract long Units { get; }

    /// <param name="units">At the start.</param>
    /// <param name="sizes">The sizes of party, rising.</param>
    /// <param name="mostPartiesCounted">Up to about so many parties of the largest size, what is left is counted exactly.</param>
    public static Stock Of(long units, long[] sizes, int mostPartiesCounted)
    {
        var fitting = Array.FindAll(sizes, size => size <= units);
        var cell = Math.Max(1, fitting.Aggregate(0L, Divisors.GreatestCommon));
        var isFew = units / cell <= MostCells && units / mostPartiesCounted <= fitting.LastOrDefault(1);
        return isFew ? new CountedStock(units, sizes, cell) : new LargeStock(units / cell * cell, sizes);
    }

    /// <summary>How many customers may come before the chances have changed too much to be taken as steady.</summary>
    public double LongestStep(ReadOnlySpan<double> rates)
    {
        var (mean, square) = Moments(rates);
        if (mean <= 0)
        {
            return double.PositiveInfinity;
        }

        var deviation = Math.Sqrt(Units * square / mean);
        var ahead = Units - _asked;
        return ahead < -(Reach + 1) * deviation
            ? double.PositiveInfinity
            : Math.Max(ahead - (Reach * deviation), Math.Max(ShortStep * deviation, ShortestStep * Units)) / mean;
    }

    /// <summary>Sets <see cref="Chances"/> to their means over so many customers, and sells nothing yet.</summary>
    public abstract void Foresee(ReadOnlySpan<double> rates, long customers);

    /// <summary>Serves so many customers.</summary>
    public virtual void Advance(ReadOnlySpan<double> rates, long customers) => _asked += customers * Moments(rates).Mean;

    /// <summary>Of the units that one customer asks for.</summary>
    protected (double Mean, double Square) Moments(ReadOnlySpan<double> rates)
    {
        var mean = 0.0;
        var square = 0.0;
        for (var size = 0; size < rates.Length; size++)
        {
            mean += rates[size] * Sizes[size];
            square += rates[size] * Sizes[size] * Sizes[size];
        }

        return (mean, square);
    }
}

/// <summary>A stock so large that the units asked for are near to normal, and the last party's size does not matter.</summary>
internal sealed class LargeStock(long units, long[] sizes) : Stock(sizes.Length)
{
    private double _mean;
    private double _variance;

    public override double Sold => SoldOf(_mean, _variance);

    public override double SellOutChance => Beyond((units - (sizes[0] / 2.0) - _mean) / Deviation(_variance));

    protected override long[] Sizes => sizes;

    protected override long Units => units;

    public override void Foresee(ReadOnlySpan<double> rates, long customers)
    {
        var (mean, variance) = After(rates, customers);
        if (mean > _mean)
        {
            Array.Fill(Chances, Math.Clamp((SoldOf(mean, variance) - Sold) / (mean - _mean), 0, 1));
        }
    }

    public override void Advance(ReadOnlySpan<double> rates, long customers)
    {
        base.Advance(rates, customers);
        (_mean, _variance) = After(rates, customers);
        Array.Fill(Chances, 1 - SellOutChance);
    }

    private static double Deviation(double variance) => Math.Sqrt(Math.Max(variance, 1e-12));

    private static double Density(double score) => Math.Exp(-score * score / 2) / Math.Sqrt(2 * Math.PI);

    // The normal law's upper tail, to 1e-7 (Abramowitz and Stegun, 26.2.17).
    private static double Beyond(double score)
    {
        var t = 1 / (1 + (0.2316419 * Math.Abs(score)));
        var tail =
            Density(score) * t * (0.319381530 + (t * (-0.356563782 + (t * (1.781477937 + (t * (-1.821255978 + (t * 1.330274429))))))));
        return score < 0 ? 1 - tail : tail;
    }

    private (double Mean, double Variance) After(ReadOnlySpan<double> rates, long customers)
    {
        var (mean, square) = Moments(rates);
        return (_mean + (customers * mean), _variance + (customers * (square - (mean * mean))));
    }

    // The mean of the lesser of the stock and what is asked for.
    private double SoldOf(double mean, double variance)
    {
        var deviation = Deviation(variance);
        var score = Math.Abs(units - mean) / deviation;
        return Math.Min(units, mean) - (deviation * (Density(score) - (score * Beyond(score))));
    }
}
