using System.Diagnostics;
using SellingInteractive.Analysing;
using SellingInteractive.Model;
using SellingInteractive.Results;

namespace SellingInteractive;

/// <summary>Every method's answer to one market, and with whole units the answer for every goal.</summary>
public sealed class Comparison
{
    private static readonly Lazy<bool> WarmedUp = new(WarmUp);

    internal Comparison(Market market, SolveOptions options, CancellationToken cancellation)
    {
        var series = new SolveSeries(options, cancellation);
        var runs = new Dictionary<Method, (Solution Solution, TimeSpan Time)>();

        List<Goal> otherGoals = market.WholeUnits
            ? [.. market.Totals().Skip(1).Where(goal => goal != Goal.Utility || market.RuleBook is null).Order()]
            : [];
        List<Solution> forOtherGoals = [];
        foreach (var goal in otherGoals)
        {
            var share = series.Share(1 + otherGoals.Count - forOtherGoals.Count);
            forOtherGoals.Add(series.Solve(market.WithGoal(goal), Method.Exact, GoalNames.Of(goal), share, forOtherGoals));
        }

        // The quick methods go first, so that the exact one gets all the time that they leave.
        Method[] order =
            market.ProductCount <= 2 && !market.HasRules && WarmedUp.Value ? [Method.Iterative, Method.Ptas, Method.Exact] : [Method.Exact];
        foreach (var method in order)
        {
            var start = Stopwatch.GetTimestamp();
            var solution = series.Solve(market, method, MethodNames.Of(method), series.Share(order.Length - runs.Count), forOtherGoals);
            runs[method] = (solution, Stopwatch.GetElapsedTime(start));
        }

        Market = market;
        Best = Enum.GetValues<Method>().Where(runs.ContainsKey).Select(method => runs[method].Solution).MaxBy(solution => solution.Value)!;
        ByGoal = [.. forOtherGoals.Select(Improved).Append(Best).OrderBy(solution => solution.Goal)];
        Solution Improved(Solution solution) => forOtherGoals.Append(Best).Aggregate(solution, Pricing.ImprovedBy);
        Rational RatioToBest(Solution solution) => solution.Value == Best.Value ? 1 : Best.Value / solution.Value;
        Results = Enum.GetValues<Method>()
            .Select(method =>
                runs.TryGetValue(method, out var run)
                    ? new MethodResult(method, Promise(method, options), run.Solution, RatioToBest(run.Solution), run.Time)
                    : new MethodResult(method, Promise(method, options), null, null, TimeSpan.Zero)
            )
            .ToList()
            .AsReadOnly();
    }

    /// <summary>The market that was solved.</summary>
    public Market Market { get; }

    /// <summary>One for each <see cref="Method"/>, in that type's order.</summary>
    public IReadOnlyList<MethodResult> Results { get; }

    /// <summary>The solution with the greatest utility; the exact method's, if it is among them.</summary>
    public Solution Best { get; }

    /// <summary>
    /// The solution for each goal that the market allows, in the order of <see cref="Goal"/>. Profit needs whole units and a cost, and
    /// price rules leave utility out.
    /// </summary>
    public IReadOnlyList<Solution> ByGoal { get; }

    private static Rational Promise(Method method, SolveOptions options) =>
        method switch
        {
            Method.Iterative => new Rational(3, 2),
            Method.Ptas => 1 + options.Epsilon,
            _ => 1,
        };

    // Otherwise the first method's time would be mostly that of compiling the code that all three share.
    private static bool WarmUp()
    {
        var market = new MarketBuilder()
            .Product("A", 2)
            .Product("B", 3)
            .Buyer("x", 3, 1, 1)
            .Buyer("y", 4, 1, 1)
            .Buyer("z", 1, 2, 1)
            .Build();
        Array.ForEach(Enum.GetValues<Method>(), method => market.Solve(new SolveOptions { Method = method }));
        return true;
    }
}

/// <summary>One method in a <see cref="Comparison"/>.</summary>
public sealed record MethodResult
{
    internal MethodResult(Method method, Rational promise, Solution? solution, Rational? ratioToBest, TimeSpan time) =>
        (Method, Promise, Solution, RatioToBest, Time) = (method, promise, solution, ratioToBest, time);

    /// <summary>Which method.</summary>
    public Method Method { get; }

    /// <summary>The most that the optimum over this method's utility can be, if the time limit does not stop it.</summary>
    public Rational Promise { get; }

    /// <summary>Null where the method does not apply: iterative and ptas on more than two products, or under selling rules.</summary>
    public Solution? Solution { get; }

    /// <summary>The best utility of any method over this one's, so 1 or more; null where the method does not apply.</summary>
    public Rational? RatioToBest { get; }

    /// <summary>How long the solve and its check took.</summary>
    public TimeSpan Time { get; }
}
