using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Parsing;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Validation;

/// <summary>The buyers and products of a table that have the numbers of a summary or a margin.</summary>
internal sealed record Lookalikes(List<Lookalike> Rows, List<Lookalike> Products)
{
    private const int RowsAtEachEnd = 5;

    public static Lookalikes In(TableNumbers table)
    {
        var rows = SummaryRows.MayExist(table) ? SummaryRows.Find(table) : [];
        return new(rows, table.Values.Products > 2 ? new Margins(table, rows).Find() : []);
    }

    public static Lookalikes In(Draft draft)
    {
        var (plan, _, parts) = draft;
        if (plan.IsExact || plan.Form == TableForm.Preferences)
        {
            return new([], []);
        }

        var facts = plan.Facts;
        var names = parts.Products.Names;
        var hasOwnBudgets = plan.Options.BudgetsFile is null && (plan.Budgets is not null || (!facts.HasOtherBudgets && !facts.WholeUnits));
        Rational? OwnSupply(int product) =>
            parts.Products.Supply(product) == plan.Options.DefaultSupply ? null : parts.Products.Supply(product);
        var found = In(
            new TableNumbers(draft.Labels, hasOwnBudgets ? parts.Budgets : null, parts.Values, names, OwnSupply)
            {
                DefaultBudget = facts.DefaultBudget,
                IsProtectedRow = buyer => draft.ProtectedRows.Contains(parts.RowOf(buyer)),
                IsProtectedProduct = product =>
                    draft.ProtectedProducts.Contains(names[product])
                    || facts.Given.IsNamed(names[product])
                    || plan.Options.Listed?.IndexOf(names[product]) >= 0,
            }
        );
        return found.Rows.Count + found.Products.Count > 0 && LooksSaved(draft) ? found.KeptAsSaved(draft) : found;
    }

    /// <summary>The findings with the certain ones added; null where there are none.</summary>
    public Findings? Amend(Draft draft)
    {
        var (plan, _, parts) = draft;
        var rows = Rows.FindAll(row => row.IsCertain)
            .ConvertAll(row => new Summary((draft.Labels ?? parts.Names)[row.Index], row.Measure.Name, parts.RowOf(row.Index)));
        var margins = Products
            .FindAll(margin => margin.IsCertain)
            .ConvertAll(margin => new Summary(parts.Products.Names[margin.Index], margin.Measure.Name));
        rows.RemoveAll(plan.Findings.Summaries.Contains);
        margins.RemoveAll(plan.Findings.Margins.Contains);
        return rows.Count + margins.Count == 0
            ? null
            : plan.Findings with
            {
                Summaries = [.. plan.Findings.Summaries, .. rows],
                Margins = [.. plan.Findings.Margins, .. margins],
            };
    }

    /// <summary>About those that were read all the same.</summary>
    public IEnumerable<Remark> Warnings(Draft draft)
    {
        var (plan, _, parts) = draft;
        var names = draft.Labels ?? parts.Names;
        bool IsBetween(int row, int buyer, int other) => row > parts.RowOf(buyer) && row < parts.RowOf(other);
        Remark ReadAsBuyer(int buyer, string clue, string more = "") =>
            new(
                $"{Phrase.Quote(names[buyer])} was read as a buyer, but {clue}",
                $"if it is none, remove {plan.Facts.Rows.RowName(parts.RowOf(buyer))}{more}"
            );
        if (Rows is [var first, .. var more])
        {
            yield return ReadAsBuyer(
                first.Index,
                $"holds the {first.Measure.Name} of the rows {(first.Index == 0 ? "beneath" : "above")}",
                more.Count == 0 ? "" : $" and the other summaries, {Phrase.List(more.Select(row => names[row.Index]))}"
            );
        }
        else if (plan.Form == TableForm.Wide && names.Count > 2 && IsBetween(draft.Skipped.LastSummary, 1, names.Count - 1))
        {
            yield return ReadAsBuyer(names.Count - 1, "stands beneath a summary");
        }

        foreach (var buyer in NamedLikeRules(draft))
        {
            yield return ReadAsBuyer(
                buyer,
                "is named like a row of supplies, costs or prices",
                $", or call it 'supply', {(plan.Facts.WholeUnits ? "'cost', " : "")}'floor' or 'today'"
            );
        }

        foreach (var (product, measure, _, _) in Products)
        {
            yield return ReadAsProduct(plan, parts.Products.Names[product], $"the {measure.Name} of each row");
        }

        for (var product = 0; product < plan.Products.Count && !plan.IsExact; product++)
        {
            var supply = plan.SupplyRow is null || plan.Products[product].Supply is not null ? null : parts.Products.Supply(product);
            if (Margins.IsCounter(parts.Values, product, supply) && plan.Products[product].Column is { IsProtected: false, IsGiven: false })
            {
                yield return ReadAsProduct(plan, parts.Products.Names[product], "row numbers");
            }
        }
    }

