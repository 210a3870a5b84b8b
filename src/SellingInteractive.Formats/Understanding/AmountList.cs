using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

/// <summary>
/// Where a list of names and amounts lies: in two columns from the row after <paramref name="After"/>, or across one row.
/// </summary>
internal sealed record AmountList(int After, IReadOnlyList<string> Names)
{
    public int Before { get; init; } = int.MaxValue;

    public int NameColumn { get; private init; }

    public int AmountColumn { get; private init; }

    /// <summary>For a list across one row, each amount's name and column.</summary>
    public (string Name, int Column)[]? Titles { get; private init; }

    /// <summary>True when a title or the sheet's name says what the amounts are.</summary>
    public bool IsTitled { get; private init; }

    /// <summary>What was inferred, where there was a choice.</summary>
    public string? Guess { get; private init; }

    public static AmountList Across(string[] titles, SampleRow amounts)
    {
        (string Name, int Column)[] named =
        [
            .. titles
                .Select((title, column) => (title, column))
                .Where(each =>
                    each.title != "" && (amounts.Kind(each.column) == CellKind.Number || Amounts.IsUnlimited(amounts[each.column]))
                ),
        ];
        return new(amounts.Number - 1, [.. named.Select(each => each.Name)])
        {
            Before = amounts.Number + 1,
            Titles = named,
            IsTitled = true,
        };
    }

    /// <summary>Null where the rows hold no such list, or two.</summary>
    public static AmountList? Find(List<SampleRow> sample, Amount kind, ReadOptions options, string? sheet)
    {
        var (amounts, names) = kind == Amount.Budget ? (Hint.Budget, Hint.Buyer) : (Hint.Supply, Hint.Product);
        var isSheetTitled = sheet is not null && Vocabulary.HintOf(sheet) == amounts;
        var isOfMoney = sample
            .Where(row => row.Filled == 1)
            .Select(row => string.Concat(row.Cells))
            .Append(sheet ?? "")
            .Any(caption => caption.Split(' ').Any(word => Vocabulary.HintOf(word) is Hint.Money or Hint.Value));
        var rows = sample.FindAll(row => row.Filled >= 2);
        if (rows.FindIndex(row => row.HasAnswers) is not (>= 0 and var first))
        {
            return null;
        }

        var (titles, data) = (first > 0 ? rows[first - 1] : new SampleRow(rows[0].Number - 1, []), rows[first..]);
        var columns = Enumerable.Range(0, data.Max(row => row.Cells.Length)).ToList();
        Hint HintOf(int column) =>
            kind == Amount.Budget && Understanding.Titles.Match(titles[column], options.BudgetColumn) ? amounts
            : Understanding.Titles.Match(titles[column], kind == Amount.Budget ? options.NameColumn : options.ProductColumn) ? names
            : Vocabulary.HintOf(titles[column]);
        var numeric = columns.FindAll(column => new ColumnProfile(data, column).IsNumeric);
        if (
            data is [var only]
            && first > 0
            && !numeric.Exists(column => HintOf(column) == amounts)
            && (numeric.Count > 1 || only.LabelColumn < 0)
        )
        {
            var isLabelled = only.LabelColumn >= 0 && Vocabulary.HintOf(only[only.LabelColumn]) == amounts;
            return isLabelled || only.LabelColumn < 0 ? Across(titles.Cells, only) with { IsTitled = isLabelled || isSheetTitled } : null;
        }

        var titled = numeric.FindAll(column => HintOf(column) == amounts);
        var others = columns.FindAll(column => !titled.Contains(column) && !new ColumnProfile(data, column).IsEmpty);
        var likely = Interpreter.Prefer(Interpreter.Prefer(others, column => HintOf(column) == names), column => !numeric.Contains(column));
        var untitled = numeric.FindAll(column =>
            likely is [var name, ..]
            && column != name
            && titles[column] is var title
            && (HintOf(column) is Hint.None || (kind == Amount.Budget && HintOf(column) == Hint.Money))
            && (title != "" || column > name)
            && !(kind == Amount.Supply && isOfMoney)
        );
        if (
            (
                titled.Count > 0
                    ? Interpreter.Prefer(titled, column => Understanding.Titles.RoleOf(titles[column]) != TitleRole.None)
                    : untitled
            )
                is not [var amount]
            || likely.Count == 0
        )
        {
            return null;
        }

        return new(titles.Number, data.ConvertAll(row => row[likely[0]]))
        {
            NameColumn = likely[0],
            AmountColumn = amount,
            IsTitled = titled.Count > 0 || isSheetTitled,
            Guess =
                columns.Count > 2 && (titled.Count == 0 || HintOf(likely[0]) != names || likely.Count > 1)
                    ? $"took column {likely[0] + 1} for the names, and column {amount + 1} for each {kind.Word()}"
                    : null,
        };
    }
}
