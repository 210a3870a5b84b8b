using System.Drawing;
using SellingInteractive.Documents;

namespace SellingInteractive.Drawing;

/// <summary>Puts each note on a side of its marker where it covers no marker and no other note, at full width and on a phone.</summary>
internal sealed class NotePlacing(Scale x, Scale y, int height)
{
    private const float FontSize = 13;

    /// <summary>What the legend, the ticks and the axis's title take of the height.</summary>
    private const int HeightOutsidePlot = 100;

    /// <summary>The width between the axes, in pixels: at full size, and on a screen of 390.</summary>
    private static readonly int[] PlotWidths = [630, 270];

    /// <summary>A note with no free side is left out.</summary>
    public List<Mark> Place(IEnumerable<Mark> notes, IReadOnlyList<Mark> markers)
    {
        List<Mark> placed = [];
        foreach (var note in notes)
        {
            var sides = Enum.GetValues<NoteSide>().Select(side => note with { Side = side });
            if (sides.FirstOrDefault(side => PlotWidths.All(width => IsFree(side, width))) is { } free)
            {
                placed.Add(free);
            }
        }

        return placed;

        bool IsFree(Mark note, int width)
        {
            var box = Box(note, width);
            var isInside = box.Left >= 0 && box.Top >= 0 && box.Bottom <= height - HeightOutsidePlot;
            return isInside
                && !markers.Any(marker => box.IntersectsWith(Square(marker, width)))
                && !placed.Exists(other => box.IntersectsWith(Box(other, width)));
        }
    }

    private RectangleF Square(Mark mark, int width)
    {
        var across = width * (mark.X - x.Min) / (x.Max - x.Min);
        var down = (height - HeightOutsidePlot) * (y.Max - mark.Y) / (y.Max - y.Min);
        return new RectangleF((float)(across - (mark.Size / 2)), (float)(down - (mark.Size / 2)), (float)mark.Size, (float)mark.Size);
    }

    private RectangleF Box(Mark note, int width)
    {
        var marker = RectangleF.Inflate(Square(note, width), 1, 1);
        var length = FontSize * (float)Label.Ems(note.Text);
        var centred = marker.Left + ((marker.Width - length) / 2);
        var level = marker.Top + ((marker.Height - FontSize) / 2);
        return note.Side switch
        {
            NoteSide.Left => new RectangleF(marker.Left - length, level, length, FontSize),
            NoteSide.Above => new RectangleF(centred, marker.Top - FontSize, length, FontSize),
            NoteSide.Below => new RectangleF(centred, marker.Bottom, length, FontSize),
            _ => new RectangleF(marker.Right, level, length, FontSize),
        };
    }
}
