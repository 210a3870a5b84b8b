using System.Diagnostics;
using System.Text;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;

namespace SellingInteractive.Writing;

/// <summary>Writes blocks for a terminal. Lines end in \n everywhere, and the last has no ending.</summary>
internal static class PlainText
{
    private const int LineWidth = 100;
    private const int BarWidth = 10;

    public static string Write(IEnumerable<Block> blocks)
    {
        var text = new StringBuilder();
        Block? previous = null;
        foreach (var block in Unfolded(blocks))
        {
            var joined =
                previous is Heading { Minor: true } || block is Paragraph { Tone: Tone.Aside } || (previous, block) is (Paragraph, Bullets);
            text.Append(
                    previous is null ? ""
                    : joined ? "\n"
                    : "\n\n"
                )
                .AppendJoin('\n', Lines(block));
            previous = block;
        }

        return text.ToString();
    }

    /// <summary>Empty only at 0 and full only at 1.</summary>
    public static string Bar(double share)
    {
        var filled =
            share <= 0 ? 0
            : share >= 1 ? BarWidth
            : Math.Clamp((int)Math.Round(share * BarWidth), 1, BarWidth - 1);
        return new string('█', filled).PadRight(BarWidth, '░');
    }

    private static IEnumerable<Block> Unfolded(IEnumerable<Block> blocks) =>
        blocks.SelectMany(block =>
            block switch
            {
                Folded folded => Unfolded(folded.InText ?? [new Heading(folded.Summary, Minor: true), .. folded.Blocks]),
                Searchable { NoteParagraph: { } note } table => [table.First, note],
                Searchable table => [table.First],
                _ => [block],
            }
        );

    private static IEnumerable<string> Lines(Block block) =>
        block switch
        {
            Heading heading => [Label.Visible(heading.Text)],
            Paragraph paragraph => Wrap($"{paragraph.Lead} {paragraph.WholeText}".Trim(), ""),
            Bullets bullets => bullets.Items.SelectMany(item => Wrap(item, "- ")),
            Table table => Lines(table),
            Figure figure => [Label.Visible($"Chart: {figure.Title}"), .. Wrap(figure.Caption, "  ")],
            _ => throw new UnreachableException(),
        };

    private static IEnumerable<string> Lines(Table table)
    {
        var shortfalls = table.DecimalShortfalls();
        string Text(Cell cell, int shortfall) =>
            (cell.Bar is { } share ? Bar(share) + " " : "") + Label.Visible(cell.Text) + new string(' ', shortfall);
        List<string[]> rows =
        [
            [.. table.Columns.Select(column => Label.Visible(column.Title))],
            .. table.Rows.Select((row, index) => row.Zip(shortfalls[index], Text).ToArray()),
        ];
        var widths = table.Columns.Select((_, column) => rows.Max(row => Label.Width(row[column]))).ToList();
        rows.Insert(1, [.. widths.Select(width => new string('-', width))]);
        return rows.Select(row =>
            string.Join(
                    "  ",
                    row.Select(
                        (text, column) =>
                        {
                            var padding = new string(' ', widths[column] - Label.Width(text));
                            return table.Columns[column].IsText ? text + padding : padding + text;
                        }
                    )
                )
                .TrimEnd()
        );
    }

    private static IEnumerable<string> Wrap(string text, string bullet)
    {
        var words = Label.Visible(text).Split(' ');
        var line = bullet + words[0];
        foreach (var word in words.Skip(1))
        {
            if (Label.Width(line) + 1 + Label.Width(word) > LineWidth)
            {
                yield return line;
                line = new string(' ', bullet.Length) + word;
            }
            else
            {
                line += " " + word;
            }
        }

        yield return line;
    }
}
