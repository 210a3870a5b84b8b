using SellingInteractive.Cells;
using SellingInteractive.Model;

namespace SellingInteractive.Tables.Detection;

/// <summary>What a table's first rows show, before any column has a role. Each fact is gathered once, when it is first asked for.</summary>
internal sealed class TableFacts
{
    private readonly List<SampleRow> _sample;
    private readonly Dictionary<SampleRow, PriceRuleKind> _priceRules = [];

    private TableFacts(TableRows rows, List<SampleRow> sample, ReadOptions options, GivenProducts given)
    {
        _sample = sample;
        Rows = rows;
        Options = options;
        Given = given;
        Header = Header.Find(rows, sample, options, given.List)
            ?? throw rows.Refusal(null, null, "the table is empty; it needs a header, such as buyer,budget,A,B, and a row for each buyer");
        Columns = new List<ColumnFacts>(Header.Cells.Length);
        while (Columns.Count < Header.Cells.Length)
        {
            Columns.Add(new ColumnFacts(this, Columns.Count));
        }

        var names = options.NameColumn is { } title
            ? Columns.Find(column => Titles.Match(column.Title, title))
            : Columns.Find(column => column.TitleRole == TitleRole.Name)
                ?? Columns.Find(column => column.TitleRole == TitleRole.Identifier);
        Above = sample.FindAll(row => row.Number < Header.Row);
        Body = sample.FindAll(row => row.Number > Header.LastRow).ConvertAll(row => row.NamedBy(names?.Index ?? -1));
        SupplyRow = SupplyRows.InSample(this);
        WholeUnits = options.WholeUnits || Body.Exists(SaysWholeUnits);
        var priceRules = new PriceRuleRows(this);
        foreach (var row in WholeUnits ? Body : [])
        {
            if (priceRules.Next(row) is { } kind)
            {
                _priceRules[row] = kind;
            }
        }
    }

    public TableRows Rows { get; }

    public ReadOptions Options { get; }

    public GivenProducts Given { get; }

    public Header Header { get; }

    public List<ColumnFacts> Columns { get; }

    /// <summary>The columns up to the last with a title.</summary>
    public int TitledWidth => Columns.FindLastIndex(column => column.IsTitled) + 1;

    public List<SampleRow> Above { get; }

    /// <summary>The sampled rows beneath the header.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>Those that are no supplies, rules or totals.</summary>
    public List<SampleRow> Data => field ??= Body.FindAll(MayBeBuyer);

    /// <summary>A sampled row that gives supplies under their products' titles, not beside a product's name as a long table does.</summary>
    public SampleRow? SupplyRow { get; }

    /// <summary>True when a sampled row is called "supply", in any form of table.</summary>
    public bool HasSupplyLabel => Body.Exists(row => row.Label == RowLabel.Supply);

    public bool WholeUnits { get; }

    /// <summary>True when the number after <c>budget</c> in market text is a title here, and so no amount.</summary>
    public bool HasNumberedBudgets => Options.BudgetColumnIfAny is { } title && Columns.Exists(column => column.Title == title);

    public Rational? DefaultBudget => HasNumberedBudgets ? default(Rational?) : Options.DefaultBudget;

    /// <summary>True when an option gives budgets.</summary>
    public bool HasOtherBudgets => DefaultBudget is not null || Options.BudgetsFile is not null;

    /// <summary>True when an option or a second table gives products or supplies.</summary>
    public bool HasOtherSupplies => Given.Count > 0 || Options.DefaultSupply is not null;

    public Dictionary<ColumnFacts, GridTitle> Grids => field ??= HasOtherSupplies ? Detection.Grids.Find(this) : [];

    public static TableFacts Gather(TableRows rows, ReadOptions options, GivenProducts given) =>
        new(rows, TableSample.Take(rows, options), options, given);

    public TableFacts With(GivenProducts given) => new(Rows, _sample, Options, given);

    public TableFacts With(ReadOptions options) => new(Rows, _sample, options, Given);

    /// <summary>The columns that an option means: by title, else by a survey's code, else by number. Maybe none.</summary>
    public List<ColumnFacts> Named(string title) =>
        Columns
            .FindAll(column => Titles.Match(column.Title, title))
            .Else(Columns.FindAll(column => column.Code is { } code && Titles.Match(code, title)))
            .Else(Columns.FindAll(column => $"{column.Index + 1}" == title.Trim()));

    /// <summary>True for the column of a product that an option or a row makes a rival, and that therefore needs no supply.</summary>
    public bool IsRival(ColumnFacts column) =>
        Options.IsRival(column.Product)
        || _priceRules.Any(rule => rule.Value == PriceRuleKind.Rival && rule.Key.Kind(column.Index) == CellKind.Number);

    public bool HasBudget(SampleRow row) => Columns.Exists(column => row.Kind(column.Index) == CellKind.Number && column.MayBeBudgets);

    public InputError Fault(ColumnFacts? column, string message) => Rows.Error(Header.Row, column?.Index, message);

    public MarketException Refusal(string message, ColumnFacts? column = null) => new([Fault(column, message)]);

    private static bool SaysWholeUnits(SampleRow row) =>
        Labels.RuleOf(row[row.LabelColumn], wholeUnits: false) is { Kind: RuleKind.WholeUnits }
        && !Array.Exists(row.Kinds, kind => kind == CellKind.Number);

    private bool MayBeBuyer(SampleRow row) =>
        row != SupplyRow
        && !_priceRules.ContainsKey(row)
        && row.Label switch
        {
            RowLabel.Buyer or RowLabel.MaybeTotal => true,
            RowLabel.Rule => HasBudget(row) || Labels.RuleOf(row[row.LabelColumn], WholeUnits) is null,
            _ => false,
        };
}
