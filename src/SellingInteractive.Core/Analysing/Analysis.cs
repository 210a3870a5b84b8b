using SellingInteractive.Analysing;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Why the prices are what they are, and what would change them.</summary>
public static class Analysis
{
    /// <summary>What sold out, why the other prices cannot fall, who is tied, and what the one-product rule costs.</summary>
    public static Explanation Explain(this Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return new Explanation($"Why these prices in market {solution.Market.Name}", new MarketExplainer(solution).Reasons());
    }

    /// <summary>What one buyer gets, what the alternatives would give, and the prices at which they would switch.</summary>
    /// <exception cref="MarketException">No buyer has that name.</exception>
    public static Explanation Explain(this Solution solution, string buyer)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var row = solution.Market.BuyerIndex(buyer);
        return new Explanation(
            $"Buyer {solution.Market.Names[row]} in market {solution.Market.Name}",
            BuyerExplainer.Reasons(solution, row)
        );
    }

    /// <summary>
    /// Solves with every method that applies. The time limit covers all of them together, and the options' method is not used.
    /// </summary>
    /// <exception cref="MarketException">An option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Comparison Compare(this Market market, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        return new Comparison(market, options ?? new SolveOptions(), cancellationToken);
    }

    /// <summary>Solves again for each of a range of supplies of one product.</summary>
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
        var index = market.ProductIndex(product);
        var subject = new SweepSubject("supply", market.Products[index].Name, market.Products[index].Supply, index);
        var values = Sweeper.Values(from, to, steps, subject.Present, supply =>
            supply.Sign <= 0 ? "must be above 0, as every supply must" : Limits.NumberFault(supply)
        );
        return Sweeper.Run(
            market,
            subject,
            values,
            supply => market.WithSupply(product, supply),
            options ?? new SolveOptions(),
            cancellationToken
        );
    }

    /// <summary>
    /// Solves again for each of a range of budgets of one buyer. For a buyer with no budget, the usual range runs from 0 to the
    /// largest budget.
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
        var subject = new SweepSubject("budget", market.Names[row], market.Budgets[row], null);
        var values = subject.Present.IsZero
            ? Sweeper.Values(from ?? 0, to, steps, market.Budgets.Greatest() * 2 / 3, Limits.NumberFault)
            : Sweeper.Values(from, to, steps, subject.Present, Limits.NumberFault);
        return Sweeper.Run(
            market,
            subject,
            values,
            budget => market.WithBudget(buyer, budget),
            options ?? new SolveOptions(),
            cancellationToken
        );
    }
}
