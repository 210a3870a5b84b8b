using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>
/// Recognises a table with a row for each buyer and product. Under titles of its own, its buyer and product columns repeat while their
/// pairs do not, and a buyer keeps one budget.
/// </summary>
internal static class LongForm
{
    // Fewer rows of small whole numbers could make distinct pairs by chance.
    private const int RowsThatShowPairs = 30;

    // Trying every pair of many columns would take very long, and a long table has few.
    private const int MostKeys = 6;

    public static Plan Recognise(Plan plan)
    {
        var hasProducts = plan.ProductNames is not null || plan.Titled(TitleRole.Product).Count > 0;
        var isTitled = hasProducts && plan.Titled(TitleRole.Value).Count > 0;
        if (!isTitled && plan.Values is null && !Fits(plan))
        {
            return plan;
        }

        if (isTitled && plan.ProductNames is null)
        {
            plan = plan.Assign(plan.Only(TitleRole.Product, $"choose one with {plan.Surface.ProductColumn()}"), ColumnRole.ProductNames);
        }

        if (plan.Values is null)
        {
            plan = plan.Assign(plan.Only(TitleRole.Value, $"choose one with {plan.Surface.ValueColumn()}"), ColumnRole.Values);
        }

        return plan.Assign(plan.Only(TitleRole.Supply), ColumnRole.Supplies) with
        {
            Form = TableForm.Long,
            HasLongTitles = isTitled,
        };
    }

    /// <summary>The open columns that could name someone or something.</summary>
    public static List<ColumnFacts> Keys(Plan plan) =>
        plan.Open(column => column.Cells is { IsEmpty: false, IsYesOrNo: false })
            .FindAll(column => column.Hint is Hint.Buyer or Hint.Product || (column.Hint != Hint.Bookkeeping && HoldsNames(column.Cells)));

    /// <summary>The column that an option makes the buyers', or else those whose titles suggest it.</summary>
    public static List<ColumnFacts> LikelyBuyers(Plan plan, List<ColumnFacts> keys) =>
        plan.Names is { } names ? [names] : keys.FindAll(column => column.Hint == Hint.Buyer);

    public static bool NamesGiven(Plan plan, ColumnFacts column) =>
        (column.Cells.IsText || column.Hint == Hint.Product) && column.Cells.Texts.Any(plan.Facts.Given.Has);

    /// <summary>True when each name in the column has each product once, and one budget.</summary>
    public static bool MayBeBuyers(Plan plan, ColumnFacts column, ColumnFacts products) =>
        column.HasEachOnce(products) && plan.Budgets?.Follows(column) != false;

    /// <summary>True when the budgets differ, but not within a name that comes back.</summary>
    public static bool KeepsBudget(Plan plan, ColumnFacts column) =>
        plan.Budgets is { Cells.Distinct: > 1 } budgets && column.Cells.Repeats && budgets.Follows(column);

    // A column can have each product once by chance, where the rows are few or it seldom repeats.
    public static bool ComesBackOften(ColumnFacts column) => column.Cells is { Filled: > 3, RepeatsOften: true };

    private static bool HoldsNames(ColumnProfile cells) => !cells.IsTime && (cells.IsWhole || cells.Count(CellKind.Text) > 0);

    private static bool Fits(Plan plan)
    {
        var isOtherForm =
            plan.Facts.SupplyRow is not null || plan.Open(column => column.IsGiven || column.TitleRole == TitleRole.Preference).Count > 0;
        if (isOtherForm || ListsPreferences(plan))
        {
            return false;
        }

        var keys = Keys(plan);
        var buyers = LikelyBuyers(plan, keys);
        var products = plan.ProductNames is { } chosen
            ? [chosen]
            : keys.FindAll(column => NamesGiven(plan, column)).Else(keys.FindAll(column => column.Hint == Hint.Product));
        if (HasTellingTitles(plan, keys, buyers, products))
        {
            return true;
        }

        // A column of products with no values beside it lists preferences, unless the buyers come back.
        var hasBuyerRows = plan.Budgets is not null || plan.Titled(TitleRole.Identifier).Count > 0;
        if (plan.Titled(TitleRole.Product) is [var listed, ..] && buyers.Count == 0 && hasBuyerRows)
        {
            return keys.Exists(column => ComesBack(plan, column, listed));
        }

        return IsBareRatings(plan, keys) || HasDistinctPairs(plan, keys, buyers, products);
    }

