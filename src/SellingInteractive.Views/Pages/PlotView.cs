using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class PlotView
{
    /// <summary>Jupyter Notebook puts an output of over 100 lines, about 1,700 pixels, in a small scroll box.</summary>
    private const int MostPixels = 1_600;

    private const int TitleAndCaption = 120;
    private const int SliderPixels = 170;

    /// <summary>The first charts, and the others folded. One that has a slider is never folded.</summary>
    public static IEnumerable<Block> Of(Plot plot)
    {
        List<Figure> open = [];
        List<Figure> folded = [];
        var room = MostPixels - plot.Figures.Where(figure => figure.Slider is not null).Sum(Pixels);
        foreach (var figure in plot.Figures)
        {
            room -= figure.Slider is null ? Pixels(figure) : 0;
            (room >= 0 || open.Count == 0 || figure.Slider is not null ? open : folded).Add(figure);
        }

        var titles = string.Join("; ", folded.Select(figure => figure.Title));
        Block[] more = folded.Count == 0 ? [] : [new Folded($"{Count(folded.Count, "more chart")}: {titles}", folded)];
        return [new Heading(plot.Title), .. open, .. more];
    }

    private static int Pixels(Figure figure) => figure.Height + TitleAndCaption + (figure.Slider is null ? 0 : SliderPixels);
}
