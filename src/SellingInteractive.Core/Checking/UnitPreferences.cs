using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking;

/// <summary>What doubles can tell of a buyer's choice.</summary>
/// <param name="Product">The best product, or <see cref="Market.NoProduct"/>.</param>
/// <param name="Lead">It beats every other choice by more than this, if this is above 0. Otherwise nothing is certain.</param>
/// <param name="Doubt">What rounding may have cost any surplus.</param>
/// <param name="Surplus">That of the best choice, about.</param>
internal readonly record struct Glance(int Product, double Lead, double Doubt, double Surplus)
{
    public bool IsClear => Lead > 0;
}

/// <summary>Which products give a buyer of whole units the most surplus.</summary>
/// <param name="market">The market.</param>
/// <param name="prices">None is negative.</param>
/// <param name="reach">A buyer considers the products that they can afford at these prices, which are mostly the same.</param>
internal sealed class UnitPreferences(Market market, PriceTags prices, PriceTags reach)
{
    public UnitPreferences(Market market, PriceTags prices)
        : this(market, prices, prices) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Glance GlanceAt(int row)
    {
        var near = prices.Near;
        var cap = PriceTags.NearCap(market, row);
        var best = (int)Market.NoProduct;
        var most = 0.0;
        var second = double.NegativeInfinity;
        var greatestValue = 0.0;
        foreach (var wish in market.Values.Of(row))
        {
            var value = wish.Cells!.Near(wish.Index);
            var gain = value - near[wish.Product];
            greatestValue = value > greatestValue ? value : greatestValue;
            if (gain > second && reach.IsAffordable(row, wish.Product, cap))
            {
                second = gain > most ? most : gain;
                best = gain > most ? wish.Product : best;
                most = gain > most ? gain : most;
            }
        }

        // A price far above every value may be rounded by more, but it is then far from being chosen.
        var doubt = greatestValue * Filter.Margin;
        return new Glance(best, most - second - doubt, doubt, most);
    }

    /// <summary>
    /// Fills the list with the best products whose surplus is 0 or more. True if it is above 0, so that the buyer is eager.
    /// </summary>
    public bool FindBest(int row, Glance glance, List<int> best)
    {
        best.Clear();
        var cap = PriceTags.NearCap(market, row);
        var leader = default(Wish);
        foreach (var wish in market.Values.Of(row))
        {
            var mayLead = wish.Near - prices.Near[wish.Product] >= glance.Surplus - glance.Doubt;
            var order = mayLead && reach.IsAffordable(row, wish.Product, cap) ? prices.Compare(wish, leader) : -1;
            if (order > 0)
            {
                best.Clear();
                leader = wish;
            }

            if (order >= 0)
            {
                best.Add(wish.Product);
            }
        }

        return !leader.IsNone;
    }
}
