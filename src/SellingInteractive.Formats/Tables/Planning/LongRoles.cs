using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;
using static SellingInteractive.Tables.Planning.LongForm;

namespace SellingInteractive.Tables.Planning;

/// <summary>The rules that give roles in a table with a row for each buyer and product.</summary>
internal static class LongRoles
{
    public static Plan FindProducts(Plan plan)
    {
        if (plan.ProductNames is not null)
        {
            return plan;
        }

        var keys = Keys(plan);
        var buyers = LikelyBuyers(plan, keys);
        var left = keys.FindAll(column => (column.Hint == Hint.None || IsSecondName(plan, column)) && !KeepsBudget(plan, column));
        var (columns, reason) = FirstOf(
            (keys.FindAll(column => NamesGiven(plan, column)), "it names the given products"),
            (keys.FindAll(column => column.Hint == Hint.Product), "its title suggests them"),
            (left.Prefer(column => column.Cells.IsText), "it is the column left beside the buyers'")
        );
        columns = columns
            .Prefer(column => buyers is [var buyer, ..] && buyer.HasEachOnce(column))
            .Prefer(column => plan.Supplies is { Cells.Distinct: > 1 } supplies && supplies.Follows(column))
            .Prefer(column => column.Cells.Repeats);
        if (Unlike(columns) is [var one, var other, ..] && buyers.Count == 0)
        {
            throw WhichIsWhich(plan, one, other);
        }

        var only = One(plan, Unlike(columns), ColumnRole.ProductNames, title => plan.Surface.ProductColumn(title));
        return only.TitleRole == TitleRole.Product
            ? plan.Assign(only, ColumnRole.ProductNames)
            : plan.Guess(only, ColumnRole.ProductNames, reason);
    }

    public static Plan FindBuyers(Plan plan)
    {
        if (plan.Names is not null)
        {
            return plan;
        }

        var titled = plan.Titled(TitleRole.Name).FindAll(column => !column.Cells.IsEmpty || plan.Facts.Data.Count == 0);
        if (titled is [var plain, ..] && !Titles.Match(plain.Title, "name"))
        {
            return plan.Assign(plain, ColumnRole.Names);
        }

        // "Name" and "id" may belong to the row or to the product, so they must fit the cells as well as any other column does.
        var usual = titled.Else(plan.Titled(TitleRole.Identifier)).FirstOrDefault();
        var (columns, reason) = LikeliestBuyers(plan, usual);
        var only = One(plan, Unlike(columns), ColumnRole.Names, title => plan.Surface.NameColumn(title));
        return only == usual ? plan.Assign(only, ColumnRole.Names) : plan.Guess(only, ColumnRole.Names, reason);
    }

    public static Plan FindValues(Plan plan)
    {
        if (plan.Values is not null)
        {
            return plan;
        }

        // What is the same on all of a buyer's rows, or of a product's, describes them and not the pair.
        var columns = LikelyValues(plan)
            .Prefer(column => column.Hint == Hint.Value)
            .Prefer(column => !column.Follows(plan.Names!) && !column.Follows(plan.ProductNames!));
        if (columns.Count == 0)
        {
            return plan.Remark("no column holds values, so each row gives its product the value 1");
        }

        var only = One(plan, columns, ColumnRole.Values, title => plan.Surface.ValueColumn(title));
        return plan.Guess(
            only,
            ColumnRole.Values,
            only.Hint == Hint.Value ? "its title suggests them" : "it is the only column of numbers left"
        );
    }

    public static Plan FindSupplies(Plan plan)
    {
        var hasSupplies = plan.Supplies is not null || plan.Facts.HasOtherSupplies || plan.Facts.HasSupplyLabel;
        var stocks = plan.Open(column =>
            !hasSupplies && column is { Hint: Hint.Supply, Cells.IsNumeric: true } && column.Follows(plan.ProductNames!)
        );
        return stocks is [var stock] ? plan.Guess(stock, ColumnRole.Supplies, "it has one amount for each product") : plan;
    }

