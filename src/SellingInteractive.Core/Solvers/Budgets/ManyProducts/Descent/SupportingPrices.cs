using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Descent;

/// <summary>
/// Problem: the least exact prices that support an allocation, so that every buyer's product is a best one.
/// Method: longest paths over the products. Taken as factors on prices that are already about right, they yield to Dijkstra's method.
/// Promise: exact. Cost: one pass over the shortlist and one exact price for each product, unless near ties raise a price again.
/// </summary>
internal static class SupportingPrices
{
    /// <summary>
    /// Raises the movable prices as far as it must. False where no prices will do, or near ties raise over so many prices a second time.
    /// With 0 allowed it passes over such raises, which leaves prices that are right but for near ties.
    /// </summary>
    public static bool TryRaise(PricedAllocation allocation, bool[] isMovable, double[] guide, long mostRaises, WorkMeter work)
    {
        var (list, prices, choices) = allocation;
        var near = prices.Near;

        // A raise waits until its product's turn, so that most products need only one exact price.
        var tentative = (double[])near.Clone();
        var cause = new (int Buyer, int From)[near.Length];
        var queue = new PriorityQueue<int, double>();
        var isDue = new bool[near.Length];
        Real Indifference(int buyer, int from, int to) =>
            new(prices.Exact[from] * (list.Wish(buyer, to).Value / list.Wish(buyer, from).Value));
        void Confirm(int product)
        {
            if (tentative[product] > near[product])
            {
                prices[product] = Real.Max(prices[product], Indifference(cause[product].Buyer, cause[product].From, product));
                tentative[product] = near[product];
                work.Add(300);
            }
        }

        for (var product = 0; product < near.Length; product++)
        {
            isDue[product] = true;
            queue.Enqueue(product, -near[product] / guide[product]);
        }

        while (queue.TryDequeue(out var product, out _))
        {
            if (!isDue[product])
            {
                continue;
            }

            isDue[product] = false;
            Confirm(product);
            foreach (var own in list.Edges.Of(product))
            {
                var buyer = list.Edges.Owners[own];
                if (choices[buyer] != product)
                {
                    work.Add(1);
                    continue;
                }

                var (first, end) = (list.Starts[buyer], list.Starts[buyer + 1]);
                var perValue = near[product] / list.Values[own];
                work.Add(1 + end - first);
                for (var edge = first; edge < end; edge++)
                {
                    var other = list.Products[edge];
                    var needed = list.Values[edge] * perValue;
                    var isPassedOver = mostRaises == 0 && !isDue[other];
                    if (!isMovable[other] || other == product || isPassedOver || needed < tentative[other] * Filter.Below)
                    {
                        continue;
                    }

                    if (needed > tentative[other] * Filter.Above)
                    {
                        tentative[other] = needed;
                        cause[other] = (buyer, product);
                    }
                    else
                    {
                        Confirm(other);
                        work.Add(20);
                        if (allocation.Compare(buyer, edge, own) <= 0)
                        {
                            continue;
                        }

                        prices[other] = Indifference(buyer, product, other);
                        tentative[other] = near[other];
                    }

                    var isKeepingMoney = other == list.Market.ProductCount;
                    var isOutOfRaises = !isDue[other] && --mostRaises == 0;
                    if (isKeepingMoney || isOutOfRaises || !(tentative[other] < 1e246))
                    {
                        return false;
                    }

                    isDue[other] = true;
                    queue.Enqueue(other, -tentative[other] / guide[other]);
                }
            }
        }

        return true;
    }
}
