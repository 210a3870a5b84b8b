using SellingInteractive.Input;

namespace SellingInteractive.Tables;

internal enum ColumnRole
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

/// <summary>The row of titles, and which column holds what. A column that is absent is -1.</summary>
internal sealed class TableHeader
{
    private const int RowsSearched = 100;

    private readonly TableRows _rows;
    private readonly ColumnRole[] _roles;

    private TableHeader(TableRows rows, int row, string[] cells, ReadOptions options, ProductList given)
    {
        (_rows, Row) = (rows, row);
        Titles = Array.ConvertAll(cells, cell => Labels.Unprotect(cell, isTitle: true).ToString());
        TitledWidth = Array.FindLastIndex(Titles, title => title.Length > 0) + 1;
        IsProtected = [.. cells.Select((cell, column) => cell.Length != Titles[column].Length)];
        _roles = [.. cells.Select((cell, column) => IsProtected[column] || given.IndexOfExact(cell) >= 0 ? ColumnRole.None : RoleOf(cell))];
        Budget = Chosen(options.BudgetColumn);
        Name = Chosen(options.NameColumn);
        if (Name >= 0 && Name == Budget)
        {
            throw rows.Refusal(Row, Name, "one column cannot hold both the names and the budgets");
        }

        var budgetFix = $"choose one with {options.Surface.BudgetColumn()}";
        Budget =
            Budget >= 0 ? Budget
            : Only(ColumnRole.Budget, budgetFix) is >= 0 and var exact ? exact
            : Only(ColumnRole.LikeBudget, budgetFix);
        Name =
            Name >= 0 ? Name
            : Array.IndexOf(_roles, ColumnRole.Name) is >= 0 and var named ? named
            : Array.IndexOf(_roles, ColumnRole.Identifier);
        if (_roles.Contains(ColumnRole.Product) && _roles.Contains(ColumnRole.Value))
        {
            (Product, Value, Supply) = (Only(ColumnRole.Product), Only(ColumnRole.Value), Only(ColumnRole.Supply));
        }
        else if (!given.Names.Any(name => Titles.Contains(name, StringComparer.OrdinalIgnoreCase)))
        {
            Preference = Only(ColumnRole.Preference) is >= 0 and var preference ? preference : Only(ColumnRole.Product);
        }

        if (Budget < 0 && Value < 0)
        {
            throw NoBudget(rows, row, cells, options);
        }
    }

    public int Row { get; }

    public string[] Titles { get; }

    /// <summary>The columns up to the last with a title.</summary>
    public int TitledWidth { get; }

    /// <summary>True for a title behind an apostrophe, which is a product's name whatever it says.</summary>
    public bool[] IsProtected { get; }

    public int Name { get; set; }

    public int Budget { get; }

    public int Product { get; } = -1;

    public int Value { get; } = -1;

    public int Supply { get; } = -1;

    public int Preference { get; } = -1;

    public static TableHeader Find(TableRows rows, ReadOptions options, ProductList given)
    {
        var (row, cells, score) = Search(rows, options);
        return score > 0
            ? new TableHeader(rows, row, cells, options, given)
            : throw (
                row == 0
                    ? rows.Refusal(null, null, "the table is empty; it needs a header, such as buyer,budget,A,B, and a row for each buyer")
                    : NoBudget(rows, row, cells, options)
            );
    }

    /// <summary>The best header among the first rows; failing that the fullest row, with a score of 0.</summary>
    public static (int Row, string[] Cells, int Score) Search(TableRows rows, ReadOptions options)
    {
        var (best, bestFilled) = ((Row: 0, Cells: Array.Empty<string>(), Score: 0), 0);
        rows.MoveTo(0);
        for (var searched = 0; searched < RowsSearched && rows.MoveNext(); searched++)
        {
            var cells = new string[rows.Width];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = rows[column].ToString();
            }

            var (score, filled) = (Score(cells, options), cells.Count(cell => cell.Length > 0));
            if (score > best.Score || (best.Score == 0 && filled > bestFilled))
            {
                (best, bestFilled) = ((rows.Number, cells, score), filled);
            }
        }

