using SellingInteractive.Analysing;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Why the prices are what they are, and what would change them.</summary>
public static class Analysis
{
    /// <summary>What keeps each price where it is, and who buys nothing.</summary>
    public static Explanation Explain(this Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return IExplainer.For(solution, null, default).Explain();
    }

    /// <summary>
    /// Also solves changed markets, to say what the selling rules cost and which product's extra supply would help most.
    /// </summary>
    /// <param name="solution">What to explain.</param>
    /// <param name="options">Its time limit and stop cover all those solves, which use the exact method.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">An option is out of range.</exception>
    public static Explanation Explain(this Solution solution, SolveOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(options);
        return IExplainer.For(solution, options, cancellationToken).Explain();
    }

    /// <summary>What one buyer gets, what the alternatives would give, and the prices at which they would switch.</summary>
    /// <exception cref="MarketException">No buyer has that name.</exception>
    public static Explanation Explain(this Solution solution, string buyer)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var row = solution.Market.BuyerIndex(buyer);
        return new Explanation(
            $"Buyer {solution.Market.Names[row]} in {solution.Market.CalledInFull()}",
            IExplainer.For(solution, null, default).OfBuyer(row)
        );
    }

    /// <summary>What holds one product's price where it is, and what more of its supply would bring.</summary>
    /// <param name="solution">What to explain.</param>
    /// <param name="product">The product's name.</param>
    /// <param name="options">Its time limit and stop cover the solve with more supply.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">No product has that name, or an option is out of range.</exception>
    public static Explanation ExplainProduct(
        this Solution solution,
        string product,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(solution);
        var index = solution.Market.ProductIndex(product);
        return new Explanation(
            $"Product {solution.Products[index].Name} in {solution.Market.CalledInFull()}",
            IExplainer.For(solution, options ?? new SolveOptions(), cancellationToken).OfProduct(index)
        );
    }

    /// <summary>
    /// Solves with every method and for every goal that applies. The time limit covers them all, and the options' method is not used.
    /// </summary>
    /// <exception cref="MarketException">An option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Comparison Compare(this Market market, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        return new Comparison(market, options ?? new SolveOptions(), cancellationToken);
    }

    /// <summary>What would happen at your own prices, beside the optimum. They may oversell, and need not keep the rules.</summary>
    /// <param name="market">It is not changed.</param>
    /// <param name="prices">By product name. A product that is left out keeps the optimum's price.</param>
    /// <param name="options">For finding the optimum. Its time limit also covers placing the tied buyers.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">A name is unknown, a price is negative, or a wanted product's price is 0.</exception>
    public static Trial Try(
        this Market market,
        IReadOnlyDictionary<string, Rational> prices,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        ArgumentNullException.ThrowIfNull(prices);
        return TrialRunner.Run(market, null, prices, options ?? new SolveOptions(), cancellationToken);
    }

    /// <summary>
    /// What today's prices bring, beside the solution. A product with no price of today keeps the solution's. Null if none has one, or if a
    /// budget would be spent on a product that is free today.
    /// </summary>
    public static TodayFigures? BesideToday(this Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Today.Of(solution) is { } today ? new TodayFigures(today) : null;
    }

    /// <summary>Two solutions side by side. Products and buyers are matched by name, so the markets may differ in any way.</summary>
    public static Difference Diff(this Solution before, Solution after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return new Difference(before, after);
    }

    /// <summary>Solves two markets, within one time limit, and sets the solutions side by side.</summary>
    /// <exception cref="MarketException">An option is out of range, or the method does not suit one of the markets.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Difference Diff(
        this Market before,
        Market after,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        var series = new SolveSeries(options ?? new SolveOptions(), cancellationToken);
        var first = series.Solve(before, series.Method, "market 1 of 2", series.Share(2));
        var second = series.Solve(after, series.Method, "market 2 of 2", series.Share(1), first);
        return new Difference(first.ImprovedBy(second), second);
    }

    /// <summary>
    /// Solves again for each of a range of supplies of one product. For an unlimited one, the usual range lies around its sales. With
    /// whole units, each point is rounded to a whole supply.
    /// </summary>
    /// <param name="market">It is not changed.</param>
    /// <param name="product">The product's name.</param>
    /// <param name="from">The lowest value; half the present one unless given.</param>
    /// <param name="to">The highest value; one and a half times the present one unless given.</param>
    /// <param name="steps">How many equal steps lead from one to the other, from 1 to 1,000. There is one more point than steps.</param>
    /// <param name="options">Its time limit covers the whole sweep.</param>
    /// <param name="cancellationToken">Ends the sweep with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">The name is unknown, or the range or an option is faulty.</exception>
    public static Sweep SweepSupply(
        this Market market,
        string product,
        Rational? from = null,
        Rational? to = null,
        int steps = Sweeper.UsualSteps,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        var index = OwnProduct(market, product);
        var swept = market.Products[index];
        var series = new SolveSeries(options ?? new SolveOptions(), cancellationToken);
        var values = Sweeper.Values(
            from,
            to,
            steps,
            () => Sweeper.Around(swept.IsUnlimited ? Sweeper.Rough(Sweeper.Present(market, series).Products[index].Sold) : swept.Supply),
            supply => supply.Sign <= 0 ? "must be above 0, as every supply must" : Limits.NumberFault(supply)
        );
        var subject = new SweepSubject("supply", swept.Name, swept.IsUnlimited ? default(Rational?) : swept.Supply, index);
        values = market.WholeUnits ? Sweeper.Whole(values) : values;
        return Sweeper.Run(market, subject, values, supply => market.WithSupply(product, supply), series);
    }

    /// <summary>
    /// Solves again for each of a range of floors of one product. The usual range runs from its price to twice that, or lies around the
    /// price if a floor already sets it.
    /// </summary>
    /// <param name="market">It is not changed.</param>
    /// <param name="product">The product's name.</param>
    /// <param name="from">The lowest floor.</param>
    /// <param name="to">The highest floor.</param>
    /// <param name="steps">As for <see cref="SweepSupply"/>.</param>
    /// <param name="options">Its time limit covers the whole sweep.</param>
    /// <param name="cancellationToken">Ends the sweep with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">The name is unknown, or the range or an option is faulty.</exception>
    public static Sweep SweepFloor(
        this Market market,
        string product,
        Rational? from = null,
        Rational? to = null,
        int steps = Sweeper.UsualSteps,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        var index = OwnProduct(market, product);
        var swept = market.Products[index];
        var series = new SolveSeries(options ?? new SolveOptions(), cancellationToken);
        (Rational, Rational) Usual()
        {
            var price = Sweeper.Present(market, series).Products[index].Price;
            var rough = Sweeper.Rough(price);
            return price == swept.LeastPrice ? Sweeper.Around(rough) : (rough, 2 * rough);
        }

        var values = Sweeper.Values(from, to, steps, Usual, floor =>
            (swept with { Floor = floor }).LacksFloor && floor.IsZero
                ? $"must be above 0, since '{swept.Name}' has unlimited supply"
                : Limits.NumberFault(floor)
        );
        var subject = new SweepSubject("floor", swept.Name, swept.Floor, index);
        return Sweeper.Run(market, subject, values, floor => market.WithFloor(product, floor), series);
    }

    /// <summary>
    /// Solves a market of whole units again for each of a range of costs of one product. Without a cost, the usual range runs from 0
    /// to its price.
    /// </summary>
    /// <param name="market">It is not changed.</param>
    /// <param name="product">The product's name.</param>
    /// <param name="from">The lowest cost; half the present one unless given.</param>
    /// <param name="to">The highest cost; one and a half times the present one unless given.</param>
    /// <param name="steps">As for <see cref="SweepSupply"/>.</param>
    /// <param name="options">Its time limit covers the whole sweep.</param>
    /// <param name="cancellationToken">Ends the sweep with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">The name is unknown, the range or an option is faulty, or buyers spend budgets.</exception>
    public static Sweep SweepCost(
        this Market market,
        string product,
        Rational? from = null,
        Rational? to = null,
        int steps = Sweeper.UsualSteps,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        var index = OwnProduct(market, product);
        var swept = market.Products[index];
        var series = new SolveSeries(options ?? new SolveOptions(), cancellationToken);

        // A first cost makes profit the default goal, and the sweep must name the goal of its points.
        var costed = market.WithCost(product, swept.Cost ?? 0);
        (Rational, Rational) Usual() =>
            swept.Cost is { Sign: > 0 } cost
                ? Sweeper.Around(cost)
                : (0, Sweeper.Rough(Sweeper.Present(costed, series).Products[index].Price));
        var values = Sweeper.Values(from, to, steps, Usual, Limits.NumberFault);
        var subject = new SweepSubject("cost", swept.Name, swept.Cost, index);
        return Sweeper.Run(costed, subject, values, cost => market.WithCost(product, cost), series);
    }

    /// <summary>
    /// Solves again for each of a range of budgets of one buyer. For a buyer with no budget, the usual range runs from 0 to the
    /// largest budget, or with whole units to the most that they would pay.
    /// </summary>
    /// <param name="market">It is not changed.</param>
    /// <param name="buyer">The buyer's name.</param>
    /// <param name="from">The lowest budget; half the present one unless given.</param>
    /// <param name="to">The highest budget; one and a half times the present one unless given.</param>
    /// <param name="steps">As for <see cref="SweepSupply"/>.</param>
    /// <param name="options">Its time limit covers the whole sweep.</param>
    /// <param name="cancellationToken">Ends the sweep with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">The name is unknown, or the range or an option is faulty.</exception>
    public static Sweep SweepBudget(
        this Market market,
        string buyer,
        Rational? from = null,
        Rational? to = null,
        int steps = Sweeper.UsualSteps,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        var row = market.BuyerIndex(buyer);
        var present = market.Budgets[row];
        Rational Ample() =>
            market.WholeUnits ? Rational.Max(market.Buyers[row].Values.Max() * market.Terms.Units(row), 1) : market.Budgets.Greatest();
        var values = Sweeper.Values(from, to, steps, () => present.IsZero ? (0, Ample()) : Sweeper.Around(present), Limits.NumberFault);
        var subject = new SweepSubject("budget", market.Names[row], market.Terms.HasBudget(row) ? present : default(Rational?), null);
        var series = new SolveSeries(options ?? new SolveOptions(), cancellationToken);
        return Sweeper.Run(market, subject, values, budget => market.WithBudget(buyer, budget), series);
    }

    /// <summary>Solves again for each of a range of prices of one rival.</summary>
    /// <param name="market">It is not changed.</param>
    /// <param name="rival">The rival's name.</param>
    /// <param name="from">The lowest price; half the present one unless given.</param>
    /// <param name="to">The highest price; one and a half times the present one unless given.</param>
    /// <param name="steps">As for <see cref="SweepSupply"/>.</param>
    /// <param name="options">Its time limit covers the whole sweep.</param>
    /// <param name="cancellationToken">Ends the sweep with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">No rival has that name, or the range or an option is faulty.</exception>
    public static Sweep SweepRivalPrice(
        this Market market,
        string rival,
        Rational? from = null,
        Rational? to = null,
        int steps = Sweeper.UsualSteps,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        var index = market.ProductIndex(rival);
        var swept = market.Products[index];
        if (!swept.IsRival)
        {
            throw new MarketException(
                $"'{swept.Name}' is no rival, so its price is for solving to find; make it one with --rival NAME=PRICE"
            );
        }

        var present = swept.LeastPrice;
        var values = Sweeper.Values(
            from,
            to,
            steps,
            () => present.IsZero ? (0, Rational.Max(market.HighestValues[index], 1)) : Sweeper.Around(present),
            Limits.NumberFault
        );
        var subject = new SweepSubject("price", swept.Name, present, index);
        var series = new SolveSeries(options ?? new SolveOptions(), cancellationToken);
        return Sweeper.Run(market, subject, values, price => market.WithPriceRules(PriceRule.Rival(swept.Name, price)), series);
    }

    private static int OwnProduct(Market market, string product) =>
        market.Product(product).IsRival
            ? throw new MarketException($"'{product}' is a rival, and has only a price to vary; sweep that, with --price-of")
            : market.ProductIndex(product);
}
