using SellingInteractive.Certifying;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Benchmarks;

/// <summary>What the evidence of each market rests on, and how much its check adds to the rest of the solve.</summary>
internal static class ProofSection
{
    public static Table Run()
    {
        var table = new Table("Market", "Proof", "Checking adds", "With tick 0.01", "Checking adds");
        foreach (var (name, market) in Markets())
        {
            table.Add([name, .. Measure(market), .. Measure(market.WithTick(0.01))]);
        }

        return table;
    }

    private static IEnumerable<(string Name, Market Market)> Markets()
    {
        foreach (var market in Inputs.PublicNames.Select(Inputs.PublicMarket).OfType<Market>())
        {
            yield return ($"`{market.Name}`", market);
        }

        foreach (var catalogue in Catalogues.All)
        {
            yield return ($"`{catalogue.Name}`", catalogue.Build());
        }

        yield return ("10,000,000 × 2", Inputs.TwoProducts(10_000_000, "random"));
        yield return ("The same, all tied", Inputs.TwoProducts(10_000_000, "tied"));
    }

    private static string[] Measure(Market market)
    {
        var options = new SolveOptions();
        var solution = market.Solve(options);
        if (solution.Status != SolutionStatus.Optimal)
        {
            return [$"{solution.Proof}, with a gap".ToLowerInvariant(), ""];
        }

        var answer = Pricing.FindAnswer(market, options, Clock.Endless());
        var checking = Timing.Warm(() => Certifier.Certify(market, answer, solution.Value, options, Clock.Endless()), warmUp: 0.5).Seconds;
        var seconds = Timing.Warm(() => market.Solve(options), warmUp: 0.5).Seconds;
        return [$"{solution.Proof}".ToLowerInvariant(), $"{checking / (seconds - checking) * 100:F0}%"];
    }
}
