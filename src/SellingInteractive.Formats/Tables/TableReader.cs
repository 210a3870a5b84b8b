using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Has a table understood, reads it in its form, and holds what the forms share.</summary>
internal sealed class TableReader
{
    private readonly List<string> _warnings = [];
    private readonly Joins _joins;
    private readonly TableLayout? _unturned;
    private readonly CancellationToken _cancellation;

    private TableReader(TableRows rows, ReadOptions options, Joins joins, TableLayout? unturned, CancellationToken cancellation) =>
        (Rows, Options, _joins, _unturned, _cancellation, Cells) = (
            rows,
            options,
            joins,
            unturned,
            cancellation,
            new CellReader(rows, options)
        );

    public TableRows Rows { get; }

    public ReadOptions Options { get; }

    public Joins Joins => _joins;

    /// <summary>Products named outside the table, whose supplies rule.</summary>
    public ProductList Given => _joins.Products;

    public CellReader Cells { get; }

    public TableLayout Layout { get; private set; } = null!;

    public RuleRows Rules { get; private set; } = null!;

    public RowWidths Widths { get; private set; } = null!;

    public SkippedRows Skipped { get; private set; } = null!;

    public BudgetSource Budgets { get; private set; } = null!;

    /// <summary>Learnt by one reading for the next, as are the two that follow.</summary>
    public bool HasLateSupplyRow { get; set; }

    /// <summary>Labels of rules that turned out to be buyers of a long table.</summary>
    public HashSet<string> BuyersLikeRules { get; } = new(StringComparer.OrdinalIgnoreCase);

    public FoundSummaries Summaries { get; } = new();

    public static MarketParts Read(
        TableRows rows,
        ReadOptions options,
        ProductList? declared = null,
        IEnumerable<SheetRows>? otherSheets = null,
        CancellationToken cancellation = default
    ) => new TableReader(rows, options, new Joins(options, declared, otherSheets ?? [], cancellation), null, cancellation).Read();

    public void Warn(string warning) => _warnings.Add(Rows.File is null ? warning : $"{Rows.File}: {warning}");

    /// <summary>The name in the current row, after noting any fault in it.</summary>
    public ReadOnlySpan<char> CheckName(ReadOnlySpan<char> cell)
    {
        var name = Labels.Unprotect(cell);
        if (Limits.NameFault(name) is { } fault)
        {
            Cells.Fault(Layout.Name, $"the buyer's name {fault}; write one, or remove the row");
            return [];
        }

        if (name.Length < cell.Length)
        {
            Summaries.ProtectedRows.Add(Rows.Number);
        }

        return name;
    }

    /// <summary>Adds the current buyer's budget, from the table or from outside it, or 0 after noting a fault.</summary>
    public void AddBudget(ColumnBuilder target, ReadOnlySpan<char> name)
    {
        var hasOwn = !Vocabulary.IsBlank(Rows[Layout.Budget]);
        if (Budgets.For(name, hasOwn) is { } given)
        {
            target.Add(given);
        }
        else if (hasOwn || Budgets.IsEmpty)
        {
            Cells.Add(target, Layout.Budget, Amount.Budget);
        }
        else
        {
            Cells.Fault(Layout.Name, Budgets.Missing(name));
            target.Add(0, 0);
        }
    }

    /// <summary>Skips the row of someone who gave no budget and no value.</summary>
    public bool SkipsUnanswered(ReadOnlySpan<int> valueColumns)
    {
        if (!Budgets.IsEmpty || !Vocabulary.IsBlank(Rows[Layout.Budget]) || Rows.IsMerged(Layout.Budget))
        {
            return false;
        }

        foreach (var column in valueColumns)
        {
            if (!Vocabulary.IsBlank(Rows[column]))
            {
                return false;
            }
        }

        Skipped.Add(SkippedRows.Unanswered, "it has no budget and no values");
        return true;
    }

    /// <summary>How many buyers to make room for. A table past the limits is refused here, before any of it is kept.</summary>
    public int Capacity(int[] valueColumns)
    {
        if (Limits.SizeFault(Rows.Estimate, valueColumns.Length, Math.Min(Rows.Estimate * valueColumns.Length, Rows.MostFilled)) is null)
        {
            return (int)Rows.Estimate;
        }

        var (buyers, values) = (0, 0L);
        for (Rows.MoveTo(Layout.LastRow); Rows.MoveNext(); )
        {
            if (Labels.Of(Rows[Layout.Name >= 0 ? Layout.Name : Layout.Budget]) is RowLabel.Buyer or RowLabel.MaybeTotal)
            {
                values += Rows.CountValues(valueColumns);
                CheckSize(++buyers, valueColumns.Length, values);
            }
        }

        return buyers;
    }

