using System.Text;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Understanding;

/// <summary>
/// Finds the buyers and products that only sum up the others. A name such as Max or All makes one a suspect, and only its numbers decide,
/// so this runs on the whole table once it is read. The writer asks too, and protects whatever would be found.
/// </summary>
/// <param name="buyerNames">Every buyer's.</param>
/// <param name="productName">Each product's.</param>
/// <param name="budgets">Null where the table has none of its own.</param>
/// <param name="values">Every buyer's.</param>
/// <param name="supplies">Each product's, or null. A margin may count them as it counts any row.</param>
internal sealed class Summaries(
    BuyerNames buyerNames,
    Func<int, string> productName,
    Column? budgets,
    ValueTable values,
    Func<int, Rational?> supplies
)
{
    private const int MostAtOneEnd = 16;
    private const int MostUnknown = 4;
    private const int FewestRows = 3;

    private static readonly (Statistic Kind, string Name, Func<double[], double> Of)[] Statistics =
    [
        (Statistic.Whole, "sums", numbers => numbers.Sum()),
        (Statistic.Least, "least numbers", numbers => numbers[0]),
        (Statistic.Greatest, "greatest numbers", numbers => numbers[^1]),
        (Statistic.Count, "counts", numbers => numbers.Length),
        (Statistic.Whole, "means", numbers => numbers.Average()),
        (Statistic.Middle, "means", numbers => numbers.Average()),
        (Statistic.Middle, "medians", numbers => Quantile(numbers, 0.5)),
        (Statistic.Quartile, "medians", numbers => Quantile(numbers, 0.5)),
        (Statistic.Quartile, "lower quartiles", numbers => Quantile(numbers, 0.25)),
        (Statistic.Quartile, "upper quartiles", numbers => Quantile(numbers, 0.75)),
        (Statistic.Spread, "standard deviations", numbers => Math.Sqrt(Squares(numbers) / (numbers.Length - 1))),
        (Statistic.Spread, "standard deviations", numbers => Math.Sqrt(Squares(numbers) / numbers.Length)),
        (Statistic.Spread, "ranges", numbers => numbers[^1] - numbers[0]),
        (Statistic.Spread, "variances", numbers => Squares(numbers) / (numbers.Length - 1)),
        (Statistic.Spread, "variances", numbers => Squares(numbers) / numbers.Length),
    ];

    /// <summary>The buyers at either end whose names make them suspects. At the bottom, a few other rows may follow them.</summary>
    public static List<int> Suspects(BuyerNames names, Predicate<int> isProtected)
    {
        var suspects = new List<int>();
        bool IsSuspect(int buyer) =>
            suspects.Count < 2 * MostAtOneEnd
            && !suspects.Contains(buyer)
            && !isProtected(buyer)
            && Vocabulary.IsSummary(names.Text(buyer));
        for (var buyer = 0; buyer < names.Count && IsSuspect(buyer); buyer++)
        {
            suspects.Add(buyer);
        }

        for (var (buyer, others) = (names.Count - 1, 0); buyer >= 0 && others <= MostUnknown; buyer--)
        {
            if (IsSuspect(buyer))
            {
                suspects.Add(buyer);
            }
            else
            {
                others++;
            }
        }

        return suspects;
    }

    // One buyer with the very numbers of another is more likely than a lone summary that happens to have them.
    public static bool HasTwin(Column? budgets, ValueTable values, int buyer) =>
        Enumerable
            .Range(0, values.Rows)
            .Any(row =>
                row != buyer
                && budgets?.Compare(row, buyer) is null or 0
                && values
                    .Of(row)
                    .Select(wish => (wish.Product, wish.Value))
                    .SequenceEqual(values.Of(buyer).Select(wish => (wish.Product, wish.Value)))
            );

    // A sheet shows a mean or a deviation rounded.
    public static bool IsNear(Rational shown, double exact) =>
        Math.Abs(shown.ToDouble() - exact)
        <= Math.Max(
            1e-9 * exact,
            RationalText.TrySplitDecimal(shown, out _, out var exponent) && exponent < 0 ? 0.501 * Math.Pow(10, exponent) : 0
        );

    /// <summary>The suspects that hold one statistic of the other buyers in every column, with its name.</summary>
    public Dictionary<int, string> Rows(List<int> suspects)
    {
        var atEnds = suspects.FindAll(suspect =>
            Enumerable.Range(0, suspect).All(suspects.Contains) || Enumerable.Range(suspect, values.Rows - suspect).All(suspects.Contains)
        );
        var found = RowsAtEnds(atEnds);
        if (found.Count == suspects.Count)
        {
            return found;
        }

        var block = RowsAmongUnknown(suspects.FindAll(suspect => suspect >= values.Rows - MostAtOneEnd && suspect > 1));
        return block.Count > found.Count ? block : found;
    }

    /// <summary>
    /// A block at the bottom in which every suspect is a summary of the rows above. Its rows under unknown words count if their numbers do.
    /// </summary>
    private Dictionary<int, string> RowsAmongUnknown(List<int> suspects)
    {
        for (
            var start = suspects.DefaultIfEmpty().Min();
            start >= FewestRows && values.Rows - start - suspects.Count <= MostUnknown;
            start--
        )
        {
            List<int> block = [.. Enumerable.Range(start, values.Rows - start)];
            var found = Rows(block, Columns(block));
            if (found.Count > 1 && found.ContainsKey(start) && suspects.TrueForAll(found.ContainsKey))
            {
                return found;
            }
        }

        return [];
    }

    private Dictionary<int, string> RowsAtEnds(List<int> suspects)
    {
        // A suspect may be a real buyer, whom the summaries count.
        foreach (var real in suspects.Prepend(-1))
        {
            var left = suspects.FindAll(suspect => suspect != real);
            var found = left.Count == 0 || values.Rows - left.Count < 2 ? [] : Rows(left, Columns(left));
            if (found.Count == left.Count || (found.Count > 0 && real >= 0))
            {
                return found.Keys.ToList() is [var lone] && MayBePerson(buyerNames.Text(lone)) && HasTwin(budgets, values, lone)
                    ? []
                    : found;
            }
        }

        return suspects.Count > 1 && values.Rows - suspects.Count >= 2 ? Rows(suspects, Columns(suspects)) : [];
    }

    /// <summary>The suspect products that hold, for every buyer, one statistic of the other products and maybe the budget.</summary>
    public Dictionary<int, string> Margins(List<int> suspects, List<int> suspectRows) =>
        suspects
            .Take(MostAtOneEnd)
            .Select(product =>
                (
                    Product: product,
                    Statistic: Margin(product, [.. suspects.Where(other => other != product)], suspectRows)
                        ?? Margin(product, [], suspectRows)
                )
            )
            .Where(margin => margin.Statistic is not null)
            .ToDictionary(margin => margin.Product, margin => margin.Statistic!);

    private string? Margin(int product, List<int> otherSuspects, List<int> suspectRows)
    {
        var rows = Enumerable.Range(0, values.Rows).Where(row => !suspectRows.Contains(row));
        var others = values.Products - 1 - otherSuspects.Count;
        if (others < 2 || !rows.Skip(1).Any())
        {
            return null;
        }

        foreach (var (_, name, statistic) in Statistics.Where(each => each.Kind == Vocabulary.StatisticOf(productName(product))))
        {
            foreach (var (withBudget, withZeros) in new[] { (false, false), (true, false), (false, true), (true, true) })
            {
                var fits = rows.All(row =>
                {
                    var numbers = values
                        .Of(row)
                        .Where(wish => wish.Product != product && !otherSuspects.Contains(wish.Product))
                        .Select(wish => wish.Near)
                        .ToList();
                    numbers.AddRange(new double[withZeros ? others - numbers.Count : 0]);
                    numbers.AddRange(withBudget && budgets is not null ? [budgets.Near(row)] : []);
                    return numbers.Count == 0
                        ? values.Find(row, product).IsNone
                        : IsNear(values[row, product], statistic([.. numbers.Order()]));
                });
                if (
                    fits
                    && (name == "sums" || (rows.Count(row => !values.Find(row, product).IsNone) >= FewestRows && !IsCopy(product, rows)))
                    && SupplyFits(product, otherSuspects, statistic)
                )
                {
                    return name;
                }
            }
        }

        return null;
    }

    // Max and Min are people's names too, and Maximum is not.
    private static bool MayBePerson(ReadOnlySpan<char> name) => name.Length <= 5 && Ascii.IsValid(name);

    private static double Quantile(double[] sorted, double share)
    {
        var place = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    private static double Squares(double[] numbers) =>
        numbers.Average() is var mean ? numbers.Sum(number => (number - mean) * (number - mean)) : 0;

    private Dictionary<int, string> Rows(List<int> suspects, List<double>[] columns)
    {
        var (found, buyers) = (new Dictionary<int, string>(), values.Rows - suspects.Count);
        // Among ticked boxes and equal budgets, whoever ticks them all has the greatest numbers.
        var varies = Array.Exists(columns, column => column.Count > 0 && column[0] < column[^1]);
        foreach (var suspect in suspects.Where(suspect => budgets?.IsZero(suspect) == false || values.Of(suspect).Any()))
        {
            // A summary may leave the budgets out, or hold only theirs.
            var cells = Enumerable
                .Range(0, values.Of(suspect).Any() ? values.Products : 0)
                .Select(product => (Shown: values[suspect, product], Column: product))
                .Concat(budgets?.IsZero(suspect) == false ? [(budgets[suspect], values.Products)] : []);
            var named = Vocabulary.StatisticOf(buyerNames.Text(suspect));
            var mayBeAny =
                named == Statistic.None
                && Array.Exists(columns, column => column.Distinct().Skip(2).Any())
                && !buyerNames.Text(suspect).ContainsAnyInRange('0', '9')
                && !HasTwin(budgets, values, suspect);
            var statistic = Array.Find(Statistics, statistic =>
                (named == statistic.Kind || mayBeAny)
                && (
                    varies
                    || suspects.Count > 1
                    || named is not (Statistic.Least or Statistic.Greatest)
                    || !MayBePerson(buyerNames.Text(suspect))
                )
                && ((statistic.Name == "sums" && buyers > 2) || values.Of(suspect).Any())
                && cells.All(cell =>
                    Readings(columns[cell.Column], cell.Column, buyers)
                        .Any(numbers => numbers.Length == 0 ? cell.Shown.IsZero : IsNear(cell.Shown, statistic.Of(numbers)))
                )
            );
            if (statistic.Name is not null)
            {
                found[suspect] = statistic.Name;
            }
        }

        return found;
    }

    /// <summary>For each product and then the budgets, the other buyers' numbers above 0, sorted.</summary>
    private List<double>[] Columns(List<int> suspects)
    {
        var columns = Enumerable.Range(0, values.Products + 1).Select(_ => new List<double>()).ToArray();
        foreach (var row in Enumerable.Range(0, values.Rows).Where(row => !suspects.Contains(row)))
        {
            columns[^1].AddRange(budgets?.IsZero(row) == false ? [budgets.Near(row)] : []);
            foreach (var wish in values.Of(row))
            {
                columns[wish.Product].Add(wish.Near);
            }
        }

        Array.ForEach(columns, column => column.Sort());
        return columns;
    }

    /// <summary>What a sheet may have taken for the column: with its zeros or without, and with its supply or without.</summary>
    private IEnumerable<double[]> Readings(List<double> given, int column, int buyers)
    {
        yield return [.. given];
        double[] withZeros = [.. new double[buyers - given.Count], .. given];
        yield return withZeros;
        if (column < values.Products && supplies(column) is { Sign: > 0 } supply)
        {
            yield return [.. given.Append(supply.ToDouble()).Order()];
            yield return [.. withZeros.Append(supply.ToDouble()).Order()];
        }
    }

    // A bundle may be worth the sum of its parts, but it has a supply of its own.
    private bool SupplyFits(int product, List<int> otherSuspects, Func<double[], double> statistic)
    {
        var others = Enumerable
            .Range(0, values.Products)
            .Except([product, .. otherSuspects])
            .Select(other => supplies(other)?.ToDouble() ?? 0);
        return supplies(product) is not { } supply || IsNear(supply, statistic([.. others.Order()]));
    }

    private bool IsCopy(int product, IEnumerable<int> rows) =>
        Enumerable.Range(0, values.Products).Any(other => other != product && rows.All(row => values[row, other] == values[row, product]));
}
