using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Validation;

/// <summary>
/// Finds the rows at the top and bottom of a table that only sum up the rest. Numbers decide. A name such as Max widens the measures that
/// are tried, and makes a fit certain; sums are certain under any name.
/// </summary>
internal sealed class SummaryRows
{
    private const int MostNamed = 16;
    private const int MostUnnamed = 5;
    private const int FewestOthers = 3;

    private readonly TableNumbers _table;
    private readonly ValueTable _values;
    private readonly List<int> _top;
    private readonly List<int> _bottom;
    private readonly int[] _ends;

    // Of the rows between the ends. The budgets go first, as they rule out nearly every row at little cost.
    private Series? _innerBudgets;
    private Series[]? _innerValues;

    private SummaryRows(TableNumbers table)
    {
        _table = table;
        _values = table.Values;
        _top = End(0, 1);
        _bottom = End(_values.Rows - 1, -1);
        _ends = [.. _top.Union(_bottom)];
    }

    private int BudgetColumn => _values.Products;

    /// <summary>False where the names at both ends have digits, which spares most large tables the search.</summary>
    public static bool MayExist(TableNumbers table)
    {
        var rows = table.Values.Rows;
        var mayExist = rows > 2 && IsCandidate(table, 0);
        for (var row = Math.Max(2, rows - MostUnnamed); row < rows; row++)
        {
            mayExist |= IsCandidate(table, row);
        }

        return mayExist;
    }

    /// <summary>A loose fit is worth a warning where there is no other, and never costs a buyer.</summary>
    public static List<Lookalike> Find(TableNumbers table)
    {
        var search = new SummaryRows(table);
        return search.Best(loosely: false) is [_, ..] found
            ? found
            : search.Best(loosely: true).ConvertAll(row => row with { IsCertain = false });
    }

    private static bool IsCandidate(TableNumbers table, int row) =>
        table.Names is not { } names
            ? row == table.Values.Rows - 1
            : !table.IsProtectedRow(row) && (!names.Text(row).ContainsAnyInRange('0', '9') || names.Text(row) is [_, _, '%']);

    private Statistic WordOf(int row) =>
        _table.Names is null || _table.IsProtectedRow(row) ? Statistic.None : Vocabulary.StatisticOf(_table.Names.Text(row));

    private bool IsCandidate(int row) => IsCandidate(_table, row);

    private bool HasValues(int row) => _values.Of(row).MoveNext();

    private bool IsNamed(int row) => WordOf(row) != Statistic.None;

    /// <summary>The rows that may be summaries, from the outermost on.</summary>
    private List<int> End(int first, int step)
    {
        var rows = new List<int>();
        var unnamed = 0;
        for (var row = first; row >= 0 && row < _values.Rows && rows.Count < MostNamed + MostUnnamed && unnamed < MostUnnamed; row += step)
        {
            rows.Add(row);
            unnamed += IsNamed(row) ? 0 : 1;
        }

        return rows;
    }

    /// <summary>
    /// Tries each block of rows from the two ends. Of equally good ones it takes the smallest, so that no real buyer is lost.
    /// </summary>
    private List<Lookalike> Best(bool loosely)
    {
        var blocks =
            from top in Enumerable.Range(0, _top.Count + 1)
            from bottom in Enumerable.Range(0, _bottom.Count + 1)
            where top + bottom <= _values.Rows - 2 && _top.Take(top).All(IsCandidate) && (bottom == 0 || IsCandidate(_bottom[bottom - 1]))
            orderby top + bottom, Math.Min(top, bottom)
            select InBlock(_top[..top], _bottom[..bottom], loosely);
        return [.. blocks.MaxBy(Worth)!.OrderBy(row => row.Index)];
    }

    private (int Named, bool IsCertain, int Doubtful, int WithValues) Worth(List<Lookalike> rows) =>
        (
            rows.Count(row => row.IsCertain && row.IsNamed),
            rows.Exists(row => row.IsCertain),
            rows.Count(row => !row.IsCertain),
            rows.Count(row => !row.IsCertain && HasValues(row.Index))
        );

