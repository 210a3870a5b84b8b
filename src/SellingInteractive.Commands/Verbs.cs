using SellingInteractive.Analysing;
using SellingInteractive.Charts;

namespace SellingInteractive.Commands;

/// <summary>Every command, for both the extension and the tool.</summary>
internal static class Verbs
{
    public static readonly Verb Recommend = new(
        "recommend",
        "Takes the buyers as a sample of your customers. Finds prices for them all, and forecasts what those earn.",
        [.. ForecastFlags.All, Flags.TimeLimit, .. Flags.Rules, Flags.Keep],
        job => Keeping(job, () => Recommending.Recommend(job))
    );

    public static readonly Verb Solve = new(
        "solve",
        "Finds the best prices for just these buyers, with a proof, and who buys what.",
        [.. Flags.Solving, Flags.ProofOut, Flags.Keep],
        RunSolve
    );

    public static readonly Verb Explain = new(
        "explain",
        "Says why the prices are what they are, what each rule costs, and which extra supply would help most.",
        [Flags.ExplainedBuyer, Flags.ExplainedProduct, .. Flags.Asking],
        RunExplain
    );

    public static readonly Verb Plot = new(
        "plot",
        "Draws the solution or the recommendation as charts.",
        [Flags.Chart, Flags.Pair, .. Flags.Asking],
        RunPlot
    );

    public static readonly Verb Report = new(
        "report",
        "Writes one self-contained HTML page with the solution, the explanation and the charts; with --customers, the recommendation.",
        [Flags.Out, Flags.Force, .. Plot.Flags],
        RunReport
    );

    public static readonly Verb Compare = new(
        "compare",
        "Sets the goals side by side, or without whole units the methods.",
        [Flags.Epsilon, Flags.TimeLimit, .. Flags.Rules],
        RunCompare
    );

    public static readonly Verb Sweep = new(
        "sweep",
        "Solves again over a range of one supply, floor, cost, budget or rival's price. "
            + "With --out, it goes to a .csv, .tsv, .xlsx, .json or .html file.",
        [
            Flags.SweptProduct,
            Flags.SweptFloor,
            Flags.SweptCost,
            Flags.SweptBuyer,
            Flags.SweptRival,
            Flags.From,
            Flags.To,
            Flags.Steps,
            Flags.Out,
            Flags.Force,
            .. Flags.Solving,
        ],
        job => job.Arguments.Has(Flags.Out) ? Exporting.WriteSweep(job, () => WhatIfs.Sweep(job)) : WhatIfs.Sweep(job)
    );

    public static readonly Verb Try = new(
        "try",
        "Shows what buyers would do at your prices, beside the optimum. A product with no price keeps the optimum's. With --customers, "
            + "it forecasts what your prices earn.",
        [Flags.Price, Flags.Solution, .. Flags.Asking],
        WhatIfs.Try
    );

    public static readonly Verb Diff = new(
        "diff",
        "Sets two markets' solutions, or saved ones, side by side. Given one market, it shows what the rule options would change.",
        [Flags.SavedSolution, .. Flags.Asking],
        RunDiff
    )
    {
        MostMarkets = 2,
    };

    public static readonly Verb Check = new(
        "check",
        "Tests an outcome, or prices alone, and names each condition that it breaks.",
        [Flags.Solution, Flags.Price, Flags.Choice, Flags.ProofIn, Flags.TimeLimit, .. Flags.Rules],
        RunCheck
    );

    public static readonly Verb Generate = new(
        "generate",
        "Makes a seeded random market.",
        [Flags.Kind, Flags.Buyers, Flags.Products, Flags.Ratios, Flags.Seed, Flags.Numbers, .. Flags.Rules],
        job => job.Rules.ApplyTo(Generation.Run(job))
    );

    public static readonly Verb Export = new(
        "export",
        "Writes the solution or the recommendation as .csv, .tsv, .xlsx, .json or .html, its price list, or the market as a table, "
            + ".json or .market text.",
        [Flags.Out, Flags.PriceList, Flags.Market, Flags.Force, .. Flags.Asking],
        Exporting.Run
    );

    private static Solution RunSolve(Job job) => Keeping(job, () => Exporting.WithProof(job, () =>
            {
                var solution = job.Solve(job.Own);
                job.Own.Memory.NoteSolve(solution, job.Own.Options);
                return solution;
            }));

