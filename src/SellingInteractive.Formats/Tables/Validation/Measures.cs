using System.Text;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Validation;

/// <summary>
/// A table's numbers, in which summaries and margins are sought. The writer asks too, and protects whatever would be found.
/// </summary>
/// <param name="Names">Null where the rows have none.</param>
/// <param name="Budgets">Null where the table has none of its own.</param>
/// <param name="Values">Every buyer's.</param>
/// <param name="Products">Each one's name.</param>
/// <param name="Supply">A product's own, or null. A summary may count it as it counts any row.</param>
internal sealed record TableNumbers(
    BuyerNames? Names,
    Column? Budgets,
    ValueTable Values,
    IReadOnlyList<string> Products,
    Func<int, Rational?> Supply
)
{
    /// <summary>A budget that an option gave, which says nothing about its row.</summary>
    public Rational? DefaultBudget { get; init; }

    public Predicate<int> IsProtectedRow { get; init; } = _ => false;

    public Predicate<int> IsProtectedProduct { get; init; } = _ => false;
}

/// <summary>A buyer or a product whose numbers are a measure of the others'.</summary>
/// <param name="Index">The buyer or the product.</param>
/// <param name="Measure">What its numbers are.</param>
/// <param name="IsNamed">True where its name says so too.</param>
/// <param name="IsBeyondChance">True where no real buyer or product is likely to fit so.</param>
internal sealed record Lookalike(int Index, Measure Measure, bool IsNamed, bool IsBeyondChance)
{
    /// <summary>True for one that is left out. The others are read, with a warning.</summary>
    public bool IsCertain { get; init; }

    /// <summary>True for a fit that many a real buyer has. It counts only beside a certain one.</summary>
    public bool IsWeak { get; init; }
}

/// <summary>What a summary may hold.</summary>
/// <param name="Name">In the plural.</param>
/// <param name="Of">Computes it.</param>
/// <param name="Words">The kinds of name that say so.</param>
internal sealed record Measure(string Name, Func<Series, double> Of, params Statistic[] Words)
{
    public static readonly Measure Sums = new("sums", series => series.Sum, Statistic.Whole);

    /// <summary>Those that are tried under any name.</summary>
    public static readonly Measure[] Common =
    [
        Sums,
        new("least numbers", series => series.Least, Statistic.Least),
        new("greatest numbers", series => series.Greatest, Statistic.Greatest),
        new("counts", series => series.Count, Statistic.Count),
        new("means", series => series.Sum / series.Count, Statistic.Whole, Statistic.Middle),
        new("standard deviations", series => Math.Sqrt(series.Scatter / (series.Count - 1)), Statistic.Spread),
    ];

    private static readonly Measure[] All =
    [
        .. Common,
        new("medians", series => series.Quantile(0.5), Statistic.Middle, Statistic.Quartile),
        new("lower quartiles", series => series.Quantile(0.25), Statistic.Quartile),
        new("upper quartiles", series => series.Quantile(0.75), Statistic.Quartile),
        new("standard deviations", series => Math.Sqrt(series.Scatter / series.Count), Statistic.Spread),
        new("ranges", series => series.Greatest - series.Least, Statistic.Spread),
        new("variances", series => series.Scatter / (series.Count - 1), Statistic.Spread),
        new("variances", series => series.Scatter / series.Count, Statistic.Spread),
    ];

    public bool IsExtreme => Words[0] is Statistic.Least or Statistic.Greatest;

    public static Measure[] NamedBy(Statistic word) => Array.FindAll(All, measure => Array.IndexOf(measure.Words, word) >= 0);

    // Max and Min are people's names too, and Maximum is not.
    public static bool MayBePerson(ReadOnlySpan<char> name) => name.Length <= 5 && Ascii.IsValid(name);

    /// <summary>A sheet shows a mean or a deviation rounded.</summary>
    public bool Is(Rational shown, Series series)
    {
        if (series.Count == 0)
        {
            return shown.IsZero;
        }

        var exact = Of(series);
        var places = RationalText.TrySplitDecimal(shown, out _, out var exponent) ? -exponent : 0;

        // 33.0 has lost its zero by now.
        places = shown.Denominator.IsOne && Words[^1] is Statistic.Middle or Statistic.Spread ? 1 : places;
        return Math.Abs(shown.ToDouble() - exact) <= Math.Max(1e-9 * exact, places > 0 ? 0.501 * Math.Pow(10, -places) : 0);
    }
}

/// <summary>Some numbers, tallied.</summary>
internal readonly record struct Series(int Count, double Sum, double Squares, double Least, double Greatest)
{
    /// <summary>The numbers themselves, which only quantiles go through.</summary>
    public IEnumerable<double>? Numbers { get; init; }

    public double Scatter => Math.Max(0, Squares - (Sum * Sum / Count));

    public Series Plus(double number, int times = 1) =>
        times == 0
            ? this
            : new(
                Count + times,
                Sum + (times * number),
                Squares + (times * number * number),
                Count == 0 ? number : Math.Min(Least, number),
                Math.Max(Greatest, number)
            )
            {
                Numbers = Numbers?.Concat(Enumerable.Repeat(number, times)),
            };

    public double Quantile(double share)
    {
        double[] sorted = [.. Numbers!.Order()];
        var place = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }
}
