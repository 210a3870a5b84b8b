using System.Numerics;
using System.Runtime.InteropServices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>Turns allocations into tie graphs, with money in whole units.</summary>
internal sealed class TieFinder<T>(Market market, MoneyUnit unit, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private readonly T _allMoney = T.CreateChecked(unit.Count);
    private readonly Rational[] _unitsPerPrice = [.. market.Products.Select(product => product.Supply / unit.Size)];
    private readonly (Rational Price, Real Revenue)[] _revenues = new (Rational, Real)[market.ProductCount];
    private Shortlist? _list;
    private (Shortlist List, PriceVector Prices, TieGraph<T> Graph)? _last;
    private T[] _budgets = [];
    private T[] _settled = [];
    private int[] _byBudget = [];

    /// <summary>Also moves each buyer whose choice is no longer a best one to one that is.</summary>
    public TieGraph<T> Graph(PricedAllocation allocation)
    {
        if (_last is { } last && last.List == allocation.List && last.Prices == allocation.Prices)
        {
            return last.Graph;
        }

        Count(allocation.List);
        var sure = (T[])_settled.Clone();
        var choices = allocation.Choices;
        List<int> best = [];
        List<int> buyers = [];
        List<int> starts = [0];
        List<int> products = [];
        var spans = new (int Start, int Count)[choices.Length];
        List<int> found = [];
        for (var buyer = 0; buyer < choices.Length; buyer++)
        {
            allocation.FindBest(buyer, best, work);
            choices[buyer] = best.Contains(choices[buyer]) ? choices[buyer] : (short)best[0];
            if (best.Count == 1)
            {
                sure[best[0]] += _budgets[buyer];
                continue;
            }

            spans[buyer] = (found.Count, best.Count);
            found.AddRange(best);
        }

        foreach (var buyer in _byBudget)
        {
            var (start, count) = spans[buyer];
            if (count > 0)
            {
                buyers.Add(buyer);
                products.AddRange(CollectionsMarshal.AsSpan(found).Slice(start, count));
                starts.Add(products.Count);
            }
        }

        work.Add(100 * sure.Length);
        T[] budgets = [.. buyers.Select(buyer => _budgets[buyer])];
        var graph = new TieGraph<T>([.. Enumerable.Range(0, sure.Length)], sure, [.. buyers], budgets, [.. starts], [.. products]);
        _last = (allocation.List, allocation.Prices, graph);
        return graph;
    }

    /// <summary>For each product, the units that an allocation puts on it.</summary>
    public T[] Loads(PricedAllocation allocation)
    {
        Count(allocation.List);
        var loads = (T[])_settled.Clone();
        for (var buyer = 0; buyer < _budgets.Length; buyer++)
        {
            loads[allocation.Choices[buyer]] += _budgets[buyer];
        }

        return loads;
    }

    /// <summary>The price at which a product holds just so many units.</summary>
    public Rational PriceToHold(int product, T units) => BigInteger.CreateChecked(units) / _unitsPerPrice[product];

    public SellOutRevenues<T> Revenues(TieGraph<T> graph, PriceVector prices) =>
        new(Array.ConvertAll(graph.ProductIds, product => Revenue(product, prices.Exact[product])), _allMoney);

    private Real Revenue(int product, Rational price)
    {
        // Keeping the money holds everything. Its price never falls, so no level under 1 is applied to it.
        if (product == _revenues.Length)
        {
            return new Real(unit.Count + 1);
        }

        // An unlimited product's supply holds all the money at its floor. So its revenue follows its price, and a level that
        // leaves the price on or above the floor never cuts it short.
        if (market.Products[product] is { IsUnlimited: true, Floor: { } floor })
        {
            price = Rational.Max(price, floor);
        }

        if (_revenues[product].Price != price)
        {
            _revenues[product] = (price, new Real(price * _unitsPerPrice[product]));
            work.Add(100 + price.Numerator.GetBitLength());
        }

        return _revenues[product].Revenue;
    }

    private void Count(Shortlist list)
    {
        if (list == _list)
        {
            return;
        }

        var budgets = market.Budgets;
        var perDigit = budgets.Unit / unit.Size;
        T Units(int row)
        {
            work.Add(budgets.IsUniform ? 20 : 200 + unit.Count.GetBitLength());
            return budgets.IsUniform && perDigit == 1 ? T.CreateChecked(budgets.Digits[row]) : unit.UnitsOf<T>(budgets[row]);
        }

        _budgets = Array.ConvertAll(list.Rows, Units);
        _byBudget = [.. Enumerable.Range(0, list.BuyerCount)];
        _settled = Array.ConvertAll(list.Settled.Money, unit.UnitsOf<T>);
        Array.Sort((T[])_budgets.Clone(), _byBudget);
        _list = list;
    }
}
