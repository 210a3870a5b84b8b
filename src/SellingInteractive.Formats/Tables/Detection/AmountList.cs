using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Tables.Detection;

/// <summary>Where a list of names and amounts lies: in two columns beneath its titles, or across one row.</summary>
/// <param name="Titles">It has no cells where the list has no titles.</param>
/// <param name="Rows">The first rows of the list.</param>
internal sealed record AmountList(SampleRow Titles, List<SampleRow> Rows)
{
    /// <summary>The list ends above this row.</summary>
    public int Before { get; init; } = int.MaxValue;

    /// <summary>-1 for a list across one row, whose titles are the names.</summary>
    public int NameColumn { get; private init; } = -1;

    public List<int> AmountColumns { get; private init; } = [];

    /// <summary>The other columns that hold anything.</summary>
    public List<int> Unread { get; private init; } = [];

    /// <summary>True when a title or the sheet's name says what the amounts are.</summary>
    public bool IsTitled { get; private init; }

    /// <summary>True where another column could have been taken.</summary>
    public bool IsGuess { get; private init; }

    public IEnumerable<string> Names =>
        NameColumn < 0 ? AmountColumns.Select(column => Titles[column]) : Rows.Select(row => row[NameColumn]);

    public static AmountList Across(SampleRow titles, SampleRow amounts)
    {
        bool IsAmount(int column) => amounts.Kind(column) == CellKind.Number || UnlimitedSupply.IsSpelt(amounts[column]);
        return new(titles, [amounts])
        {
            AmountColumns = [.. Enumerable.Range(0, titles.Cells.Length).Where(column => titles[column] != "" && IsAmount(column))],
            Before = amounts.Number + 1,
            IsTitled = true,
        };
    }

    /// <summary>Null where the rows hold no such list, or two.</summary>
    public static AmountList? Find(List<SampleRow> sample, Amount kind, ReadOptions options, string? sheet)
    {
        var rows = sample.FindAll(row => row.Filled >= 2);
        var first = rows.FindIndex(row => row.HasAnswers);
        if (first < 0)
        {
            return null;
        }

        var titles = first > 0 ? rows[first - 1] : new SampleRow(0, []);
        var data = rows[first..];
        var isBudgets = kind == Amount.Budget;
        var amountHint = isBudgets ? Hint.Budget : Hint.Supply;
        var nameHint = isBudgets ? Hint.Buyer : Hint.Product;
        Hint HintOf(int column) =>
            isBudgets && Detection.Titles.Match(titles[column], options.BudgetColumn) ? amountHint
            : Detection.Titles.Match(titles[column], isBudgets ? options.NameColumn : options.ProductColumn) ? nameHint
            : Vocabulary.HintOf(titles[column]);

        var columns = Enumerable.Range(0, data.Max(row => row.Cells.Length)).ToList();
        var filled = columns.FindAll(column => !new ColumnProfile(data, column).IsEmpty);
        var numeric = filled.FindAll(column => new ColumnProfile(data, column).IsNumeric && !IsFlag(titles[column]));
        var titled = numeric.FindAll(column => HintOf(column) == amountHint);
        var isSheetTitled = sheet is not null && Vocabulary.HintOf(sheet) == amountHint;
        if (data is [var only] && first > 0 && titled.Count == 0 && (numeric.Count > 1 || only.LabelColumn < 0))
        {
            var isLabelled = Vocabulary.HintOf(only[only.LabelColumn]) == amountHint;
            return isLabelled || only.LabelColumn < 0 ? Across(titles, only) with { IsTitled = isLabelled || isSheetTitled } : null;
        }

        var names = filled
            .FindAll(column => !titled.Contains(column))
            .Prefer(column => HintOf(column) == nameHint)
            .Prefer(column => !numeric.Contains(column));
        if (names is not [var name, ..])
        {
            return null;
        }

        bool MayBeAmounts(int column) =>
            (titles[column] == "" ? column > name : column != name)
            && (HintOf(column) == Hint.None || (isBudgets && HintOf(column) == Hint.Money));
        var untitled = !isBudgets && SpeaksOfMoney(sample, sheet) ? [] : numeric.FindAll(MayBeAmounts);
        if (titled.Prefer(column => Detection.Titles.RoleOf(titles[column]) != TitleRole.None).Else(untitled) is not [var amount])
        {
            return null;
        }

        return new(titles, data)
        {
            NameColumn = name,
            AmountColumns = [amount],
            Unread = filled.FindAll(column => column != name && column != amount),
            IsTitled = titled.Count > 0 || isSheetTitled,
            IsGuess = columns.Count > 2 && (titled.Count == 0 || HintOf(name) != nameHint || names.Count > 1),
        };
    }

    // "In stock?" holds 1 for yes.
    private static bool IsFlag(string title) =>
        title.EndsWith('?') && !title.StartsWith("how", StringComparison.OrdinalIgnoreCase) && Vocabulary.HintOf(title) != Hint.Budget;

    // A price list has names and numbers too.
    private static bool SpeaksOfMoney(List<SampleRow> sample, string? sheet) =>
        sample
            .Where(row => row.Filled == 1)
            .Select(row => string.Concat(row.Cells))
            .Append(sheet ?? "")
            .Any(caption => caption.Split(' ').Any(word => Vocabulary.HintOf(word) is Hint.Money or Hint.Value));
}
