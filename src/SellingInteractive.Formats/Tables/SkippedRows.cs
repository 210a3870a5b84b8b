using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>The rows beneath the header that are no buyer, by what they were taken for.</summary>
internal sealed class SkippedRows(TableReader table)
{
    public const string Total = "a total";
    public const string Summary = "a summary";
    public const string Unanswered = "left out";

    private const int Listed = 5;

    private readonly Dictionary<string, int> _counts = [];

    /// <summary>The first few of each role, as they were met.</summary>
    public List<PartReading> Readings { get; } = [];

    /// <summary>Notes the current row.</summary>
    public void Add(string role, string reason)
    {
        if ((_counts[role] = _counts.GetValueOrDefault(role) + 1) <= Listed)
        {
            var (rows, names) = (table.Rows, table.Layout.RowLabels < 0 ? table.Layout.Name : table.Layout.RowLabels);
            Readings.Add(new(rows.RowName(rows.Number), Phrase.Clip(rows[rows[names].IsEmpty ? rows.FirstFilled() : names]), role, reason));
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (Of(Total) is [var total, ..])
        {
            yield return $"skipped {Readable.Count(_counts[Total], "row")} of totals or averages: "
                + $"{total.Place}{(_counts[Total] > 1 ? ", …" : "")}";
        }

        if (Of(Summary) is [_, ..] summaries)
        {
            yield return $"skipped {Readable.Count(_counts[Summary], "row")} whose numbers only sum up the others: "
                + $"{Titles(summaries)}; if they are buyers, title the column of names 'buyer {Labels.ExactNames}'";
        }

        if (Of(Unanswered) is [_, ..] unanswered)
        {
            yield return $"left out {Readable.Count(_counts[Unanswered], "buyer")} with no budget and no values: "
                + $"{Titles(unanswered)}, from {unanswered[0].Place} on";
        }
    }

    private static string Titles(List<PartReading> readings) => Phrase.List(readings.Select(reading => reading.Title));

    private List<PartReading> Of(string role) => Readings.FindAll(reading => reading.Role == role);
}
