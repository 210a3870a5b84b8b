using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Seating;

/// <summary>
/// Turns prices into an answer, exactly. Every answer passes through here, so whatever suggests prices need not be trusted.
/// </summary>
internal sealed class Appraiser<T>(ScaledGroup<T> market, BuyerRows<T> buyers, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    private readonly Narrower<T> _narrower = new(market);
    private readonly BuyerRows<T> _tied = buyers.Blank();

    /// <summary>Null unless a seating is found that earns more than <paramref name="toBeat"/>.</summary>
    /// <param name="prices">Allowed prices.</param>
    /// <param name="toBeat">The best earnings so far.</param>
    /// <param name="near">The buyers as narrowed down to a zone that holds the prices, which saves time.</param>
    public Offer<T>? Appraise(T[] prices, T toBeat, BuyerRows<T>? near = null)
    {
        _narrower.Narrow(near ?? buyers, Zone<T>.Box(prices, prices), _tied);
        return IsWorthSeating(prices, toBeat) ? new Seater<T>(market, _tied, prices).Search(toBeat, patience: 1, clock) : null;
    }

    private bool IsWorthSeating(T[] prices, T toBeat)
    {
        var most = T.Zero;
        for (var product = 0; product < prices.Length; product++)
        {
            if (_tied.Settled[product] > market.Stocks[product])
            {
                return false;
            }

            most += (prices[product] - market.Costs[product]).Times(_tied.Settled[product]);
        }

        for (var row = 0; row < _tied.Count; row++)
        {
            var margin = T.Zero;
            foreach (var product in _tied.Products.AsSpan(_tied.Starts[row].._tied.Starts[row + 1]))
            {
                margin = T.Max(margin, prices[product] - market.Costs[product]);
            }

            most += margin.Times(_tied.Amounts[row]);
        }

        return most > toBeat;
    }
}