    public void CheckSize(int buyers, int products, long values = 0)
    {
        if (Limits.SizeFault(buyers, products, values) is { } fault)
        {
            throw Rows.Refusal(Rows.Number, null, $"the table {fault}");
        }
    }

    private MarketParts Read()
    {
        try
        {
            return Cells.UntilSettled(ReadOnce);
        }
        catch (MarketException refusal) when (HasGuessedAt(refusal))
        {
            var first = refusal.Errors[0];
            throw new MarketException([
                first with
                {
                    Message = $"{first.Message}. This reading {string.Join(". It ", Layout.RoleGuesses)}",
                },
                .. refusal.Errors.Skip(1),
            ]);
        }
        finally
        {
            if (Layout is { Form: not TableForm.ProductsInRows })
            {
                Options.Readings?.Add(LayoutReport.Of(Layout, _unturned is not null, Skipped.Readings));
            }
        }
    }

    // A fault in a cell may only be one under a guessed role, and a refused table shows no warnings.
    private bool HasGuessedAt(MarketException refusal) =>
        Layout is { IsPlain: false, Form: not TableForm.ProductsInRows }
        && Layout.RoleGuesses.Any()
        && Cells.Errors.Count > 0
        && refusal.Errors[0].File == Rows.File;

    private MarketParts ReadOnce()
    {
        _warnings.Clear();
        (Rules, Skipped) = (new RuleRows(Rows, Cells), new SkippedRows(this));
        Layout = Interpreter.Survey(Rows, Options, Given, _joins.HasFoundSupplies);
        if (_joins.SeekSupplies(Layout))
        {
            Layout = Interpreter.Survey(Rows, Options, Given, hasFoundSupplies: true);
        }

        Interpreter.AssignRoles(Layout);
        if (Layout.Form == TableForm.ProductsInRows)
        {
            var (turned, options) = ProductsInRows.Turn(Layout, _cancellation);
            using (turned)
            {
                return new TableReader(turned, options, _joins, Layout, _cancellation).Read();
            }
        }

        (Widths, Cells.Layout, Budgets) = (new RowWidths(Layout, Cells), Layout, _joins.NewBudgets(Layout));
        if (Layout.Budget < 0 && Budgets.IsEmpty)
        {
            RefuseIfNoBudgets();
        }

        var parts = Layout.Form == TableForm.Wide ? new WideTable(this).Read() : new ListTable(this).Read();
        Widths.Finish();
        Cells.Finish();
        foreach (
            var warning in new[]
            {
                _unturned?.Remarks ?? [],
                _joins.Remarks,
                Layout.Guesses,
                _joins.AreAbove ? [] : LayoutReport.NumbersAbove(Layout),
                Widths.Warnings(),
                Cells.Warnings(),
                Skipped.Warnings(),
                Budgets.Warnings(),
                LayoutReport.Ignored(_unturned is null ? [Layout] : [_unturned, Layout]),
            }.SelectMany(some => some)
        )
        {
            Warn(warning);
        }

        return RankedValues.Apply(this, parts) with
        {
            Warnings = [.. _joins.Warnings, .. _warnings],
            Rules = Rules.Rules,
            Sources = _joins.Sources,
        };
    }

    private void RefuseIfNoBudgets()
    {
        var mayHaveBudgetRows =
            Layout.Form == TableForm.Long
            && (
                Rows.Estimate > Layout.Body.Count + Layout.Row + 1 && !Layout.IsGuess(Layout.Product) && !Layout.IsGuess(Layout.Value)
                || Layout.Body.Exists(row => row[Layout.Product].Equals("budget", StringComparison.OrdinalIgnoreCase))
            );
        if (mayHaveBudgetRows)
        {
            return;
        }

        var surface = Options.Surface;
        var lacksSupplies = Given.Count == 0 && Options.DefaultSupply is null && Layout.SupplyRow is null && Layout.Supply < 0;
        throw Layout.Refusal(
            null,
            Layout.Titles is [var only]
                ? $"the header {Phrase.Quote(only)} is one cell; a table needs a budget column and product columns, "
                    + $"with commas, semicolons or tabs between them"
                : $"no budget column among {Phrase.List(Layout.Titles.Where(title => title.Length > 0))}; "
                    + $"name it with {surface.BudgetColumn()}, "
                    + $"or give every buyer the same with "
                    + $"{surface.DefaultBudget()}"
                    + (lacksSupplies ? $"; there are no supplies either, and {surface.DefaultSupply()} gives every product the same" : "")
        );
    }
}
