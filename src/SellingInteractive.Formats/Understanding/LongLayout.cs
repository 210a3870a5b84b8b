using SellingInteractive.Input;
using static SellingInteractive.Understanding.Interpreter;

namespace SellingInteractive.Understanding;

/// <summary>Gives roles in a table with a row for each buyer and product.</summary>
internal sealed class LongLayout(TableLayout layout)
{
    private readonly KeyColumns _keys = new(layout);

    private Surface Surface => layout.Options.Surface;

    public static bool Find(TableLayout layout) => new LongLayout(layout).Find();

    private bool Find()
    {
        var isPlain = (layout.Product >= 0 || layout.Titled(TitleRole.Product).Count > 0) && layout.Titled(TitleRole.Value).Count > 0;
        if (isPlain)
        {
            layout.Assign(
                layout.Product < 0 ? layout.Only(TitleRole.Product, $"choose one with {Surface.ProductColumn()}") : -1,
                ColumnRole.ProductNames
            );
        }
        else if (layout.Value < 0 && !new LongForm(layout).Fits())
        {
            return false;
        }

        layout.Form = TableForm.Long;
        layout.Assign(layout.Value < 0 ? layout.Only(TitleRole.Value, $"choose one with {Surface.ValueColumn()}") : -1, ColumnRole.Values);
        layout.Assign(layout.Only(TitleRole.Supply), ColumnRole.Supplies);
        FindProducts();
        FindBuyers(isPlain);
        if (!isPlain)
        {
            FindValues();
        }

        if (
            layout.Supply < 0
            && layout.Options.DefaultSupply is null
            && layout.Given.Count == 0
            && !layout.Body.Exists(row => row.Label == RowLabel.Supply)
            && layout.Open(column =>
                layout.HintOf(column) == Hint.Supply && layout.Profile(column).IsNumeric && _keys.Follows(column, layout.Product)
            )
                is [var stock]
        )
        {
            layout.Guess(stock, ColumnRole.Supplies, "it has one amount for each product");
        }

        layout
            .Open(column => layout.Titles[column] != "")
            .ForEach(column => layout.Assign(column, ColumnRole.Ignored, "a long table needs no more columns"));
        return true;
    }

    private void FindProducts()
    {
        if (layout.Product >= 0)
        {
            return;
        }

        var keys = _keys.Candidates();
        var (columns, reason) =
            keys.FindAll(_keys.NamesGiven) is [_, ..] given ? (given, "it names the given products")
            : keys.FindAll(column => layout.HintOf(column) == Hint.Product) is [_, ..] hinted ? (hinted, "its title suggests them")
            : (
                Prefer(
                    keys.FindAll(column =>
                        (layout.HintOf(column) is Hint.None || IsSecondName(column)) && (layout.Budget < 0 || !_keys.BudgetFollows(column))
                    ),
                    column => layout.Profile(column).IsText
                ),
                "it is the column left beside the buyers'"
            );
        if (
            columns.Count > 1
            && (layout.Name >= 0 ? [layout.Name] : keys.FindAll(column => layout.HintOf(column) == Hint.Buyer)) is [var buyer, ..]
        )
        {
            columns = Prefer(columns, column => _keys.AreKeys(buyer, column));
        }

        columns = Prefer(columns, column =>
            layout.Supply >= 0 && layout.Profile(layout.Supply).Distinct > 1 && _keys.Follows(layout.Supply, column)
        );
        columns = _keys.Unlike(Prefer(columns, column => layout.Profile(column).Repeats));
        if (columns is [var one, var other, ..] && layout.Name < 0 && !keys.Exists(column => layout.HintOf(column) == Hint.Buyer))
        {
            var (first, second) = (layout.Handle(one), layout.Handle(other));
            throw layout.Refusal(
                null,
                $"this looks like a row for each buyer and product, but not which column is which; "
                    + $"give {Surface.NameColumn(first)} and {Surface.ProductColumn(second)}, "
                    + $"or {Surface.NameColumn(second)} and {Surface.ProductColumn(first)}"
                    + (
                        layout.Profile(one).IsText || layout.Header.IsMissing
                            ? ""
                            : $"; or if each column is a product, give {Surface.Supply(first)}"
                    )
            );
        }

        var only = One(columns, "the products' names", title => Surface.ProductColumn(title));
        Settle(only, ColumnRole.ProductNames, layout.TitleRoleOf(only) == TitleRole.Product, reason);
    }

