using SellingInteractive.Input;
using static SellingInteractive.Understanding.Interpreter;

namespace SellingInteractive.Understanding;

/// <summary>
/// Recognises a table with a row for each buyer and product. Its buyer and product columns repeat while their pairs do not, and a buyer
/// keeps one budget.
/// </summary>
internal sealed class LongLayout(TableLayout layout)
{
    // Fewer rows of small whole numbers could make distinct pairs by chance.
    private const int RowsThatShowPairs = 30;
    private const int MostKeys = 6;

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
        else if (layout.Value < 0 && !LooksLong())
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
                layout.HintOf(column) == Hint.Supply && layout.Profile(column).IsNumeric && Follows(column, layout.Product)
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

    private bool LooksLong()
    {
        if (
            layout.SupplyRow is not null
            || layout.Titled(TitleRole.Preference).Count > 0
            || layout.Open(layout.IsGiven).Count > 0
            || ListsPreferences()
        )
        {
            return false;
        }

        var (keys, hasValue) = (
            Keys(),
            layout.Open(column => layout.HintOf(column) == Hint.Value && !layout.Profile(column).IsText).Count > 0
        );
        var named = layout.Name >= 0 ? [layout.Name] : keys.FindAll(column => layout.HintOf(column) == Hint.Buyer);
        var products =
            layout.Product >= 0
                ? [layout.Product]
                : Prefer(keys.FindAll(column => NamesGiven(column) || layout.HintOf(column) == Hint.Product), NamesGiven);
        if (
            hasValue
            && products.Exists(column =>
                (
                    layout.Profile(column).IsText
                    && (named.Count > 0 || layout.Budget < 0 || keys.Exists(buyer => buyer != column && layout.HintOf(buyer) != Hint.Value))
                ) || named.Exists(buyer => layout.Budget < 0 || layout.Profile(buyer).Repeats)
            )
        )
        {
            return true;
        }

        // A column of products with no values beside it lists preferences, unless the buyers come back.
        if (
            layout.Titled(TitleRole.Product).Count > 0
            && named.Count == 0
            && (layout.Budget >= 0 || layout.Titled(TitleRole.Identifier).Count > 0)
        )
        {
            return keys.Exists(column => ComesBack(column, layout.Titled(TitleRole.Product)[0]));
        }

        // Research data often comes as bare lines of user, item, rating and time, whose ids take far more values than ratings do.
        if (
            layout.Header.IsMissing
            && layout.Open(column => layout.Titles[column] != "").Count <= 5
            && keys.Count > 1
            && keys.Exists(column => layout.Profile(column) is { Repeats: true, Distinct: > RowsThatShowPairs })
        )
        {
            return true;
        }

        // A column that tells every row apart makes each row a buyer, unless it only counts them.
        var buyers = (named.Count > 0 ? named : keys).FindAll(column =>
            layout.Profile(column) is var cells && cells.Repeats && cells.Distinct <= cells.Filled * 0.9
        );
        // Trying every pair of many columns would take very long, and a long table has few.
        var rowNames = named.Count > 0 ? named : keys.FindAll(column => layout.Profile(column).IsText);
        if (
            products.Count == 0
                ? keys.Count > MostKeys || rowNames.Exists(column => !layout.Profile(column).Repeats)
                : named.Count == 0 && keys.Count > MostKeys
        )
        {
            return false;
        }

        return buyers.Exists(buyer =>
            (products.Count > 0 ? products : keys).Exists(product =>
                product != buyer
                && AreKeys(buyer, product)
                && (layout.Profile(product).IsText || layout.Data.Count >= RowsThatShowPairs || layout.Product >= 0 || named.Count > 0)
                && (named.Count > 0 || layout.Product >= 0 || layout.Profile(buyer).IsText || layout.Data.Count >= RowsThatShowPairs)
                && (products.Count > 0 || MayBeProducts(product, buyer))
            )
        );
    }

    // A first column that never repeats names the rows, and any other column makes distinct pairs with it.
    private bool MayBeProducts(int column, int buyers) =>
        (layout.Profile(column).Repeats || (layout.Data.Count >= RowsThatShowPairs && column > buyers && !layout.CountsUp(column)))
        && (layout.Budget < 0 || layout.Profile(column).IsText || Follows(layout.Budget, buyers));

    /// <summary>True for a column in which each name has one budget and several products, each once.</summary>
    private bool ComesBack(int column, int products) =>
        column != products
        && AreKeys(column, products)
        && (layout.Budget < 0 || Follows(layout.Budget, column))
        && (column == layout.FirstTitled ? layout.Profile(column).Repeats : BudgetFollows(column) && ComesBackOften(column));

    /// <summary>True where a column titled as the products' has a list in a cell, or a supply under the budgets' title.</summary>
    private bool ListsPreferences() =>
        layout.Titled(TitleRole.Product) is [var products]
        && (
            layout.Body.Exists(row => row.Label == RowLabel.Supply && row.Kind(layout.Budget) == CellKind.Number)
            || (
                layout.Profile(products) is var cells
                && cells.Items.Count() > cells.Filled
                && cells.Items.All(item => layout.Given.IndexOf(item) >= 0)
            )
        );

