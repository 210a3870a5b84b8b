using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

internal enum TableForm
{
    /// <summary>A row for each buyer, and a column for each product.</summary>
    Wide,

    /// <summary>A row for each buyer and product.</summary>
    Long,

    /// <summary>A row for each buyer, with a list of products.</summary>
    Preferences,

    /// <summary>A row for each product, and a column for each buyer.</summary>
    ProductsInRows,
}

internal enum ColumnRole
{
    Open,
    Names,
    Budgets,

    /// <summary>One product's values, in a wide table.</summary>
    ProductValues,
    ProductNames,
    Values,
    Supplies,
    RowNumbers,
    Margin,
    Ignored,
}

/// <summary>What each column of a table holds and why, with the evidence that decided it. A column that is absent is -1.</summary>
internal sealed class TableLayout
{
    public const string ByOption = "an option says so";

    private readonly ColumnRole[] _roles;
    private readonly string[] _reasons;
    private readonly TitleRole[] _titleRoles;
    private readonly ColumnProfile?[] _profiles;
    private readonly Hint?[] _hints;
    private readonly string?[] _guesses;

    public TableLayout(TableRows rows, Header header, List<SampleRow> sample, ReadOptions options, ProductList given)
    {
        (Rows, Header, Options, Given) = (rows, header, options, given);
        var width = header.Cells.Length;
        (Titles, _roles, _reasons, _titleRoles, _profiles, _hints) = (
            new string[width],
            new ColumnRole[width],
            new string[width],
            new TitleRole[width],
            new ColumnProfile?[width],
            new Hint?[width]
        );
        _guesses = new string?[width];
        for (var column = 0; column < width; column++)
        {
            var cell = header.Cells[column];
            Titles[column] = Labels.Unprotect(cell, isTitle: true).ToString();
            _titleRoles[column] = IsProtected(column) || given.IndexOfExact(cell) >= 0 ? TitleRole.None : Understanding.Titles.RoleOf(cell);
        }

        (ProductNames, TitledWidth) = ([.. Titles], Array.FindLastIndex(Titles, title => title.Length > 0) + 1);
        Above = sample.FindAll(row => row.Number < header.Row);
        Body = sample.FindAll(row => row.Number > header.LastRow);
        var names = options.NameColumn is null
            ? Array.IndexOf(_titleRoles, _titleRoles.Contains(TitleRole.Name) ? TitleRole.Name : TitleRole.Identifier)
            : Array.FindIndex(Titles, title => Understanding.Titles.Match(title, options.NameColumn));
        foreach (var row in Body)
        {
            row.NameColumn = names;
        }

        SupplyRow = Body.Find(row => row.Label == RowLabel.Supply && !NamesProduct(row) && !ListsProduct(row))
            ?? Body.Take(1)
                .Concat(Body.TakeLast(1))
                .Append(Body.FindLast(row => !row.IsNamedAsSummary))
                .FirstOrDefault(row => row is not null && IsStock(row));
    }

    public TableRows Rows { get; }

    public Header Header { get; }

    public ReadOptions Options { get; }

    public ProductList Given { get; }

    public List<SampleRow> Above { get; }

    /// <summary>The sampled rows beneath the header.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>Those that are no supplies, rules or totals.</summary>
    public List<SampleRow> Data =>
        field ??= Body.FindAll(row =>
            row != SupplyRow && (row.Label is RowLabel.Buyer or RowLabel.MaybeTotal || (row.Label == RowLabel.Rule && HasBudget(row)))
        );

    /// <summary>A sampled row that gives supplies under their products' titles, not beside a product's name as a long table does.</summary>
    public SampleRow? SupplyRow { get; }

    /// <summary>True when the number after <c>budget</c> in market text is a title here, and so no amount.</summary>
    public bool HasNumberedBudgets => Options.BudgetColumnIfAny is { } title && Titles.Contains(title);

    /// <summary>True where the table asks to be read as written, as a saved one does that could be mistaken.</summary>
    public bool IsExact => HasExactNames(Name) || HasExactNames(Product);

    /// <summary>True where the supplies were found outside the table, and not given one by one.</summary>
    public bool HasFoundSupplies { get; init; }

    /// <summary>
    /// True where plain titles and supplies by name make the market. Notebooks call such a table's buyers by their names, so those go by
    /// fixed rules, which must not change.
    /// </summary>
    public bool IsPlain =>
        Options
            is { DefaultSupply: null, DefaultBudget: null, BudgetsFile: null, SuppliesFile: null, ProductColumn: null, ValueColumn: null }
        && !HasFoundSupplies
        && Row == LastRow
        && ProductNames.AsSpan().SequenceEqual(Titles)
        && (Budget < 0 ? Form == TableForm.Long : !IsGuess(Budget) || _titleRoles[Budget] == TitleRole.LikeBudget);

    public TableForm Form { get; set; }

    /// <summary>The first row of titles. The data starts after <see cref="LastRow"/>.</summary>
    public int Row => Header.Row;

    public int LastRow => Header.LastRow;

    public string[] Titles { get; }