    private void FindBuyers(bool isPlain)
    {
        if (layout.Name >= 0)
        {
            return;
        }

        var titled = layout.Titled(TitleRole.Name).FindAll(column => !layout.Profile(column).IsEmpty || layout.Data.Count == 0);
        if (titled is [var plain, ..] && !Titles.Match(layout.Titles[plain], "name"))
        {
            layout.Assign(plain, ColumnRole.Names);
            return;
        }

        // "Name" and "id" may belong to the row or to the product, so they must fit the cells as well as any other column does.
        var keys = _keys.Candidates().FindAll(column => layout.HintOf(column) is not (Hint.Value or Hint.Supply or Hint.Money));
        var grouping = keys.FindAll(column =>
            layout.Profile(column) is { Repeats: true } cells
            && cells.Filled == layout.Data.Count
            && _keys.MayBeBuyers(column, layout.Product)
        );
        var usual = titled.Concat(layout.Titled(TitleRole.Identifier)).FirstOrDefault(-1);
        var hinted = keys.FindAll(column => layout.HintOf(column) == Hint.Buyer && layout.TitleRoleOf(column) == TitleRole.None);
        var first = usual >= 0 ? usual : layout.FirstTitled;
        var (columns, reason) =
            isPlain && layout.IsPlain && first >= 0 && Stands(first, grouping, hinted) ? ([first], "it is the first column")
            : usual >= 0 && (grouping.Contains(usual) || (grouping.Count == 0 && (hinted.Count == 0 || layout.HintOf(usual) == Hint.Buyer)))
                ? ([usual], "")
            : hinted.Count > 0
                ? (Prefer(Prefer(hinted, grouping.Contains), column => layout.Profile(column).Repeats), "its title suggests them")
            : usual < 0 && grouping is [0, ..] ? ([0], "it is the first column, and each name in it has each product once")
            : grouping.FindAll(_keys.BudgetFollows) is [_, ..] budgeted ? (budgeted, "each name in it keeps one budget")
            : usual >= 0 && layout.HintOf(usual) == Hint.Buyer && _keys.AreKeys(usual, layout.Product) ? ([usual], "")
            : usual < 0 && layout.Budget >= 0 && keys is [0, ..] && layout.Profile(0).IsText && _keys.Follows(layout.Budget, 0)
                ? ([0], "it is the first column")
            : usual >= 0 && !Counts(usual) ? ([usual, .. grouping], "")
            : grouping.Count > 0 ? (Prefer(grouping, column => layout.Profile(column).IsText), "each name in it has each product once")
            : ([.. Prefer(keys, column => layout.Profile(column).IsText).Take(1)], "it is the first column left");
        var only = One(_keys.Unlike(columns), "the buyers' names", title => Surface.NameColumn(title));
        Settle(only, ColumnRole.Names, only == usual, reason);
    }

    /// <summary>True unless the cells speak against the column as the buyers', or for another that parts the rows differently.</summary>
    private bool Stands(int column, List<int> grouping, List<int> hinted) =>
        layout.Data.TrueForAll(row => row[column] != "")
        && _keys.MayBeBuyers(column, layout.Product)
        && !(layout.Profile(column).IsTime && hinted.Count > 0)
        && !grouping.Exists(other =>
            _keys.AreKeys(other, layout.Product, slips: 0)
            && !_keys.PartRowsAlike(other, column)
            && (
                hinted.Contains(other)
                    ? !layout.Profile(column).Repeats || layout.HintOf(column) != Hint.Buyer
                    : !layout.Profile(column).Repeats && (_keys.BudgetFollows(other) || _keys.ComesBackOften(other))
            )
        );

    private void FindValues()
    {
        if (layout.Value >= 0)
        {
            return;
        }

        var columns = layout.Open(column =>
            layout.Profile(column) is { IsText: false, IsEmpty: false } cells
            && (
                layout.HintOf(column) == Hint.Value
                || (
                    !cells.IsTime
                    && layout.Titles[column] != ""
                    && layout.HintOf(column) is Hint.None or Hint.Money or Hint.Supply
                    && !Counts(column)
                )
            )
        );
        if (columns.Count == 0)
        {
            layout.Remarks.Add("no column holds values, so each row gives its product the value 1");
            return;
        }

        // What is the same on all of a buyer's rows, or of a product's, describes them and not the pair.
        columns = Prefer(columns, column => layout.HintOf(column) == Hint.Value);
        columns = Prefer(columns, column => !_keys.Follows(column, layout.Name) && !_keys.Follows(column, layout.Product));
        var only = One(columns, "the values", title => Surface.ValueColumn(title));
        layout.Guess(
            only,
            ColumnRole.Values,
            layout.HintOf(only) == Hint.Value ? "its title suggests them" : "it is the only column of numbers left"
        );
    }

    private void Settle(int column, ColumnRole role, bool isPlain, string reason)
    {
        if (isPlain)
        {
            layout.Assign(column, role);
        }
        else
        {
            layout.Guess(column, role, reason);
        }
    }

    private int One(List<int> columns, string what, Func<string, string> option) =>
        columns switch
        {
            [] => throw layout.Refusal(
                null,
                $"a table with a row for each buyer and product needs {what}; name their column with {option("TITLE")}"
            ),
            [var only] => only,
            _ => throw layout.Choice(columns, what, option),
        };

    // R's pivot_longer calls the column of former titles "name", and an "id" after the buyers' is the product's.
    private bool IsSecondName(int column) =>
        (Titles.Match(layout.Titles[column], "name") || Titles.Match(layout.Titles[column], "id"))
        && (layout.Name >= 0 || layout.Open(other => other < column && layout.HintOf(other) == Hint.Buyer).Count > 0);

    private bool Counts(int column) => ColumnProfile.CountsUp(layout.Profile(column).Cells) && layout.Data.Count > 3;
}