    private List<Lookalike> InBlock(List<int> top, List<int> bottom, bool loosely)
    {
        List<int> block = [.. top, .. bottom];
        List<Lookalike> found = [.. block.Select(row => Fit(row, block, loosely)).OfType<Lookalike>()];
        var strong = found.FindAll(row => !row.IsWeak);

        // A least or greatest number is seldom changed by one row more, so it says nothing about the rows beside it.
        found = strong.Exists(row => !row.Measure.IsExtreme) ? found : strong;
        bool IsFound(int row) => found.Exists(each => each.Index == row);
        bool Belongs(int row) => IsFound(row) || IsNamed(row);
        List<int> innermost = [.. top.TakeLast(1), .. bottom.TakeLast(1)];
        if (strong.Count == 0 || !top.TrueForAll(Belongs) || !innermost.TrueForAll(Belongs))
        {
            return [];
        }

        // One buyer with the very numbers of another is more likely than a lone summary that happens to have them.
        var isTwin = strong is [{ IsNamed: true } lone] && Measure.MayBePerson(_table.Names!.Text(lone.Index)) && HasTwin(lone.Index);
        var isBorneOut = strong.Count > 1 || bottom.Count == 0 || IsNamed(bottom[0]);
        var namesTell = !isTwin && (block.TrueForAll(IsNamed) || (isBorneOut && block.FindAll(IsNamed).TrueForAll(IsFound)));

        // Among small scores and no budgets, some row in the middle often has the sums of a few others.
        var sumsTell = _table.Budgets is not null || block.TrueForAll(Belongs);
        if (strong.Exists(row => row.IsNamed ? namesTell : row.IsBeyondChance && sumsTell))
        {
            return found.ConvertAll(row => row with { IsCertain = true });
        }

        return found.Exists(row => row.IsWeak && innermost.Contains(row.Index)) ? [] : strong;
    }

    /// <summary>
    /// The measure that the row holds in every column, of the rows outside the block. A summary may leave the budgets out.
    /// </summary>
    private Lookalike? Fit(int row, List<int> block, bool loosely)
    {
        var hasBudget = _table.Budgets?.IsZero(row) == false && _table.Budgets[row] != _table.DefaultBudget;
        var hasValues = HasValues(row);
        if (!IsCandidate(row) || (!hasBudget && !hasValues))
        {
            return null;
        }

        var columns = Enumerable.Range(0, hasValues ? _values.Products : 0);
        columns = hasBudget ? columns.Prepend(BudgetColumn) : columns;
        var others = _values.Rows - block.Count;
        bool Holds(Measure measure) => columns.All(column => Readings(column, block).Any(series => measure.Is(Shown(row, column), series)));
        bool HoldsPlainly(Measure measure) => columns.All(column => measure.Is(Shown(row, column), SeriesOf(column, block)));
        int Count(Predicate<Series> test) => columns.Count(column => test(SeriesOf(column, block)));
        int Varied() => Count(series => series.Least < series.Greatest);
        bool IsPrecise() => columns.Any(column => IsHardToHit(Near(row, column), SeriesOf(column, block)));

        var named = Array.Find(Measure.NamedBy(WordOf(row)), measure =>
            (hasValues || (measure == Measure.Sums && others > 2)) && Holds(measure)
        );
        if (named is not null)
        {
            // Among ticked boxes and equal budgets, whoever ticks them all has the greatest numbers.
            var isExtreme = named.IsExtreme && Measure.MayBePerson(_table.Names!.Text(row));
            var isChance = isExtreme && block.Count(IsNamed) == 1 && Varied() == 0;
            var isBeyondChance = others >= FewestOthers && (WordOf(row) == Statistic.Spread || named == Measure.Sums);
            return new(row, named, IsNamed: !isChance, isBeyondChance);
        }

        var hasEnoughRows = others >= FewestOthers;
        var mayHoldSums = columns.Skip(1).Any() ? hasEnoughRows || block.Count == 1 : hasEnoughRows && block.Count == 1;
        if (hasValues && mayHoldSums && Holds(Measure.Sums))
        {
            var isBeyondChance = hasEnoughRows && Count(series => series.Count > 1) > 1;
            return Count(series => series.Count > 1) == 0 ? null : new(row, Measure.Sums, IsNamed: false, isBeyondChance);
        }

        if (_table.Names is null || Array.Find(Measure.Common, Holds) is not { } held)
        {
            return null;
        }

        // Some real buyer always has the least budget, and the greatest.
        var isLoose = held.IsExtreme || !hasValues;
        if ((loosely || !isLoose) && IsPrecise() && !HasTwin(row))
        {
            return new(row, held, IsNamed: false, IsBeyondChance: false);
        }

        // Small scores often fit by chance, so they must fit as they stand, and in several columns.
        if (!hasValues || !hasEnoughRows || Array.Find(Measure.Common, HoldsPlainly) is not { } plain)
        {
            return null;
        }

        var hasEnoughColumns = _values.Products > 1 || block.Exists(IsNamed);
        var isTelling = hasEnoughColumns && Varied() > 1 && !HasTwin(row);
        return new(row, plain, IsNamed: false, IsBeyondChance: false) { IsWeak = !isTelling };
    }

