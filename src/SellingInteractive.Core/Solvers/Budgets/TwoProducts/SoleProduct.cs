using SellingInteractive.Proofs;
using SellingInteractive.Results;

namespace SellingInteractive.Solvers.Budgets.TwoProducts;

/// <summary>A market in which only one product is wanted: everyone buys it, and it sells out.</summary>
internal sealed class SoleProduct
{
    private readonly Market _market;
    private readonly int _product;
    private readonly short[] _choices;
    private readonly Rational[] _prices;
    private readonly Rational _utility;

    private SoleProduct(Market market, int product)
    {
        _market = market;
        _product = product;
        _choices = new short[market.BuyerCount];
        _prices = new Rational[market.ProductCount];
        for (var row = 0; row < _choices.Length; row++)
        {
            _choices[row] = market.IsActive(row) ? (short)product : Market.NoProduct;
        }

        var (money, worth) = ProductTotals.Of(market, _choices);
        _prices[product] = money[product] / market.Products[product].Supply;
        _utility = worth[product] / _prices[product];
    }

    public static SoleProduct? Of(Market market) =>
        Enumerable.Range(0, market.ProductCount).Where(market.IsWanted).ToList() is [var product] ? new SoleProduct(market, product) : null;

    public Answer Solve(bool keepStep) =>
        new(_prices, _choices, new PriceSteps([new PriceStep([_product], [_prices[_product]])]), Relax())
        {
            Steps = keepStep ? [new IterativeStep(_market.Products[_product].Name, 0, StepKind.Start, null, _prices, _utility)] : [],
        };

    public Relaxation Relax() =>
        new(_market, _prices, _utility, () =>
            Enumerable.Range(0, _market.BuyerCount).Where(_market.IsActive).Select(row => (row, _product, _market.Budgets[row]))
        );
}
