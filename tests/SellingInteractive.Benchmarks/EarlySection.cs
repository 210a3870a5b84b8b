using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>How much of the best utility the catalogues reach under short time limits, and how long that takes in all.</summary>
internal static class EarlySection
{
    private static readonly double[] Limits = [0.25, 1];

    public static Table Run()
    {
        var table = new Table("Market", "Limit 0.25 s", "Limit 1 s", "With tick 0.01, limit 0.25 s", "With tick 0.01, limit 1 s");
        foreach (var catalogue in Catalogues.All)
        {
            var market = catalogue.Build();
            table.Add([$"`{catalogue.Name}`", .. Measure(market), .. Measure(market.WithTick(0.01))]);
        }

        return table;
    }

    // The bound after a full solve is the optimum, or a little over it.
    private static IEnumerable<string> Measure(Market market)
    {
        var best = market.Solve().UpperBound.ToDouble();
        foreach (var limit in Limits)
        {
            var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(limit) };
            var runs = Enumerable.Range(0, 5).Select(_ => Timing.Once(() => market.Solve(options).Utility.ToDouble())).ToList();
            var share = Timing.Median(runs.ConvertAll(run => run.Result)) / best;
            yield return $"{share * 100:0.#}% in {Time(Timing.Median(runs.ConvertAll(run => run.Seconds)))}";
        }
    }
}
