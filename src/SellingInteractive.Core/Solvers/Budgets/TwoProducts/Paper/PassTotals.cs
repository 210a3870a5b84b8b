using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.TwoProducts.ClearingRatio;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.Paper;

/// <summary>The running totals of one pass of <see cref="IterativeMethod"/>, from which any step's exact prices follow.</summary>
internal sealed class PassTotals
{
    private readonly Market _market;
    private readonly int _from;
    private readonly int _to;
    private readonly Rational _totalMoney;
    private readonly Rational _worthAtStart;
    private readonly ExactSum _moneyOfTo = new();
    private readonly ExactSum _worthOfTo = new();
    private readonly ExactSum _worthLeft = new();

    public PassTotals(Clearing clearing, int from)
    {
        _market = clearing.Market;
        _from = from;
        _to = 1 - from;
        _totalMoney = clearing.TotalMoney;
        var worth = new ExactSum();
        for (var row = 0; row < _market.BuyerCount; row++)
        {
            if (!_market.Values.Column(from).IsZero(row))
            {
                worth.AddProduct(_market.Budgets, _market.Values.Column(from), row);
            }
            else if (!_market.Values.Column(_to).IsZero(row))
            {
                Move(row);
            }
        }

        _worthAtStart = worth.Total();
    }

    public void Move(int row)
    {
        _moneyOfTo.Add(_market.Budgets, row);
        _worthOfTo.AddProduct(_market.Budgets, _market.Values.Column(_to), row);
        _worthLeft.AddProduct(_market.Budgets, _market.Values.Column(_from), row);
    }

    /// <summary>The least prices at which buyer <paramref name="row"/>, who has just moved or is next to, is content.</summary>
    public IterativeStep Step(int number, StepKind kind, int? row)
    {
        var moneyOfTo = _moneyOfTo.Total();
        var prices = new Rational[2];
        prices[_from] = (_totalMoney - moneyOfTo) / _market.Products[_from].Supply;
        prices[_to] = moneyOfTo / _market.Products[_to].Supply;
        if (row is { } buyer)
        {
            var indifference = _market.Values[buyer, _to] / _market.Values[buyer, _from];
            prices[_to] = Rational.Max(prices[_to], prices[_from] * indifference);
            prices[_from] = kind == StepKind.MoveBuyer ? prices[_to] / indifference : prices[_from];
        }

        var utility = ((_worthAtStart - _worthLeft.Total()) / prices[_from]) + (_worthOfTo.Total() / prices[_to]);
        var name = kind == StepKind.MoveBuyer && row is { } moved ? _market.Names[moved] : null;
        return new IterativeStep(_market.Products[_from].Name, number, kind, name, prices, utility);
    }
}
