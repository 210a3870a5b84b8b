using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>The rows beneath the header that are no buyer, by what they were taken for.</summary>
internal sealed class SkippedRows(Plan plan)
{
    private const int Listed = 5;

    private readonly int[] _counts = new int[(int)RowKind.Unanswered + 1];
    private readonly List<PartReading> _readings = [];

    /// <summary>The first few of each kind, as they were met.</summary>
    public IReadOnlyList<PartReading> Readings => _readings;

    /// <summary>True when every row was a buyer, a supply or a rule.</summary>
    public bool LeftNothingOut => !_counts.AsSpan((int)RowKind.Total).ContainsAnyExcept(0);

    /// <summary>The last row of totals or of a summary, or 0.</summary>
    public int LastSummary { get; private set; }

    /// <summary>Notes the current row.</summary>
    public void Add(RowKind kind, Summary? summary = null)
    {
        var rows = plan.Facts.Rows;
        LastSummary = kind is RowKind.Total or RowKind.Summary ? rows.Number : LastSummary;
        if (++_counts[(int)kind] > Listed)
        {
            return;
        }

        var label = rows[(plan.RowLabels ?? plan.Names)?.Index ?? -1];
        var reason = kind switch
        {
            RowKind.Supplies => "its name says so",
            RowKind.Rule => "its name says so, and it has no budget",
            RowKind.Total => "its name says so, or its budget is the sum of others",
            RowKind.Summary => $"it holds the {summary!.Measure} of the buyers' rows",
            RowKind.Trial => $"its status is {Phrase.Quote(rows[plan.Status!.Index])}",
            _ => "it has no budget and no values",
        };
        _readings.Add(new(rows.RowName(rows.Number), Phrase.Clip(label.IsEmpty ? rows[rows.FirstFilled()] : label), RoleOf(kind), reason));
    }

    public IEnumerable<Remark> Warnings()
    {
        if (Of(RowKind.Total) is [var total, .. var more])
        {
            yield return $"skipped {Count(RowKind.Total, "row")} of totals or averages: {total.Place}{(more.Count > 0 ? ", …" : "")}";
        }

        if (Of(RowKind.Summary) is [_, ..] summaries)
        {
            yield return new(
                $"skipped {Count(RowKind.Summary, "row")} whose numbers only sum up the others: {Titles(summaries)}",
                $"if they are buyers, title the column of names 'buyer {Labels.ExactNames}'"
            );
        }

        if (Of(RowKind.Trial) is [var trial, ..])
        {
            yield return Remark.Sure(
                $"left out {Count(RowKind.Trial, "row")} of previews, tests or spam: first {trial.Place}, as {trial.Reason}",
                $"to keep them, give {plan.Surface.Ignore(plan.Status!.Handle)}"
            );
        }

        if (Of(RowKind.Unanswered) is [var first, ..] unanswered)
        {
            yield return $"left out {Count(RowKind.Unanswered, "buyer")} with no budget and no values: "
                + $"{Titles(unanswered)}, from {first.Place} on";
        }
    }

    private static string Titles(List<PartReading> readings) => Phrase.List(readings.Select(reading => reading.Title).Distinct());

    private string RoleOf(RowKind kind) =>
        kind switch
        {
            RowKind.Supplies => plan.Form == TableForm.Wide ? "the supplies" : "a supply",
            RowKind.Rule => "a selling rule",
            RowKind.Total => "a total",
            RowKind.Summary => "a summary",
            RowKind.Trial => "no real response",
            _ => "left out",
        };

    private string Count(RowKind kind, string noun) => Readable.Count(_counts[(int)kind], noun);

    private List<PartReading> Of(RowKind kind) => _readings.FindAll(reading => reading.Role == RoleOf(kind));
}
