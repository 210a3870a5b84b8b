using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

/// <summary>Finds the buyers' names in a table with a row for each buyer. Where there are none, the buyers are numbered.</summary>
internal static class NameColumn
{
    public static void Find(TableLayout layout)
    {
        if (layout.Name < 0 && !FindByTitle(layout) && !FindBySupplyLabel(layout))
        {
            Infer(layout);
        }

        if (layout.Name < 0 || layout.Profile(layout.Name).IsWhole)
        {
            layout.RowLabels = layout
                .Open(column =>
                    !layout.IsGiven(column) && (HoldsIds(layout, column) || layout.Profile(column) is { IsText: true, IsTime: false })
                )
                .FirstOrDefault(-1);
        }
    }

    private static void Infer(TableLayout layout)
    {
        var (likely, reason) = Likeliest(layout);
        if (layout.IsPlain && ByFixedRule(layout) is { } ruled && !(ruled >= 0 && likely >= 0 && layout.Profile(ruled).IsTime))
        {
            if (ruled < 0 && likely >= 0)
            {
                layout.Remarks.Add(
                    $"the buyers are called b1, b2, …; if {layout.Quote(likely)} holds their names, "
                        + $"give {layout.Options.Surface.NameColumn(layout.Handle(likely))}"
                );
            }

            (likely, reason) = (ruled, ruled == likely ? reason : "it is the first column");
        }

        if (likely >= 0)
        {
            layout.Guess(likely, ColumnRole.Names, reason);
        }
    }

    // A form that asks for no name may still export the column, empty, and people skip the question.
    private static bool FindByTitle(TableLayout layout)
    {
        var numbered = layout.Titled(TitleRole.Identifier);
        var isExport = layout.Open(column => layout.Profile(column).IsTime).Count > 0;
        foreach (var column in layout.Titled(TitleRole.Name))
        {
            if (
                layout.Data.Exists(row => row[column] != "")
                    ? !isExport || (numbered.Count > 0 ? IsComplete(layout, column) : layout.IsFilled(column))
                    : layout.Data.Count == 0
            )
            {
                layout.Assign(column, ColumnRole.Names);
                return true;
            }

            layout.Assign(column, ColumnRole.Ignored, "it does not name every buyer");
        }

        layout.Assign(numbered.FirstOrDefault(-1), ColumnRole.Names);
        return numbered.Count > 0;
    }

    private static bool FindBySupplyLabel(TableLayout layout)
    {
        if ((layout.SupplyRow ?? layout.Body.Find(row => row.Label == RowLabel.Supply)) is not { } supplies)
        {
            return false;
        }

        layout
            .Open(column => column == supplies.LabelColumn && !layout.IsGiven(column))
            .ForEach(column => layout.Guess(column, ColumnRole.Names, $"it holds the label {Phrase.Quote(supplies[column])}"));
        return true;
    }

    /// <summary>
    /// Beside a list of preferences the first titled column, and else text at the start of the first row; -1 for neither. Null where that
    /// column cannot name the buyers, or nothing says what the products are.
    /// </summary>
    private static int? ByFixedRule(TableLayout layout)
    {
        var lists = layout.Open(column => layout.TitleRoleOf(column) is TitleRole.Product or TitleRole.Preference);
        var isWide = layout.Open(layout.IsGiven).Count > 0;
        if (layout.Data.Count == 0 || !(isWide || lists.Count > 0))
        {
            return null;
        }

        var column =
            !isWide ? (lists.Contains(layout.FirstTitled) ? -1 : layout.FirstTitled)
            : Array.FindIndex(layout.Body[0].Cells, cell => cell != "") is var first
            && NumberSpelling.Of(layout.Body[0][first]) is { IsNumber: false, MeansNothing: false }
                ? first
            : -1;
        return layout.Open(each => each == column && !layout.IsGiven(each)).Count == 0 ? -1
            : layout.Data.TrueForAll(row => row[column] != "") && !layout.Profile(column).Repeats ? column
            : null;
    }

    private static (int Column, string Reason) Likeliest(TableLayout layout)
    {
        var first = layout.Open(column => !layout.Profile(column).IsEmpty && !layout.CountsUp(column)).FirstOrDefault(-1);
        var hinted = layout.Open(column => IsComplete(layout, column) && HoldsIds(layout, column) && !layout.Profile(column).IsYesOrNo);
        var isFirstText =
            first >= 0
            && (layout.Budget < 0 || first < layout.Budget)
            && !layout.IsGiven(first)
            && layout.TitleRoleOf(first) == TitleRole.None
            && layout.Profile(first) is { IsText: true, IsTime: false, IsList: false } cells
            && 2 * cells.Distinct > cells.Filled
            && (hinted.Count == 0 || (IsComplete(layout, first) && layout.HintOf(first) != Hint.Bookkeeping));
        return isFirstText
            ? (first, "it is the first column of text")
            : (hinted.FirstOrDefault(-1), "its title suggests them, and each row has its own");
    }

    // A summary's label may stand beneath the ids.
    private static bool HoldsIds(TableLayout layout, int column) =>
        layout.HintOf(column) == Hint.Buyer
        && !layout.Profile(column).IsEmpty
        && !layout.HasSupply(column)
        && layout.Data.TrueForAll(row => row.Kind(column) != CellKind.Number || ColumnProfile.Whole(row[column]) is not null);

    private static bool IsComplete(TableLayout layout, int column) => !layout.Profile(column).Repeats && layout.IsFilled(column);
}
