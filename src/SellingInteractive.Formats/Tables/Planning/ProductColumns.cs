using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>The rules that say which columns of a wide table are products, from the supply row and the products given beside it.</summary>
internal static class ProductColumns
{
    private static readonly ColumnPlan Supplied = new(ColumnRole.ProductValues, "it has a supply");
    private static readonly ColumnPlan HoldsValues = new(ColumnRole.ProductValues, "it holds values");
    private static readonly ColumnPlan SeemsEmpty = new(ColumnRole.Open, "it is empty");

    /// <summary>Where other supplies are given there is seldom such a row, so only a table that has none is searched to its end.</summary>
    public static Plan FindSupplyRow(Plan plan)
    {
        var names = plan.Names?.Index ?? -1;
        var budgets = plan.Budgets?.Index ?? -1;
        var sampled = plan.Facts.SupplyRow;
        var isBuyer =
            sampled is { Label: RowLabel.Supply } && sampled[budgets] != "" && sampled[names] != "" && sampled.LabelColumn != names;
        var row = plan.Findings.SupplyRow ?? (isBuyer ? null : sampled);
        row ??= plan.Facts.HasOtherSupplies ? null : SupplyRows.Search(plan.Facts, names, budgets);
        if (row is null)
        {
            return plan;
        }

        plan = plan.Names is null ? NameColumn.ByLabelOf(plan, row) : plan;
        if (row.Label != RowLabel.Supply)
        {
            var place = $"{plan.Facts.Rows.RowName(row.Number)}, {Phrase.Quote(row[row.LabelColumn])}";
            plan = plan.Remark($"took {place}, for the supplies", "for a buyer, give it a budget");
        }

        return plan with
        {
            SupplyRow = row,
        };
    }

    public static Plan Choose(Plan plan)
    {
        var given = plan.Facts.Given;
        var faults = new List<InputError>();
        var matches = given.Count == 0 ? [] : MatchGiven(plan, faults);
        var open = plan.Open(_ => true);
        var hasScores = new Lazy<bool>(() =>
            open.Exists(column => column is { IsTitled: true, Cells: { IsNumeric: true, IsYesOrNo: false } })
        );
        var chosen = plan.With(open, column => RoleOf(plan, column, matches.ContainsKey(column), hasScores));

        var columns = open.FindAll(column => chosen[column].Role == ColumnRole.ProductValues);
        var products = (given.AreAll ? [.. columns.OrderBy(column => matches[column])] : columns).ConvertAll(column =>
            matches.TryGetValue(column, out var match) && given.List.Supply(match) is not null
                ? new ProductColumn(column, given.AreAll ? given.List.Names[match] : column.Product, given.List.Supply(match))
            : plan.Facts.IsRival(column) ? new ProductColumn(column, column.Product, UnlimitedSupply.Amount)
            : new ProductColumn(column, column.Product, HasAmount(plan, column) ? default(Rational?) : plan.Options.DefaultSupply)
        );

        var firstKnown = Math.Min(plan.Names?.Index ?? int.MaxValue, plan.Budgets?.Index ?? int.MaxValue);
        foreach (var column in open.FindAll(column => !column.IsTitled && column.Index > firstKnown && HasAmount(plan, column)))
        {
            faults.Add(plan.Facts.Fault(column, "this column has a supply but no title; write the product's name here"));
        }

        return chosen with
        {
            Products = WithoutRepeats(plan, products, faults),
            Faults = faults,
        };
    }

    public static Plan RequireProducts(Plan plan)
    {
        var facts = plan.Facts;
        var surface = plan.Surface;
        if (plan.Products.Any(product => !facts.IsRival(product.Column)) || plan.SupplyRow is not null || facts.Given.Count > 0)
        {
            return ListIfInferred(plan);
        }

        var left = facts.Columns.FindAll(column => plan[column].Role is ColumnRole.Open or ColumnRole.Ignored);
        if (plan.Options.DefaultSupply is not null || left.Count == 0)
        {
            throw facts.Refusal(
                "the table has no columns of numbers, or of yes and no; add one for each product, with its name as the title, "
                    + $"or name a column that lists products with {surface.ProductColumn()}"
            );
        }

        var example = left.Find(column => column is { IsTitled: true, Cells.IsText: false, Hint: not Hint.Buyer })?.Title ?? "NAME";
        throw facts.Refusal(
            "the supplies are missing; add a row named 'supply' with each product's amount, "
                + $"or give each one as in {surface.Supply(Grids.NameIn(example))}, or all with {surface.DefaultSupply()}"
        );
    }

    private static Plan ListIfInferred(Plan plan)
    {
        var facts = plan.Facts;
        var isInferred = facts.Grids.Count == 0 && plan.Products.Any(product => plan[product.Column] == HoldsValues);
        var isObvious =
            plan.Remarks.Count == 0 && facts.Columns.TrueForAll(column => plan[column] is { IsGuess: false, Role: not ColumnRole.Ignored });
        if (!isInferred || isObvious)
        {
            return plan;
        }

        return plan.Remark(
            $"took {Readable.Count(plan.Products.Count, "column")} for products: "
                + $"{Phrase.List(plan.Products.Select(product => product.Name))}",
            $"leave one out with {plan.Surface.Ignore("TITLE")}"
        );
    }

