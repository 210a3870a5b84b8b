namespace SellingInteractive.Documents;

internal static class Markup
{
    /// <summary>Safe in an element and in a quoted attribute.</summary>
    public static string Escape(string text) =>
        Label.Visible(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");
}
