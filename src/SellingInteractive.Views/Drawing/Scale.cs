using SellingInteractive.Numbers;

namespace SellingInteractive.Drawing;

internal sealed record Tick(double At, string Text);

/// <summary>An axis of a figure.</summary>
internal sealed record Scale(string Title, double Min, double Max, bool IsLog = false)
{
    /// <summary>Values that span more than this factor get a logarithmic scale.</summary>
    private const double WideSpan = 40;

    private const int TicksWanted = 8;

    /// <summary>Ticks that stay when the reader zooms, such as the names beside bars.</summary>
    public IReadOnlyList<Tick>? FixedTicks { get; init; }

    public bool HasGrid { get; init; } = true;

    public string FullTitle => IsLog ? $"{Title} (log scale)" : Title;

    /// <summary>Holds all the values, with a margin.</summary>
    public static Scale Around(string title, IEnumerable<double> values, bool mayBeLog = false)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(1).ToList();
        var (min, max) = (finite.Min(), finite.Max());
        if (mayBeLog && min > 0 && max > min * WideSpan)
        {
            var factor = Math.Exp((Math.Log(max) - Math.Log(min)) * 0.07);
            return new Scale(title, min / factor, Math.Min(max * factor, double.MaxValue), IsLog: true);
        }

        var margin =
            max > min ? Math.Max((max - min) * 0.06, max * 1e-5)
            : max > 0 ? max * 0.1
            : 1;
        return new Scale(title, min - margin, max + margin);
    }

    /// <summary>Round numbers, none negative, a whole number apart if asked.</summary>
    public static IReadOnlyList<Tick> EvenTicks(double min, double max, bool whole = false)
    {
        Rational rough = Math.Max((max - min) / TicksWanted, whole ? 1 : double.Epsilon);
        var unit = Rational.FromDecimal(1, Readable.Magnitude(rough));
        var step = ((int[])[1, 2, 5, 10]).Select(factor => unit * factor).First(candidate => candidate >= rough);
        var first = (Math.Max(min, 0) / step).Ceiling() * step;
        return Labelled([.. Enumerable.Range(0, TicksWanted + 1).Select(index => first + (step * index)).Where(value => value <= max)]);
    }

    /// <summary>Round numbers that lie about evenly on a logarithmic scale.</summary>
    public static IReadOnlyList<Tick> LogTicks(double min, double max)
    {
        var low = (int)Math.Floor(Math.Log10(min));
        var high = (int)Math.Ceiling(Math.Log10(max));
        var decades = Math.Log10(max) - Math.Log10(min);
        if (decades < 0.7)
        {
            return EvenTicks(min, max);
        }

        int[] leads =
            decades < 1.5 ? [10, 15, 20, 30, 50, 70]
            : decades < 3.7 ? [10, 20, 50]
            : [10];
        var stride = (int)Math.Ceiling(decades / TicksWanted);
        return Labelled([
            .. Enumerable
                .Range(low, high - low + 1)
                .Where(exponent => exponent % stride == 0)
                .SelectMany(exponent => leads.Select(lead => Rational.FromDecimal(lead, exponent - 1)))
                .Where(value => value >= min && value <= max),
        ]);
    }

    public IReadOnlyList<Tick> Ticks() => FixedTicks ?? (IsLog ? LogTicks(Min, Max) : EvenTicks(Min, Max));

    public bool CanPlace(double value) => double.IsFinite(Place(value));

    /// <summary>The value's place along the axis, in units that lie evenly.</summary>
    public double Place(double value) => IsLog ? Math.Log10(value) : value;

    private static List<Tick> Labelled(List<Rational> values)
    {
        var format = Readable.Among(values);
        return values.ConvertAll(value => new Tick(value.ToDouble(), format(value)));
    }
}
