using System.Diagnostics;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Documents.Markup;

namespace SellingInteractive.Writing;

/// <summary>
/// Writes blocks as an HTML fragment. An untrusted notebook loses scripts, inline SVG and style sheets, so the meaning rests on
/// what it keeps: plain tables, <c>align</c>, <c>font</c> and images with a data URI. The style sheet only polishes.
/// </summary>
internal static class Html
{
    private static readonly string Style = $"<style>{Embedded.Compact("selling.css")}</style>";
    private static readonly string Controls = $"<script>{Embedded.Compact("controls.js")}</script>";

    // The two "ignore" classes keep MathJax from reading the dollar signs in names as formulas.
    public static string Write(IEnumerable<Block> blocks)
    {
        var all = blocks.ToList();
        return $"<div class='selling tex2jax_ignore "
            + $"mathjax_ignore'>{Style}\n{Lines(all)}\n{(all.Exists(HasControls) ? Controls : "")}</div>";
    }

    private static bool HasControls(Block block) =>
        block is Searchable or Figure { Slider: not null } || (block is Folded folded && folded.Blocks.Any(HasControls));

    private static string Lines(IEnumerable<Block> blocks) => string.Join('\n', blocks.Select(Write));

    private static string Write(Block block) =>
        block switch
        {
            Heading heading => heading.Minor ? $"<h4>{Escape(heading.Text)}</h4>" : $"<h3>{Escape(heading.Text)}</h3>",
            Paragraph paragraph => Write(paragraph),
            Bullets bullets => $"<ul>{string.Concat(bullets.Items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>",
            Folded { IsPart: true } part => $"<details open class=part><summary><h3>{Escape(part.Summary)}</h3></summary>\n"
                + $"{Lines(part.Blocks)}\n</details>",
            Folded folded => $"<details><summary>{Escape(folded.Summary)}</summary>\n{Lines(folded.Blocks)}\n</details>",
            Table table => HtmlTable.Write(table),
            Searchable table => HtmlTable.Write(table, table.Note is null ? "" : Write(new Paragraph(table.Note, Tone.Aside))),
            Figure figure => Write(figure),
            _ => throw new UnreachableException(),
        };

    private static string Write(Paragraph paragraph)
    {
        var tone = paragraph.Tone == Tone.Plain ? "" : $" class={paragraph.Tone.ToString().ToLowerInvariant()}";
        var lead = paragraph.Lead is null ? "" : $"<b>{Escape(paragraph.Lead)}</b> ";
        return $"<p{tone}>{lead}{Escape(paragraph.Text)}</p>";
    }

    // The picture is the chart until the library, whether it loads before or after, swaps it for an interactive one.
    private static string Write(Figure figure) =>
        $"<figure><h4>{Escape(figure.Title)}</h4>\n<div class=selling-chart><img alt='{Escape(figure.Title)}' "
        + $"src=\"{DataUri(StaticChart.Svg(figure))}\">\n"
        + $"<script type='application/json'>{InteractiveChart.Json(figure)}</script></div>\n"
        + (figure.Slider is { } slider ? HtmlTable.Write(slider) : "")
        + $"<figcaption><p class=aside>{Escape(figure.Caption)}</p></figcaption></figure><script>window.sellingUpgrade?.()</script>";
}
