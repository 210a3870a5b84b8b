namespace SellingInteractive.Model;

/// <summary>A market's price rules, matched to its products. Some price list keeps them all, though it may oversell.</summary>
internal sealed class RuleBook
{
    private readonly RulePropagation _propagation;
    private readonly ILookup<int, PriceLimit> _limitsByProduct;

    /// <param name="products">Of a market of whole units.</param>
    /// <param name="stated">They may name a product by another spelling, and repeat each other.</param>
    /// <param name="indexOf">Gives -1 for an unknown name.</param>
    /// <exception cref="MarketException">A rule does not suit the products, or some contradict each other.</exception>
    public RuleBook(IReadOnlyList<Product> products, IReadOnlyList<PriceRule> stated, Func<string, int> indexOf)
    {
        var rules = Merged(stated.Select(rule => Respelt(rule, products, indexOf)));
        var general = rules.FindAll(rule => rule.IsForAll);
        var own = rules.Where(rule => rule.Products.Count == 1).ToLookup(rule => indexOf(rule.Products[0]));
        var ruled = products.Select((product, index) => new RuledProduct(product, own[index], general)).ToList();
        if (ruled.Find(product => product.Prices.IsEmpty) is { } empty)
        {
            throw RulePropagation.Clash([empty.Giver, empty.Lower, empty.Upper], $"no price of '{empty.Name}' keeps");
        }

        Products = ruled.ConvertAll(product => product.Product);
        if (Products.All(product => product.IsRival))
        {
            throw new MarketException([rules[^1].Error("every product is a rival, so none is left to price; add one of your own")]);
        }

        Limits = [.. rules.Where(rule => rule.Kind.IsRelation).SelectMany(rule => PriceLimit.Of(rule, indexOf))];
        RefuseCircle();
        _limitsByProduct = Limits
            .SelectMany(limit => new[] { (limit.Product, limit), (limit.Other, limit) })
            .ToLookup(end => end.Item1, end => end.limit);
        _propagation = new RulePropagation(ruled, Limits);
        Least = _propagation.Least(ruled.ConvertAll(product => product.Prices.Lowest));
        Greatest = _propagation.Greatest();
        Rules = [.. rules.Select(rule => rule.At(null))];
        var used = ruled.SelectMany(product => product.Rules).ToHashSet();
        Idle = [.. Rules.Where(rule => !rule.Kind.IsRelation && !used.Contains(rule))];
    }

    /// <summary>As they were stated, each once.</summary>
    public IReadOnlyList<PriceRule> Rules { get; }

    /// <summary>Those that another rule, or a product's own tick, comes before everywhere.</summary>
    public IReadOnlyList<PriceRule> Idle { get; }

    /// <summary>With their allowed prices.</summary>
    public IReadOnlyList<Product> Products { get; }

    /// <summary>What the relations ask.</summary>
    public IReadOnlyList<PriceLimit> Limits { get; }

    /// <summary>The least price list that keeps the rules.</summary>
    public IReadOnlyList<Rational> Least { get; }

    /// <summary>The greatest, with null for a price that no rule holds down.</summary>
    public IReadOnlyList<Rational?> Greatest { get; }

    /// <summary>Later rules in place of the earlier ones that say the same kind of thing about the same products.</summary>
    public static List<PriceRule> Replacing(IEnumerable<PriceRule> earlier, IReadOnlyList<PriceRule> later, Func<string, int> indexOf)
    {
        string Subject(PriceRule rule)
        {
            var kind = rule.Kind.GivesPrices && rule.Kind != PriceRuleKind.Rival ? "prices" : rule.Kind.Word;
            return $"{kind} {string.Join(' ', rule.Products.Select(indexOf).Order())}";
        }

        var replaced = later.Select(Subject).ToHashSet();
        return [.. earlier.Where(rule => !replaced.Contains(Subject(rule))), .. later];
    }

    /// <summary>
    /// The least list that keeps the rules and is nowhere under these prices, each of which is allowed and not above its greatest.
    /// </summary>
    public Rational[] LeastFrom(IReadOnlyList<Rational> prices) => _propagation.Least(prices);

    public IEnumerable<PriceLimit> LimitsOn(int product) => _limitsByProduct[product];

    private static PriceRule Respelt(PriceRule rule, IReadOnlyList<Product> products, Func<string, int> indexOf)
    {
        if (rule.Products.FirstOrDefault(name => indexOf(name) < 0) is { } unknown)
        {
            var cause = Spelling.Unknown("product", unknown, products.Select(product => product.Name));
            throw new MarketException([rule.Error($"{RuleSource.Of(rule)} names {cause}")]);
        }

        return rule.For(rule.Products.Select(name => products[indexOf(name)].Name)).Checked();
    }

    // Lists add up. Two different amounts for one thing are more likely a slip than a wish for the stricter.
    private static List<PriceRule> Merged(IEnumerable<PriceRule> rules)
    {
        List<PriceRule> merged = [];
        Dictionary<(PriceRuleKind, string?), int> places = [];
        foreach (var rule in rules.Distinct())
        {
            var subject = (rule.Kind, rule.IsForAll ? null : rule.Products[0]);
            if (rule.Kind.IsRelation || places.TryAdd(subject, merged.Count))
            {
                merged.Add(rule);
                continue;
            }

            var first = merged[places[subject]];
            merged[places[subject]] =
                rule.Kind.Shape == RuleShape.Prices
                    ? new PriceRule(rule.Kind, rule.Products, first.Amounts.Concat(rule.Amounts)) { Place = rule.Place }.Checked()
                    : throw new MarketException([rule.Error($"{RuleSource.Of(first)} and {RuleSource.Of(rule)} are both given; keep one")]);
        }

        return merged;
    }

    private void RefuseCircle()
    {
        // Products with nothing under them are taken away until none is left, or each that is left has another under it.
        var orders = Limits.Where(limit => limit.IsStrict).ToList();
        var above = orders.ToLookup(limit => limit.Product);
        var countUnder = new int[Products.Count];
        orders.ForEach(limit => countUnder[limit.Other]++);
        var lowest = new Queue<int>(Enumerable.Range(0, Products.Count).Where(product => countUnder[product] == 0));
        while (lowest.TryDequeue(out var product))
        {
            foreach (var limit in above[product].Where(limit => --countUnder[limit.Other] == 0))
            {
                lowest.Enqueue(limit.Other);
            }
        }

        var under = orders
            .Where(limit => countUnder[limit.Product] > 0)
            .DistinctBy(limit => limit.Other)
            .ToDictionary(limit => limit.Other);
        if (under.Count == 0)
        {
            return;
        }

        List<PriceLimit> way = [under.Values.First()];
        for (HashSet<int> seen = [way[0].Other]; seen.Add(way[^1].Product); )
        {
            way.Add(under[way[^1].Product]);
        }

        var circle = way.SkipWhile(limit => limit.Other != way[^1].Product).Select(limit => RuleSource.Of(limit.Rule));
        throw RulePropagation.Clash(
            circle,
            $"the orders go in a circle, in which '{Products[way[^1].Product].Name}' costs more than itself: no prices keep"
        );
    }
}
