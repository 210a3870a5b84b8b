using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>The rules for what forms export beside their answers.</summary>
internal static class Surveys
{
    public static Plan FindStatus(Plan plan)
    {
        var status = plan.Open(column => Titles.Match(column.Keyword, "status") || Titles.Match(column.Title, "response type"));
        return plan with { Status = status.Find(column => !column.IsSupplied) };
    }

    public static Plan FindAddresses(Plan plan)
    {
        static bool IsAddress(string cell) => cell.IndexOf('@') > 0 && !cell.Contains(' ');
        var texts = plan.Open(column => !column.IsSupplied && column.Cells.IsText);
        return plan with { Addresses = texts.Find(column => 2 * column.Cells.Texts.Count(IsAddress) > column.Cells.Filled) };
    }

    public static Plan SetAsideExtras(Plan plan)
    {
        static bool IsOrder(ColumnFacts column) =>
            column.Title.Contains("- Display Order", StringComparison.OrdinalIgnoreCase)
            || $"{column.Code ?? column.Title}_".Contains("_DO_", StringComparison.Ordinal);
        plan = plan.Ignore(
            plan.Open(column => !column.HasSupply && !plan.Facts.Given.Has(column.Title) && IsOrder(column)),
            "it is the order in which choices were shown"
        );

        // With one supply for all, nothing else says which columns are products.
        var unsupplied = plan.Open(column =>
            plan.Options.DefaultSupply is not null && column is { IsTitled: true, IsSupplied: false, IsProtected: false }
        );
        plan = plan.Ignore(unsupplied.FindAll(column => SurveyWords.IsNoChoice(column.Product)), "it says that nothing was chosen");
        return plan.Ignore(
            unsupplied.FindAll(column => column.Question is null && IsBookkeeping(column)),
            "it describes the buyer or the answer"
        );
    }

    public static Plan ChooseGrid(Plan plan)
    {
        var grids = plan.Open(column => column.Question is not null).GroupBy(column => column.Question!).ToList();
        var given = grids.FindAll(grid => grid.Any(column => column.IsGiven));
        var chosen = plan.Options.DefaultSupply is null ? given : given.Else(grids);
        if (plan.Options.Ranks && chosen.FindAll(grid => Vocabulary.SpeaksOfRanks(grid.Key)) is [var ranked])
        {
            chosen = [ranked];
        }

        if (chosen.Count == 0)
        {
            return plan;
        }

        var columns = chosen.SelectMany(grid => grid).ToHashSet();
        var products = columns.Where(column => column.IsGiven).Select(column => plan.Facts.Given.List.IndexOf(column.Product)).ToList();
        if (chosen.Count > 1 && (given.Count == 0 || products.Distinct().Count() < products.Count))
        {
            throw plan.Facts.Refusal(
                $"the questions {Phrase.List(chosen.Select(grid => grid.Key))} could each hold the values; leave out all but one, with "
                    + string.Join(" or ", chosen.Take(5).Select(grid => plan.Surface.Ignore(grid.Key)))
            );
        }

        var needsOwnSupply = plan.Options.DefaultSupply is null || plan.Facts.Given.AreAll;
        foreach (var grid in chosen)
        {
            var unsupplied = grid.Where(column => needsOwnSupply && !column.IsSupplied).Select(column => column.Product).ToList();
            var taken = grid.Select(column => column.Product).Except(unsupplied);
            var finding = $"took the products from the question {Phrase.Quote(grid.Key)}: {Phrase.List(taken)}";

            // With one supply for all, any grid of numbers would have been taken.
            plan = plan.Remark(new Remark(finding) { IsSure = needsOwnSupply || grid.All(column => column.IsSupplied) });
            if (unsupplied is [var first, ..])
            {
                plan = plan.Remark(
                    $"left out {Readable.Count(unsupplied.Count, "product")} of that question with no supply: {Phrase.List(unsupplied)}",
                    $"to sell one, give {plan.Surface.Supply(first)}"
                );
            }
        }

        bool IsProduct(ColumnFacts column) => columns.Contains(column) || column.HasSupply || (column.IsGiven && column.Question is null);
        return plan.Ignore(plan.Open(column => column.IsTitled && !IsProduct(column)), "it is outside the question's grid");
    }

    /// <summary>Refuses answers in words, since only the user knows their order.</summary>
    public static Plan RequireScale(Plan plan)
    {
        var worded = plan
            .Facts.Columns.FindAll(column => plan[column].Role is ColumnRole.ProductValues or ColumnRole.Values)
            .FindAll(column => column.Cells.IsWorded && !column.Cells.AllSay(column.Product));
        if (plan is { Form: TableForm.Wide, Products.Count: 0 })
        {
            var ignored = plan.Facts.Columns.FindAll(column => plan[column].Role == ColumnRole.Ignored);
            worded = ignored.FindAll(column => Grids.SharesWords(column, ignored));
        }

        if (worded.Count == 0)
        {
            return plan;
        }

        var words = worded
            .SelectMany(column => column.Cells.Texts)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Take(ColumnProfile.MostScalePoints);
        throw plan.Facts.Refusal(
            $"the answers under {worded[0].Quoted} are words: {string.Join(", ", words.Select(word => Phrase.Quote(word)))}; "
                + $"list them all from worst to best, as in {plan.Surface.Scale()}, and they are worth 1, 2, 3 and so on",
            worded[0]
        );
    }

    // "Ice Age" and "Adventure Time" end like "Age" and "Start time", so only the whole title counts here.
    private static bool IsBookkeeping(ColumnFacts column)
    {
        var cells = column.Cells;
        if (cells.IsTime || (column.Hint == Hint.Bookkeeping && Vocabulary.IsWhollyKnown(column.Keyword)))
        {
            return true;
        }

        return column.Hint is Hint.Buyer or Hint.Counter
            && (cells.IsEmpty || column.Title.EndsWith("id", StringComparison.OrdinalIgnoreCase) || (cells.Filled > 2 && column.CountsUp));
    }
}