    private static (List<ColumnFacts> Columns, string Reason) LikeliestBuyers(Plan plan, ColumnFacts? usual)
    {
        var products = plan.ProductNames!;
        var keys = Keys(plan).FindAll(column => column.Hint is not (Hint.Value or Hint.Supply or Hint.Money));
        var grouping = keys.FindAll(column => column.Cells.Repeats && column.Cells.Filled == plan.Facts.Data.Count)
            .FindAll(column => MayBeBuyers(plan, column, products));
        var hinted = keys.FindAll(column => column is { Hint: Hint.Buyer, TitleRole: TitleRole.None });
        var first = usual ?? plan.FirstTitled;
        var leftmost = usual is null ? keys.Find(column => column.Index == 0) : null;
        bool IsUnrivalled(ColumnFacts column) => grouping.Count == 0 && (hinted.Count == 0 || column.Hint == Hint.Buyer);
        static List<ColumnFacts> If(ColumnFacts? column, Predicate<ColumnFacts> test) => column is not null && test(column) ? [column] : [];

        return FirstOf(
            (If(first, column => plan.HasLongTitles && plan.IsPlain && Stands(plan, column, grouping, hinted)), "it is the first column"),
            (If(usual, column => grouping.Contains(column) || IsUnrivalled(column)), Plan.ByTitle),
            (hinted.Prefer(grouping.Contains).Prefer(column => column.Cells.Repeats), "its title suggests them"),
            (If(leftmost, grouping.Contains), "it is the first column, and each name in it has each product once"),
            (grouping.FindAll(column => KeepsBudget(plan, column)), "each name in it keeps one budget"),
            (If(usual, column => column.Hint == Hint.Buyer && column.HasEachOnce(products)), Plan.ByTitle),
            (If(leftmost, column => column.Cells.IsText && plan.Budgets?.Follows(column) == true), "it is the first column"),
            (usual is not null && !Counts(plan, usual) ? [usual, .. grouping] : [], "it groups the rows as the titled column does"),
            (grouping.Prefer(column => column.Cells.IsText), "each name in it has each product once"),
            ([.. keys.Prefer(column => column.Cells.IsText).Take(1)], "it is the first column left")
        );
    }

    /// <summary>True unless the cells speak against the column as the buyers', or for another that parts the rows differently.</summary>
    private static bool Stands(Plan plan, ColumnFacts column, List<ColumnFacts> grouping, List<ColumnFacts> hinted)
    {
        var namesEachRow = !column.Cells.Repeats;
        bool IsBetter(ColumnFacts other) =>
            hinted.Contains(other)
                ? namesEachRow || column.Hint != Hint.Buyer
                : namesEachRow && (KeepsBudget(plan, other) || ComesBackOften(other));
        return column.IsFull
            && MayBeBuyers(plan, column, plan.ProductNames!)
            && !(column.Cells.IsTime && hinted.Count > 0)
            && !grouping.Exists(other =>
                other.HasEachOnce(plan.ProductNames!, slips: 0) && !other.PartsRowsLike(column) && IsBetter(other)
            );
    }

    private static List<ColumnFacts> LikelyValues(Plan plan)
    {
        bool IsUnexplained(ColumnFacts column) =>
            column is { IsTitled: true, Cells.IsTime: false, Hint: Hint.None or Hint.Money or Hint.Supply } && !Counts(plan, column);
        return plan.Open(column =>
            column.Cells is { IsText: false, IsEmpty: false } && (column.Hint == Hint.Value || IsUnexplained(column))
        );
    }

    private static MarketException WhichIsWhich(Plan plan, ColumnFacts one, ColumnFacts other)
    {
        var surface = plan.Surface;
        var values = LikelyValues(plan).FindAll(column => column != one && column != other);
        var mayBeWide = !one.Cells.IsText && !plan.Facts.Header.IsMissing;
        return plan.Facts.Refusal(
            "this looks like a row for each buyer and product, but not which column is which; "
                + $"give {surface.NameColumn(one.Handle)} and {surface.ProductColumn(other.Handle)}, "
                + $"or {surface.NameColumn(other.Handle)} and {surface.ProductColumn(one.Handle)}"
                + (plan.Values is null && values.Count > 1 ? $", and name the column of values with {surface.ValueColumn()}" : "")
                + (mayBeWide ? $"; or if each column is a product, give {surface.Supply(one.Handle)}" : "")
        );
    }

    /// <summary>The first way that leaves a candidate, or else the last.</summary>
    private static (List<ColumnFacts> Columns, string Reason) FirstOf(params (List<ColumnFacts> Columns, string Reason)[] ways) =>
        ways.FirstOrDefault(way => way.Columns.Count > 0, ways[^1]);

    /// <summary>Of columns that part the rows alike, the first.</summary>
    private static List<ColumnFacts> Unlike(List<ColumnFacts> columns) =>
        columns.FindAll(column => !columns.Exists(earlier => earlier.Index < column.Index && earlier.PartsRowsLike(column)));

    private static ColumnFacts One(Plan plan, List<ColumnFacts> columns, ColumnRole role, Func<string, string> option) =>
        columns switch
        {
            [var only] => only,
            [] => throw plan.Facts.Refusal(
                $"a table with a row for each buyer and product needs {role.Describe()}; name their column with {option("TITLE")}"
            ),
            _ => throw plan.Choice(columns, role.Describe(), option),
        };

    // R's pivot_longer calls the column of former titles "name", and an "id" after the buyers' is the product's.
    private static bool IsSecondName(Plan plan, ColumnFacts column) =>
        (Titles.Match(column.Title, "name") || Titles.Match(column.Title, "id"))
        && (plan.Names is not null || plan.Open(other => other.Index < column.Index && other.Hint == Hint.Buyer).Count > 0);

    private static bool Counts(Plan plan, ColumnFacts column) => plan.Facts.Data.Count > 3 && ColumnProfile.CountsUp(column.Cells.Texts);
}
