using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

/// <summary>The columns of one survey question that was asked about several things.</summary>
internal sealed record Grid(string Question, List<int> Columns);

internal static class Grids
{
    private static readonly string[] Joints = [" - ", " – ", ": ", ".", "/", "_"];

    /// <summary>
    /// Finds titles that share a question, and names their products by what follows it. Where a supply row or an option already takes
    /// the whole titles for products, they stay.
    /// </summary>
    public static List<Grid> Find(TableLayout layout)
    {
        if (layout.Given.Count == 0 && layout.Options.DefaultSupply is null)
        {
            return [];
        }

        var columns = layout.Open(column => !layout.IsProtected(column) && !layout.IsGiven(column));
        var grids = new List<Grid>();
        foreach (
            var group in columns
                .Select(column => (Column: column, Parts: Split(layout.Titles[column], layout.Given)))
                .Where(each => each.Parts is not null)
                .GroupBy(each => each.Parts!.Value.Question)
        )
        {
            var members = group.Where(each => HoldsAnswers(layout.Profile(each.Column), each.Parts!.Value.Name)).ToList();
            if (
                members.Exists(each => layout.Given.IndexOf(each.Parts!.Value.Name) >= 0)
                || (members.Count > 1 && layout is { SupplyRow: null, Options.DefaultSupply: not null })
            )
            {
                members.ForEach(each => layout.ProductNames[each.Column] = each.Parts!.Value.Name);
                grids.Add(new(group.Key, members.ConvertAll(each => each.Column)));
            }
        }

        return grids;
    }

    public static string NameIn(string title) => Split(title, new ProductList())?.Name ?? title;

    public static bool IsUnder(string title, string question) =>
        question.TrimEnd('…') is [_, ..] start
        && title.StartsWith(start, StringComparison.OrdinalIgnoreCase)
        && (start != question || (title.Length > start.Length && !char.IsLetterOrDigit(title[start.Length])));

    /// <summary>A ticked box may be exported as its own label.</summary>
    public static bool HoldsAnswers(ColumnProfile cells, string name) =>
        !cells.IsText || cells.Cells.All(cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static (string Question, string Name)? Split(string title, ProductList given)
    {
        if (
            title is [.., ']']
            && title.IndexOf('[', StringComparison.Ordinal) is >= 0 and var bracket
            && title[(bracket + 1)..^1].Trim() is [_, ..] inner
        )
        {
            return (title[..bracket].Trim(), inner);
        }

        // "Ice cream - Mint" is a product's whole name, so without a given name to go by, a question needs three words or its mark.
        var cuts = Joints
            .SelectMany(joint =>
                new[] { title.IndexOf(joint, StringComparison.Ordinal), title.LastIndexOf(joint, StringComparison.Ordinal) }
                    .Where(at => at > 0 && at + joint.Length < title.Length)
                    .Select(at => (Question: title[..at].Trim(), Name: title[(at + joint.Length)..].Trim()))
            )
            .ToList();
        var cut = cuts.FindIndex(each => given.IndexOf(each.Name) >= 0) is >= 0 and var known
            ? known
            : cuts.FindIndex(each => each.Question.AsSpan().Count(' ') >= 2 || each.Question.Contains('?', StringComparison.Ordinal));
        return cut < 0 ? null : cuts[cut];
    }
}
