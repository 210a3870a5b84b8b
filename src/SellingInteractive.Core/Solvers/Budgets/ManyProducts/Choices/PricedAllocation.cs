using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>Exact prices, a list that covers them, and a best product for each of its buyers. Products may be oversold.</summary>
internal sealed record PricedAllocation(Shortlist List, PriceVector Prices, short[] Choices)
{
    /// <summary>Buyers keep their earlier choice if it is still a best one. The others take the best product that is least full.</summary>
    public static PricedAllocation At(Shortlist list, PriceVector prices, short[]? earlier, WorkMeter work)
    {
        var choices = new short[list.BuyerCount];
        var loads = (double[])list.SettledMoney.Clone();
        List<int> best = [];
        var allocation = new PricedAllocation(list, prices, choices);
        var supplies = list.Market.NearSupplies;
        double Fullness(int product) => product == supplies.Length ? 0 : loads[product] / supplies[product] / prices.Near[product];
        for (var buyer = 0; buyer < choices.Length; buyer++)
        {
            allocation.FindBest(buyer, best, work);
            var choice =
                earlier is not null && best.Contains(earlier[buyer]) ? earlier[buyer]
                : best.Count == 1 ? best[0]
                : best.MinBy(Fullness);
            choices[buyer] = (short)choice;
            loads[choice] += list.Budgets[buyer];
        }

        return allocation;
    }

    public PricedAllocation In(Shortlist list, PriceVector prices, WorkMeter work) =>
        At(list, prices, list.ChoicesFrom(List, Choices), work);

    /// <summary>At other prices, in a list of just the buyers who are tied there.</summary>
    public PricedAllocation At(PriceVector prices, WorkMeter work) => In(List.Around(prices.Near, 1, work.Clock), prices, work);

    /// <summary>The prices times a level, or their floors.</summary>
    public PriceVector PricesAt(Real level) =>
        level == Real.One ? Prices : PriceVector.AboveFloors(List.Market, Prices.Exact.Select(price => price * level.Exact));

    /// <summary>What each product takes in.</summary>
    public Rational[] Money() => List.Totals(Choices).Money;

    /// <summary>The greatest of the products' demands over their supplies.</summary>
    public Real Fullest() => Fullness(near => near.Max()).Aggregate(Real.Max);

    public Real Emptiest() => Fullness(near => near.Min()).Aggregate(Real.Min);

    /// <summary>For assertions. It trusts the choices to be best ones.</summary>
    public bool IsFeasible() =>
        List.Market.Products.Zip(Prices.Exact).All(pair => pair.First.Allowed(pair.Second) == pair.Second) && !(Fullest() > Real.One);

    /// <summary>Fills <paramref name="best"/> with the products that give the buyer exactly the most, in their order.</summary>
    public void FindBest(int buyer, List<int> best, WorkMeter work)
    {
        var first = List.Starts[buyer];
        var end = List.Starts[buyer + 1];
        var products = List.Products;
        var near = Prices.Near;
        var most = 0.0;
        for (var edge = first; edge < end; edge++)
        {
            most = double.MaxNative(most, List.Values[edge] / near[products[edge]]);
        }

        best.Clear();
        for (int edge = first, bestEdge = 0; edge < end; edge++)
        {
            if (List.Values[edge] < most * Filter.Below * near[products[edge]])
            {
                continue;
            }

            var order = best.Count == 0 ? 0 : Compare(buyer, edge, bestEdge);
            bestEdge = best.Count == 0 || order > 0 ? edge : bestEdge;
            if (order > 0)
            {
                best.Clear();
            }

            if (order >= 0)
            {
                best.Add(products[edge]);
            }
        }

        work.Add(end - first + (best.Count > 1 ? 10 * best.Count : 0));
    }

    /// <summary>The exact order of two of a buyer's edges by value per coin.</summary>
    public int Compare(int buyer, int edge, int other)
    {
        var (product, rival) = (List.Products[edge], List.Products[other]);
        return List.Values[edge] == List.Values[other] && List.Market.Values.AreShort
            ? Prices.Exact[rival].CompareTo(Prices.Exact[product])
            : Prices.Compare(List.Wish(buyer, product), List.Wish(buyer, rival));
    }

    public double NearUtility()
    {
        var utility = List.Settled.Worth.Select((worth, product) => worth.ToDouble() / Prices.Near[product]).Sum();
        for (var buyer = 0; buyer < Choices.Length; buyer++)
        {
            utility += List.Budgets[buyer] * (List.Values[List.Edge(buyer, Choices[buyer])] / Prices.Near[Choices[buyer]]);
        }

        return utility;
    }

    /// <summary>
    /// By market row. Buyers to whom keeping the money is worth as much take the supply that the others leave, in their order, each
    /// from the best product with most left.
    /// </summary>
    public short[] AllChoices()
    {
        var market = List.Market;
        var keeping = (short)List.Market.ProductCount;
        var work = new WorkMeter(Clock.Endless());
        if (!market.KeepMoney)
        {
            return List.AllChoices(Choices);
        }

        var choices = (short[])Choices.Clone();
        List<(int Buyer, List<int> Products)> indifferent = [];
        List<int> best = [];
        for (var buyer = 0; buyer < choices.Length; buyer++)
        {
            FindBest(buyer, best, work);
            if (best.Count > 1 && best[^1] == keeping)
            {
                choices[buyer] = keeping;
                indifferent.Add((buyer, best[..^1]));
            }
        }

        var taken = List.Totals(choices).Money;
        var left = market
            .Products.Select(
                (product, index) =>
                    (product.Supply * Rational.Max(Prices.Exact[index], product.IsUnlimited ? product.Floor!.Value : 0)) - taken[index]
            )
            .ToArray();
        foreach (var (buyer, products) in indifferent)
        {
            var product = products.MaxBy(each => left[each]);
            if (left[product].Sign > 0)
            {
                choices[buyer] = (short)product;
                left[product] -= market.Budgets[List.Rows[buyer]];
            }
        }

        var all = List.AllChoices(choices);
        all.AsSpan().Replace(keeping, Market.NoProduct);
        return all;
    }

    // Exactly, but only for the products that doubles cannot tell from the extreme one.
    private IEnumerable<Real> Fullness(Func<double[], double> extremeOf)
    {
        var money = Money();
        double[] near =
        [
            .. List.Market.NearSupplies.Select((supply, product) => money[product].ToDouble() / supply / Prices.Near[product]),
        ];
        var extreme = extremeOf(near);
        return List
            .Market.Products.Index()
            .Where(product => !double.IsNormal(near[product.Index]) || Filter.Compare(near[product.Index], extreme) == 0)
            .Select(product => new Real(money[product.Index] / product.Item.Supply / Prices.Exact[product.Index]));
    }
}
