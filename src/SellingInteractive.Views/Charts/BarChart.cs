using SellingInteractive.Documents;
using SellingInteractive.Drawing;

namespace SellingInteractive.Charts;

/// <summary>One named bar of a <see cref="BarChart"/>, with the words that stand after it.</summary>
internal sealed record BarRow(string Name, string Colour, double Length, string Words);

/// <summary>A figure of horizontal bars, the first at the top.</summary>
internal static class BarChart
{
    private const int RowHeight = 24;
    private const double FontSize = 13;

    /// <summary>With a <paramref name="track"/>, each bar lies on a grey one of that length.</summary>
    public static Figure Of(
        string title,
        string caption,
        string lengthTitle,
        string nameTitle,
        IReadOnlyList<BarRow> rows,
        double? track = null
    )
    {
        List<Mark> Marks(Func<BarRow, double> length) =>
            [
                .. rows.Select(
                    (row, index) =>
                        new Mark(length(row), rows.Count - index) { Text = row.Words, Hover = [Label.Short(row.Name), row.Words] }
                ),
            ];

        // The scale runs on past the longest bar, far enough for the words.
        var longest = track ?? rows.Select(row => row.Length).Where(double.IsNormal).DefaultIfEmpty(1).Max();
        var room = Figure.Width - 60 - (FontSize * rows.Max(row => Label.Ems(Label.Short(row.Name))));
        var end = rows.Where(row => double.IsFinite(row.Length))
            .Select(row => (track ?? row.Length) / Math.Max(1 - (FontSize * Label.Ems(row.Words) / room), 0.3))
            .Append(longest)
            .Max();
        return new Figure(
            title,
            caption,
            new Scale(lengthTitle, 0, end) { FixedTicks = track is null ? null : Scale.EvenTicks(0, longest) },
            new Scale(nameTitle, 0.4, rows.Count + 0.6)
            {
                FixedTicks = [.. rows.Select((row, index) => new Tick(rows.Count - index, Label.Short(row.Name)))],
                HasGrid = false,
            },
            [
                new Bars(null, Palette.Ink, track is null ? [] : Marks(_ => longest), 0.7, Horizontal: true, Opacity: 0.3),
                new Bars(
                    null,
                    Palette.Ink,
                    [.. Marks(row => row.Length).Zip(rows, (mark, row) => mark with { Colour = row.Colour })],
                    0.7,
                    Horizontal: true
                ),
                new Notes(Marks(row => track ?? row.Length)),
            ]
        )
        {
            Height = 80 + (RowHeight * Math.Max(rows.Count, 3)),
        };
    }
}
