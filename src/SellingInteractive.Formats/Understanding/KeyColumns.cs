namespace SellingInteractive.Understanding;

/// <summary>What the sampled rows show of how columns group them, which is the evidence in a long table.</summary>
internal sealed class KeyColumns(TableLayout layout)
{
    /// <summary>The open columns that could name someone or something.</summary>
    public List<int> Candidates() =>
        layout.Open(column =>
            layout.Profile(column) is { IsEmpty: false, IsYesOrNo: false } cells
            && layout.HintOf(column) is var hint
            && (
                hint is Hint.Buyer or Hint.Product
                || (hint != Hint.Bookkeeping && !cells.IsTime && (cells.IsWhole || cells.Count(CellKind.Text) > 0))
            )
        );

    public bool NamesGiven(int column) =>
        layout.Given.Count > 0
        && layout.Profile(column) is var cells
        && (cells.IsText || layout.HintOf(column) == Hint.Product)
        && cells.Cells.Any(cell => layout.Given.IndexOf(cell) >= 0);

    /// <summary>True when the two columns tell the rows apart, but for a few slips. A name may be given on its first row only.</summary>
    public bool AreKeys(int buyer, int product, double slips = 0.03)
    {
        var (pairs, name, rows) = (new HashSet<(string, string)>(), "", 0);
        foreach (var row in layout.Data.Where(row => row[product] != ""))
        {
            (name, rows) = (row[buyer] == "" ? name : row[buyer], rows + 1);
            pairs.Add((name, row[product]));
        }

        return pairs.Count >= rows * (1 - slips);
    }

    /// <summary>True when each name in the column has each product once, and one budget.</summary>
    public bool MayBeBuyers(int column, int products) => AreKeys(column, products) && (layout.Budget < 0 || Follows(layout.Budget, column));

    public bool BudgetFollows(int column) =>
        layout.Budget >= 0
        && layout.Profile(layout.Budget).Distinct > 1
        && layout.Profile(column).Repeats
        && Follows(layout.Budget, column);

    /// <summary>True when rows that agree in the key never differ in the column.</summary>
    public bool Follows(int column, int key)
    {
        var seen = new Dictionary<string, string>();
        return layout.Data.TrueForAll(row =>
            row.Kind(column) == CellKind.Blank
            || row[key] == ""
            || seen.TryAdd(row[key], row[column])
            || ColumnProfile.AreSame(seen[row[key]], row[column])
        );
    }

    // A column can have each product once by chance, where the rows are few or it seldom repeats.
    public bool ComesBackOften(int column) => layout.Profile(column) is { Filled: > 3, RepeatsOften: true };

    /// <summary>As an id and a name do.</summary>
    public bool PartRowsAlike(int column, int other) => Follows(column, other) && Follows(other, column);

    /// <summary>Of columns that part the rows alike, the first.</summary>
    public List<int> Unlike(List<int> columns) =>
        columns.FindAll(column => !columns.Exists(earlier => earlier < column && PartRowsAlike(earlier, column)));
}
