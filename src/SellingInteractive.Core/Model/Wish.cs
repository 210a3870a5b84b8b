using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>One buyer's value for one product, and the cell that holds it. The default is "will not buy".</summary>
internal readonly record struct Wish(int Product, Column? Cells, int Index)
{
    public bool IsNone => Cells is null;

    public Rational Value => Cells is null ? 0 : Cells[Index];

    public double Near => Cells is null ? 0 : Cells.Near(Index);
}
