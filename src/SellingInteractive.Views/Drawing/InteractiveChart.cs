using System.Diagnostics;
using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using SellingInteractive.Documents;
using XPlot.Plotly;

namespace SellingInteractive.Drawing;

/// <summary>Turns a figure into XPlot's traces and layout, as JSON that is safe inside a script element.</summary>
internal static class InteractiveChart
{
    private const string Clear = "rgba(0,0,0,0)";
    private const string Grid = "rgba(128,128,128,0.2)";

    private static readonly JsonSerializerSettings Settings = new() { StringEscapeHandling = StringEscapeHandling.EscapeHtml };

    // Not the default serialiser, whose settings any notebook cell can change.
    private static readonly JsonSerializer Serializer = JsonSerializer.Create(Settings);

    public static string Json(Figure figure)
    {
        var traces = figure
            .Layers.Select(layer => (Layer: layer, Marks: layer.MarksOn(figure)))
            .Where(part => part.Marks.Count > 0)
            .Select(part => Trace(figure, part.Layer, part.Marks));
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Serializer.Serialize(text, new JObject { ["data"] = new JArray(traces), ["layout"] = Layout(figure) });
        return text.ToString();
    }

    /// <summary>Plotly reads tags, entities, %{…} templates and $…$ formulas in every label.</summary>
    private static string Literal(string text) =>
        Label.Visible(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("{", "&#123;").Replace("$", "&#36;");

    private static JObject Trace(Figure figure, Layer layer, IReadOnlyList<Mark> marks)
    {
        var x = Numbers(marks, mark => mark.X);
        var y = Numbers(marks, mark => mark.Y);
        var trace = layer switch
        {
            Curve curve => With(
                new Scatter
                {
                    x = x,
                    y = y,
                    mode = curve.ShowsPoints ? "lines+markers" : "lines",
                    line = Line(curve),
                    marker = new Marker { size = curve.PointSize },
                },
                curve.IsOnRight ? new { yaxis = "y2" } : new { }
            ),
            Dots dots => With(
                new Scatter
                {
                    x = x,
                    y = y,
                    mode = "markers",
                    marker = Marker(dots, marks),
                }
            ),
            Bars bars => Bar(bars, marks),
            Notes => With(
                new Scatter
                {
                    x = x,
                    y = y,
                    mode = "markers+text",
                    text = marks.Select(mark => Literal(mark.Text)),
                },
                new { textposition = marks.Select(mark => Position(mark.Side)) },
                new { cliponaxis = false, marker = Marker(new Dots(null, Clear, marks), marks) }
            ),
            _ => throw new UnreachableException(),
        };
        trace.Merge(With(new { name = Literal(layer.Name ?? ""), showlegend = layer.Name is not null }, Hover(figure, layer, marks)));
        return trace;
    }

    private static string Position(NoteSide side) =>
        side switch
        {
            NoteSide.Left => "middle left",
            NoteSide.Above => "top center",
            NoteSide.Below => "bottom center",
            _ => "middle right",
        };

    private static object Hover(Figure figure, Layer layer, IReadOnlyList<Mark> marks) =>
        layer is Notes or Curve { IsGuide: true } ? new { hoverinfo = "skip" }
        : marks[0].Hover is not null
            ? new { hoverinfo = "text", hovertext = marks.Select(mark => string.Join("<br>", (mark.Hover ?? []).Select(Literal))) }
        : new
        {
            hovertemplate = $"{Literal(layer.Name ?? figure.Title)}<br>{Literal(figure.X.Title)}: "
                + $"%{{x}}<br>{Literal(figure.Y.Title)}: %{{y}}<extra></extra>",
        };

    private static Line Line(Curve curve) =>
        new()
        {
            color = curve.Colour,
            width = curve.Thickness,
            dash = curve.Dashes is [var drawn, var skipped]
                ? string.Create(CultureInfo.InvariantCulture, $"{drawn}px,{skipped}px")
                : "solid",
        };

    private static Marker Marker(Dots dots, IReadOnlyList<Mark> marks) =>
        new()
        {
            color = dots.Colour,
            opacity = dots.Opacity,
            size = Numbers(marks, mark => Math.Round(mark.Size)),
            symbol = dots.Symbol switch
            {
                Symbol.Diamond => "diamond",
                Symbol.Ring => "circle-open",
                _ => "circle",
            },
            line = new Line { width = dots.Symbol == Symbol.Ring ? 2 : 0 },
        };

    private static JObject Bar(Bars bars, IReadOnlyList<Mark> marks) =>
        With(
            new Bar
            {
                x = Numbers(marks, mark => mark.X - (bars.Horizontal ? mark.Base : 0)),
                y = Numbers(marks, mark => mark.Y - (bars.Horizontal ? 0 : mark.Base)),
                orientation = bars.Horizontal ? "h" : "v",
                opacity = bars.Opacity,
                marker = new Marker
                {
                    color = marks.Any(mark => mark.Colour is not null) ? marks.Select(mark => mark.Colour ?? bars.Colour) : bars.Colour,
                },
            },
            new { @base = Numbers(marks, mark => mark.Base), width = Short(bars.Thickness) }
        );

    private static JObject Layout(Figure figure) =>
        With(
            new Layout.Layout
            {
                height = figure.Height,
                margin = new Margin
                {
                    l = 10,
                    r = 24,
                    t = 24,
                    b = 10,
                },
                font = new Font
                {
                    family = "Arial,Helvetica,sans-serif",
                    size = 13,
                    color = Palette.Ink,
                },
                paper_bgcolor = Clear,
                plot_bgcolor = Clear,
                barmode = "overlay",
                hovermode = "closest",
                showlegend = figure.Layers.Any(layer => layer.Name is not null),
                legend = new Legend
                {
                    orientation = "h",
                    x = 0,
                    y = 1.02,
                    yanchor = "bottom",
                },
            },
            new { xaxis = Axis(figure.X), yaxis = Axis(figure.Y) },
            figure.Right is { } right ? new { yaxis2 = With(Axis(right), new { overlaying = "y", side = "right" }) } : new { },
            // Left alone, Plotly labels 7, 8, 9 and 10 on a logarithmic axis, where they touch.
            new { xaxis = new { nticks = figure.X.IsLog ? 4 : 0 } },
            new { legend = new { itemsizing = figure.Layers.Any(layer => layer is Dots { Opacity: < 1 }) ? "constant" : "trace" } },
            new
            {
                modebar = new
                {
                    bgcolor = Clear,
                    color = Palette.Ink,
                    activecolor = Palette.Total,
                },
            }
        );

    private static JObject Axis(Scale scale) =>
        With(
            new Xaxis
            {
                type = scale.IsLog ? "log" : "linear",
                range = new[] { Short(scale.Place(scale.Min)), Short(scale.Place(scale.Max)) },
                showgrid = scale.HasGrid,
                gridcolor = Grid,
                zeroline = false,
                tickformat = ",.10~g",
                hoverformat = ",.7~g",
            },
            new
            {
                title = new
                {
                    text = Literal(scale.FullTitle),
                    standoff = 10,
                    font = new { size = 13 },
                },
                automargin = true,
                ticklabelstandoff = 4,
            },
            scale.FixedTicks is { } ticks
                ? new { tickvals = ticks.Select(tick => Short(tick.At)), ticktext = ticks.Select(tick => Literal(tick.Text)) }
                : new { }
        );

    /// <summary>Merges in the attributes that plotly.js has gained since XPlot's types were made.</summary>
    private static JObject With(object known, params object[] newer)
    {
        var merged = JObject.FromObject(known, Serializer);
        Array.ForEach(newer, part => merged.Merge(JObject.FromObject(part, Serializer)));
        return merged;
    }

    private static List<object> Numbers(IReadOnlyList<Mark> marks, Func<Mark, double> pick) => [.. marks.Select(mark => Short(pick(mark)))];

    private static object Short(double value) =>
        double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) switch
        {
            var rounded when double.IsInteger(rounded) && Math.Abs(rounded) < 1e15 => (object)(long)rounded,
            var rounded => rounded,
        };
}
