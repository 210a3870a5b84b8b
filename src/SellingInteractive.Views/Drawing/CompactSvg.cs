using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SellingInteractive.Documents;

namespace SellingInteractive.Drawing;

/// <summary>Rewrites OxyPlot's SVG in about a third of the bytes, since notebooks store every chart.</summary>
internal static partial class CompactSvg
{
    private static readonly string[] Dropped = ["shape-rendering", "font-family", "font-weight"];
    private static readonly string[] Inherited = ["style", "fill", "font-size", "text-anchor"];

    public static string From(string svg, string style)
    {
        var root = XElement.Parse(svg.TrimStart('\uFEFF'));
        var width = (string?)root.Attribute("width");
        var height = (string?)root.Attribute("height");
        var text = new StringBuilder(
            $"<svg xmlns='{root.Name.Namespace}' width='{width}' height='{height}' viewBox='0 0 {width} {height}' "
                + $"font-family='Arial,Helvetica,sans-serif'>{style}"
        );
        WriteChildren(root, text);
        return text.Append("</svg>").ToString();
    }

    // Neighbours that look alike share one group, which carries their style.
    private static void WriteChildren(XElement parent, StringBuilder text)
    {
        var open = "";
        foreach (var element in parent.Elements().Where(IsSeen))
        {
            var shared = Attributes(element, name => Inherited.Contains(name));
            if (shared != open)
            {
                text.Append(open.Length > 0 ? "</g>" : "").Append(shared.Length > 0 ? $"<g{shared}>" : "");
                open = shared;
            }

            var tag = element.Name.LocalName;
            text.Append('<').Append(tag).Append(Attributes(element, name => !Inherited.Contains(name) && !Dropped.Contains(name)));
            if (element.IsEmpty)
            {
                text.Append("/>");
                continue;
            }

            text.Append('>').Append(element.HasElements ? "" : Markup.Escape(element.Value));
            WriteChildren(element, text);
            text.Append("</").Append(tag).Append('>');
        }

        text.Append(open.Length > 0 ? "</g>" : "");
    }

    private static bool IsSeen(XElement element) =>
        element.Name.LocalName switch
        {
            "g" => element.HasElements,
            "defs" => element.ElementsAfterSelf().FirstOrDefault()?.HasElements ?? false,
            _ => (string?)element.Attribute("style") is not "fill:none;stroke:none;",
        };

    private static string Attributes(XElement element, Func<string, bool> keep) =>
        string.Concat(
            element
                .Attributes()
                .Where(attribute => keep(attribute.Name.LocalName))
                .Select(attribute => $" {attribute.Name.LocalName}='{LongDecimal().Replace(attribute.Value, Round)}'")
        );

    private static string Round(Match number) =>
        double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("0.#", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\d+\.\d{2,}")]
    private static partial Regex LongDecimal();
}
