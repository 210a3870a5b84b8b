using SellingInteractive.Numbers;

namespace SellingInteractive.Pages;

/// <summary>A forecast of money, without the digits that its range makes meaningless.</summary>
internal sealed record RoundedRange(Rational Value, Rational Low, Rational High)
{
    /// <summary>However narrow the range, it keeps about four digits.</summary>
    private const double LeastWidth = 0.01;

    public string Middle => Readable.Money(Value);

    public string Ends => $"{Readable.Money(Low)} to {Readable.Money(High)}";

    public string Whole => $"{Middle} ({Ends})";

    public bool HoldsZero => Low.Sign <= 0 && High.Sign >= 0;

    public RoundedRange Negated => new(-Value, -High, -Low);

    /// <summary>Half of the range's width keeps two digits. The ends are rounded outward.</summary>
    public static RoundedRange Of(ForecastRange range)
    {
        Rational width = Math.Max(range.High - range.Value, LeastWidth * Math.Abs(range.Value));
        var unit = width.IsZero ? 1 : Rational.FromDecimal(1, Readable.Magnitude(width) - 1);
        return new RoundedRange(
            new Estimate(range.Value).RoundedTo(unit),
            (range.Low / unit).Floor() * unit,
            (range.High / unit).Ceiling() * unit
        );
    }
}
