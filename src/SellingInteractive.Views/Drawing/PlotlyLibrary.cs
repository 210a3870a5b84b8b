using SellingInteractive.Documents;

namespace SellingInteractive.Drawing;

/// <summary>plotly.js, as one invisible piece of HTML that makes every chart on its page interactive.</summary>
internal static class PlotlyLibrary
{
    /// <summary>Only <see cref="Html"/> contains this, so a tool can find that output in a notebook.</summary>
    public const string Marker = "data-selling-plotly";

    // The bundle gets its own module and define, to hide it from RequireJS, and leaves any other Plotly on the page alone.
    public static string Html =>
        field ??= $$"""
            <script {{Marker}}>(function () {
            const module = { exports: {} }, define = undefined, earlier = window.Plotly;
            {{Embedded.Read("plotly.js")}}
            window.Plotly = earlier;
            {{Embedded.Read("upgrade.js")}}
            upgradeWith(module.exports);
            })();</script>
            """;
}
