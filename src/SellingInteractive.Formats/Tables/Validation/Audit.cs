using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Parsing;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Validation;

internal abstract record Ruling;

/// <summary>The market, with every warning.</summary>
internal sealed record Accepted(MarketParts Parts) : Ruling;

internal sealed record Refused(IReadOnlyList<InputError> Faults) : Ruling;

/// <summary>The table is to be read again, by this plan.</summary>
internal sealed record Amended(Plan Plan) : Ruling;

/// <summary>Judges what only the whole table can show.</summary>
internal static class Audit
{
    public static Ruling Of(Reading reading)
    {
        var plan = reading.Plan;
        if (reading is not Draft draft)
        {
            return new Amended(Planner.Make(plan.Facts, ((Surprise)reading).Findings));
        }

        var lookalikes = Lookalikes.In(draft);
        if (lookalikes.Amend(draft) is { } findings)
        {
            return new Amended(Planner.Make(plan.Facts, findings));
        }

        List<InputError> faults = [.. draft.Faults, .. plan.Options.Repeats is null ? RepeatedNames(draft) : []];
        if (faults.Count > 0)
        {
            return new Refused(faults);
        }

        List<Remark> warnings = [.. lookalikes.Warnings(draft), .. UnmatchedSupplies(draft), .. UnicodeTwins(draft.Parts)];
        var parts = RankedValues.Apply(plan, draft.Parts, warnings);
        warnings.AddRange(MissingCodes.Warning(plan, parts.Values));
        parts = RepeatedAnswers.Apply(draft with { Parts = parts }, warnings);
        parts.Products.Restock(plan.Options.Restocked);
        parts = SoldOut.Apply(parts, warnings);
        if (plan.Facts.Given is { AreFound: true, Source: { } found })
        {
            warnings.AddRange([$"took the supplies from {found.Name}", .. found.Warnings]);
        }

        warnings.AddRange([.. plan.Remarks, .. PlanReport.Guesses(plan), .. PlanReport.NumbersAbove(plan.Facts), .. draft.Warnings]);
        warnings.AddRange(
            PlanReport.Ignored(plan, column => plan.IsOpen(column) && (column.IsTitled || draft.Unread.Contains(column.Index)))
        );
        return new Accepted(parts with { Warnings = warnings, ValuesLookLikeMoney = parts.ValuesLookLikeMoney || SpeaksOfPaying(plan) });
    }

    private static List<InputError> RepeatedNames(Draft draft)
    {
        var (plan, _, parts) = draft;
        var rows = plan.Facts.Rows;
        var faults = new List<InputError>();

        // An empty name has had its own message.
        foreach (var (buyer, first) in parts.Names.Duplicates().Where(pair => !parts.Names.Text(pair.Row).IsEmpty))
        {
            // Where buyers are columns, one can be left out by its number. Otherwise leaving the names out has the buyers numbered.
            var leftOut = rows is TransposedRows turned ? $"{turned.SourceColumn(parts.RowOf(buyer)) + 1}" : plan.Names!.Handle;
            var repeated = Phrase.Repeated("buyer", parts.Names.Text(buyer), $"in {rows.RowName(parts.RowOf(first))}");
            var fix = $"or give {plan.Surface.Ignore(leftOut)}, or for one who answered twice {plan.Surface.Repeats()}";
            faults.Add(rows.Error(parts.RowOf(buyer), plan.Names!.Index, $"{repeated}, {fix}"));
        }

        return faults;
    }

    private static Remark[] UnmatchedSupplies(Draft draft) =>
        draft.Plan.Facts.Given.Source is { } source
            ? source.Unmatched(
                [.. source.Entries.Select(entry => entry.Name).Where(name => draft.Parts.Products.IndexOf(name) < 0)],
                "product"
            )
            : [];

    /// <summary>A market may hold both, so they stay two; but a table seldom means that.</summary>
    private static IEnumerable<Remark> UnicodeTwins(MarketParts parts)
    {
        var buyers = parts.Names.AreAscii ? [] : Enumerable.Range(0, parts.Names.Count).Select(row => parts.Names[row]);
        return Twin("product", parts.Products.Names, name => parts.Products.IndexOfExact(name) >= 0)
            .Concat(Twin("buyer", buyers, name => parts.Names.IndexOf(name) >= 0));
    }

    private static Remark[] Twin(string kind, IEnumerable<string> names, Predicate<string> exists)
    {
        foreach (var name in names)
        {
            var composed = LooseName.Composed(name);
            if (!composed.SequenceEqual(name) && exists(composed.ToString()))
            {
                return
                [
                    $"the {kind} {Phrase.Quote(composed)} is there twice, in two Unicode forms, and was read as two; remove or rename one",
                ];
            }
        }

        return [];
    }

    private static bool SpeaksOfPaying(Plan plan) => plan.ValueTitles.Any(Vocabulary.SpeaksOfPaying);
}