    private static Remark ReadAsProduct(Plan plan, string name, string looksLike)
    {
        var column = plan.Products.FirstOrDefault(product => product.Name == name)?.Column;
        var fix = column is null ? "remove its rows" : $"give {plan.Surface.Ignore(column.Handle)}";
        return new($"{Phrase.Quote(name)} was read as a product, but looks like {looksLike}", $"if it is none, {fix}");
    }

    /// <summary>Near either end, the buyers with no budget of their own who are called like a product's stock, cost or price.</summary>
    private static IEnumerable<int> NamedLikeRules(Draft draft)
    {
        var (plan, _, parts) = draft;
        var count = parts.Names.Count;
        var mayLackBudgets = plan.Facts.WholeUnits || plan.Options.DefaultBudget is not null;
        if (draft.Labels is not { } labels || !mayLackBudgets || plan.IsExact)
        {
            yield break;
        }

        for (var buyer = 0; buyer < count; buyer = buyer == RowsAtEachEnd ? Math.Max(buyer + 1, count - RowsAtEachEnd) : buyer + 1)
        {
            var hasNoBudget = !parts.Terms.HasBudget(buyer) || parts.Budgets[buyer] == plan.Options.DefaultBudget;
            if (hasNoBudget && Vocabulary.NamesAmounts(labels[buyer]))
            {
                yield return buyer;
            }
        }
    }

    /// <summary>True for a table in just the form that a release saved, with no sign that anyone has added to it.</summary>
    private static bool LooksSaved(Draft draft) =>
        draft.Plan.Facts is { Header: { Row: 1, LastRow: 1, Cells: ["buyer", "budget", ..] }, Rows: not TransposedRows } facts
        && facts.Rows.Separator is null or ',' or '\t'
        && draft.Faults.Count == 0
        && (draft.Plan.SupplyRow ?? facts.Body[0]).Cells is ["supply", "", ..]
        && facts.Columns.TrueForAll(column =>
            draft.Plan[column].Role is not (ColumnRole.Ignored or ColumnRole.Margin or ColumnRole.RowNumbers)
        )
        && draft.Skipped.LeftNothingOut;

    /// <summary>What the first release saved has no marks against today's guesses. So there, whatever may fit by chance is kept.</summary>
    private Lookalikes KeptAsSaved(Draft draft)
    {
        var (plan, _, parts) = draft;
        var last = parts.Values.Rows - 1;
        var endsInSupplies = plan.SupplyRow?.Number > parts.RowOf(last);
        bool MayBeSaved(Lookalike row) =>
            plan.Form == TableForm.Long
                ? !row.IsNamed
                : !endsInSupplies && !(row.Index == last && row.Measure == Measure.Sums) && !(row.IsNamed && row.IsBeyondChance);

        // The supply row came last exactly where the last buyer had the sums.
        var budgets = Enumerable.Range(0, last).Aggregate(default(Series), (series, buyer) => series.Plus(parts.Budgets.Near(buyer)));
        var wasSaved = endsInSupplies && Measure.Sums.Is(parts.Budgets[last], budgets);

        // Summaries are added side by side.
        var areTogether = Rows.Zip(Rows.Skip(1)).Any(pair => pair.First.Index + 1 == pair.Second.Index);
        if (!wasSaved && Rows.Exists(row => row.IsCertain) && (areTogether || !Rows.TrueForAll(MayBeSaved)))
        {
            return this;
        }

        bool StaysCertain(Lookalike margin) =>
            parts.Products.Supply(margin.Index) is null || (!wasSaved && (margin.IsBeyondChance || endsInSupplies));
        return new(
            Rows.ConvertAll(row => row with { IsCertain = false }),
            Products.ConvertAll(margin => margin with { IsCertain = margin.IsCertain && StaysCertain(margin) })
        );
    }
}
