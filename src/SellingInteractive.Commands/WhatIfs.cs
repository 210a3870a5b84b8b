using System.Diagnostics;
using SellingInteractive.Analysing;

namespace SellingInteractive.Commands;

/// <summary>The work of the verbs that look at changed markets or prices.</summary>
internal static class WhatIfs
{
    /// <summary>The changed markets get the time that the first solve leaves.</summary>
    public static Explanation Explain(Job job)
    {
        var options = job.ReadSolveOptions();
        var market = job.Market;
        var product = job.Arguments.Text(Flags.ExplainedProduct) is { } name ? market.Product(name) : null;
        var start = Stopwatch.GetTimestamp();
        var solution = job.LastOrNewSolution();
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
        var (from, to) = (arguments.Number(Flags.From), arguments.Number(Flags.To));
        var (steps, options) = (arguments.Count(Flags.Steps) ?? Sweeper.UsualSteps, job.ReadMethodOptions());
        Flag[] subjects = [Flags.SweptProduct, Flags.SweptFloor, Flags.SweptCost, Flags.SweptBuyer];
        if (Array.FindAll(subjects, arguments.Has) is not [var swept])
        {
            throw new MarketException(
                $"a sweep varies one thing; give either {Flags.SweptProduct} for a supply or {Flags.SweptBuyer} for a "
                    + $"budget or {Flags.SweptFloor} for a floor or {Flags.SweptCost} for a cost"
            );
        }

        var name = arguments.Text(swept)!;
        var market = job.Market;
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
            : market.SweepBudget(name, from, to, steps, options, token)
        );
    }

    public static Trial Try(Job job)
    {
        var options = job.ReadMethodOptions();
        var given = job.GivenOutcome()
            ?? throw new MarketException($"say which prices to try, with {Flags.Price} or with {Flags.Solution}");
        var known = job.AsksForNewSolution ? null : job.LastSolution();
        var trial = job.Search(token => TrialRunner.Run(job.Market, known, given.Prices, options, token));

        // Rule options are only part of the question here, so they do not displace a solution that the user asked for.
        if (job.Rules.IsEmpty || job.Subject.Solution is null)
        {
            job.Remember(trial.Optimum);
        }

        return trial;
    }

    public static Difference Diff(Job job)
    {
        var (options, rules) = (job.ReadMethodOptions(), job.Rules);
        var (first, second) = (job.Subjects[0], job.Subjects[^1]);
        var (before, after) =
            job.Subjects.Count > 1 ? (job.Market, rules.ApplyTo(second.Market))
            : !rules.IsEmpty ? (first.Market, job.Market)
            : throw new MarketException(
                $"say what to compare it with: a second market, or a change such as {Flags.Supply} or {Flags.Tick.Name} 0.01"
            );

        // A seller's usual options, such as a tick or a goal, are easily taken to apply to both sides.
        if (job.Subjects.Count == 1 && Flags.Rules.Count(job.Arguments.Has) > 1)
        {
            job.Inform($"The change is all of {rules}. The side before has none of it.");
        }

        var known = job.AsksForNewSolution ? default : (Before: first.SolutionOf(before), After: second.SolutionOf(after));
        var difference = job.Search(token =>
            known is (null, null)
                ? before.Diff(after, options, token)
                : (known.Before ?? before.Solve(options, token)).Diff(known.After ?? after.Solve(options, token))
        );

        // With one market the change is only a question, so its own solution is the one that comes last.
        second.Solution = difference.After;
        first.Solution = difference.Before;
        if (!rules.IsEmpty)
        {
            first.RuleText = rules.ToString();
            second.RuleText = rules.ToString();
        }

        return difference;
    }
}
