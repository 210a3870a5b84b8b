using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;

/// <summary>How far each of some parts can rise before a buyer on it ties with a product outside.</summary>
internal static class NextTies
{
    /// <summary>For each part, that factor or null if there is none, and the part of that product or -1.</summary>
    public static (Real? Factor, int Rival)[] Of(List<int[]> parts, PricedAllocation present, WorkMeter work)
    {
        var (list, prices, _) = present;
        var partOf = Array.ConvertAll(prices.Near, _ => -1);
        foreach (var (index, part) in parts.Index())
        {
            Array.ForEach(part, product => partOf[product] = index);
        }

        double Level(int product) => list.Level(product, prices.Near[product]);
        var byLevel = Enumerable.Range(0, partOf.Length).OrderBy(Level);
        var lowest = double.IsInfinity(list.Reach) ? [] : byLevel.DistinctBy(product => partOf[product]).Take(2).ToList();
        var ties = new (Real? Factor, int Rival)[parts.Count];
        foreach (var (index, part) in parts.Index())
        {
            // The list knows nothing of ties beyond its reach.
            var lowestOutside = lowest.Where(product => partOf[product] != index).Select(Level).FirstOrDefault(double.PositiveInfinity);
            var withinReach = list.Reach * lowestOutside / part.Max(Level);
            ties[index] = (double.IsInfinity(withinReach) ? null : new Real(PriceVector.Under(withinReach)), -1);
            foreach (var (buyer, from, to, _) in Nearest(part, partOf, withinReach, present, work))
            {
                var factor = new Real(list.Wish(buyer, from).Value / list.Wish(buyer, to).Value * (prices.Exact[to] / prices.Exact[from]));
                ties[index] = ties[index].Factor < factor ? ties[index] : (factor, partOf[to]);
                work.Add(300);
            }
        }

        return ties;
    }

    // The ties, up to the given factor, that doubles cannot tell from the first.
    private static List<Tie> Nearest(int[] part, int[] partOf, double least, PricedAllocation present, WorkMeter work)
    {
        var (list, prices, choices) = present;
        List<Tie> near = [];
        foreach (var product in part)
        {
            foreach (var own in list.Edges.Of(product))
            {
                var buyer = list.Edges.Owners[own];
                var perCoin = list.Values[own] / prices.Near[product];
                work.Add(4);
                for (var edge = list.Starts[buyer]; choices[buyer] == product && edge < list.Starts[buyer + 1]; edge++)
                {
                    var other = list.Products[edge];
                    var factor = perCoin / (list.Values[edge] / prices.Near[other]);
                    if (partOf[other] != partOf[product] && factor <= least * Filter.Above)
                    {
                        near.Add(new Tie(buyer, product, other, factor));
                        least = Math.Min(least, factor);
                    }
                }
            }
        }

        return near.FindAll(tie => tie.Factor <= least * Filter.Above);
    }

    private readonly record struct Tie(int Buyer, int From, int To, double Factor);
}
