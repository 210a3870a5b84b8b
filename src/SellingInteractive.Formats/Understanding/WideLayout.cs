using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

/// <summary>
/// Gives roles in a table with a row for each buyer. The columns that it leaves open are products if they get a supply.
/// </summary>
internal static class WideLayout
{
    public static void Find(TableLayout layout, List<Grid> grids)
    {
        FindNames(layout);
        FindRowNumbers(layout);
        ChooseGrid(layout, grids);
        if (layout.Options.DefaultSupply is not null)
        {
            SetAsideWhatIsNoProduct(layout);
        }

        FindPreferences(layout, grids);
    }

    public static bool CountsUp(IEnumerable<string> cells) =>
        cells.Select(ColumnProfile.Whole).ToList() is [not null, _, ..] numbers
        && numbers.Zip(numbers.Skip(1)).All(pair => pair.First + 1 == pair.Second);

    private static void FindNames(TableLayout layout)
    {
        if (layout.Name >= 0)
        {
            return;
        }

        // A form that asks for no name may still export the column, empty, and people skip the question.
        var (named, numbered) = (layout.Titled(TitleRole.Name), layout.Titled(TitleRole.Identifier));
        var isExport = layout.Open(column => layout.Profile(column).IsTime).Count > 0;
        foreach (var column in named)
        {
            if (
                layout.Data.Exists(row => row[column] != "")
                    ? !isExport || (numbered.Count > 0 ? IsComplete(layout, column) : IsFilled(layout, column))
                    : layout.Data.Count == 0
            )
            {
                layout.Assign(column, ColumnRole.Names);
                return;
            }

            layout.Assign(column, ColumnRole.Ignored, "it does not name every buyer");
        }

        if (numbered is [var identifier, ..])
        {
            layout.Assign(identifier, ColumnRole.Names);
        }
        else if (layout.SupplyRow is { } supplies)
        {
            var column = supplies.LabelColumn;
            layout
                .Open(each => each == column && !layout.IsGiven(each))
                .ForEach(each => layout.Guess(each, ColumnRole.Names, $"it holds the label {Phrase.Quote(supplies[each])}"));
        }
        else
        {
            GuessNames(layout);
        }
    }

    private static bool IsComplete(TableLayout layout, int column) =>
        layout.Profile(column) is { Repeats: false } && IsFilled(layout, column);

    private static bool IsFilled(TableLayout layout, int column) => layout.Data.TrueForAll(row => row[column] != "" || !row.HasAnswers);

    private static void GuessNames(TableLayout layout)
    {
        var first = layout.Open(column => !layout.Profile(column).IsEmpty && !CountsUp(layout.Profile(column).Cells)).FirstOrDefault(-1);
        var hinted = layout.Open(column =>
            layout.HintOf(column) == Hint.Buyer
            && IsComplete(layout, column)
            && (layout.Profile(column).IsText || layout.Profile(column).IsWhole)
        );
        if (
            first >= 0
            && (layout.Budget < 0 || first < layout.Budget)
            && !layout.IsGiven(first)
            && layout.TitleRoleOf(first) == TitleRole.None
            && layout.Profile(first) is { IsText: true, IsTime: false } cells
            && 2 * cells.Distinct > cells.Filled
            && !IsList(layout, first)
            && (hinted.Count == 0 || IsComplete(layout, first))
            && (layout.HintOf(first) != Hint.Bookkeeping || hinted.Count == 0)
        )
        {
            layout.Guess(first, ColumnRole.Names, "it is the first column of text");
        }
        else if (hinted is [var column, ..])
        {
            layout.Guess(column, ColumnRole.Names, "its title suggests them, and each row has its own");
        }
    }

    // A counter runs through the supply row too, where a product's supply would break the run.
    private static void FindRowNumbers(TableLayout layout)
    {
        foreach (var column in layout.Open(column => layout.Titles[column] != "" && !layout.IsProtected(column) && !layout.IsGiven(column)))
        {
            var (hint, isLeft) = (layout.HintOf(column), column < layout.Name || column < layout.Budget);
            if (!isLeft && column > 0 && hint is not (Hint.Counter or Hint.FrameIndex))
            {
                continue;
            }

            var cells = layout.Body.Select(row => row[column]).Where(cell => cell != "" && Labels.Of(cell) == RowLabel.Buyer).ToList();
            var numbers = cells.ConvertAll(ColumnProfile.Whole);
            var areDistinct = numbers.Count > 1 && !numbers.Contains(null) && numbers.Distinct().Count() == numbers.Count;
            var isCounter = CountsUp(cells)
                ? cells.Count
                    >= (
                        hint is Hint.Counter or Hint.FrameIndex ? 2
                        : isLeft ? 3
                        : 5
                    )
                : areDistinct
                    && (
                        hint == Hint.FrameIndex && (isLeft || layout.Titles[column].Any(char.IsAsciiDigit) || column == 0)
                        || (
                            hint == Hint.Counter
                            && (isLeft || column == 0)
                            && cells.Count >= 4
                            && (numbers.SequenceEqual(numbers.Order()) || numbers.Max() - numbers.Min() == cells.Count - 1)
                        )
                    );
            if (isCounter && IsFilled(layout, column))
            {
                layout.Guess(
                    column,
                    ColumnRole.RowNumbers,
                    CountsUp(cells) ? "it counts up by one" : "its title suggests them, and no number in it repeats"
                );
            }
        }
    }

