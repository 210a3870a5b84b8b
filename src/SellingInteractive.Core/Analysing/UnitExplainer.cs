using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>The reasons for the prices of a market of whole units.</summary>
/// <param name="solution">What to explain.</param>
/// <param name="series">For the reasons that take solves of changed markets; null leaves those out.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class UnitExplainer(Solution solution, SolveSeries? series, CancellationToken cancellation) : IExplainer
{
    private const int MostExplained = 8;

    /// <summary>A range takes about this many tries even when its ticks are not tried one by one.</summary>
    private const int TriesForARange = 20;

    private const int MostTickPlaces = 9;

    private readonly Market _market = solution.Market;
    private readonly UnitPriceExplainer _prices = new(new PriceProbe(solution, cancellation));

    public Explanation Explain()
    {
        var wanted = _market.Wanted();
        List<int> explained =
        [
            .. wanted
                .OrderByDescending(product => solution.Products[product].Price * solution.Products[product].Sold)
                .Take(MostExplained)
                .Order(),
        ];
        var ofRules = CostOfRules();
        List<Reason> reasons = [.. OfProducts(explained)];
        if (explained.Count < wanted.Count)
        {
            reasons.Add(
                new Reason(
                    $"{Count(wanted.Count - explained.Count, "product", "is", "are")} left out here.",
                    "Those above have the most revenue."
                )
                {
                    Advice = "Explain another with --product.",
                }
            );
        }

        reasons.AddRange([.. Unwanted(), .. ofRules, .. CostOfTicks(), Buyers(), Status().With(solution.Certificate.Fault)]);
        return new Explanation($"{_market.Title()}: why these prices", reasons);
    }

    public IEnumerable<Reason> OfProduct(int product)
    {
        var ofRules = CostOfRules(product);
        return [.. OfProducts([product]), .. ofRules];
    }

    public IEnumerable<Reason> OfBuyer(int row) => UnitBuyerExplainer.Reasons(solution, row);

    // Under the goal utility a floor only ever holds its own price up, which that price's reason says.
    private List<Reason> CostOfRules(int? product = null) =>
        series is null || _market.Goal == Goal.Utility ? [] : new RuleExplainer(solution, series).Reasons(product);

    private List<Reason> OfProducts(List<int> products)
    {
        var tries = _prices.Probe.Tries / products.Count;
        var hasRanges = series is not null || tries >= TriesForARange;
        var reasons = products.ConvertAll(product => _prices.Of(product, hasRanges ? tries / 2 : null));
        for (var done = 0; series is not null && done < products.Count; done++)
        {
            if (!solution.Products[products[done]].SoldOut)
            {
                continue;
            }

            if (series.IsOver)
            {
                var which = done == 0 ? "" : " for some products";
                return [.. reasons, new Reason($"The worth of more stock is left out{which}.", $"{series.Ending} first.")];
            }

            reasons[done] = reasons[done].With(ExtraUnit(series, products[done], products.Count - done));
        }

        return reasons;
    }

    private string ExtraUnit(SolveSeries solves, int product, int solvesLeft)
    {
        var sale = solution.Products[product];
        var more = _market.WithSupply(sale.Name, sale.Supply + 1);
        var changed = solves.Solve(more, Method.Exact, $"one more {sale.Name}", solves.Share(solvesLeft + 1), solution);
        if (changed.Value <= solution.UpperBound && changed.UpperBound - solution.Value > _market.HighestValues[product])
        {
            return "The gap is too wide to tell what one more unit of stock would add.";
        }

        var gain = new OptimumGain(solution, changed);
        return _market.Goal == Goal.Utility
            ? $"One more unit of stock would add {gain} to the buyers' surplus."
            : $"One more unit of stock would earn {gain}.";
    }

    // Where values lie between ticks, equal buyers can never be made indifferent, and the prices must pass them all.
    private IEnumerable<Reason> CostOfTicks()
    {
        if (series is null || series.IsOver || FinerTick() is not { } tick)
        {
            return [];
        }

        var finer = series.Solve(
            _market.With([.. _market.Products.Select(product => product with { Tick = tick })], keepMoney: false),
            Method.Exact,
            "with a finer tick",
            series.Share(1),
            solution
        );
        var grounds =
            $"Some values lie between two ticks. A tick of {Price(tick, tick)} would add {new OptimumGain(solution, finer)} to the "
            + $"{_market.GoalName()}.";
        return [new Reason(finer.Value > solution.UpperBound ? "The tick has a cost." : "A finer tick was tried.", grounds)];
    }

    /// <summary>A power of ten that divides every value and tick; null if the values are on their ticks, or there is none.</summary>
    private Rational? FinerTick()
    {
        var tick = Rational.One;
        var finest = Rational.FromDecimal(1, -MostTickPlaces);
        void Refine(Rational amount)
        {
            while (tick >= finest && !IsOnTick(amount, tick))
            {
                tick /= 10;
            }
        }

        var isAnyOff = false;
        for (var row = 0; row < _market.BuyerCount && tick >= finest; row++)
        {
            foreach (var wish in _market.Values.Of(row))
            {
                var value = wish.Value;
                if (_market.Products[wish.Product] is { FollowsTick: true } product && !IsOnTick(value, product.Tick))
                {
                    isAnyOff = true;
                    Refine(value);
                }
            }
        }

        foreach (var product in _market.Products)
        {
            Refine(product.Tick!.Value);
        }

        return isAnyOff && tick >= finest ? tick : default(Rational?);
    }

    private IEnumerable<Reason> Unwanted()
    {
        var unwanted = solution.Products.Where((_, product) => !_market.IsWanted(product)).ToList();
        return unwanted.Count == 0 ? [] : [new Reason($"Nobody wants {ClearingExplainer.Names(unwanted)}.", "No price would change that.")];
    }

    private Reason Buyers()
    {
        var leaving = BuyerGroup.Taking(solution, Market.NoProduct);
        var surplus = $"Those who buy keep a surplus of {Money(solution.Utility)}: their values less what they pay.";
        return leaving.Count == 0
            ? new Reason("Every buyer buys.", surplus)
            : new Reason(
                $"{Count(leaving.Count, "buyer", "buys", "buy")} nothing.",
                $"No product that they can afford is worth more than its price to {leaving.Names ?? "them"}. {surplus}"
            );
    }

    private Reason Status()
    {
        var goal = _market.GoalName();
        var assurance = Assurance.Of(solution);
        return solution.Status == SolutionStatus.Optimal
            ? assurance.Reason($"No allowed prices that oversell nothing give more {goal} than {Money(solution.Value)}.")
            : assurance.Reason(
                $"The search ended at a {goal} of {Money(solution.Value)}. "
                    + $"Other prices could add at most {Gap(solution.Value, solution.UpperBound)}."
            );
    }
}
