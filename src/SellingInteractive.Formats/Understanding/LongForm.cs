using static SellingInteractive.Understanding.Interpreter;

namespace SellingInteractive.Understanding;

/// <summary>
/// Recognises a table with a row for each buyer and product under titles of its own. Its buyer and product columns repeat while their
/// pairs do not, and a buyer keeps one budget.
/// </summary>
internal sealed class LongForm(TableLayout layout)
{
    // Fewer rows of small whole numbers could make distinct pairs by chance.
    private const int RowsThatShowPairs = 30;
    private const int MostKeys = 6;

    private readonly KeyColumns _keys = new(layout);

    public bool Fits()
    {
        if (
            layout.SupplyRow is not null
            || layout.Titled(TitleRole.Preference).Count > 0
            || layout.Open(layout.IsGiven).Count > 0
            || ListsPreferences()
        )
        {
            return false;
        }

        var (keys, hasValue) = (
            _keys.Candidates(),
            layout.Open(column => layout.HintOf(column) == Hint.Value && !layout.Profile(column).IsText).Count > 0
        );
        var named = layout.Name >= 0 ? [layout.Name] : keys.FindAll(column => layout.HintOf(column) == Hint.Buyer);
        var products =
            layout.Product >= 0
                ? [layout.Product]
                : Prefer(keys.FindAll(column => _keys.NamesGiven(column) || layout.HintOf(column) == Hint.Product), _keys.NamesGiven);
        if (
            hasValue
            && products.Exists(column =>
                (
                    layout.Profile(column).IsText
                    && (named.Count > 0 || layout.Budget < 0 || keys.Exists(buyer => buyer != column && layout.HintOf(buyer) != Hint.Value))
                ) || named.Exists(buyer => layout.Budget < 0 || layout.Profile(buyer).Repeats)
            )
        )
        {
            return true;
        }

        // A column of products with no values beside it lists preferences, unless the buyers come back.
        if (
            layout.Titled(TitleRole.Product).Count > 0
            && named.Count == 0
            && (layout.Budget >= 0 || layout.Titled(TitleRole.Identifier).Count > 0)
        )
        {
            return keys.Exists(column => ComesBack(column, layout.Titled(TitleRole.Product)[0]));
        }

        // Research data often comes as bare lines of user, item, rating and time, whose ids take far more values than ratings do.
        if (
            layout.Header.IsMissing
            && layout.Open(column => layout.Titles[column] != "").Count <= 5
            && keys.Count > 1
            && keys.Exists(column => layout.Profile(column) is { Repeats: true, Distinct: > RowsThatShowPairs })
        )
        {
            return true;
        }

        // A column that tells every row apart makes each row a buyer, unless it only counts them.
        var buyers = (named.Count > 0 ? named : keys).FindAll(column => layout.Profile(column) is { IsEmpty: false, RepeatsOften: true });
        // Trying every pair of many columns would take very long, and a long table has few.
        var rowNames = named.Count > 0 ? named : keys.FindAll(column => layout.Profile(column).IsText);
        if (
            products.Count == 0
                ? keys.Count > MostKeys || rowNames.Exists(column => !layout.Profile(column).Repeats)
                : named.Count == 0 && keys.Count > MostKeys
        )
        {
            return false;
        }

        return buyers.Exists(buyer =>
            (products.Count > 0 ? products : keys).Exists(product =>
                product != buyer
                && _keys.AreKeys(buyer, product)
                && (layout.Profile(product).IsText || layout.Data.Count >= RowsThatShowPairs || layout.Product >= 0 || named.Count > 0)
                && (named.Count > 0 || layout.Product >= 0 || layout.Profile(buyer).IsText || layout.Data.Count >= RowsThatShowPairs)
                && (products.Count > 0 || MayBeProducts(product, buyer))
            )
        );
    }

    // A first column that never repeats names the rows, and any other column makes distinct pairs with it.
    private bool MayBeProducts(int column, int buyers) =>
        (layout.Profile(column).Repeats || (layout.Data.Count >= RowsThatShowPairs && column > buyers && !layout.CountsUp(column)))
        && (layout.Budget < 0 || layout.Profile(column).IsText || _keys.Follows(layout.Budget, buyers));

    /// <summary>True for a column in which each name has one budget and several products, each once.</summary>
    private bool ComesBack(int column, int products) =>
        column != products
        && _keys.MayBeBuyers(column, products)
        && (column == layout.FirstTitled ? layout.Profile(column).Repeats : _keys.BudgetFollows(column) && _keys.ComesBackOften(column));

    /// <summary>True where a column titled as the products' has a list in a cell, or a supply under the budgets' title.</summary>
    private bool ListsPreferences() =>
        layout.Titled(TitleRole.Product) is [var products]
        && (
            layout.Body.Exists(row => row.Label == RowLabel.Supply && row.Kind(layout.Budget) == CellKind.Number)
            || (
                layout.Profile(products) is var cells
                && cells.Items.Count() > cells.Filled
                && cells.Items.All(item => layout.Given.IndexOf(item) >= 0)
            )
        );
}
