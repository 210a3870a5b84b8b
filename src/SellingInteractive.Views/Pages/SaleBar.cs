using SellingInteractive.Documents;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>The cell that shows how much of a supply is taken.</summary>
internal static class SaleBar
{
    public static Cell Of(Product product, Rational taken, int index)
    {
        if (taken.IsZero && !product.IsRival)
        {
            return new Cell("sells nothing");
        }

        if (product.IsUnlimited)
        {
            return Columns.None;
        }

        var share = Shortened.Over(taken, product.Supply);
        return new Cell(
            share > 1 ? $"oversold by {Percent(share - 1)}"
            : share == 1 ? "sold out"
            : Share(share)
        )
        {
            Bar = share >= 1 ? 1 : Math.Min(share.ToDouble(), Math.BitDecrement(1)),
            Colour = Palette.Product(index),
            Strong = share > 1,
        };
    }
}
