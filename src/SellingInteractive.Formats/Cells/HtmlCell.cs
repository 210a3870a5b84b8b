using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>What a cell of a web page holds. Its markup never joins digits into another number.</summary>
internal static partial class HtmlCell
{
    // Marks that stand where the page parts or raises text. A parsed page holds no null character.
    private const string Break = "\0;";
    private const string Raised = "\0^";

    public static object Content(IElement cell)
    {
        var shown = TextOf(cell, withHidden: false);
        var isNumber = NumberSpelling.Of(shown).IsNumber;

        // Excel and LibreOffice store the number beside its rounded text, or beside ### in a narrow column. A date has one too.
        var stored = cell.GetAttribute("x:num") ?? cell.GetAttribute("sdval");
        if (
            (isNumber || shown is ['#', '#', ..])
            && double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        )
        {
            return number;
        }

        // Beside a number, hidden text is a key for sorting. In a name it is what Excel had no room to show.
        return isNumber || shown == "" ? shown : TextOf(cell, withHidden: true);
    }

    private static string TextOf(IElement cell, bool withHidden)
    {
        var marked = string.Concat(cell.ChildNodes.Select(node => Marked(node, withHidden)));
        var text = MarksBetweenDigits().Replace(marked, "$1").Replace(Break, " ").Replace(Raised, "");
        return string.Join(' ', text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    private static string Marked(INode node, bool withHidden)
    {
        if (node is not IElement element)
        {
            return node is IText text ? text.Data : "";
        }

        var isHidden = element.HasAttribute("hidden") || Hiding().IsMatch(element.GetAttribute("style") ?? "");
        if (element.LocalName is "script" or "style" || (isHidden && !withHidden))
        {
            return "";
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var inner = string.Concat(element.ChildNodes.Select(child => Marked(child, withHidden)));
        return element.LocalName switch
        {
            "br" or "hr" or "p" or "div" or "li" or "s" or "del" or "strike" => Break + inner + Break,
            "sup" or "sub" => Raised + inner + Raised,
            _ => inner,
        };
    }

    [GeneratedRegex(@"(?<=\d\s*)\0([;^])(?=(?:\s|\0[;^])*\d)")]
    private static partial Regex MarksBetweenDigits();

    [GeneratedRegex(@"display\s*:\s*none|visibility\s*:\s*hidden", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Hiding();
}
