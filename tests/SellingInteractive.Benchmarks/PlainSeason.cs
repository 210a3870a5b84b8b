namespace SellingInteractive.Benchmarks;

/// <summary>Someone who takes so many units of one product, within a budget. A value of 0 means "will not buy".</summary>
internal sealed record Person(decimal[] Values, long Units = 1, decimal? Budget = null);

/// <summary>Plays seasons out, customer by customer, straight from the model's words. It shares no code with the product.</summary>
internal static class PlainSeason
{
    /// <summary>By product, the mean units sold, and the share of seasons that leave none.</summary>
    /// <param name="people">Each is as likely to come as any other.</param>
    /// <param name="prices">By product.</param>
    /// <param name="stocks">Null for an unlimited product.</param>
    /// <param name="customers">In each season.</param>
    /// <param name="seasons">They are the same for any prices.</param>
    public static (double[] Sold, double[] SoldOut) Play(
        IReadOnlyList<Person> people,
        decimal[] prices,
        long?[] stocks,
        int customers,
        int seasons
    )
    {
        var wishes = new (int Product, decimal Surplus)[people.Count][];
        var sold = new double[prices.Length];
        var soldOut = new double[prices.Length];
        var ties = new Random(2);

        // Everyone comes equally often, in random orders, which takes much of the chance out of the means.
        var arrivals = new Random(1);
        int[] queue = [.. Enumerable.Range(0, seasons * customers).Select(turn => turn % people.Count)];
        arrivals.Shuffle(queue);
        for (var season = 0; season < seasons; season++)
        {
            var left = Array.ConvertAll(stocks, stock => stock ?? long.MaxValue);
            foreach (var who in queue.AsSpan(season * customers, customers))
            {
                var units = people[who].Units;
                var (chosen, best, tied) = (-1, 0m, 0);
                foreach (var (product, surplus) in wishes[who] ??= Wishes(people[who], prices))
                {
                    if (tied > 0 && surplus < best)
                    {
                        break;
                    }

                    if (left[product] >= units && ties.Next(++tied) == 0)
                    {
                        (chosen, best) = (product, surplus);
                    }
                }

                if (chosen >= 0)
                {
                    left[chosen] -= units;
                    sold[chosen] += (double)units / seasons;
                }
            }

            for (var product = 0; product < left.Length; product++)
            {
                soldOut[product] += left[product] == 0 ? 1.0 / seasons : 0;
            }
        }

        return (sold, soldOut);
    }

    private static (int Product, decimal Surplus)[] Wishes(Person person, decimal[] prices)
    {
        List<(int Product, decimal Surplus)> wishes = [];
        for (var product = 0; product < prices.Length; product++)
        {
            var value = person.Values[product];
            if (value > 0 && value >= prices[product] && !(prices[product] * person.Units > person.Budget))
            {
                wishes.Add((product, value - prices[product]));
            }
        }

        wishes.Sort((one, other) => other.Surplus.CompareTo(one.Surplus));
        return [.. wishes];
    }
}
