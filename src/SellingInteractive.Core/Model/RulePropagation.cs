using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>
/// Finds the least and the greatest price lists that keep the rules, whatever buyers do. Both exist, since the lower of two such lists
/// keeps them too, product by product, and so does the higher. Prices move only as far as a limit forces them, until none is broken.
/// </summary>
internal sealed class RulePropagation(IReadOnlyList<RuledProduct> products, IReadOnlyList<PriceLimit> limits)
{
    /// <summary>About a second. Only ticks that have next to no common multiple push each other for so long.</summary>
    private const long MostVisits = 1_000_000;

    /// <summary>So many are allowed however many the limits are.</summary>
    private const int FreeSweeps = 20;

    private const int RulesNamed = 8;

    /// <summary>The least list that is nowhere under the start.</summary>
    /// <param name="start">Allowed prices.</param>
    /// <exception cref="MarketException">There is none.</exception>
    public Rational[] Least(IReadOnlyList<Rational> start)
    {
        Rational[] prices = [.. start];
        var causes = new Push?[prices.Length];
        Rational[] earlier = [.. prices];
        List<Push> since = [];
        for (var sweep = 1; ; sweep++)
        {
            var before = since.Count;
            foreach (var limit in Sweep(sweep).Where(limit => !limit.Holds(prices[limit.Product], prices[limit.Other])))
            {
                var push = new Push(limit, causes[limit.Product]);
                prices[limit.Other] = limit.LowestOther(products[limit.Other].Prices, prices[limit.Product]) ?? throw PassesItsTop(push);
                causes[limit.Other] = push;
                since.Add(push);
            }

            if (since.Count == before)
            {
                return prices;
            }

            if (int.IsPow2(sweep))
            {
                RefuseEndlessChase(since, earlier, prices);
                earlier = [.. prices];
                since.Clear();
            }
        }
    }

    /// <summary>Null for a price that no rule holds down. The rules must have a least list.</summary>
    public Rational?[] Greatest()
    {
        Rational?[] prices = [.. products.Select(product => product.Prices.Highest)];
        var hasMoved = true;
        for (var sweep = 1; hasMoved; sweep++)
        {
            hasMoved = false;
            foreach (var limit in Sweep(sweep))
            {
                if (prices[limit.Other] is { } other && (prices[limit.Product] is not { } price || !limit.Holds(price, other)))
                {
                    prices[limit.Product] = limit.HighestProduct(products[limit.Product].Prices, other);
                    hasMoved = true;
                }
            }
        }

        return prices;
    }

    /// <summary>The error that names these sources, at the place of the last that has one.</summary>
    public static MarketException Clash(
        IEnumerable<RuleSource?> sources,
        string subject = "no prices keep",
        NoPrices cause = NoPrices.NoneExist
    )
    {
        var named = sources.OfType<RuleSource>().DistinctBy(source => source.Text).ToList();
        var message =
            $"{subject} {Readable.List(named.Take(RulesNamed).Select(source => source.ToString()), named.Count)} together; ease or "
            + "remove one";
        var placed = named.Select(source => source.Rule).OfType<PriceRule>().Where(rule => rule.Place is not null);
        return new MarketException([placed.MaxBy(rule => rule.Place!.Line ?? int.MaxValue)?.Error(message) ?? new InputError(message)])
        {
            NoPrices = cause,
        };
    }

    // Back and forth, so that a long chain of limits takes one sweep whichever way it runs.
    private IEnumerable<PriceLimit> Sweep(int number)
    {
        if ((long)(number - FreeSweeps) * limits.Count > MostVisits)
        {
            var sources = limits.SelectMany(limit => new[] { RuleSource.Of(limit.Rule), products[limit.Product].Giver });
            throw Clash(
                sources,
                "the search for a common price was given up, so it is not known whether any prices keep",
                NoPrices.NoneFound
            );
        }

        return number % 2 == 1 ? limits : limits.Reverse();
    }

    private MarketException PassesItsTop(Push last)
    {
        List<Push> chain = [];
        for (var push = last; push is not null; push = push.Cause)
        {
            chain.Add(push);
        }

        chain.Reverse();
        return Clash([products[chain[0].Limit.Product].Lower, .. SourcesOf(chain), products[last.Limit.Other].Upper]);
    }

    // Products that have pushed only each other, and each by a period common to all, would do so again for ever.
    private void RefuseEndlessChase(List<Push> pushes, Rational[] earlier, Rational[] prices)
    {
        var moved = pushes.Select(push => push.Limit.Other).ToHashSet();
        if (
            !pushes.TrueForAll(push => moved.Contains(push.Limit.Product))
            || moved.Any(product => products[product].Prices.Progressions.Count == 0)
        )
        {
            return;
        }

        var periods = moved
            .SelectMany(product => products[product].Prices.Progressions)
            .Select(progression => progression.Period)
            .Distinct();
        var period = Rational.CommonMeasure(periods.Select(each => each.Reciprocal)).Reciprocal;
        if (moved.All(product => prices[product] - earlier[product] >= period))
        {
            throw Clash(SourcesOf(pushes));
        }
    }

    private IEnumerable<RuleSource?> SourcesOf(List<Push> pushes)
    {
        var used = pushes.Select(push => push.Limit).Distinct().ToList();
        var givers = used.SelectMany(limit => new[] { limit.Product, limit.Other }).Distinct().Select(product => products[product].Giver);
        return [.. used.Select(limit => limit.Rule).Distinct().Select(RuleSource.Of), .. givers];
    }

    /// <summary>A limit has raised the price of its other product, because of the push that raised its first, if any did.</summary>
    private sealed class Push(PriceLimit limit, Push? cause)
    {
        public PriceLimit Limit => limit;

        public Push? Cause => cause;
    }
}
