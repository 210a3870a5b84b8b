using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>The rules for a column that lists the products which each buyer wants.</summary>
internal static class PreferenceLists
{
    public static Plan Recognise(Plan plan)
    {
        if (plan.ProductNames is null && plan.Open(column => column.IsSupplied).Count == 0)
        {
            var titled = plan.Only(TitleRole.Preference) ?? plan.Only(TitleRole.Product);
            plan = titled is null
                ? plan.Guess(Untitled(plan), ColumnRole.ProductNames, "its cells are lists of them")
                : plan.Assign(titled, ColumnRole.ProductNames);
        }

        if (plan.ProductNames is null)
        {
            return plan;
        }

        // Beside a list, a first column of numbers can be no product.
        if (plan is { Names: null, FirstTitled: { IsFull: true, Cells: { IsTime: false, Repeats: false } } first })
        {
            plan = plan.Guess(first, ColumnRole.Names, "it is the first column");
        }

        return plan with
        {
            Form = TableForm.Preferences,
        };
    }

    /// <summary>
    /// Forms join ticked boxes with commas, even where a label has one. Parts that only ever come together are one label.
    /// </summary>
    public static Plan FindNamesWithCommas(Plan plan)
    {
        var facts = plan.Facts;
        var given = facts.Given.List.Names.Where(name => name.Contains(',')).ToList();
        if (facts.Options.DefaultSupply is null || facts.HasSupplyLabel || plan.Findings.ItemsComeApart || plan.IsExact)
        {
            return plan with { NamesWithCommas = given };
        }

        var runs = plan.ProductNames!.Cells.Texts.SelectMany(cell => cell.Split(';', '|', '\n'))
            .Select(run => run.Split(", ", StringSplitOptions.TrimEntries))
            .ToList();
        var counts = runs.SelectMany(parts => parts).CountBy(part => part).ToDictionary();
        var pairs = runs.SelectMany(parts => parts.Zip(parts.Skip(1))).CountBy(pair => pair).ToDictionary();
        bool AreOne(string part, string next)
        {
            var together = pairs[(part, next)];
            var goesOn = part is [var start, ..] && next is [var initial, ..] && char.IsUpper(start) && !char.IsUpper(initial);
            var isAlways = together == counts[part] && together == counts[next];
            var isTelling = goesOn || (together > 1 && together < runs.Count && !facts.Options.Ranks);
            return isAlways && isTelling && !facts.Given.Has(part) && !facts.Given.Has(next);
        }

        var joined = runs.SelectMany(parts => Joined(parts, AreOne)).Distinct().Except(given).ToList();
        if (joined.Count > 0)
        {
            var fix = plan.Surface.Supply(joined[0].Split(", ")[0]);
            plan = plan.Remark($"kept {Phrase.List(joined)} whole, as the parts only ever come together", $"to part them, give {fix}");
        }

        return plan with
        {
            NamesWithCommas = [.. given, .. joined],
        };
    }

    private static IEnumerable<string> Joined(string[] parts, Func<string, string, bool> areOne)
    {
        var start = 0;
        for (var end = 1; end <= parts.Length; end++)
        {
            if (end == parts.Length || !areOne(parts[end - 1], parts[end]))
            {
                if (end - start > 1)
                {
                    yield return string.Join(", ", parts[start..end]);
                }

                start = end;
            }
        }
    }

    private static ColumnFacts? Untitled(Plan plan)
    {
        var facts = plan.Facts;
        if (facts.SupplyRow is not null || !facts.HasOtherSupplies)
        {
            return null;
        }

        var hasNames = facts.Given.Count > 0;
        var mayBeWide =
            facts.Grids.Count > 0 || plan.Open(column => column is { IsTitled: true, Cells: { IsText: false, IsEmpty: false } }).Count > 1;
        var texts = plan.Open(column => column.Cells.IsText && (hasNames || !mayBeWide));
        bool Mentions(string cell) =>
            facts.Given.List.Names.Any(name => name.Contains(',') && cell.Contains(name, StringComparison.OrdinalIgnoreCase));
        var lists = texts.FindAll(column =>
            hasNames ? column.Cells.Items.Any(facts.Given.Has) || column.Cells.Texts.Any(Mentions) : column.Cells.IsList
        );
        return lists.Count > 1
            ? throw plan.Choice(lists, "the products that each buyer wants", title => plan.Surface.ProductColumn(title))
            : lists.FirstOrDefault();
    }
}
