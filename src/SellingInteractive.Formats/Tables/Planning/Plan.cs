using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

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
    /// <summary>No rule has given one. A finished plan leaves only columns that seem empty so, and the reading watches them.</summary>
    Open,
    Names,
    Budgets,
    Units,
    Counts,
    Weights,
    ProductNames,
    Values,
    Supplies,

    /// <summary>One product's values, in a wide table.</summary>
    ProductValues,
    RowNumbers,
    Margin,

    /// <summary>Left out by an option.</summary>
    Excluded,
    Ignored,
}

/// <param name="Role">What the column holds.</param>
/// <param name="Reason">Follows "because".</param>
/// <param name="IsGuess">True for a role that was inferred, which the user is then told.</param>
internal sealed record ColumnPlan(ColumnRole Role, string Reason, bool IsGuess = false);

/// <summary>A product of a wide table. Its supply is null where the supply row is to give it.</summary>
internal sealed record ProductColumn(ColumnFacts Column, string Name, Rational? Supply);

/// <summary>How a table is to be read, and why. Each rule of the <see cref="Planner"/> makes a new plan from the last.</summary>
internal sealed record Plan(TableFacts Facts, Findings Findings)
{
    public const string ByTitle = "its title says so";
    public const string ByOption = "an option says so";

    private const int TitlesExamined = 100;

    private static readonly ColumnPlan Undecided = new(ColumnRole.Open, "");

    public TableForm Form { get; init; }

    public ColumnFacts? Names => First[(int)ColumnRole.Names];

    public ColumnFacts? Budgets => First[(int)ColumnRole.Budgets];

    public ColumnFacts? Units => First[(int)ColumnRole.Units];

    public ColumnFacts? Counts => First[(int)ColumnRole.Counts];

    public ColumnFacts? Weights => First[(int)ColumnRole.Weights];

    public ColumnFacts? ProductNames => First[(int)ColumnRole.ProductNames];

    public ColumnFacts? Values => First[(int)ColumnRole.Values];

    public ColumnFacts? Supplies => First[(int)ColumnRole.Supplies];

    /// <summary>True for a long table whose products and values have plain titles.</summary>
    public bool HasLongTitles { get; init; }

    /// <summary>Where buyers go by numbers, the column that would name a summary row.</summary>
    public ColumnFacts? RowLabels { get; init; }

    /// <summary>The column that tells a survey's previews and spam from its responses.</summary>
    public ColumnFacts? Status { get; init; }

    /// <summary>Email addresses beside the names, which show who answered twice.</summary>
    public ColumnFacts? Addresses { get; init; }

    public SampleRow? SupplyRow { get; init; }

    public IReadOnlyList<ProductColumn> Products { get; init; } = [];

    /// <summary>Products in a list of preferences whose names hold a comma.</summary>
    public IReadOnlyList<string> NamesWithCommas { get; init; } = [];

    /// <summary>Null where nothing has shown it yet.</summary>
    public DecimalProof? Decimals { get; init; }

    /// <summary>Sentences about what was inferred of the whole table.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>Faults in the titles, which are reported together with those in the cells.</summary>
    public IReadOnlyList<InputError> Faults { get; init; } = [];

    /// <summary>Why the table cannot be read. The plan then holds what was decided before.</summary>
    public MarketException? Refusal { get; init; }

    public ReadOptions Options => Facts.Options;

    public Surface Surface => Options.Surface;

    /// <summary>True where the table asks to be read as written, as a saved one does that could be mistaken.</summary>
    public bool IsExact => Names?.HasExactNames == true || ProductNames?.HasExactNames == true;

    /// <summary>
    /// True where plain titles and supplies by name make the market. Notebooks call such a table's buyers by their names, so those go by
    /// fixed rules, which must not change.
    /// </summary>
    public bool IsPlain =>
        Options is { DefaultSupply: null, DefaultBudget: null, BudgetsFile: null, Listed: null, ProductColumn: null, ValueColumn: null }
        && Facts.Given.Source is null
        && Facts.Header.Row == Facts.Header.LastRow
        && Facts.Grids.Count == 0
        && (Budgets is null ? Form == TableForm.Long : !this[Budgets].IsGuess || Budgets.TitleRole == TitleRole.LikeBudget);

