namespace SellingInteractive.Numbers;

/// <summary>A figure that may be only about right, such as a mean over random trials.</summary>
/// <param name="Value">With all its digits.</param>
/// <param name="IsExact">False if it must be shown with "about".</param>
/// <param name="Error">Its standard error; 0 where chance plays no part.</param>
internal readonly record struct Estimate(Rational Value, bool IsExact = true, double Error = 0)
{
    /// <summary>No figure that is only about right shows more.</summary>
    private const int MostDigits = 3;

    /// <summary>The least power of ten that is no smaller than the error; 0 if there is none.</summary>
    public Rational Place => Error > 0 && double.IsFinite(Error) ? Rational.FromDecimal(1, (int)Math.Ceiling(Math.Log10(Error))) : 0;

    /// <summary>Without the digits that chance decides. A figure that would vanish keeps its first.</summary>
    public Rational Rounded =>
        Place.IsZero || Value.IsZero
            ? Value
            : RoundedTo(Rational.Min(Place, Rational.FromDecimal(1, Readable.Magnitude(Value * Value.Sign))));

    public static implicit operator Estimate(Rational exact) => new(exact);

    public static Estimate operator -(Estimate one, Estimate other) =>
        new(one.Value - other.Value, one.IsExact && other.IsExact, double.Hypot(one.Error, other.Error));

    public static Estimate operator *(Estimate estimate, Rational factor) =>
        new(estimate.Value * factor, estimate.IsExact, estimate.Error * Math.Abs(factor.ToDouble()));

    public Rational RoundedTo(Rational place) => ((Value / place) + new Rational(1, 2)).Floor() * place;

    /// <summary>Such as "4.50", or "about 3,590".</summary>
    public string Money() => IsExact ? Readable.Money(Value) : $"about {Digits()}";

    public string Digits() => Readable.Number(Rounded, MostDigits);
}

/// <summary>Gathers one figure over random trials, by Welford's method, to give the standard error of its mean.</summary>
internal sealed class Scatter
{
    private int _count;
    private double _mean;
    private double _squares;

    public void Add(double figure)
    {
        var distance = figure - _mean;
        _mean += distance / ++_count;
        _squares += distance * (figure - _mean);
    }

    /// <param name="mean">Of the same trials, as exactly as it is known.</param>
    public Estimate Around(Rational mean) => new(mean, IsExact: false, Math.Sqrt(_squares / Math.Max(1, _count - 1) / _count));
}
