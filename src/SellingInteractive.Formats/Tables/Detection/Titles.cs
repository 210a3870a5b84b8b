using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

internal enum TitleRole
{
    None,
    Name,

    /// <summary>Names the buyers where no better column does.</summary>
    Identifier,
    Budget,

    /// <summary>A longer title with the word "budget" in it.</summary>
    LikeBudget,
    Product,
    Value,
    Supply,
    Preference,
}

/// <summary>
/// The titles that say plainly what a column holds. A saved table protects a product that has one, so this list must not grow.
/// </summary>
internal static class Titles
{
    public static TitleRole RoleOf(string title)
    {
        if (title.Length is < 2 or > 100 || (char.IsAsciiDigit(title[^1]) && !title.Contains("budget", StringComparison.OrdinalIgnoreCase)))
        {
            return TitleRole.None;
        }

        var key = LooseName.Key(title).ToUpperInvariant().TrimStart('#', ' ');
        key = (key.AsSpan().IndexOfAny('(', '[') is > 0 and var unit ? key[..unit] : key).TrimEnd(' ', ':', '.');
        return key.Replace(" ", "", StringComparison.Ordinal) switch
        {
            "BUYER" or "BUYERS" or "NAME" or "BUYERNAME" or "CUSTOMER" or "CUSTOMERNAME" or "CLIENT" => TitleRole.Name,
            "ID" or "BUYERID" or "CUSTOMERID" => TitleRole.Identifier,
            "BUDGET" or "BUDGETS" => TitleRole.Budget,
            "PRODUCT" or "PRODUCTS" or "PRODUCTNAME" or "ITEM" => TitleRole.Product,
            "VALUE" or "VALUES" or "VALUATION" => TitleRole.Value,
            "SUPPLY" => TitleRole.Supply,
            "PREFERENCE" or "PREFERENCES" or "PREFERS" or "WANTS" => TitleRole.Preference,
            _ => key.Split(' ', '-', '/').Contains("BUDGET") ? TitleRole.LikeBudget : TitleRole.None,
        };
    }

    public static bool Match(string cell, string? title) =>
        title is not null && LooseName.Key(cell).Equals(LooseName.Key(title), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// How much a row looks like a header with plain titles; 0 for not at all. A line above the table may say "budget" too, but has fewer
    /// cells.
    /// </summary>
    public static int Score(IEnumerable<string> cells, ReadOptions options)
    {
        var (filled, roles) = (0, 0);
        foreach (var cell in cells)
        {
            if (cell.Length > 0)
            {
                var role =
                    Match(cell, options.BudgetColumn) ? TitleRole.Budget
                    : Match(cell, options.NameColumn) ? TitleRole.Name
                    : RoleOf(cell);
                (filled, roles) = (filled + 1, roles | (1 << (int)role));
            }
        }

        var budget = Has(TitleRole.Budget) || Has(TitleRole.LikeBudget);
        var name = Has(TitleRole.Name) || Has(TitleRole.Identifier);
        return filled < 2 || !(budget || (Has(TitleRole.Product) && Has(TitleRole.Value))) ? 0 : filled + (name ? FileLimits.Columns : 0);

        bool Has(TitleRole role) => (roles & (1 << (int)role)) != 0;
    }
}