    private void FindProducts()
    {
        if (layout.Product >= 0)
        {
            return;
        }

        var keys = Keys();
        var (columns, reason) =
            keys.FindAll(NamesGiven) is [_, ..] given ? (given, "it names the given products")
            : keys.FindAll(column => layout.HintOf(column) == Hint.Product) is [_, ..] hinted ? (hinted, "its title suggests them")
            : (
                Prefer(
                    keys.FindAll(column =>
                        (layout.HintOf(column) is Hint.None || IsSecondName(column)) && (layout.Budget < 0 || !BudgetFollows(column))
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
            columns = Prefer(columns, column => AreKeys(buyer, column));
        }

        columns = Prefer(columns, column =>
            layout.Supply >= 0 && layout.Profile(layout.Supply).Distinct > 1 && Follows(layout.Supply, column)
        );
        columns = Unlike(Prefer(columns, column => layout.Profile(column).Repeats));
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
        var keys = Keys().FindAll(column => layout.HintOf(column) is not (Hint.Value or Hint.Supply or Hint.Money));
        var grouping = keys.FindAll(column =>
            layout.Profile(column) is { Repeats: true } cells
            && cells.Filled == layout.Data.Count
            && AreKeys(column, layout.Product)
            && (layout.Budget < 0 || Follows(layout.Budget, column))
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
            : grouping.FindAll(BudgetFollows) is [_, ..] budgeted ? (budgeted, "each name in it keeps one budget")
            : usual >= 0 && layout.HintOf(usual) == Hint.Buyer && AreKeys(usual, layout.Product) ? ([usual], "")
            : usual < 0 && layout.Budget >= 0 && keys is [0, ..] && layout.Profile(0).IsText && Follows(layout.Budget, 0)
                ? ([0], "it is the first column")
            : usual >= 0 && !Counts(usual) ? ([usual, .. grouping], "")
            : grouping.Count > 0 ? (Prefer(grouping, column => layout.Profile(column).IsText), "each name in it has each product once")
            : ([.. Prefer(keys, column => layout.Profile(column).IsText).Take(1)], "it is the first column left");
        var only = One(Unlike(columns), "the buyers' names", title => Surface.NameColumn(title));
        Settle(only, ColumnRole.Names, only == usual, reason);
    }

    /// <summary>True unless the cells speak against the column as the buyers', or for another that parts the rows differently.</summary>
    private bool Stands(int column, List<int> grouping, List<int> hinted) =>
        layout.Data.TrueForAll(row => row[column] != "")
        && AreKeys(column, layout.Product)
        && (layout.Budget < 0 || Follows(layout.Budget, column))
        && !(layout.Profile(column).IsTime && hinted.Count > 0)
        && !grouping.Exists(other =>
            AreKeys(other, layout.Product, slips: 0)
            && !(Follows(other, column) && Follows(column, other))
            && (
                hinted.Contains(other)
                    ? !layout.Profile(column).Repeats || layout.HintOf(column) != Hint.Buyer
                    : !layout.Profile(column).Repeats && (BudgetFollows(other) || ComesBackOften(other))
            )
        );

    // A column can have each product once by chance, where the rows are few or it seldom repeats.
    private bool ComesBackOften(int column) => layout.Profile(column) is { Filled: > 3 } cells && cells.Distinct <= cells.Filled * 0.9;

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
        columns = Prefer(columns, column => !Follows(column, layout.Name) && !Follows(column, layout.Product));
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

    /// <summary>The open columns that could name someone or something.</summary>
    private List<int> Keys() =>
        layout.Open(column =>
            layout.Profile(column) is { IsEmpty: false, IsYesOrNo: false } cells
            && layout.HintOf(column) is var hint
            && (
                hint is Hint.Buyer or Hint.Product
                || (hint != Hint.Bookkeeping && !cells.IsTime && (cells.IsWhole || cells.Count(CellKind.Text) > 0))
            )
        );

    // R's pivot_longer calls the column of former titles "name", and an "id" after the buyers' is the product's.
    private bool IsSecondName(int column) =>
        (Titles.Match(layout.Titles[column], "name") || Titles.Match(layout.Titles[column], "id"))
        && (layout.Name >= 0 || layout.Open(other => other < column && layout.HintOf(other) == Hint.Buyer).Count > 0);

    private bool NamesGiven(int column) =>
        layout.Given.Count > 0
        && layout.Profile(column) is var cells
        && (cells.IsText || layout.HintOf(column) == Hint.Product)
        && cells.Cells.Any(cell => layout.Given.IndexOf(cell) >= 0);

    private bool Counts(int column) => ColumnProfile.CountsUp(layout.Profile(column).Cells) && layout.Data.Count > 3;

    /// <summary>Of columns that part the rows alike, such as an id and a name, the first.</summary>
    private List<int> Unlike(List<int> columns) =>
        columns.FindAll(column => !columns.Exists(earlier => earlier < column && Follows(earlier, column) && Follows(column, earlier)));

    /// <summary>True when the two columns tell the rows apart, but for a few slips. A name may be given on its first row only.</summary>
    private bool AreKeys(int buyer, int product, double slips = 0.03)
    {
        var (pairs, name, rows) = (new HashSet<(string, string)>(), "", 0);
        foreach (var row in layout.Data.Where(row => row[product] != ""))
        {
            (name, rows) = (row[buyer] == "" ? name : row[buyer], rows + 1);
            pairs.Add((name, row[product]));
        }

        return pairs.Count >= rows * (1 - slips);
    }

    private bool BudgetFollows(int column) =>
        layout.Budget >= 0
        && layout.Profile(layout.Budget).Distinct > 1
        && layout.Profile(column).Repeats
        && Follows(layout.Budget, column);

    /// <summary>True when rows that agree in the key never differ in the column.</summary>
    private bool Follows(int column, int key)
    {
        var seen = new Dictionary<string, string>();
        return layout.Data.TrueForAll(row =>
            row.Kind(column) == CellKind.Blank
            || row[key] == ""
            || seen.TryAdd(row[key], row[column])
            || ColumnProfile.AreSame(seen[row[key]], row[column])
        );
    }
}
