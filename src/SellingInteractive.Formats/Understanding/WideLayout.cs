using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

/// <summary>
/// Gives roles in a table with a row for each buyer. The columns that it leaves open are products if they get a supply.
/// </summary>
internal static class WideLayout
{
    public static void Find(TableLayout layout, List<Grid> grids)
    {
        NameColumn.Find(layout);
        if (!layout.IsExact)
        {
            FindRowNumbers(layout);
        }

        ChooseGrid(layout, grids);
        if (layout.Options.DefaultSupply is not null)
        {
            SetAsideWhatIsNoProduct(layout);
        }

        FindPreferences(layout, grids);
    }

    // A counter runs through the supply row too, where a product's supply would break the run.
    private static void FindRowNumbers(TableLayout layout)
    {
        foreach (
            var column in layout.Open(column =>
                layout.Titles[column] != "" && layout.Header.Cells[column][0] != '\'' && !layout.IsGiven(column)
            )
        )
        {
            var (hint, isLeft) = (layout.HintOf(column), column < layout.Name || column < layout.Budget);
            if (!isLeft && column > 0 && hint is not (Hint.Counter or Hint.FrameIndex))
            {
                continue;
            }

            // No product is called "Unnamed: 0", so a gap in such a first column changes nothing.
            var isFrames = hint == Hint.FrameIndex && column == 0 && layout.Titles[column].Any(char.IsAsciiDigit);
            var cells = layout
                .Body.Select(row => row[column])
                .Where(cell => cell != "" && Labels.Of(cell) == RowLabel.Buyer && (!isFrames || NumberSpelling.Of(cell).IsNumber))
                .ToList();
            var countsUp = ColumnProfile.CountsUp(cells);
            var isCounter = countsUp ? cells.Count >= ShortestRun(hint, isLeft, column) : IsBrokenCounter(layout, column, isLeft, cells);
            var isOnlyProduct = layout.HasSupply(column) && layout.Open(layout.HasSupply).Count == 1;
            if (isCounter && !isOnlyProduct && (isFrames || layout.IsFilled(column)))
            {
                layout.Guess(
                    column,
                    ColumnRole.RowNumbers,
                    countsUp ? "it counts up by one" : "its title suggests them, and no number in it repeats"
                );
            }
        }
    }

    /// <summary>How many numbers must count up before chance is unlikely.</summary>
    private static int ShortestRun(Hint hint, bool isLeft, int column) =>
        hint is Hint.Counter or Hint.FrameIndex ? (isLeft ? 2 : 3)
        : isLeft ? (column == 0 ? 3 : 4)
        : 5;

    /// <summary>True for row numbers that filtering or sorting has left with gaps or out of order.</summary>
    private static bool IsBrokenCounter(TableLayout layout, int column, bool isLeft, List<string> cells)
    {
        var (numbers, title, standsFirst) = (cells.ConvertAll(ColumnProfile.Whole), layout.Titles[column], isLeft || column == 0);
        if (numbers.Count < 2 || numbers.Contains(null) || numbers.Distinct().Count() < numbers.Count)
        {
            return false;
        }

        bool FollowsNumbers() =>
            layout.Open(other => other < column && layout.Titles[other] != "" && layout.Profile(other).IsNumeric).Count > 0;
        return layout.HintOf(column) switch
        {
            Hint.FrameIndex => (standsFirst && !char.IsUpper(title[0]) && !FollowsNumbers())
                || (title.Any(char.IsAsciiDigit) && (isLeft || !layout.HasSupply(column))),
            Hint.Counter => standsFirst
                && numbers.Count >= 4
                && (numbers.SequenceEqual(numbers.Order()) || numbers.Max() - numbers.Min() == numbers.Count - 1),
            _ => false,
        };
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
                        && (
                            cells.IsEmpty
                            || layout.Titles[column].EndsWith("id", StringComparison.OrdinalIgnoreCase)
                            || (layout.CountsUp(column) && cells.Filled > 2)
                        )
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
                && (
                    layout.Given.Count > 0
                        ? layout.Profile(column).Items.Any(item => layout.Given.IndexOf(item) >= 0)
                        : layout.Profile(column).IsList
                )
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

            // Beside a list, a first column of numbers can be no product.
            if (
                layout is { Name: < 0, FirstTitled: >= 0 and var first }
                && layout.Profile(first) is { IsTime: false, Repeats: false }
                && layout.Data.TrueForAll(row => row[first] != "")
            )
            {
                layout.Guess(first, ColumnRole.Names, "it is the first column");
            }

            layout
                .Open(column => layout.Titles[column] != "")
                .ForEach(column => layout.Assign(column, ColumnRole.Ignored, "the products are in a list"));
        }
    }
}
