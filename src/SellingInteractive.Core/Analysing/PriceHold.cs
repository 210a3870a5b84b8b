using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

internal enum HoldCause
{
    /// <summary>Its own buyers, with any who now keep their money, would oversell it at a lower price.</summary>
    Supply,

    /// <summary>A lower price oversells it only because it draws the buyers of other products.</summary>
    OtherPrice,

    Floor,

    /// <summary>The price is one tick, and a wanted product cannot be free.</summary>
    LowestTick,

    Nothing,
}

/// <summary>What the least cut in one wanted product's price would do, with all other prices unchanged.</summary>
internal sealed class PriceHold
{
    private readonly bool _isLeast;
    private double _rivalBudget;

    private PriceHold(Solution solution, int product)
    {
        (Product, Sale) = (product, solution.Products[product]);
        Switching = new BuyerGroup(solution.Market);
        Returning = new BuyerGroup(solution.Market);
        _isLeast = Sale.Price == Sale.Product.LeastPrice || Sale.Price == Sale.Product.Tick;
        TickLess = _isLeast ? null : Sale.Price - Sale.Product.Tick;
    }

    public int Product { get; }

    public Sale Sale { get; }

    /// <summary>The next allowed price down; null without a tick, or if there is none.</summary>
    public Rational? TickLess { get; }

    /// <summary>The buyers of other products who would then prefer this one.</summary>
    public BuyerGroup Switching { get; }

    /// <summary>The buyers who walk away now, and would then buy it.</summary>
    public BuyerGroup Returning { get; }

    /// <summary>The product that the richest of <see cref="Switching"/> would leave.</summary>
    public string? Rival { get; private set; }

    public bool HasSeveralRivals { get; private set; }

    /// <summary>The units that all who prefer it would ask for. Without a tick, any cut leads to more than this.</summary>
    public Rational Demand => (OwnMoney + Switching.Budget) / (TickLess ?? Sale.Price);

    /// <summary>That demand over the supply, less 1.</summary>
    public Rational Excess => Shortened.Change(Sale.Supply, Demand);

    public HoldCause Cause =>
        _isLeast ? (Sale.Price == Sale.Product.LeastPrice ? HoldCause.Floor : HoldCause.LowestTick)
        : Oversells(OwnMoney) ? HoldCause.Supply
        : Oversells(OwnMoney + Switching.Budget) ? HoldCause.OtherPrice
        : HoldCause.Nothing;

    /// <summary>What its buyers keep because they gain nothing at this price, and would spend at a lower one.</summary>
    public Rational Unspent { get; private set; }

    private Rational OwnMoney => Sale.Revenue + Unspent + Returning.Budget;

    /// <summary>
    /// One for each wanted product, from one pass over the given values. It also gathers the buyers who are tied between products.
    /// </summary>
    public static List<PriceHold> Of(Solution solution, BuyerGroup tied)
    {
        var market = solution.Market;
        var ties = new TiedProducts(solution);
        var prices = solution.NearPrices();
        var holds = Enumerable.Range(0, market.ProductCount).Select(product => new PriceHold(solution, product)).ToArray();
        var lowered = Array.ConvertAll(holds, hold => hold.TickLess?.ToDouble() ?? 0);
        var hasTicks = lowered.Any(price => price > 0);

        bool IsPreferredLower(Wish wish, Wish own)
        {
            var would = wish.Near / lowered[wish.Product];
            var has = own.IsNone ? 1 : own.Near / prices[own.Product];
            return double.IsNormal(would) && double.IsNormal(has) && Filter.Compare(would, has) is not 0 and var order
                ? order > 0
                : wish.Value / holds[wish.Product].TickLess > (own.IsNone ? 1 : own.Value / solution.Products[own.Product].Price);
        }

        for (var row = 0; row < market.BuyerCount; row++)
        {
            int choice = solution.Choices[row];
            if (choice < 0 && !solution.WalksAway(row))
            {
                continue;
            }

            var others = ties.Of(row);
            if (others.Count > 0 && solution.Bought(row) >= 0)
            {
                tied.Add(row);
            }

            foreach (var product in others)
            {
                if (lowered[product] == 0)
                {
                    holds[product].Draw(solution, row);
                }
            }

            if (hasTicks)
            {
                var own = choice < 0 ? default : market.Values.Find(row, choice);
                foreach (var wish in market.Values.Of(row))
                {
                    if (wish.Product != choice && lowered[wish.Product] > 0 && IsPreferredLower(wish, own))
                    {
                        holds[wish.Product].Draw(solution, row);
                    }
                }
            }
        }

        foreach (var (row, spend) in solution.PartSpends)
        {
            holds[solution.Choices[row]].Unspent += market.Budgets[row] - spend;
        }

        return [.. holds.Where(hold => market.IsWanted(hold.Product))];
    }

    private bool Oversells(Rational money) =>
        !Sale.Product.IsUnlimited && (TickLess is { } lower ? money > lower * Sale.Supply : money >= Sale.Price * Sale.Supply);

    private void Draw(Solution solution, int row)
    {
        if (solution.Bought(row) is not (>= 0 and var left))
        {
            Returning.Add(row);
            return;
        }

        Switching.Add(row);
        var name = solution.Products[left].Name;
        var budget = solution.Market.Budgets.Near(row);
        HasSeveralRivals |= Rival is not null && Rival != name;
        (Rival, _rivalBudget) = budget > _rivalBudget ? (name, budget) : (Rival, _rivalBudget);
    }
}
