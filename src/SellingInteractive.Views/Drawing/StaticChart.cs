using System.Diagnostics;
using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SellingInteractive.Documents;

namespace SellingInteractive.Drawing;

/// <summary>Draws a figure as SVG with OxyPlot, on a clear background.</summary>
internal static class StaticChart
{
    private const double TextSize = 13;
    private const double NarrowTextSize = 11;
    private const int NarrowNameLength = 16;

    /// <summary>What is left between the axes on a phone, beside long names and long notes.</summary>
    private const int LeastPlotWidth = 110;

    private const string ThemedText = "<style>text{fill:#222}@media(prefers-color-scheme:dark){text{fill:#eee}}</style>";
    private const string RightAxis = "right";

    // OxyPlot reads _{ and ^{ as subscript and superscript. This mark parts them while it draws; Label.Visible keeps it out of names.
    private const string Parting = "\u2029";

    private static readonly OxyColor Ink = OxyColor.Parse(Palette.Ink);

    /// <param name="figure">What to draw.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="followsTheme">True where the page is light or dark as the reader's system is, so that the words can be too.</param>
    public static string Svg(Figure figure, int width = Figure.Width, bool followsTheme = false)
    {
        var isNarrow = width < Figure.Width;
        figure = isNarrow ? Narrowed(figure) : figure;
        var textSize = isNarrow ? NarrowTextSize : TextSize;
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = textSize,
            TextColor = Ink,
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(4, 8, isNarrow ? RoomForNotes(figure) : 24, 6),
            Axes = { new TickedAxis(figure.X, AxisPosition.Bottom, width), new TickedAxis(figure.Y, AxisPosition.Left, width) },
        };
        if (figure.Right is { } right)
        {
            model.Axes.Add(new TickedAxis(right, AxisPosition.Right, width) { Key = RightAxis });
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = textSize,
                LegendSymbolLength = 22,
                LegendItemSpacing = 14,
                LegendLineSpacing = 4,
                LegendPadding = 2,
            }
        );
        foreach (var layer in figure.Layers)
        {
            Add(
                model,
                layer,
                [.. layer.MarksOn(figure).Select(mark => mark with { X = figure.X.Place(mark.X), Y = figure.Y.Place(mark.Y) })]
            );
        }

        using var stream = new MemoryStream();
        using (var canvas = new Canvas(stream, width, figure.Height))
        {
            ((IPlotModel)model).Update(true);
            ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, figure.Height));
            canvas.Complete();
            canvas.Flush();
        }

        // OxyPlot catches its own faults and draws their stack trace in place of the chart.
        return model.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException($"The chart '{figure.Title}' could not be drawn.", fault)
            : CompactSvg.From(Encoding.UTF8.GetString(stream.ToArray()).Replace(Parting, ""), followsTheme ? ThemedText : "");
    }

    private static Figure Narrowed(Figure figure)
    {
        var ticks = figure.Y.FixedTicks?.Select(tick => tick with { Text = Label.Short(tick.Text, NarrowNameLength) });
        return figure with { Y = figure.Y with { FixedTicks = ticks?.ToList() } };
    }

    // The words at the end of a bar keep their size as the chart shrinks.
    private static double RoomForNotes(Figure figure)
    {
        var notes = figure.Layers.OfType<Notes>().SelectMany(layer => layer.MarksOn(figure)).Where(mark => mark.Side == NoteSide.Right);
        var span = figure.X.Place(figure.X.Max) - figure.X.Place(figure.X.Min);
        double Overhang(Mark note) =>
            (Label.Ems(note.Text) * NarrowTextSize) - (LeastPlotWidth * (figure.X.Place(figure.X.Max) - figure.X.Place(note.X)) / span);
        return Math.Clamp(notes.Select(Overhang).DefaultIfEmpty().Max() + 8, 12, Figure.PhoneWidth - (2 * LeastPlotWidth));
    }

    private static void Add(PlotModel model, Layer layer, List<Mark> marks)
    {
        if (marks.Count == 0)
        {
            return;
        }

        if (layer is Notes)
        {
            marks.ForEach(mark => model.Annotations.Add(Note(mark, Math.Min(model.DefaultFontSize, 12))));
            return;
        }

        Series series = layer switch
        {
            Curve curve => Draw(curve, marks),
            Dots dots => Draw(dots, marks),
            Bars bars => Draw(bars, marks),
            _ => throw new UnreachableException(),
        };
        series.Title = layer.Name is null ? null : Literal(layer.Name);
        model.Series.Add(series);
    }

    private static LineSeries Draw(Curve curve, List<Mark> marks) =>
        new()
        {
            ItemsSource = marks.ConvertAll(mark => new DataPoint(mark.X, mark.Y)),
            Color = Colour(curve.Colour),
            StrokeThickness = curve.Thickness,
            Dashes = curve.Dashes,
            YAxisKey = curve.IsOnRight ? RightAxis : null,
            MarkerType = curve.ShowsPoints ? MarkerType.Circle : MarkerType.None,
            MarkerFill = Colour(curve.Colour),
            MarkerSize = curve.PointSize / 2,
            MinimumSegmentLength = 1,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };

    private static ScatterSeries Draw(Dots dots, List<Mark> marks) =>
        new()
        {
            ItemsSource = marks.ConvertAll(mark => new ScatterPoint(
                mark.X,
                mark.Y,
                mark.Size * (dots.Symbol == Symbol.Diamond ? 0.6 : 0.5)
            )),
            MarkerType = dots.Symbol == Symbol.Diamond ? MarkerType.Diamond : MarkerType.Circle,
            MarkerFill = dots.Symbol == Symbol.Ring ? OxyColors.Transparent : Colour(dots.Colour, dots.Opacity),
            MarkerStroke = dots.Symbol == Symbol.Ring ? Colour(dots.Colour) : OxyColors.Undefined,
            MarkerStrokeThickness = 2,
        };

    private static RectangleBarSeries Draw(Bars bars, List<Mark> marks)
    {
        var series = new RectangleBarSeries
        {
            FillColor = Colour(bars.Colour, bars.Opacity),
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        var half = bars.Thickness / 2;
        foreach (var mark in marks)
        {
            var bar = bars.Horizontal
                ? new RectangleBarItem(mark.Base, mark.Y - half, mark.X, mark.Y + half)
                : new RectangleBarItem(mark.X - half, mark.Base, mark.X + half, mark.Y);
            bar.Color = Colour(mark.Colour ?? bars.Colour, bars.Opacity);
            series.Items.Add(bar);
        }

        return series;
    }

    private static TextAnnotation Note(Mark mark, double size)
    {
        var gap = 2 + (mark.Size / 2);
        var (offset, across, down) = mark.Side switch
        {
            NoteSide.Left => (new ScreenVector(-gap, 0), HorizontalAlignment.Right, VerticalAlignment.Middle),
            NoteSide.Above => (new ScreenVector(0, -gap), HorizontalAlignment.Center, VerticalAlignment.Bottom),
            NoteSide.Below => (new ScreenVector(0, gap), HorizontalAlignment.Center, VerticalAlignment.Top),
            _ => (new ScreenVector(gap, 0), HorizontalAlignment.Left, VerticalAlignment.Middle),
        };
        return new TextAnnotation
        {
            Text = Literal(mark.Text),
            TextPosition = new DataPoint(mark.X, mark.Y),
            Offset = offset,
            TextHorizontalAlignment = across,
            TextVerticalAlignment = down,

            FontSize = size,
            StrokeThickness = 0,
            ClipByXAxis = false,
            ClipByYAxis = false,
        };
    }

    private static OxyColor Colour(string colour, double opacity = 1) => OxyColor.FromAColor((byte)(opacity * 255), OxyColor.Parse(colour));

    private static string Literal(string text) => Label.Visible(text).Replace("{", Parting + "{");

    /// <summary>Takes its ticks and their words from the scale, so no name is ever used as a format string.</summary>
    private sealed class TickedAxis : LinearAxis
    {
        private readonly Dictionary<double, string> _ticks;

        public TickedAxis(Scale scale, AxisPosition position, int width)
        {
            var ticks = scale.Ticks();
            var stride =
                position != AxisPosition.Bottom ? 1 : 1 + (int)(ticks.Sum(tick => Label.Ems(tick.Text) + 1) * TextSize / (width * 0.7));
            _ticks = ticks
                .Where((_, index) => index % stride == 0)
                .DistinctBy(tick => scale.Place(tick.At))
                .ToDictionary(tick => scale.Place(tick.At), tick => Literal(tick.Text));
            Position = position;
            Minimum = scale.Place(scale.Min);
            Maximum = scale.Place(scale.Max);
            Title = Literal(scale.FullTitle);
            ClipTitle = false;
            AxisTitleDistance = 10;
            TickStyle = TickStyle.None;
            MajorGridlineStyle = scale.HasGrid ? LineStyle.Solid : LineStyle.None;
            MajorGridlineColor = OxyColor.FromAColor(51, Ink);
            LabelFormatter = value => _ticks.GetValueOrDefault(value, "");
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = ([.. _ticks.Keys], [.. _ticks.Keys], []);
    }

    private sealed class Canvas(Stream stream, int width, int height)
        : SvgRenderContext(stream, width, height, false, new PdfRenderContext(1, 1, OxyColors.White), OxyColors.Undefined)
    {
        // OxyPlot's own measure runs short, and knows only Latin letters.
        public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) =>
            string.IsNullOrEmpty(text) ? OxySize.Empty : new(Label.Ems(text.Replace(Parting, "")) * fontSize, fontSize * 1.15);
    }
}
