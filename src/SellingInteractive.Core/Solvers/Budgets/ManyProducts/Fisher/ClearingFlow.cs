using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>
/// Problem: whether exact prices clear a Fisher market: nothing is oversold, and whatever is above its floor sells out.
/// Promise: decided exactly. Cost: two maximum flows over the tied buyers.
/// </summary>
internal sealed class ClearingFlow(PricedAllocation allocation, WorkMeter work)
{
    private readonly Market _market = allocation.List.Market;
    private readonly List<(int Row, BudgetShare Share)> _splits = [];

    /// <summary>Writes each buyer's main product, and returns by row the shares of those who split; null if it does not clear.</summary>
    public static ILookup<int, BudgetShare>? Find(PricedAllocation allocation, WorkMeter work)
    {
        var flow = new ClearingFlow(allocation, work);
        var unit = MoneyUnit.Of(allocation.List);
        var ties = new TieFinder<BigInteger>(allocation.List.Market, unit, work);
        foreach (var part in ties.Graph(allocation).Parts())
        {
            // The revenues are fractions of the unit, so the flow counts in a finer one.
            var revenues = Array.ConvertAll(ties.Revenues(part, allocation.Prices).Each, revenue => revenue.Exact);
            var scale = Rational.CommonMeasure(revenues).Denominator;
            var overAllMoney = (unit.Count + 1) * scale;
            var capacities = Array.ConvertAll(revenues, revenue =>
                BigInteger.Min(revenue.Numerator * (scale / revenue.Denominator), overAllMoney)
            );
            var clears =
                overAllMoney.GetBitLength() < 120
                    ? flow.Clears<Int128>(part, scale, capacities)
                    : flow.Clears<BigInteger>(part, scale, capacities);
            if (!clears)
            {
                return null;
            }
        }

        return flow._splits.ToLookup(split => split.Row, split => split.Share);
    }

    private bool Clears<T>(TieGraph<BigInteger> part, BigInteger scale, BigInteger[] capacities)
        where T : struct, IBinaryInteger<T>
    {
        T[] Scaled(BigInteger[] amounts) => Array.ConvertAll(amounts, amount => T.CreateChecked(amount * scale));
        var scaled = new TieGraph<T>(part.ProductIds, Scaled(part.Sure), part.BuyerIds, Scaled(part.Budgets), part.Starts, part.Products);
        var mustSellOut = Array.ConvertAll(part.ProductIds, MustSellOut);
        var all = Array.ConvertAll(capacities, T.CreateChecked);

        // Those that must sell out are filled first, and no later move takes money from them.
        var flow = new MoneyFlow<T>(scaled, [.. all.Select((capacity, product) => mustSellOut[product] ? capacity : T.Zero)], work);
        _ = flow.Balance();
        all.CopyTo(flow.Capacities, 0);
        if (!flow.Balance() || mustSellOut.Where((must, product) => must && !T.IsZero(flow.Room(product))).Any())
        {
            return false;
        }

        Record(scaled, flow);
        return true;
    }

    private bool MustSellOut(int product) =>
        product < _market.ProductCount && _market.Products[product].Floor != allocation.Prices.Exact[product];

    private void Record<T>(TieGraph<T> part, MoneyFlow<T> flow)
        where T : struct, IBinaryInteger<T>
    {
        int ProductOf(int edge) => part.ProductIds[part.Products[edge]];
        for (var buyer = 0; buyer < part.BuyerCount; buyer++)
        {
            var listed = part.BuyerIds[buyer];
            allocation.Choices[listed] = (short)ProductOf(flow.MainEdge(buyer));
            for (var edge = part.Starts[buyer]; flow.IsSplit(buyer) && edge < part.Starts[buyer + 1]; edge++)
            {
                if (!T.IsZero(flow.Flows[edge]))
                {
                    var money = BigInteger.CreateChecked(flow.Flows[edge]);
                    var budget = BigInteger.CreateChecked(part.Budgets[buyer]);
                    _splits.Add((allocation.List.Rows[listed], new BudgetShare(ProductOf(edge), money, budget)));
                }
            }
        }
    }
}