    /// <summary>True for a number among others that are not all small scores.</summary>
    private static bool IsHardToHit(double number, Series column) =>
        (Math.Max(number, column.Greatest) > ColumnProfile.MostScalePoints || !double.IsInteger(number))
        && (column.Least != number || column.Greatest != number);

    private Rational Shown(int row, int column) => column == BudgetColumn ? _table.Budgets![row] : _values[row, column];

    private double Near(int row, int column) => column == BudgetColumn ? _table.Budgets!.Near(row) : _values.Find(row, column).Near;

    /// <summary>What a sheet may have taken for the column: with its zeros or without, and with its supply or without.</summary>
    private IEnumerable<Series> Readings(int column, List<int> block)
    {
        var given = SeriesOf(column, block);
        var withZeros = given.Plus(0, _values.Rows - block.Count - given.Count);
        var supply = column == BudgetColumn ? null : _table.Supply(column)?.ToDouble();
        return supply > 0 ? [given, withZeros, given.Plus(supply.Value), withZeros.Plus(supply.Value)] : [given, withZeros];
    }

    /// <summary>The column's numbers above 0, outside the block.</summary>
    private Series SeriesOf(int column, List<int> block)
    {
        var series = column == BudgetColumn ? _innerBudgets ??= InnerBudgets() : (_innerValues ??= InnerValues())[column];
        foreach (var row in _ends)
        {
            series = block.Contains(row) || Near(row, column) == 0 ? series : series.Plus(Near(row, column));
        }

        var numbers = Enumerable.Range(0, _values.Rows).Where(row => !block.Contains(row)).Select(row => Near(row, column));
        return series with { Numbers = numbers.Where(number => number > 0) };
    }

    private Series InnerBudgets()
    {
        var series = default(Series);
        for (var row = _top.Count; row < _values.Rows - _bottom.Count; row++)
        {
            series = _table.Budgets!.IsZero(row) ? series : series.Plus(_table.Budgets.Near(row));
        }

        return series;
    }

    private Series[] InnerValues()
    {
        var columns = new Series[_values.Products];
        for (var row = _top.Count; row < _values.Rows - _bottom.Count; row++)
        {
            foreach (var wish in _values.Of(row))
            {
                columns[wish.Product] = columns[wish.Product].Plus(wish.Near);
            }
        }

        return columns;
    }

    private bool HasTwin(int buyer)
    {
        IEnumerable<(int, Rational)> WishesOf(int row) => _values.Of(row).Select(wish => (wish.Product, wish.Value));
        return Enumerable
            .Range(0, _values.Rows)
            .Any(row => row != buyer && _table.Budgets?.Compare(row, buyer) is null or 0 && WishesOf(row).SequenceEqual(WishesOf(buyer)));
    }
}