    private static bool HasTellingTitles(Plan plan, List<ColumnFacts> keys, List<ColumnFacts> buyers, List<ColumnFacts> products)
    {
        var hasValues = plan.Open(column => column is { Hint: Hint.Value, Cells.IsText: false }).Count > 0;
        var buyersComeBack = buyers.Exists(buyer => plan.Budgets is null || buyer.Cells.Repeats);
        bool HasBuyersBeside(ColumnFacts product) =>
            buyers.Count > 0 || plan.Budgets is null || keys.Exists(buyer => buyer != product && buyer.Hint != Hint.Value);
        return hasValues && products.Exists(product => buyersComeBack || (product.Cells.IsText && HasBuyersBeside(product)));
    }

    // Research data often comes as bare lines of user, item, rating and time, whose ids take far more values than ratings do.
    private static bool IsBareRatings(Plan plan, List<ColumnFacts> keys) =>
        plan.Facts.Header.IsMissing
        && plan.Open(column => column.IsTitled).Count < MostKeys
        && keys.Count > 1
        && keys.Exists(column => column.Cells is { Repeats: true, Distinct: > RowsThatShowPairs });

    private static bool HasDistinctPairs(Plan plan, List<ColumnFacts> keys, List<ColumnFacts> buyers, List<ColumnFacts> products)
    {
        // A column that tells every row apart makes each row a buyer.
        var namesEachRow = buyers.Else(keys.FindAll(column => column.Cells.IsText)).Exists(column => !column.Cells.Repeats);
        var hasTooMany = keys.Count > MostKeys && (products.Count == 0 || buyers.Count == 0);
        if (hasTooMany || (products.Count == 0 && namesEachRow))
        {
            return false;
        }

        var hasManyRows = plan.Facts.Data.Count >= RowsThatShowPairs;
        var trustsNumbers = hasManyRows || plan.ProductNames is not null || buyers.Count > 0;
        bool MayBeProducts(ColumnFacts column, ColumnFacts buyer) =>
            (column.Cells.Repeats || (hasManyRows && column.Index > buyer.Index && !column.CountsUp))
            && (column.Cells.IsText || plan.Budgets?.Follows(buyer) != false);
        bool ArePair(ColumnFacts buyer, ColumnFacts product) =>
            buyer != product
            && buyer.HasEachOnce(product)
            && (trustsNumbers || (buyer.Cells.IsText && product.Cells.IsText))
            && (products.Count > 0 || MayBeProducts(product, buyer));

        var repeating = buyers.Else(keys).FindAll(column => column.Cells is { IsEmpty: false, RepeatsOften: true });
        return repeating.Exists(buyer => products.Else(keys).Exists(product => ArePair(buyer, product)));
    }

    /// <summary>True for a column in which each name has one budget and several products, each once.</summary>
    private static bool ComesBack(Plan plan, ColumnFacts column, ColumnFacts products) =>
        column != products
        && MayBeBuyers(plan, column, products)
        && (column == plan.FirstTitled ? column.Cells.Repeats : KeepsBudget(plan, column) && ComesBackOften(column));

    /// <summary>True where a column titled as the products' has a list in a cell, or a supply under the budgets' title.</summary>
    private static bool ListsPreferences(Plan plan)
    {
        if (plan.Titled(TitleRole.Product) is not [{ Cells: var cells }])
        {
            return false;
        }

        var budgets = plan.Budgets?.Index ?? -1;
        return plan.Facts.Body.Exists(row => row.Label == RowLabel.Supply && row.Kind(budgets) == CellKind.Number)
            || (cells.Items.Count() > cells.Filled && cells.Items.All(plan.Facts.Given.Has));
    }
}
