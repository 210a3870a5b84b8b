using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Budgets.ManyProducts;
using SellingInteractive.Solvers.Budgets.TwoProducts;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.LeastPrices;
using SellingInteractive.Solvers.WholeUnits.Revenue;

namespace SellingInteractive;

/// <summary>Solves and checks markets.</summary>
public static class Pricing
{
    /// <summary>
    /// Finds prices that oversell nothing and leave nobody wanting to switch, with as much of the market's goal as the method and the
    /// time allow.
    /// </summary>
    /// <exception cref="MarketException">
    /// An option is out of range, or the method does not suit the number of products. Or price rules leave no valid prices, or none were
    /// found in time; the message says which.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Solution Solve(this Market market, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        options ??= new SolveOptions();
        Validate(market, options);
        cancellationToken.ThrowIfCancellationRequested();
        var clock = new Clock(options.TimeLimit, options.Progress, cancellationToken, options.Stop)
        {
            Goal = market.Goal,
            Looks = options.MostLooks is { } most ? new LookLimit(most) : null,
        };
        return Solve(market, options, clock);
    }

    /// <summary>Finds the exact Fisher equilibrium: the prices and allocation if buyers could split their budgets.</summary>
    /// <exception cref="MarketException">The market is one of whole units.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Relaxation Relax(this Market market, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        if (market.WholeUnits)
        {
            throw new MarketException(
                $"market '{market.Name}' has no relaxation: its buyers want whole units, and have no budgets to split"
            );
        }

        cancellationToken.ThrowIfCancellationRequested();
        return market.ProductCount <= 2 && !market.HasRules
            ? TwoProductSolver.Relax(market)
            : ManyProductSolver.Relax(market, Clock.Endless(cancellationToken));
    }

    /// <summary>
    /// Decides exactly whether an outcome is a semi equilibrium, and names each condition that it breaks. If the outcome was read
    /// from a proof file, its evidence is verified too.
    /// </summary>
    /// <param name="market">The market that the outcome is for.</param>
    /// <param name="outcome">Prices, with or without each buyer's product.</param>
    /// <param name="timeLimit">How long to seek places for tied buyers, or to verify evidence; 10 seconds unless given.</param>
    /// <param name="cancellationToken">Stops that search.</param>
    /// <exception cref="MarketException">The outcome names an unknown product or buyer, or has no price for a wanted product.</exception>
    public static Verdict Check(
        this Market market,
        Outcome outcome,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        ArgumentNullException.ThrowIfNull(outcome);
        var limit = timeLimit ?? new SolveOptions().TimeLimit;
        ValidateTimeLimit(limit);
        cancellationToken.ThrowIfCancellationRequested();
        var clock = new Clock(limit, null, cancellationToken);
        var (prices, allotment) = outcome.MatchTo(market);
        var verdict = CheckValidity(market, prices, allotment, clock);
        return outcome.Claim is { } claim && verdict.Status == VerdictStatus.Valid
            ? Certifier.Judge(verdict, prices, claim, clock)
            : verdict;
    }

    internal static Solution Solve(Market market, SolveOptions options, Clock clock)
    {
        var plan = KnownOutcomes.Of(market, options, clock);
        var answer = FindAnswer(market, options, clock, plan);
        clock.ThrowIfCancelled();

        var own = answer.HasPrices ? Checked(market, answer) : null;
        var best = (answer.ReachedTimeLimit ? KnownOutcomes.Best(market, answer, own, plan.Starts) : own)
            ?? throw NoValidPrices.After(market, answer, clock);
        if (UnsoldPrices.KeptAtToday(market, best.Answer) is { } kept)
        {
            best = Checked(market, kept);
        }

        var certificate = Certifier.Certify(market, best.Answer, best.Value, options, clock);
        var solution = new Solution(market, options, best.Answer, best.Tally, best.Value, certificate);
        clock.Report("done", solution.Value.ToDouble(), solution.UpperBound.ToDouble());
        return solution;
    }

    /// <summary>The solution with a neighbour's outcome, if that is valid in its market and better; else as it is.</summary>
    internal static Solution ImprovedBy(this Solution solution, Solution neighbour)
    {
        var market = solution.Market;
        if (solution.Status == SolutionStatus.Optimal || Start.From(neighbour, market) is not { } start)
        {
            return solution;
        }

        var best = KnownOutcomes.Best(market, solution.Answer, new CheckedAnswer(solution.Answer, solution.Tally, solution.Value), [start]);
        return best.Value > solution.Value ? solution.With(best.Answer, best.Tally, best.Value) : solution;
    }

    /// <summary>What the solver for this kind of market says, before any check.</summary>
    internal static Answer FindAnswer(Market market, SolveOptions options, Clock clock, RevenuePlan? plan = null) =>
        market switch
        {
            { WholeUnits: true, Goal: Goal.Utility } => LeastUnitPrices.Solve(market, clock),
            { WholeUnits: true } => RevenueSolver.Solve(market, plan ?? KnownOutcomes.Of(market, options, clock), clock),
            { ProductCount: <= 2, HasRules: false } => TwoProductSolver.Solve(market, options, clock),
            _ => ManyProductSolver.Solve(market, clock),
        };

    private static CheckedAnswer Checked(Market market, Answer answer)
    {
        var (violations, tally) = Checker.Check(market, answer.Prices, answer.Allotment);
        return violations.Count == 0
            ? new CheckedAnswer(answer, tally, tally.Value(market, answer.Prices))
            : throw Withheld(violations[0].Message);
    }

    private static Verdict CheckValidity(Market market, Rational[] prices, Allotment? allotment, Clock clock)
    {
        if (allotment is null)
        {
            return market.WholeUnits ? UnitPriceCheck.Decide(market, prices, clock) : PriceCheck.Decide(market, prices, clock);
        }

        var (violations, tally) = Checker.Check(market, prices, allotment);
        return violations.Count == 0
            ? Verdict.Of(market, prices, tally, pricesAlone: false)
            : new Verdict(market, VerdictStatus.Invalid, violations, null, pricesAlone: false);
    }

    private static void Validate(Market market, SolveOptions options)
    {
        ValidateTimeLimit(options.TimeLimit);
        if (!Enum.IsDefined(options.Method))
        {
            throw new MarketException($"there is no method {options.Method}; choose exact, iterative or ptas");
        }

        if (options.Epsilon.Sign <= 0)
        {
            throw new MarketException($"epsilon must be above 0, not {RationalText.Nearest(options.Epsilon)}; try 0.1");
        }

        if (options.Method != Method.Exact && market.WholeUnits)
        {
            throw new MarketException($"the method '{MethodNames.Of(options.Method)}' is not for whole units; use the method 'exact'");
        }

        if (options.Method != Method.Exact && market.HasRules)
        {
            throw new MarketException(
                $"the method '{MethodNames.Of(options.Method)}' has no promise under selling rules, "
                    + $"and market '{market.Name}' has some; use the method 'exact'"
            );
        }

        if (options.Method != Method.Exact && market.ProductCount > 2)
        {
            throw new MarketException(
                $"the method '{MethodNames.Of(options.Method)}' is for two products, "
                    + $"and market '{market.Name}' has {market.ProductCount}; use the method 'exact'"
            );
        }
    }

    internal static void ValidateTimeLimit(TimeSpan limit)
    {
        if (limit < TimeSpan.Zero && limit != Timeout.InfiniteTimeSpan)
        {
            throw new MarketException("the time limit is negative; give 0 or more seconds");
        }
    }

    internal static InvalidOperationException Withheld(string reason) =>
        new($"The solver's answer failed the checker and is withheld. This is a fault in SellingInteractive, not in the market. {reason}");
}