        return best;
    }

    /// <summary>
    /// How much a row looks like the header; 0 for not at all. A title above the table may say "budget" too, but has fewer cells.
    /// </summary>
    public static int Score(string[] cells, ReadOptions options)
    {
        var (filled, roles) = (0, 0);
        foreach (var cell in cells)
        {
            if (cell.Length > 0)
            {
                filled++;
                roles |=
                    1
                    << (int)(
                        IsTitled(cell, options.BudgetColumn) ? ColumnRole.Budget
                        : IsTitled(cell, options.NameColumn) ? ColumnRole.Name
                        : RoleOf(cell)
                    );
            }
        }

        var (budget, name) = (Has(ColumnRole.Budget) || Has(ColumnRole.LikeBudget), Has(ColumnRole.Name) || Has(ColumnRole.Identifier));
        return filled < 2 || !(budget || (Has(ColumnRole.Product) && Has(ColumnRole.Value))) ? 0 : filled + (name ? FileLimits.Columns : 0);

        bool Has(ColumnRole role) => (roles & (1 << (int)role)) != 0;
    }

    public static ColumnRole RoleOf(string title)
    {
        if (title.Length is < 2 or > 100 || (char.IsAsciiDigit(title[^1]) && !title.Contains("budget", StringComparison.OrdinalIgnoreCase)))
        {
            return ColumnRole.None;
        }

        var key = LooseName.Key(title).ToUpperInvariant().TrimStart('#', ' ');
        key = (key.AsSpan().IndexOfAny('(', '[') is > 0 and var unit ? key[..unit] : key).TrimEnd(' ', ':', '.');
        return key.Replace(" ", "", StringComparison.Ordinal) switch
        {
            "BUYER" or "BUYERS" or "NAME" or "BUYERNAME" or "CUSTOMER" or "CUSTOMERNAME" or "CLIENT" => ColumnRole.Name,
            "ID" or "BUYERID" or "CUSTOMERID" => ColumnRole.Identifier,
            "BUDGET" or "BUDGETS" => ColumnRole.Budget,
            "PRODUCT" or "PRODUCTS" or "PRODUCTNAME" or "ITEM" => ColumnRole.Product,
            "VALUE" or "VALUES" or "VALUATION" => ColumnRole.Value,
            "SUPPLY" => ColumnRole.Supply,
            "PREFERENCE" or "PREFERENCES" or "PREFERS" or "WANTS" => ColumnRole.Preference,
            _ => key.Split(' ', '-', '/').Contains("BUDGET") ? ColumnRole.LikeBudget : ColumnRole.None,
        };
    }

    public bool NamesBuyers(int column) => _roles[column] is ColumnRole.Name or ColumnRole.Identifier;

    public bool HasExactNames(int column) => column >= 0 && Titles[column].EndsWith(Labels.ExactNames, StringComparison.OrdinalIgnoreCase);

    public bool HasRole(int column) => column == Name || column == Budget || column == Product || column == Value || column == Supply;

    private static bool IsTitled(string cell, string? title) =>
        title is not null && LooseName.Key(cell).Equals(LooseName.Key(title), StringComparison.OrdinalIgnoreCase);

    private static MarketException NoBudget(TableRows rows, int row, string[] cells, ReadOptions options)
    {
        var titles = cells.Where(cell => cell.Length > 0);
        return rows.Refusal(
            row,
            null,
            options.BudgetColumn is { } title && !cells.Any(cell => IsTitled(cell, title)) ? Phrase.Unknown("column", title, titles)
                : cells is [var only] && only.Contains("budget", StringComparison.OrdinalIgnoreCase)
                    ? $"the header {Phrase.Quote(only)} is one cell; a table needs a budget column and product columns, "
                        + $"with commas, semicolons or tabs between them"
                : $"no budget column among {Phrase.List(titles)}; title one 'budget', or name it with {options.Surface.BudgetColumn()}"
        );
    }

    private int Chosen(string? title)
    {
        if (title is null)
        {
            return -1;
        }

        var column = Array.FindIndex(Titles, cell => IsTitled(cell, title));
        if (column < 0)
        {
            throw _rows.Refusal(Row, null, Phrase.Unknown("column", title, Titles.Where(cell => cell.Length > 0)));
        }

        if (Array.FindLastIndex(Titles, cell => IsTitled(cell, title)) is var last && last != column)
        {
            throw _rows.Refusal(Row, last, Phrase.Repeated("column", title, $"column {column + 1}"));
        }

        _roles[column] = ColumnRole.None;
        return column;
    }

    private int Only(ColumnRole role, string fix = "rename or remove one")
    {
        var (first, last) = (Array.IndexOf(_roles, role), Array.LastIndexOf(_roles, role));
        return first == last
            ? first
            : throw _rows.Refusal(
                Row,
                last,
                $"{Phrase.Quote(Titles[first])} and {Phrase.Quote(Titles[last])} could each be the column to read; {fix}"
            );
    }
}
