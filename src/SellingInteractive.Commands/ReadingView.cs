using SellingInteractive.Documents;
using SellingInteractive.Input;
using SellingInteractive.Pages;

namespace SellingInteractive.Commands;

/// <summary>Shows how a market's tables were understood.</summary>
internal static class ReadingView
{
    // Of a long run of columns with one reason, the first few tell enough.
    private const int ShownOfARun = 8;

    /// <summary>The roles, then the market with its first buyers. It is null where the input was refused.</summary>
    public static IReadOnlyList<Block> Of(IReadOnlyList<TableReading> tables, Market? market) =>
        [.. tables.SelectMany(Of), .. market is null ? [] : MarketView.Of(market, remarks: [])];

    /// <summary>Nothing for a market that read no table.</summary>
    public static IReadOnlyList<Block> Folded(IReadOnlyList<TableReading> tables) =>
        tables.Count == 0
            ? []
            :
            [
                new Folded(tables.Count == 1 ? "How the table was read" : "How the tables were read", [.. tables.SelectMany(Of)])
                {
                    InText = [],
                },
            ];

    private static IEnumerable<Block> Of(TableReading table) =>
        [
            new Paragraph($"Read {table.Source} as {table.Form}."),
            TableOf(Shortened(table.Columns), "Title"),
            .. table.Rows.Count == 0 ? Array.Empty<Block>() : [TableOf(table.Rows, "Starts with")],
        ];

    private static Table TableOf(IEnumerable<PartReading> parts, string title) =>
        Table.Of<PartReading>(
            parts,
            new("Place", part => part.Place, IsText: true),
            new(title, part => Label.Short(part.Title), IsText: true),
            new("Read as", part => part.Role, IsText: true),
            new("Because", part => part.Reason, IsText: true)
        );

    private static IEnumerable<PartReading> Shortened(IReadOnlyList<PartReading> columns)
    {
        for (var start = 0; start < columns.Count; )
        {
            var run = columns.Skip(start).TakeWhile(column => column.Reason == columns[start].Reason).ToList();
            var shown = run.Count > ShownOfARun + 1 ? ShownOfARun : run.Count;
            foreach (var column in run.Take(shown))
            {
                yield return column;
            }

            if (shown < run.Count)
            {
                yield return new($"to {run[^1].Place}", "…", $"{Numbers.Readable.Count(run.Count - shown)} more like that", run[^1].Reason);
            }

            start += run.Count;
        }
    }
}