    /// <summary>What each column would be called as a product: its title, or the name inside a question of a grid.</summary>
    public string[] ProductNames { get; }

    /// <summary>The columns up to the last with a title.</summary>
    public int TitledWidth { get; }

    public int Name { get; private set; } = -1;

    /// <summary>Where buyers go by numbers, the column that would name a summary row.</summary>
    public int RowLabels { get; set; } = -1;

    public int Budget { get; private set; } = -1;

    public int Product { get; private set; } = -1;

    public int Value { get; private set; } = -1;

    public int Supply { get; private set; } = -1;

    /// <summary>Sentences about what was inferred of the whole table.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>One sentence for each role that was inferred.</summary>
    public IEnumerable<string> RoleGuesses => _guesses.OfType<string>();

    public IEnumerable<string> Guesses => Remarks.Concat(RoleGuesses);

    public ColumnRole this[int column] => _roles[column];

    /// <summary>The columns with no role yet that pass the test.</summary>
    public List<int> Open(Predicate<int> test)
    {
        var columns = new List<int>();
        for (var column = 0; column < _roles.Length; column++)
        {
            if (_roles[column] == ColumnRole.Open && test(column))
            {
                columns.Add(column);
            }
        }

        return columns;
    }

    /// <summary>The first column with a title if it has no role yet, or -1.</summary>
    public int FirstTitled => Array.FindIndex(Titles, title => title != "") is >= 0 and var first && !HasRole(first) ? first : -1;

    public List<int> Titled(TitleRole role) => Open(column => _titleRoles[column] == role);

    /// <summary>The one open column with such a title, or -1.</summary>
    public int Only(TitleRole role, string fix = "rename or remove one") =>
        Titled(role) switch
        {
            [] => -1,
            [var only] => only,
            var several => throw Refusal(
                several[^1],
                $"{Quote(several[0])} and {Quote(several[^1])} could each be the column to read; {fix}"
            ),
        };

    public TitleRole TitleRoleOf(int column) => _titleRoles[column];

    public Hint HintOf(int column) =>
        _hints[column] ??= IsProtected(column) || Given.IndexOfExact(Titles[column]) >= 0 ? Hint.None : Vocabulary.HintOf(Keyword(column));

    /// <summary>The title, or a survey's code where that is a known word: codes stay English when the titles are translated.</summary>
    public string Keyword(int column) =>
        Header.Codes.ElementAtOrDefault(column) is { } code && Vocabulary.IsWhollyKnown(code) ? code : Titles[column];

    public ColumnProfile Profile(int column) => _profiles[column] ??= new ColumnProfile(Data, column, MayHoldNames(column));

    /// <summary>True for a title behind an apostrophe, which is a product's name whatever it says.</summary>
    public bool IsProtected(int column) => Header.Cells[column].Length != Titles[column].Length;

    public bool IsGiven(int column) => Given.Count > 0 && Given.IndexOf(ProductNames[column]) >= 0;

    public bool HasSupply(int column) =>
        SupplyRow is { } row && (row.Kind(column) == CellKind.Number || Amounts.IsUnlimited(row[column])) && row[column] != "0";

    public bool HasExactNames(int column) =>
        column >= 0 && LooseName.Key(Titles[column]).EndsWith(Labels.ExactNames, StringComparison.OrdinalIgnoreCase);

    /// <summary>True when no sampled row with answers leaves the column empty.</summary>
    public bool IsFilled(int column) => Data.TrueForAll(row => row[column] != "" || !row.HasAnswers);

    public bool CountsUp(int column) =>
        ColumnProfile.CountsUp(Profile(column).Cells) || ColumnProfile.CountsUp(Body.Select(row => row[column]));

    public bool HasRole(int column) => _roles[column] != ColumnRole.Open;

    public bool IsGuess(int column) => column >= 0 && _guesses[column] is not null;

    public string Reason(int column) => _reasons[column] ?? "";

    /// <summary>For a role that a plain title or an option gives. Does nothing with column -1.</summary>
    public void Assign(int column, ColumnRole role, string reason = "its title says so")
    {
        if (column < 0)
        {
            return;
        }

        _guesses[column] = null;
        (_roles[column], _reasons[column]) = (role, reason);
        int After(ColumnRole held, int before) =>
            role == held ? column
            : before == column ? -1
            : before;
        (Name, Budget, Supply) = (After(ColumnRole.Names, Name), After(ColumnRole.Budgets, Budget), After(ColumnRole.Supplies, Supply));
        (Product, Value) = (After(ColumnRole.ProductNames, Product), After(ColumnRole.Values, Value));
    }

