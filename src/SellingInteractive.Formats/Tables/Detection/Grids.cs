namespace SellingInteractive.Tables.Detection;

/// <summary>A title such as "Rate each boat [Kayak]".</summary>
internal sealed record GridTitle(string Question, string Product);

/// <summary>Finds the columns of a survey question that was asked about several things.</summary>
internal static class Grids
{
    private static readonly string[] Joints = [" - ", " – ", ": ", ".", "/", "_"];
    private static readonly string[] FreeText = ["other", "text", "comment", "comments", "specify", "why"];

    /// <summary>Where a supply row or an option already takes the whole titles for products, they stay.</summary>
    public static Dictionary<ColumnFacts, GridTitle> Find(TableFacts table)
    {
        var titles = new Dictionary<ColumnFacts, GridTitle>();
        foreach (var column in table.Columns.FindAll(column => !column.IsProtected && !table.Given.Has(column.Title)))
        {
            if (Split(column.Title, table.Given) is { } title)
            {
                titles[column] = title;
            }
        }

        var grids = new Dictionary<ColumnFacts, GridTitle>();
        foreach (var question in titles.Keys.GroupBy(column => titles[column].Question))
        {
            List<ColumnFacts> all = [.. question];
            bool IsGiven(ColumnFacts column) => table.Given.Has(titles[column].Product);
            var members = all.FindAll(column => IsGiven(column) || HoldsAnswers(column, titles[column].Product, all));
            var hasOneSupply = table is { SupplyRow: null, Options.DefaultSupply: not null };
            if (members.Exists(IsGiven) || (members.Count > 1 && hasOneSupply))
            {
                members.ForEach(column => grids[column] = titles[column]);
            }
        }

        return grids;
    }

    public static string NameIn(string title) => Split(title, GivenProducts.None)?.Product ?? title;

    public static bool IsUnder(string title, string question)
    {
        var start = question.TrimEnd('…');
        var endsWord = title.Length > start.Length && !char.IsLetterOrDigit(title[start.Length]);
        return start != "" && title.StartsWith(start, StringComparison.OrdinalIgnoreCase) && (start != question || endsWord);
    }

    /// <summary>True for a column of words that another column has too, as the points of a scale are.</summary>
    public static bool SharesWords(ColumnFacts column, List<ColumnFacts> others) =>
        column.Cells.IsWorded
        && others.Exists(other => other != column && other.Cells.IsWorded && other.Cells.Texts.Intersect(column.Cells.Texts).Any());

    // Answers that are hard to read, such as "about 2", must be refused and not dropped.
    private static bool HoldsAnswers(ColumnFacts column, string product, List<ColumnFacts> grid)
    {
        var cells = column.Cells;
        var isFreeText = product.Split(' ', '(', ')', ':').Intersect(FreeText, StringComparer.OrdinalIgnoreCase).Any();
        return !cells.IsText
            || cells.AllSay(product)
            || (!isFreeText && !cells.IsTime && (cells.WithDigits > 0 || SharesWords(column, grid)));
    }

    private static GridTitle? Split(string title, GivenProducts given)
    {
        var bracket = title.IndexOf('[', StringComparison.Ordinal);
        if (bracket >= 0 && title[^1] == ']' && title[(bracket + 1)..^1].Trim() is [_, ..] inner)
        {
            return new(title[..bracket].Trim(), inner);
        }

        var cuts = new List<GridTitle>();
        foreach (var joint in Joints)
        {
            int[] places = [title.IndexOf(joint, StringComparison.Ordinal), title.LastIndexOf(joint, StringComparison.Ordinal)];
            foreach (var at in Array.FindAll(places, at => at > 0 && at + joint.Length < title.Length))
            {
                cuts.Add(new(title[..at].Trim(), title[(at + joint.Length)..].Trim()));
            }
        }

        // "Ice cream - Mint" is a product's whole name, so without a given name to go by, a question needs three words or its mark.
        return cuts.Find(cut => given.Has(cut.Product))
            ?? cuts.Find(cut => cut.Question.AsSpan().Count(' ') >= 2 || cut.Question.Contains('?'));
    }
}
