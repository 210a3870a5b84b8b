using SellingInteractive.Model;

namespace SellingInteractive.Solvers.WholeUnits.Allocation;

/// <summary>Gives the market's rows their products. Of tied buyers who are alike, those on earlier rows are served first.</summary>
internal sealed class AllotmentBuilder(Market market)
{
    private readonly short[] _choices = [.. Enumerable.Repeat(Market.NoProduct, market.BuyerCount)];
    private readonly Dictionary<int, Portion[]> _splits = [];
    private readonly List<Portion> _portions = [];

    /// <summary>A row that was never served buys nothing.</summary>
    public Allotment Build() => new(_choices, _splits);

    public void Serve(int row, int product) => _choices[row] = (short)product;

    /// <summary>Takes the row's buyers off the top of the portions that its class still has.</summary>
    public void Serve(int row, Stack<Portion> left)
    {
        _portions.Clear();
        for (var waiting = market.Terms.Count(row); waiting > 0; waiting -= _portions[^1].Buyers)
        {
            var portion = left.Pop();
            _portions.Add(portion with { Buyers = Math.Min(waiting, portion.Buyers) });
            if (portion.Buyers > waiting)
            {
                left.Push(portion with { Buyers = portion.Buyers - waiting });
            }
        }

        if (_portions is [var only])
        {
            Serve(row, only.Product);
        }
        else
        {
            Allotment.Record(_choices, _splits, row, _portions);
        }
    }
}
