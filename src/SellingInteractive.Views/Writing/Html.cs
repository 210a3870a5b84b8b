using System.Diagnostics;
using System.Globalization;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Documents.Markup;

namespace SellingInteractive.Writing;

/// <summary>
/// Writes blocks as an HTML fragment. An untrusted notebook loses scripts, inline SVG and all CSS, so the meaning rests on
/// what it keeps: plain tables, <c>align</c>, <c>font</c> and images with a data URI. The style sheet only polishes.
/// </summary>
internal static class Html
{
    // The doubled class outranks Jupyter's own table rules. Greys are translucent, to suit any theme.
    private const string Style =
        "<style>"
        + ".selling{line-height:1.45}"
        + ".selling.selling :is(h3,h4){margin:.9em 0 .3em;font-size:1.2em}.selling.selling h4{font-size:1em}"
        + ".selling.selling>h3:first-of-type{margin-top:.2em}"
        + ".selling.selling :is(p,ul){margin:.4em 0;max-width:56em;overflow-wrap:anywhere}"
        + ".selling.selling table{display:block;overflow-x:auto;margin:.4em 0;border-collapse:collapse;color:inherit;"
        + "font-size:inherit;font-variant-numeric:tabular-nums}"
        + ".selling.selling.selling tr{background:none}.selling.selling thead{border:0}"
        + ".selling.selling :is(td,th){padding:.25em .7em;border-bottom:1px solid #8884;text-align:right}.selling.selling "
        + "td{white-space:nowrap}"
        + ".selling.selling [align=left]{text-align:left}.selling.selling td[align=left]:not(:has(img)){white-space:normal}"
        + ".selling.selling img{display:inline;margin:0;max-width:100%}.selling.selling td img{max-width:none}"
        + ".selling.selling figure{margin:0 0 1.2em}.selling .aside{opacity:.75;font-size:.92em}"
        + ".selling :is(.good,.caution,.bad){padding:.3em .7em;border-left:4px solid #009e73;background:#8881}"
        + ".selling p.caution{border-color:#e69f00}.selling p.bad{border-color:#d55e00}"
        + "</style>";

    // The two "ignore" classes keep MathJax from reading the dollar signs in names as formulas.
    public static string Write(IEnumerable<Block> blocks) =>
        $"<div class='selling tex2jax_ignore mathjax_ignore'>{Style}\n{string.Join('\n', blocks.Select(Write))}\n</div>";

    private static string Write(Block block) =>
        block switch
        {
            Heading heading => heading.Minor ? $"<h4>{Escape(heading.Text)}</h4>" : $"<h3>{Escape(heading.Text)}</h3>",
            Paragraph paragraph => Write(paragraph),
            Bullets bullets => $"<ul>{string.Concat(bullets.Items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>",
            Folded folded =>
                $"<details><summary>{Escape(folded.Summary)}</summary>\n{string.Join('\n', folded.Blocks.Select(Write))}\n</details>",
            Table table => Write(table),
            Figure figure => Write(figure),
            _ => throw new UnreachableException(),
        };

    private static string Write(Paragraph paragraph)
    {
        var tone = paragraph.Tone == Tone.Plain ? "" : $" class={paragraph.Tone.ToString().ToLowerInvariant()}";
        var lead = paragraph.Lead is null ? "" : $"<b>{Escape(paragraph.Lead)}</b> ";
        return $"<p{tone}>{lead}{Escape(paragraph.Text)}</p>";
    }

    private static string Write(Table table)
    {
        string Align(int column) => table.Columns[column].IsText ? " align=left" : "";
        string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{Align(column)}>{cell}</{tag}>"))}</tr>";

        var head = Row("th", table.Columns.Select(column => Escape(column.Title)));
        return $"<table><thead>{head}</thead><tbody>\n"
            + $"{string.Join('\n', table.Rows.Select(row => Row("td", row.Select(Write))))}\n</tbody></table>";
    }

    // The picture is the chart until the library, whether it loads before or after, swaps it for an interactive one.
    private static string Write(Figure figure) =>
        $"<figure><h4>{Escape(figure.Title)}</h4>\n<div class=selling-chart><img alt='{Escape(figure.Title)}' "
        + $"src=\"{DataUri(StaticChart.Svg(figure))}\">\n"
        + $"<script type='application/json'>{InteractiveChart.Json(figure)}</script></div>\n"
        + $"<figcaption><p class=aside>{Escape(figure.Caption)}</p></figcaption></figure><script>window.sellingUpgrade?.()</script>";

    private static string Write(Cell cell)
    {
        var text = cell.Strong ? $"<b>{Escape(cell.Text)}</b>" : Escape(cell.Text);
        return cell.Bar is { } share ? $"{Bar(share, cell.Colour ?? Palette.Total)} {text}"
            : cell.Colour is null ? text
            : $"<font color={cell.Colour}>■</font>&nbsp;{text}";
    }

    private static string Bar(double share, string colour)
    {
        var width =
            share <= 0 ? 0
            : share >= 1 ? 100
            : Math.Clamp((int)Math.Round(share * 100), 1, 98);
        var image = string.Create(
            CultureInfo.InvariantCulture,
            $"<svg xmlns='http://www.w3.org/2000/svg' width='100' height='10'><path d='M0 0h100v10H0' fill='#8884'/><path "
                + $"d='M0 0h{width}v10H0' fill='{colour}'/></svg>"
        );
        return $"<img alt='{PlainText.Bar(share)}' src=\"{DataUri(image)}\">";
    }

    /// <summary>For an attribute in double quotes. Shorter than base 64, and a diff can still be read.</summary>
    private static string DataUri(string svg) =>
        "data:image/svg+xml,"
        + svg.Replace("%", "%25").Replace("#", "%23").Replace("&", "%26").Replace("\"", "%22").Replace("<", "%3C").Replace(">", "%3E");
}