    private static ColumnPlan RoleOf(Plan plan, ColumnFacts column, bool isGiven, Lazy<bool> hasScores)
    {
        if (plan.Findings.MarginOf(column.Product) is { } margin)
        {
            return new(ColumnRole.Margin, $"it holds the {margin.Measure} of each row", IsGuess: true);
        }

        if (isGiven)
        {
            return new(ColumnRole.ProductValues, "a supply is given for it");
        }

        if (!plan.Facts.Given.AreAll && plan.Facts.IsRival(column))
        {
            return new(ColumnRole.ProductValues, "it is a rival");
        }

        if (!column.IsTitled)
        {
            return column.Cells.IsEmpty ? SeemsEmpty : new(ColumnRole.Ignored, "it has no title");
        }

        if (!column.IsProtected && Labels.Of(column.Title) is RowLabel.Total or RowLabel.Average)
        {
            return new(ColumnRole.Ignored, "its title says that it is a total or an average");
        }

        return HasAmount(plan, column) ? Supplied : RoleWithoutSupply(plan, column, hasScores);
    }

    private static ColumnPlan RoleWithoutSupply(Plan plan, ColumnFacts column, Lazy<bool> hasScores)
    {
        var cells = column.Cells;
        var ignored = new ColumnPlan(ColumnRole.Ignored, cells.IsText ? "it holds text" : "it has no supply");
        var isMarked = "ignore".Equals(plan.SupplyRow?[column.Index], StringComparison.OrdinalIgnoreCase);
        if (plan.Facts.Given.AreAll || isMarked || column.TitleRole is TitleRole.Name or TitleRole.Identifier)
        {
            return ignored;
        }

        if (plan.Options.DefaultSupply is not null)
        {
            // Beside columns of numbers, one of yes and no is a question about something else. Typed answers must be refused, not dropped.
            var isTyped = cells.Count(CellKind.Number) > 0 && 2 * cells.WithDigits > cells.Filled && column.Hint == Hint.None;
            var holdsAnswers = !cells.IsText || isTyped || column.Question is not null || cells.AllSay(column.Product);
            return holdsAnswers && !(cells.IsYesOrNo && hasScores.Value) ? HoldsValues : ignored;
        }

        // Numbers with no supply are a margin or a slip, and only the whole table tells which.
        return plan.SupplyRow is null ? ignored
            : cells.IsNumeric ? HoldsValues
            : cells.IsEmpty ? SeemsEmpty
            : ignored;
    }

    private static bool HasAmount(Plan plan, ColumnFacts column)
    {
        var supply = plan.Facts.Given.AreAll ? "" : plan.SupplyRow?[column.Index] ?? "";
        return supply.AsSpan().ContainsAnyInRange('0', '9') || UnlimitedSupply.IsSpelt(supply) || NumberSpelling.Of(supply).IsNumber;
    }

    /// <summary>From each column that a given product names to that product. An exact spelling comes before a loose one.</summary>
    private static Dictionary<ColumnFacts, int> MatchGiven(Plan plan, List<InputError> faults)
    {
        var given = plan.Facts.Given;
        var columnOf = new Dictionary<int, ColumnFacts>();
        foreach (var column in plan.Open(column => column.IsGiven).OrderBy(column => given.List.IndexOfExact(column.Product) < 0))
        {
            var product = given.List.IndexOf(column.Product);
            if (!columnOf.TryAdd(product, column) && columnOf[product].Product.Equals(column.Product, StringComparison.OrdinalIgnoreCase))
            {
                faults.Add(plan.Facts.Fault(column, Phrase.Repeated("product", column.Product, $"column {columnOf[product].Index + 1}")));
            }
        }

        var others = plan.Open(column => column.IsTitled && !column.IsGiven).ConvertAll(column => column.Product);
        foreach (var product in Enumerable.Range(0, given.Named).Where(product => !columnOf.ContainsKey(product)))
        {
            faults.Add(plan.Facts.Fault(null, Phrase.Unknown("column for product", given.List.Names[product], others)));
        }

        return columnOf.ToDictionary(pair => pair.Value, pair => pair.Key);
    }

    private static List<ProductColumn> WithoutRepeats(Plan plan, List<ProductColumn> products, List<InputError> faults)
    {
        var names = new ProductList();
        var kept = new List<ProductColumn>();
        foreach (var product in products)
        {
            var first = names.IndexOfExact(product.Name);
            if (first >= 0)
            {
                var repeated = Phrase.Repeated("product", product.Name, plan.Facts.Rows.ColumnName(kept[first].Column.Index));
                faults.Add(plan.Facts.Fault(product.Column, $"{repeated}, or give {plan.Surface.Ignore($"{product.Column.Index + 1}")}"));
                continue;
            }

            names.Add(names.Refusal(product.Name) is { } refusal ? throw plan.Facts.Refusal(refusal, product.Column) : product.Name, null);
            kept.Add(product);
        }

        return kept;
    }
}
