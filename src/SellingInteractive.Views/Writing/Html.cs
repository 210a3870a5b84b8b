using System.Diagnostics;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Documents.Markup;

namespace SellingInteractive.Writing;

/// <summary>
/// Writes blocks as an HTML fragment. An untrusted notebook loses scripts, inline SVG and style sheets, so the meaning rests on
/// what it keeps: plain tables, <c>align</c>, <c>font</c> and images with a data URI. The style sheet only polishes.
/// </summary>
internal sealed class Html(bool isOwnPage)
{
    private static readonly string Style = $"<style>{Embedded.Compact("selling.css")}</style>";
    private static readonly string Controls = $"<script>{Embedded.Compact("controls.js")}</script>";

    /// <summary>For a notebook, or any other page whose colours are not known.</summary>
    public static string Write(IEnumerable<Block> blocks) => new Html(isOwnPage: false).Fragment(blocks);

    /// <summary>For a page of ours, which is light or dark as the reader's system is.</summary>
    public static string WriteForOwnPage(IEnumerable<Block> blocks) => new Html(isOwnPage: true).Fragment(blocks);

    // The two "ignore" classes keep MathJax from reading the dollar signs in names as formulas.
    private string Fragment(IEnumerable<Block> blocks)
    {
        var all = blocks.ToList();
        var controls = all.Exists(HasControls) ? Controls : "";
        return $"<div class='selling tex2jax_ignore mathjax_ignore'>{Style}\n{Lines(all)}\n{controls}</div>";
    }

    private static bool HasControls(Block block) =>
        block is Searchable or Figure { Slider: not null } || (block is Folded folded && folded.Blocks.Any(HasControls));

    private string Lines(IEnumerable<Block> blocks) => string.Join('\n', blocks.Select(Write));

    private string Write(Block block) =>
        block switch
        {
            Heading heading => heading.Minor ? $"<h4>{Escape(heading.Text)}</h4>" : $"<h3>{Escape(heading.Text)}</h3>",
            Paragraph paragraph => Write(paragraph),
            Bullets bullets => $"<ul>{string.Concat(bullets.Items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>",
            Folded { IsPart: true } part => $"<details open class=part><summary><h3>{Escape(part.Summary)}</h3></summary>\n"
                + $"{Lines(part.Blocks)}\n</details>",
            Folded folded => $"<details><summary>{Escape(folded.Summary)}</summary>\n{Lines(folded.Blocks)}\n</details>",
            Table table => HtmlTable.Write(table),
            Searchable table => HtmlTable.Write(table, table.NoteParagraph is { } note ? Write(note) : ""),
            Figure figure => Write(figure),
            _ => throw new UnreachableException(),
        };

    private static string Write(Paragraph paragraph)
    {
        var tone = paragraph.Tone == Tone.Plain ? "" : $" class={paragraph.Tone.ToString().ToLowerInvariant()}";
        var lead = paragraph.Lead is null ? "" : $"<b>{Escape(paragraph.Lead)}</b> ";
        return $"<p{tone}>{lead}{Escape(paragraph.WholeText)}</p>";
    }

    // The picture is the chart until the library, whether it loads before or after, swaps it for an interactive one.
    private string Write(Figure figure) =>
        $"<figure><h4>{Escape(figure.Title)}</h4>\n<div class=selling-chart>{Picture(figure)}\n"
        + $"<script type='application/json'>{InteractiveChart.Json(figure)}</script></div>\n"
        + (figure.Slider is { } slider ? HtmlTable.Write(slider) : "")
        + $"<figcaption><p class=aside>{Escape(figure.Caption)}</p></figcaption></figure><script>window.sellingUpgrade?.()</script>";

    // Shrunk to a phone's width, the usual picture would have letters of half the size, so a page of ours has a second one.
    private string Picture(Figure figure)
    {
        string Source(int width) => DataUri(StaticChart.Svg(figure, width, followsTheme: isOwnPage));
        var image = $"<img alt='{Escape(figure.Title)}' src=\"{Source(Figure.Width)}\">";
        return isOwnPage
            ? $"<picture><source media='(max-width:560px)' srcset=\"{Source(Figure.PhoneWidth).Replace(" ", "%20")}\">{image}</picture>"
            : image;
    }
}