    /// <summary>For a role that was inferred, which the user is then told.</summary>
    public void Guess(int column, ColumnRole role, string reason)
    {
        Assign(column, role, reason);
        var fix = role switch
        {
            ColumnRole.Names when Form == TableForm.Wide && Budget < 0 && SupplyRow is null && HintOf(column) != Hint.Buyer =>
                $"{Options.Surface.NameColumn()}, or for products in rows {Options.Surface.ProductColumn(Handle(column))}",
            ColumnRole.Names => Options.Surface.NameColumn(),
            ColumnRole.Budgets => Options.Surface.BudgetColumn(),
            ColumnRole.ProductNames => Options.Surface.ProductColumn(),
            ColumnRole.Values => Options.Surface.ValueColumn(),
            ColumnRole.Supplies => Options.Surface.Ignore(Titles[column]),
            _ => null,
        };
        var otherwise =
            fix is not null ? $"; if not, give {fix}"
            : Titles[column] == "" ? ""
            : $"; for a product, give {Options.Surface.Supply(Titles[column])}";
        _guesses[column] = $"took {Quote(column)} for {Describe(role)}, as {reason}{otherwise}";
    }

    public string Quote(int column) =>
        Titles.ElementAtOrDefault(column) is [_, ..] title && !Header.IsMissing ? Phrase.Quote(title) : Rows.ColumnName(column);

    /// <summary>What an option calls the column: its title, or else its number.</summary>
    public string Handle(int column) =>
        Titles[column] is [_, ..] title
        && !Header.IsMissing
        && Phrase.Clip(title) == title
        && !title.Contains('"', StringComparison.Ordinal)
            ? title
            : $"{column + 1}";

    public MarketException Refusal(int? column, string message) => Rows.Refusal(Row, column, message);

    /// <summary>Refuses to choose, and prints the option that picks each column.</summary>
    public MarketException Choice(List<int> columns, string what, Func<string, string> option) =>
        Refusal(
            null,
            $"{string.Join(" or ", columns.Take(5).Select(Quote))} could hold {what}; "
                + $"give {string.Join(" or ", columns.Take(5).Select(column => option(Handle(column))))}"
        );

    public static string Describe(ColumnRole role) =>
        role switch
        {
            ColumnRole.Names => "the buyers' names",
            ColumnRole.Budgets => "the budgets",
            ColumnRole.ProductValues => "a product's values",
            ColumnRole.ProductNames => "the products' names",
            ColumnRole.Values => "the values",
            ColumnRole.Supplies => "the supplies",
            ColumnRole.RowNumbers => "row numbers",
            ColumnRole.Margin => "a margin",
            _ => "ignored",
        };

    private bool NamesProduct(SampleRow supplies) =>
        Array.LastIndexOf(supplies.Kinds, CellKind.Text) > supplies.LabelColumn
        && Enumerable
            .Range(0, Titles.Length)
            .Any(column =>
                column != supplies.LabelColumn
                && supplies.Kind(column) == CellKind.Text
                && !Amounts.IsUnlimited(supplies[column])
                && (
                    HintOf(column) == Hint.Product
                    || Body.Exists(row => row != supplies && row[column].Contains(supplies[column], StringComparison.OrdinalIgnoreCase))
                )
            );

    // A list of preferences has the amount under the budgets' title, and its products may be called 2024.
    private bool ListsProduct(SampleRow supplies) =>
        Enumerable.Range(0, Titles.Length).Where(column => supplies[column] != "" && column != supplies.LabelColumn).ToList() is var filled
        && filled.FindAll(column => _titleRoles[column] is TitleRole.Product or TitleRole.Preference) is [var product]
        && filled.FindAll(column => column != product && supplies.Kind(column) == CellKind.Number) is [var amount]
        && (MayBeBudget(amount) || _titleRoles[amount] is TitleRole.Value or TitleRole.Supply);

    // A buyer who is called Stock has a budget.
    private bool IsStock(SampleRow row) =>
        row.LabelColumn is >= 0 and var label
        && label < Titles.Length
        && Enumerable.Range(0, Titles.Length).All(column => column == label || row.Kind(column) != CellKind.Text)
        && !HasBudget(row)
        && row.HasAnswers
        && Vocabulary.NamesSupplies(row[label])
        && !(Vocabulary.IsSummary(row[label]) && (Options.DefaultSupply is not null || Given.Count > 0))
        && HintOf(label) != Hint.Product
        && !Body.Exists(other => other != row && other[label] == row[label]);

    private bool MayHoldNames(int column) =>
        !IsGiven(column)
        && !HasSupply(column)
        && !MayBeBudget(column)
        && (
            column == 0
                ? !Data.Exists(row => row.Kind(0) == CellKind.Number && Vocabulary.ScalePoint(row[0]) is null)
                    && (
                        HintOf(0) == Hint.Buyer
                        || _titleRoles[0] != TitleRole.None
                        || Options.DefaultSupply is null
                        || Data.Exists(row => row.Kind(0) == CellKind.Text)
                    )
                : _titleRoles[column] == TitleRole.Name
        );

    private bool HasBudget(SampleRow row) =>
        Enumerable.Range(0, Titles.Length).Any(column => row.Kind(column) == CellKind.Number && MayBeBudget(column));

    private bool MayBeBudget(int column) =>
        _titleRoles[column] == TitleRole.Budget
        || HintOf(column) == Hint.Budget
        || Understanding.Titles.Match(Titles[column], Options.BudgetColumn);
}
