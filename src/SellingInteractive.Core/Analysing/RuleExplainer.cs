using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What each price rule costs, from a solve of the market without it.</summary>
internal sealed class RuleExplainer(Solution solution, SolveSeries series)
{
    private const int MostLifted = 12;
    private const int MovesNamed = 3;

    /// <summary>The rules get one of so many shares of the time. Other reasons need solves too.</summary>
    private const int Shares = 2;

    private readonly Market _market = solution.Market;

    /// <summary>For all the rules, or for those that hold for one product.</summary>
    public List<Reason> Reasons(int? product = null)
    {
        var liftings = Liftings(product);
        List<Reason> reasons = [];
        List<string> free = [];
        var tried = 0;
        foreach (var (name, lift) in liftings.Take(MostLifted).TakeWhile(_ => !series.IsOver))
        {
            var eased = Solve(lift, $"without {name}", Math.Min(liftings.Count, MostLifted) + 1 - tried++);
            if (eased is not null && new OptimumGain(solution, eased).IsSurelyNone)
            {
                free.Add(name);
            }
            else
            {
                reasons.Add(Cost(name, eased));
            }
        }

        if (free.Count > 0)
        {
            var (verb, subject) = free.Count == 1 ? ("does", "it") : ("do", "any one of them");
            reasons.Add(new Reason($"{List(free)} {verb} not bind.", $"Lifting {subject} alone would earn nothing."));
        }

        if (tried < liftings.Count)
        {
            var cause = series.IsOver ? $"{series.Ending} first." : "Those above hold for the products with most revenue.";
            reasons.Add(new Reason($"The cost of {Count(liftings.Count - tried, "rule")} is left out.", cause));
        }

        return product is null && liftings.Count > 1 ? [.. reasons, .. Together()] : reasons;
    }

    private static string Moves(Solution from, Solution to)
    {
        var moves = from
            .Products.Zip(to.Products)
            .Where(pair => pair.First.Price != pair.Second.Price && !pair.Second.Sold.IsZero)
            .ToList();
        var named = moves
            .Take(MovesNamed)
            .Select(pair => $"{pair.Second.Name} at {Price(pair.Second.Price, pair.Second.Product.PriceUnit)}");
        return moves.Count == 0 ? "" : $", with {List(named, moves.Count)}";
    }

    private Market With(IEnumerable<Product> products, IEnumerable<PriceRule> rules) =>
        _market.With([.. products], keepMoney: false, wholeUnits: true, _market.StatedGoal, [.. rules]);

    // A rival is no rule of the seller's, and a floor is one.
    private List<(string Name, Func<Market> Lift)> Liftings(int? only)
    {
        var product = only is { } index ? _market.Products[index] : null;
        bool Concerns(PriceRule rule) =>
            product is null || rule.Products.Contains(product.Name) || product.OwnRules?.Rules.Contains(rule) == true;
        Rational Stake(PriceRule rule) => rule.IsForAll ? solution.Revenue : rule.Products.Max(name => solution.Product(name).Revenue);
        var rules = _market.PriceRules.Where(rule => rule.Kind != PriceRuleKind.Rival && Concerns(rule)).ToList();
        var floored = _market.Products.Where(each => each.Floor is { Sign: > 0 } && (product is null || each == product));

        (string, Func<Market>) OfRule(PriceRule rule) =>
            (RuleSource.Of(rule).ToString(), () => With(_market.Products, _market.PriceRules.Where(other => other != rule)));
        (string, Func<Market>) OfFloor(Product lifted) =>
            (RuleSource.Of(ProductAttribute.Floor, lifted).ToString(), () =>
                With(_market.Products.Select(each => each == lifted ? each with { Floor = null } : each), _market.PriceRules)
            );

        return [.. (rules.Count > MostLifted ? [.. rules.OrderByDescending(Stake)] : rules).Select(OfRule), .. floored.Select(OfFloor)];
    }

    // Null where a tick or a general rule takes the lifted one's place, and leaves no prices.
    private Solution? Solve(Func<Market> lift, string label, int solvesLeft)
    {
        try
        {
            return series.Solve(lift(), Method.Exact, label, series.Share(Shares * solvesLeft), solution);
        }
        catch (MarketException)
        {
            return null;
        }
    }

    private Reason Cost(string rule, Solution? eased)
    {
        if (eased is null)
        {
            return new Reason($"The cost of {rule} is not known.", "No prices were found under the rules that would take its place.");
        }

        var gain = new OptimumGain(solution, eased);
        return gain.IsSurelySome
            ? new Reason($"{rule} binds.", $"Lifting it would earn {gain} more{Moves(solution, eased)}.")
            : new Reason($"{rule} may bind.", $"Lifting it would earn {gain}; more time would tell.");
    }

    // Two rules can each hide the other's cost.
    private IEnumerable<Reason> Together()
    {
        Market Free() =>
            With(
                _market.Products.Select(product => product with { Floor = null }),
                _market.PriceRules.Where(rule => rule.Kind == PriceRuleKind.Rival)
            );

        if (series.IsOver || Solve(Free, "without the rules", 1) is not { } free)
        {
            return [];
        }

        var gain = new OptimumGain(solution, free);
        var grounds =
            $"With none of them, the best {_market.GoalName()}{(free.Status == SolutionStatus.Optimal ? "" : " found")} is "
            + $"{Money(free.Value)}.";
        return [new Reason($"All the rules together cost {gain}.", grounds)];
    }
}
