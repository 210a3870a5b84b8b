using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Parsing;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Validation;

/// <summary>Finds the rows of one person who answered twice, by name or by email address, and merges them on request.</summary>
internal static class RepeatedAnswers
{
    public static MarketParts Apply(Draft draft, List<Remark> warnings)
    {
        var (plan, _, parts) = draft;
        var goesByName = plan.Options.Repeats is not null && plan.Form != TableForm.Long && plan.Names is not null;
        if (draft.Addresses.Count == 0 && !goesByName)
        {
            return parts;
        }

        var personOf = new int[parts.Names.Count];
        var lastRows = new List<int>();
        var people = new Dictionary<(bool IsName, string Text), int>();
        var repeated = new List<string>();
        for (var row = 0; row < personOf.Length; row++)
        {
            var keys = KeysOf(draft, row, goesByName);
            var known = keys.FindIndex(key => people.ContainsKey(Folded(key)));
            personOf[row] = known < 0 ? lastRows.Count : people[Folded(keys[known])];
            keys.ForEach(key => people.TryAdd(Folded(key), personOf[row]));
            if (known < 0)
            {
                lastRows.Add(row);
            }
            else
            {
                lastRows[personOf[row]] = row;
                repeated.Add(keys[known].Text);
            }
        }

        if (repeated.Count == 0)
        {
            return parts;
        }

        var who = $"{Readable.Count(repeated.Count, "row")} from someone who had answered before: {Phrase.List(repeated.Distinct())}";
        if (plan.Options.Repeats is not { } repeats)
        {
            warnings.Add(new($"read {who}, each as another buyer", $"to count them once, give {plan.Surface.Repeats()}"));
            return parts;
        }

        warnings.Add(Remark.Sure($"merged {who}"));
        return Merge(parts, personOf, lastRows, repeats);
    }

    private static (bool, string) Folded((bool IsName, string Text) key) => (key.IsName, key.Text.ToUpperInvariant());

    private static List<(bool IsName, string Text)> KeysOf(Draft draft, int row, bool goesByName)
    {
        List<(bool, string)> keys = goesByName ? [(true, draft.Parts.Names[row])] : [];
        if (draft.Addresses.Count > 0 && draft.Addresses[row].Contains('@'))
        {
            keys.Add((false, draft.Addresses[row]));
        }

        return keys;
    }

    /// <summary>Each person has the name, the budget and the terms of their last row.</summary>
    private static MarketParts Merge(MarketParts parts, int[] personOf, List<int> lastRows, Repeats repeats)
    {
        var names = new BuyerNamesBuilder();
        var budgets = new ColumnBuilder();
        var terms = new BuyerTermsBuilder();
        foreach (var row in lastRows)
        {
            terms.Copy(budgets.Count, parts.Terms, row);
            names.Add(parts.IsNumbered ? BuyerNames.NumberedName(budgets.Count) : parts.Names.Text(row));
            budgets.Add(parts.Budgets, row);
        }

        var values = new ValueTableBuilder();
        foreach (var row in Enumerable.Range(0, personOf.Length).Where(row => repeats != Repeats.Last || lastRows[personOf[row]] == row))
        {
            foreach (var wish in parts.Values.Of(row))
            {
                values.Add(personOf[row], wish.Product, wish.Value);
            }
        }

        return parts with
        {
            Names = names.Build(),
            Budgets = budgets.Build(),
            Terms = terms.Build(),
            Values = values.Build(lastRows.Count, parts.Values.Products, (_, _, soFar, later) => ValueChanges.Merge(repeats, soFar, later)),
            RowOf = buyer => parts.RowOf(lastRows[buyer]),
        };
    }
}
