using System.Diagnostics;
using SellingInteractive.Analysing;
using SellingInteractive.Input;

namespace SellingInteractive.Commands;

/// <summary>The work of the verbs that look at changed markets or prices.</summary>
internal static class WhatIfs
{
    /// <summary>The changed markets get the time that the first solve leaves.</summary>
    public static Explanation Explain(Job job)
    {
        var options = job.ReadSolveOptions();
        var market = job.Continued.Market;
        var product = job.Arguments.Text(Flags.ExplainedProduct) is { } name ? market.Product(name) : null;
        var start = Stopwatch.GetTimestamp();
        var solution = job.LastOrNewSolution(probes: 1);
        var left =
            options.TimeLimit == Timeout.InfiniteTimeSpan
                ? options.TimeLimit
                : TimeSpan.FromTicks(Math.Max(0, (options.TimeLimit - Stopwatch.GetElapsedTime(start)).Ticks));
        var rest = options with { TimeLimit = left };
        return job.Search(token => product is null ? solution.Explain(rest, token) : solution.ExplainProduct(product.Name, rest, token));
    }

    public static Sweep Sweep(Job job)
    {
        var arguments = job.Arguments;
        var from = arguments.Number(Flags.From);
        var to = arguments.Number(Flags.To);
        var steps = arguments.Count(Flags.Steps) ?? Sweeper.UsualSteps;
        var options = job.ReadMethodOptions();
        Flag[] subjects = [Flags.SweptProduct, Flags.SweptFloor, Flags.SweptCost, Flags.SweptBuyer, Flags.SweptRival];
        if (Array.FindAll(subjects, arguments.Has) is not [var swept])
        {
            throw new MarketException(
                $"a sweep varies one thing; give either {Flags.SweptProduct} for a supply or {Flags.SweptBuyer} for a "
                    + $"budget or {Flags.SweptFloor} for a floor or {Flags.SweptCost} for a cost or {Flags.SweptRival} for a rival's price"
            );
        }

        var name = arguments.Text(swept)!;
        var market = job.Own.Market;
        Recommending.SayIfAboutTheSample(job);
        if (swept == Flags.SweptCost && !market.WholeUnits)
        {
            throw new MarketException(
                $"{swept.Name} needs a market of whole units; add {Flags.WholeUnits.Name}, or use {Flags.SweptFloor}"
            );
        }

        return job.Search(token =>
            swept == Flags.SweptProduct ? market.SweepSupply(name, from, to, steps, options, token)
            : swept == Flags.SweptFloor ? market.SweepFloor(name, from, to, steps, options, token)
            : swept == Flags.SweptCost ? market.SweepCost(name, from, to, steps, options, token)
            : swept == Flags.SweptRival ? market.SweepRivalPrice(name, from, to, steps, options, token)
            : market.SweepBudget(name, from, to, steps, options, token)
        );
    }

    public static object Try(Job job)
    {
        var options = job.ReadMethodOptions();
        var given = job.GivenOutcome()
            ?? throw new MarketException($"say which prices to try, with {Flags.Price} or with {Flags.Solution}");
        if (Recommending.Applies(job))
        {
            return Recommending.Try(job, given.Prices);
        }

        var variant = job.Continued;
        var trial = job.Search(token => TrialRunner.Run(variant.Market, job.Reusable(variant), given.Prices, options, token));

        // A trial shows the optimum only in passing, so one under rules of its own stands in for no other.
        if (job.RuleOptions.Count == 0 || variant.Memory.Solution is null)
        {
            variant.NoteAnswer(trial.Optimum);
        }

        return trial;
    }

    public static object Diff(Job job)
    {
        var options = job.ReadMethodOptions();
        var (before, after) = Sides(job);
        if (Recommending.Applies(job))
        {
            return Recommending.Diff(job, before, after);
        }

        var knownBefore = job.Reusable(before);
        var knownAfter = job.Reusable(after);
        var fromKnown = options with { Neighbours = [.. new[] { knownBefore, knownAfter }.OfType<Solution>()] };
        Difference FromKnown(CancellationToken token)
        {
            var first = knownBefore ?? before.Market.Solve(fromKnown, token);
            var second = knownAfter ?? after.Market.Solve(fromKnown, token);
            return first.ImprovedBy(second).Diff(second.ImprovedBy(first));
        }

        var difference = job.Search(token =>
            fromKnown.Neighbours.Count == 0 ? before.Market.Diff(after.Market, options, token) : FromKnown(token)
        );

        // With one market, the side without the change comes last.
        after.NoteAnswer(difference.After);
        before.NoteAnswer(difference.Before);
        return difference;
    }

    private static (Variant Before, Variant After) Sides(Job job)
    {
        if (job.Markets is [_, var second])
        {
            return (job.Own, job.Take(second.Under(job.Rules, job.RuleOptions)));
        }

        if (job.RuleOptions.Count == 0)
        {
            throw new MarketException($"say what to compare it with: a second market, or a change such as {Flags.Supply} or --tick 0.01");
        }

        // A seller's usual options, such as a tick or a goal, are easily taken to apply to both sides.
        if (Flags.Rules.Count(job.Arguments.Has) > 1)
        {
            job.Inform($"The change is all of {string.Join(' ', job.RuleOptions)}. The side before has none of it.");
        }

        return (job.Markets[0].Under(new SellingRules(), []), job.Own);
    }
}
