using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Validation;

/// <summary>
/// Finds the products that hold, for every buyer, one measure of the other products and maybe the budget. Under a name such as All one
/// may stand anywhere, and under any other name it is the first product or among the last.
/// </summary>
internal sealed class Margins(TableNumbers table, List<Lookalike> summaries)
{
    private const int MostNamed = 16;
    private const int MostAtEnd = 3;
    private const int FewestRows = 3;

    private readonly ValueTable _values = table.Values;

    // The margin of a summary is seldom the summary of the margins.
    private IEnumerable<int> Rows => Enumerable.Range(0, _values.Rows).Where(row => !summaries.Exists(summary => summary.Index == row));

    public List<Lookalike> Find()
    {
        var all = Enumerable.Range(0, _values.Products).Where(product => !table.IsProtectedProduct(product)).ToList();
        var named = all.Where(product => Vocabulary.IsSummary(table.Products[product])).Take(MostNamed).ToList();
        var last = Enumerable.Range(0, _values.Products).TakeLast(MostAtEnd).ToList();

        // Other margins may stand beside it, and take no part in it.
        List<List<int>> leftOut =
        [
            named,
            [],
            .. Enumerable.Range(1, MostAtEnd).Select(count => last.TakeLast(count).Union(named).ToList()),
        ];
        var candidates = all.FindAll(product => product == 0 || last.Contains(product) || named.Contains(product));
        return
        [
            .. candidates
                .Select(product =>
                    leftOut.Select(others => Fit(product, [.. others.Union([product])])).FirstOrDefault(fit => fit is not null)
                )
                .OfType<Lookalike>(),
        ];
    }

    /// <summary>True where the product's values count up by one, through the supply row if there is one.</summary>
    public static bool IsCounter(ValueTable values, int product, Rational? supply)
    {
        var first = values.Rows < FewestRows ? double.NaN : values.Find(0, product).Near;
        for (var row = 1; row < values.Rows; row++)
        {
            if (values.Find(row, product).Near != first + row)
            {
                return false;
            }
        }

        return supply?.ToDouble() is { } amount
            ? amount == first - 1 || amount == first + values.Rows
            : first <= 1 && values.Rows > FewestRows;
    }

    private Lookalike? Fit(int product, List<int> leftOut)
    {
        var others = _values.Products - leftOut.Count;
        var word = Vocabulary.StatisticOf(table.Products[product]);
        var isNamed = word != Statistic.None;
        if (others < 2 || !Rows.Skip(isNamed ? 1 : FewestRows - 1).Any())
        {
            return null;
        }

        // A count of answers or their spread is too often some product's values by chance.
        var measures = isNamed
            ? Measure.NamedBy(word)
            : Array.FindAll(Measure.Common, measure => measure.Words[0] is not (Statistic.Count or Statistic.Spread));
        foreach (var measure in measures)
        {
            bool Holds(bool withBudget, bool withZeros) =>
                Rows.All(row => measure.Is(_values[row, product], SeriesOf(row, leftOut, withBudget, withZeros)));
            var mayHaveBudget = table.Budgets is not null && (isNamed || measure == Measure.Sums);
            var isOfValues = Holds(false, false) || (measure != Measure.Sums && Holds(false, true));
            if (
                (isOfValues || (mayHaveBudget && (Holds(true, false) || Holds(true, true))))
                && Judge(product, leftOut, measure, isNamed, !isOfValues) is { } margin
            )
            {
                return margin;
            }
        }

        return null;
    }

    /// <summary>Null where the fit tells too little. A bundle may be worth the sum of its parts, but it has a supply of its own.</summary>
    private Lookalike? Judge(int product, List<int> leftOut, Measure measure, bool isNamed, bool hasBudget)
    {
        var supplies = Enumerable.Range(0, _values.Products).Except(leftOut).Select(other => table.Supply(other)?.ToDouble() ?? 0);
        var supplyFits = table.Supply(product) is not { } supply || measure.Is(supply, Tally(supplies));
        if (measure == Measure.Sums)
        {
            var realSums = Rows.Where(row => SeriesOf(row, leftOut, hasBudget, false).Count > 1).Take(2).Count();
            var isCertain = supplyFits && (isNamed || realSums > 1);
            var isBeyondChance = hasBudget || (isNamed && realSums > 1);
            return isCertain || realSums > 0 ? new(product, measure, isNamed, isBeyondChance) { IsCertain = isCertain } : null;
        }

        var given = Rows.Select(row => _values.Find(row, product).Near).Where(value => value > 0);
        var isTelling = given.Skip(FewestRows - 1).Any() && (isNamed || given.Distinct().Skip(1).Any()) && !IsCopy(product);
        return supplyFits && isTelling ? new(product, measure, isNamed, hasBudget) { IsCertain = isNamed } : null;
    }

    private static Series Tally(IEnumerable<double> numbers) =>
        numbers.Aggregate(default(Series), (series, number) => series.Plus(number)) with
        {
            Numbers = numbers,
        };

    private Series SeriesOf(int row, List<int> leftOut, bool withBudget, bool withZeros)
    {
        var series = Tally(_values.Of(row).Where(wish => !leftOut.Contains(wish.Product)).Select(wish => wish.Near));
        series = withZeros ? series.Plus(0, _values.Products - leftOut.Count - series.Count) : series;
        return withBudget ? series.Plus(table.Budgets!.Near(row)) : series;
    }

    private bool IsCopy(int product) =>
        Enumerable
            .Range(0, _values.Products)
            .Any(other => other != product && Rows.All(row => _values[row, other] == _values[row, product]));
}
