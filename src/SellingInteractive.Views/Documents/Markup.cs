namespace SellingInteractive.Documents;

internal static class Markup
{
    /// <summary>Safe in an element and in a quoted attribute.</summary>
    public static string Escape(string text) =>
        Label.Visible(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");

    /// <summary>For an attribute in double quotes. Shorter than base 64, and a diff can still be read.</summary>
    public static string DataUri(string svg) =>
        "data:image/svg+xml,"
        + svg.Replace("%", "%25").Replace("#", "%23").Replace("&", "%26").Replace("\"", "%22").Replace("<", "%3C").Replace(">", "%3E");
}