    private static void ChooseGrid(TableLayout layout, List<Grid> grids)
    {
        var chosen =
            grids.FindAll(grid => grid.Columns.Exists(layout.IsGiven)) is [_, ..] given ? given
            : layout.Options.DefaultSupply is null ? []
            : grids;
        chosen =
            layout.Options.Ranks && chosen.FindAll(grid => Vocabulary.SpeaksOfRanks(grid.Question)) is [var ranked] ? [ranked] : chosen;
        if (
            chosen.Count > 1
            && (
                chosen == grids
                || chosen
                    .SelectMany(grid => grid.Columns)
                    .Where(layout.IsGiven)
                    .CountBy(column => layout.Given.IndexOf(layout.ProductNames[column]))
                    .Any(name => name.Value > 1)
            )
        )
        {
            throw layout.Refusal(
                null,
                $"the questions {Phrase.List(chosen.Select(grid => grid.Question))} could each hold the values; "
                    + $"leave out all but one, with "
                    + string.Join(" or ", chosen.Take(5).Select(grid => layout.Options.Surface.Ignore(grid.Question)))
            );
        }

        foreach (var grid in chosen)
        {
            layout.Remarks.Add(
                $"took the products from the question {Phrase.Quote(grid.Question)}: "
                    + $"{Phrase.List(grid.Columns.Select(column => layout.ProductNames[column]))}"
            );
        }

        if (chosen.Count > 0)
        {
            layout
                .Open(column =>
                    layout.Titles[column] != ""
                    && !(layout.IsGiven(column) && layout.ProductNames[column] == layout.Titles[column])
                    && !layout.HasSupply(column)
                    && !chosen.Exists(grid => grid.Columns.Contains(column))
                )
                .ForEach(column => layout.Assign(column, ColumnRole.Ignored, "it is outside the question's grid"));
        }
    }

    // With one supply for all, nothing else says which columns are products.
    private static void SetAsideWhatIsNoProduct(TableLayout layout)
    {
        foreach (
            var column in layout.Open(column =>
                layout.Titles[column] != "" && !layout.IsGiven(column) && !layout.HasSupply(column) && !layout.IsProtected(column)
            )
        )
        {
            var (cells, isWholeTitle) = (layout.Profile(column), layout.ProductNames[column] == layout.Titles[column]);
            if (
                isWholeTitle
                && (
                    cells.IsTime
                    || IsAboutTheAnswer(layout, column)
                    || (
                        layout.HintOf(column) is Hint.Buyer or Hint.Counter
                        && (cells.IsEmpty || layout.Titles[column].EndsWith("id", StringComparison.OrdinalIgnoreCase))
                    )
                )
            )
            {
                layout.Assign(column, ColumnRole.Ignored, "it describes the buyer or the answer");
            }
        }
    }

    // "Ice Age" and "Adventure Time" end like "Age" and "Start time", so only the whole title counts here.
    private static bool IsAboutTheAnswer(TableLayout layout, int column) =>
        layout.HintOf(column) == Hint.Bookkeeping && Vocabulary.IsWhollyKnown(layout.Keyword(column));

    private static void FindPreferences(TableLayout layout, List<Grid> grids)
    {
        if (layout.Product < 0)
        {
            var hasProducts = layout.Open(column => layout.IsGiven(column) || layout.HasSupply(column)).Count > 0;
            if (hasProducts)
            {
                return;
            }

            layout.Assign(
                layout.Only(TitleRole.Preference) is >= 0 and var titled ? titled : layout.Only(TitleRole.Product),
                ColumnRole.ProductNames
            );
        }

        if (
            layout.Product < 0
            && layout.SupplyRow is null
            && (layout.Given.Count > 0 || (layout.Options.DefaultSupply is not null && grids.Count == 0))
        )
        {
            var lists = layout.Open(column =>
                layout.Profile(column).IsText
                && (layout.Given.Count > 0 ? Items(layout, column).Any(item => layout.Given.IndexOf(item) >= 0) : IsList(layout, column))
            );
            if (
                layout.Given.Count == 0
                && layout.Open(column => layout.Titles[column] != "" && layout.Profile(column) is { IsText: false, IsEmpty: false }).Count
                    > 1
            )
            {
                return;
            }

            if (lists.Count > 1)
            {
                throw layout.Choice(lists, "the products that each buyer wants", title => layout.Options.Surface.ProductColumn(title));
            }

            lists.ForEach(column => layout.Guess(column, ColumnRole.ProductNames, "its cells are lists of them"));
        }

        if (layout.Product >= 0)
        {
            layout.Form = TableForm.Preferences;
            layout
                .Open(column =>
                    layout.Titles[column] != ""
                    && layout.Name < 0
                    && layout.Titles.Take(column).All(title => title == "")
                    && layout.Profile(column) is { IsTime: false, Repeats: false }
                )
                .ForEach(column => layout.Guess(column, ColumnRole.Names, "it is the first column"));
            layout
                .Open(column => layout.Titles[column] != "")
                .ForEach(column => layout.Assign(column, ColumnRole.Ignored, "the products are in a list"));
        }
    }

    private static IEnumerable<string> Items(TableLayout layout, int column) =>
        layout
            .Profile(column)
            .Cells.SelectMany(cell =>
                cell.Split([',', ';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            );

    /// <summary>True for ticked boxes: several items to a cell, which come back in other rows.</summary>
    private static bool IsList(TableLayout layout, int column) =>
        Items(layout, column).ToList() is var items
        && items.Count > layout.Profile(column).Filled
        && 5 * items.Distinct().Count() <= 4 * items.Count;
}