    private static T Keeping<T>(Job job, Func<T> answer)
    {
        job.Arguments.Forbid($"needs a rule option to keep beside it, such as --tick 10", job.RuleOptions.Count == 0 ? [Flags.Keep] : []);
        var answered = answer();
        if (job.Arguments.Has(Flags.Keep))
        {
            job.Own.Memory.Keep();
        }

        return answered;
    }

    private static object RunExplain(Job job)
    {
        if (job.Arguments.Text(Flags.ExplainedBuyer) is not { } name)
        {
            return Recommending.Applies(job) ? Recommending.Explain(job) : WhatIfs.Explain(job);
        }

        job.Arguments.Forbid(
            $"cannot go with {Flags.ExplainedBuyer.Name}; explain one at a time",
            [Flags.ExplainedProduct, .. ForecastFlags.All]
        );

        // A mistyped name should not cost a solve.
        var buyer = job.Continued.Market.Buyer(name);
        Recommending.SayIfAboutTheSample(job);
        return job.LastOrNewSolution().Explain(buyer.Name);
    }

    private static object RunDiff(Job job)
    {
        if (job.SavedSides.Count == 0)
        {
            return WhatIfs.Diff(job);
        }

        job.Arguments.Forbid(
            $"cannot go with a saved solution; to forecast its prices, use try with {Flags.Solution.Name}",
            ForecastFlags.All
        );
        if (job.SavedSides is [_])
        {
            Recommending.SayIfAboutTheSample(job);
        }

        return SavedDifference.Run(job, job.SavedSides);
    }

    private static Plot RunPlot(Job job)
    {
        if (!Recommending.Applies(job))
        {
            return Draw(job, probes: 1, (solution, kind, first, second) => solution.Plot(kind, first, second, job.CancellationToken));
        }

        var products = Recommending.Drawn(job);
        return Views.PlotOf(Recommending.WithWarnings(job, Recommending.LastOrNew(job)), products, job.CancellationToken);
    }

    private static Note RunReport(Job job) =>
        Exporting.WriteReport(job, job.Continued.Market, () =>
            Recommending.Applies(job)
                ? Recommending.Page(job)
                : Draw(job, Exporting.ProbesOfAReport, (solution, kind, first, second) =>
                    solution.ToReport(kind, first, second, job.CancellationToken)
                )
        );

    private static T Draw<T>(Job job, int probes, Func<Solution, ChartKind?, string?, string?, T> draw)
    {
        ChartKind? kind = job.Arguments.Text(Flags.Chart) is { } name ? ChartNames.Parse(name) : null;
        var pair = job.Arguments.All(Flags.Pair).Select(product => job.Continued.Market.Product(product).Name).ToList();
        var solution = job.LastOrNewSolution(probes);
        job.Heartbeat.Begin("drawing");
        return draw(solution, kind, pair.FirstOrDefault(), pair.LastOrDefault());
    }

    private static Comparison RunCompare(Job job)
    {
        var options = job.ReadSolveOptions();
        Recommending.SayIfAboutTheSample(job);
        return job.Search(token => job.Own.Market.Compare(options, token));
    }

    private static object RunCheck(Job job)
    {
        var limit = job.ReadSolveOptions().TimeLimit;
        var given = job.GivenOutcome();
        if (given is null && job.Continued.KnownRecommendation is not null)
        {
            return Recommending.Checked;
        }

        Recommending.SayIfAboutTheSample(job);
        var outcome = given ?? OutcomeOf(job.Continued.KnownSolution ?? job.SolveToGoOn());
        var market = job.Continued.Market;
        job.Heartbeat.Begin("checking");
        return market.Check(outcome, limit, job.CancellationToken);
    }

    private static Outcome OutcomeOf(Solution solution) =>
        new(
            solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price),
            solution.Buyers.DistinctBy(buyer => buyer.Row).ToDictionary(buyer => buyer.Name, buyer => buyer.Product)
        )
        {
            Portions = solution.Allotment.Splits.ToDictionary(
                split => solution.Market.Names[split.Key],
                split => split.Value.Select(portion => (solution.Market.ProductName(portion.Product), portion.Buyers)).ToList()
            ),
        };
}