    /// <summary>The columns of budgets, units, counts and weights that there are.</summary>
    public IEnumerable<int> TermColumns => new[] { Budgets, Units, Counts, Weights }.OfType<ColumnFacts>().Select(column => column.Index);

    /// <summary>The first titles that may say what the values are.</summary>
    public List<string> ValueTitles
    {
        get
        {
            var columns = Facts.Columns.FindAll(column =>
                this[column].Role is ColumnRole.Values or ColumnRole.ProductValues or ColumnRole.ProductNames
            );
            return columns[..Math.Min(columns.Count, TitlesExamined)].ConvertAll(column => column.Title);
        }
    }

    /// <summary>The first column with a title, if it has no role yet.</summary>
    public ColumnFacts? FirstTitled => Facts.Columns.Find(column => column.IsTitled) is { } first && IsOpen(first) ? first : null;

    private ColumnPlan?[] Roles { get; init; } = new ColumnPlan?[Facts.Columns.Count];

    // For each role, the first column that has it.
    private ColumnFacts?[] First { get; init; } = new ColumnFacts?[(int)ColumnRole.Ignored + 1];

    public ColumnPlan this[ColumnFacts column] => Roles[column.Index] ?? Undecided;

    public ColumnFacts? FirstWith(ColumnRole role) => First[(int)role];

    public bool IsOpen(ColumnFacts column) => this[column].Role == ColumnRole.Open;

    /// <summary>The columns with no role yet that pass the test.</summary>
    public List<ColumnFacts> Open(Predicate<ColumnFacts> test) => Facts.Columns.FindAll(column => IsOpen(column) && test(column));

    public List<ColumnFacts> Titled(TitleRole role) => Open(column => column.TitleRole == role);

    /// <summary>The one open column with such a title, if any.</summary>
    public ColumnFacts? Only(TitleRole role, string fix = "rename or remove one") =>
        Titled(role) switch
        {
            [] => null,
            [var only] => only,
            [var first, .., var last] => throw Facts.Refusal(
                $"{first.Quoted} and {last.Quoted} could each be the column to read; {fix}",
                last
            ),
        };

    /// <summary>Refuses to choose, and prints the option that picks each column.</summary>
    public MarketException Choice(List<ColumnFacts> columns, string what, Func<string, string> option) =>
        Facts.Refusal(
            $"{string.Join(" or ", columns.Take(5).Select(column => column.Quoted))} could hold {what}; "
                + $"give {string.Join(" or ", columns.Take(5).Select(column => option(column.Handle)))}"
        );

    /// <summary>For a role that a plain title or an option gives. With no column, the plan stays as it is.</summary>
    public Plan Assign(ColumnFacts? column, ColumnRole role, string reason = ByTitle) =>
        column is null ? this : With([column], _ => new(role, reason));

    public Plan Guess(ColumnFacts? column, ColumnRole role, string reason) =>
        column is null ? this : With([column], _ => new(role, reason, IsGuess: true));

    public Plan Ignore(List<ColumnFacts> columns, string reason) => With(columns, _ => new(ColumnRole.Ignored, reason));

    public Plan Remark(Remark remark) => this with { Remarks = [.. Remarks, remark] };

    public Plan Remark(string finding, string advice) => Remark(new Remark(finding, advice));

    /// <summary>Gives open columns their roles.</summary>
    public Plan With(List<ColumnFacts> columns, Func<ColumnFacts, ColumnPlan> roleOf)
    {
        var roles = (ColumnPlan?[])Roles.Clone();
        var first = (ColumnFacts?[])First.Clone();
        foreach (var column in columns)
        {
            var planned = roleOf(column);
            roles[column.Index] = planned;
            first[(int)planned.Role] ??= column;
        }

        return this with
        {
            Roles = roles,
            First = first,
        };
    }
}
