using SellingInteractive.Analysing;
using SellingInteractive.Charts;

namespace SellingInteractive.Commands;

/// <summary>Every command, for both the extension and the tool.</summary>
internal static class Verbs
{
    public static readonly Verb Solve = new("solve", "Finds the prices, and who buys what.", Flags.Solving, job => job.Solve());

    public static readonly Verb Explain = new(
        "explain",
        "Says why the prices are what they are.",
        [Flags.ExplainedBuyer, .. Flags.Solving],
        RunExplain
    );

    public static readonly Verb Plot = new("plot", "Draws the solution as charts.", [Flags.Chart, Flags.Pair, .. Flags.Solving], RunPlot);

    public static readonly Verb Report = new(
        "report",
        "Writes one self-contained HTML page with the solution, the explanation and the charts.",
        [Flags.Out, Flags.Force, .. Plot.Flags],
        RunReport
    );

    public static readonly Verb Compare = new(
        "compare",
        "Runs every method and shows them side by side.",
        [Flags.Epsilon, Flags.TimeLimit, .. Flags.Rules],
        RunCompare
    );

    public static readonly Verb Sweep = new(
        "sweep",
        "Solves again over a range of one product's supply or one buyer's budget.",
        [Flags.SweptProduct, Flags.SweptBuyer, Flags.From, Flags.To, Flags.Steps, .. Flags.Solving],
        RunSweep
    );

    public static readonly Verb Check = new(
        "check",
        "Tests an outcome, or prices alone, and names each condition that it breaks.",
        [Flags.Solution, Flags.Price, Flags.Choice, Flags.TimeLimit, .. Flags.Rules],
        RunCheck
    );

    public static readonly Verb Generate = new(
        "generate",
        "Makes a seeded random market.",
        [Flags.Kind, Flags.Buyers, Flags.Products, Flags.Ratios, Flags.Seed, Flags.Numbers],
        RunGenerate
    );

    public static readonly Verb Export = new(
        "export",
        "Writes the solution as .csv, .tsv, .xlsx, .json or .html, or the market as a table, .json or .market text.",
        [Flags.Out, Flags.Market, Flags.Force, .. Flags.Solving],
        Exporting.Run
    );

    private static Explanation RunExplain(Job job)
    {
        if (job.Arguments.Text(Flags.ExplainedBuyer) is not { } name)
        {
            return job.LastOrNewSolution().Explain();
        }

        // A mistyped name should not cost a solve.
        var buyer = job.Market.Buyer(name);
        return job.LastOrNewSolution().Explain(buyer.Name);
    }

    private static Plot RunPlot(Job job) =>
        Draw(job, (solution, kind, first, second) => solution.Plot(kind, first, second, job.CancellationToken));

    private static Note RunReport(Job job) =>
        Exporting.WriteReport(job, () =>
            Draw(job, (solution, kind, first, second) => solution.ToReport(kind, first, second, job.CancellationToken))
        );

    private static T Draw<T>(Job job, Func<Solution, ChartKind?, string?, string?, T> draw)
    {
        ChartKind? kind = job.Arguments.Text(Flags.Chart) is { } name ? ChartNames.Parse(name) : null;
        var pair = job.Arguments.All(Flags.Pair).Select(product => job.Market.Product(product).Name).ToList();
        var solution = job.LastOrNewSolution();
        job.Heartbeat.Begin("drawing");
        return draw(solution, kind, pair.FirstOrDefault(), pair.LastOrDefault());
    }

    private static Comparison RunCompare(Job job)
    {
        var options = job.ReadSolveOptions();
        return job.Search(token => job.Market.Compare(options, token));
    }

    private static Sweep RunSweep(Job job)
    {
        var arguments = job.Arguments;
        var (from, to, steps, options) = (
            arguments.Number(Flags.From),
            arguments.Number(Flags.To),
            arguments.Count(Flags.Steps) ?? Sweeper.UsualSteps,
            job.ReadMethodOptions()
        );
        return (arguments.Text(Flags.SweptProduct), arguments.Text(Flags.SweptBuyer)) switch
        {
            ({ } product, null) => job.Search(token => job.Market.SweepSupply(product, from, to, steps, options, token)),
            (null, { } buyer) => job.Search(token => job.Market.SweepBudget(buyer, from, to, steps, options, token)),
            _ => throw new MarketException(
                $"a sweep varies one thing; give either {Flags.SweptProduct} for a supply or {Flags.SweptBuyer} for a budget"
            ),
        };
    }

    private static Verdict RunCheck(Job job)
    {
        var limit = job.ReadSolveOptions().TimeLimit;
        var outcome = ReadOutcome(job);
        job.Heartbeat.Begin("checking");
        return job.Market.Check(outcome, limit, job.CancellationToken);
    }

    private static Outcome ReadOutcome(Job job)
    {
        var arguments = job.Arguments;
        if (arguments.Text(Flags.Solution) is { } file)
        {
            arguments.Forbid($"cannot go with {Flags.Solution.Name}; give the outcome one way", Flags.Price, Flags.Choice);
            return MarketFile.ReadOutcome(file);
        }

        if (arguments.Has(Flags.Price))
        {
            var choices = arguments.Has(Flags.Choice)
                ? arguments.Pairs(Flags.Choice, product => product.Length == 0 ? null : product)
                : null;
            return new Outcome(arguments.NumberPairs(Flags.Price), choices);
        }

        arguments.Forbid($"needs prices too; add {Flags.Price} for each product", Flags.Choice);
        var solution = job.LastSolution() ?? job.SolveToGoOn();
        return new Outcome(
            solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price),
            solution.Buyers.ToDictionary(buyer => buyer.Name, buyer => buyer.Product)
        );
    }

    private static Market RunGenerate(Job job)
    {
        var arguments = job.Arguments;
        var partition = Array.IndexOf(Flags.KindNames, "partition");
        var kind = arguments.Choice(Flags.Kind, Flags.KindNames)
            ?? (
                arguments.Has(Flags.Numbers) ? partition
                : arguments.Has(Flags.Ratios) ? (int)MarketKind.FewRatios
                : (int)MarketKind.Uniform
            );
        if (kind == partition)
        {
            arguments.Forbid(
                $"has no effect on a partition market, which {Flags.Numbers.Name} defines",
                Flags.Buyers,
                Flags.Products,
                Flags.Ratios,
                Flags.Seed
            );
            return arguments.Has(Flags.Numbers)
                ? MarketGenerator.FromPartition(arguments.NumberList(Flags.Numbers))
                : throw new MarketException($"a partition market needs its numbers, such as {Flags.Numbers.Name} 8,7,6,5,4");
        }

        arguments.Forbid($"is for {Flags.Kind.Name} partition", Flags.Numbers);
        arguments.Forbid($"is for {Flags.Kind.Name} few-ratios", kind == (int)MarketKind.FewRatios ? [] : [Flags.Ratios]);
        var defaults = new GenerateOptions();
        var options = new GenerateOptions
        {
            Kind = (MarketKind)kind,
            Buyers = arguments.Count(Flags.Buyers) ?? defaults.Buyers,
            Products = arguments.Count(Flags.Products) ?? defaults.Products,
            Ratios = arguments.Count(Flags.Ratios) ?? defaults.Ratios,
            Seed = arguments.Whole(Flags.Seed) ?? defaults.Seed,
        };
        job.Heartbeat.Begin("generating");
        return MarketGenerator.Generate(options, job.CancellationToken);
    }
}
