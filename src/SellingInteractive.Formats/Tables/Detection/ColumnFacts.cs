using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>The facts about one column.</summary>
internal sealed class ColumnFacts
{
    private readonly TableFacts _table;
    private Hint? _hint;

    public ColumnFacts(TableFacts table, int index)
    {
        var cell = table.Header.Cells[index];
        _table = table;
        Index = index;
        Title = Labels.Unprotect(cell, isTitle: true).ToString();
        IsProtected = Title.Length < cell.Length;
        TitleRole = IsOnlyAName ? TitleRole.None : Titles.RoleOf(cell);
    }

    public int Index { get; }

    public string Title { get; }

    public bool IsTitled => Title.Length > 0;

    /// <summary>True for a title behind an apostrophe, which is a product's name whatever it says.</summary>
    public bool IsProtected { get; }

    public TitleRole TitleRole { get; }

    public Hint Hint => _hint ??= IsOnlyAName ? Hint.None : Vocabulary.HintOf(Keyword);

    /// <summary>A survey's own name for the column, such as Q1.</summary>
    public string? Code => Index < _table.Header.Codes.Length ? _table.Header.Codes[Index] : null;

    /// <summary>The title, or a survey's code where that is a known word: codes stay English when the titles are translated.</summary>
    public string Keyword => Code is { } code && Vocabulary.IsWhollyKnown(code) ? code : Title;

    /// <summary>The question of the grid that the column is in, if any.</summary>
    public string? Question => _table.Grids.GetValueOrDefault(this)?.Question;

    /// <summary>What it would be called as a product: its title, or the name inside its question.</summary>
    public string Product => _table.Grids.GetValueOrDefault(this)?.Product ?? Title;

    public ColumnProfile Cells => field ??= new ColumnProfile(_table.Data, Index, MayHoldNames);

    public bool IsGiven => _table.Given.Count > 0 && _table.Given.Has(Product);

    public bool HasSupply =>
        _table.SupplyRow is { } row && row[Index] != "0" && (row.Kind(Index) == CellKind.Number || UnlimitedSupply.IsSpelt(row[Index]));

    /// <summary>True where a supply, in the table or from outside it, says that the column is a product.</summary>
    public bool IsSupplied => HasSupply || IsGiven;

    public bool HasExactNames => LooseName.Key(Title).EndsWith(Labels.ExactNames, StringComparison.OrdinalIgnoreCase);

    /// <summary>True when no sampled row with answers leaves the column empty.</summary>
    public bool IsFilled => _table.Data.TrueForAll(row => row[Index] != "" || !row.HasAnswers);

    /// <summary>True when no sampled row at all leaves it empty.</summary>
    public bool IsFull => _table.Data.TrueForAll(row => row[Index] != "");

    public bool CountsUp => ColumnProfile.CountsUp(Cells.Texts) || ColumnProfile.CountsUp(_table.Body.Select(row => row[Index]));

    public bool MayBeBudgets => TitleRole == TitleRole.Budget || Hint == Hint.Budget || Titles.Match(Title, _table.Options.BudgetColumn);

    /// <summary>What a message calls the column.</summary>
    public string Quoted => HasOwnTitle ? Phrase.Quote(Title) : _table.Rows.ColumnName(Index);

    /// <summary>What an option calls the column: its title, or else its number.</summary>
    public string Handle => HasOwnTitle && Phrase.Clip(Title) == Title && !Title.Contains('"') ? Title : $"{Index + 1}";

    private bool HasOwnTitle => IsTitled && !_table.Header.IsMissing;

    private bool IsOnlyAName => IsProtected || _table.Given.List.IndexOfExact(Title) >= 0;

    private bool MayHoldNames
    {
        get
        {
            if (_table.Given.Has(Title) || HasSupply || MayBeBudgets)
            {
                return false;
            }

            if (Index > 0)
            {
                return TitleRole == TitleRole.Name;
            }

            var hasNumbers = _table.Data.Exists(row => row.Kind(0) == CellKind.Number && !char.IsLetter(row[0][^1]));
            var mayBeProduct = Hint != Hint.Buyer && TitleRole == TitleRole.None && _table.Options.DefaultSupply is not null;
            return !hasNumbers && (!mayBeProduct || _table.Data.Exists(row => row.Kind(0) == CellKind.Text));
        }
    }

    /// <summary>True when rows that agree in the key never differ in this column.</summary>
    public bool Follows(ColumnFacts key)
    {
        var seen = new Dictionary<string, string>();
        return _table
            .Data.Where(row => row.Kind(Index) != CellKind.Blank && row[key.Index] != "")
            .All(row => seen.TryAdd(row[key.Index], row[Index]) || ColumnProfile.AreSame(seen[row[key.Index]], row[Index]));
    }

    /// <summary>As an id and a name do.</summary>
    public bool PartsRowsLike(ColumnFacts other) => Follows(other) && other.Follows(this);

    /// <summary>True when each name here has each product once, but for a few slips. A name may stand on its first row only.</summary>
    public bool HasEachOnce(ColumnFacts products, double slips = 0.03)
    {
        var rows = _table.Data.FindAll(row => row[products.Index] != "");
        var pairs = new HashSet<(string, string)>();
        var name = "";
        foreach (var row in rows)
        {
            name = row[Index] == "" ? name : row[Index];
            pairs.Add((name, row[products.Index]));
        }

        return pairs.Count >= rows.Count * (1 - slips);
    }
}

/// <summary>Ways to narrow candidates.</summary>
internal static class CandidateLists
{
    /// <summary>Those that pass the test, or all if none does.</summary>
    public static List<T> Prefer<T>(this List<T> all, Predicate<T> test) => all.FindAll(test).Else(all);

    public static List<T> Else<T>(this List<T> first, List<T> second) => first.Count > 0 ? first : second;
}
