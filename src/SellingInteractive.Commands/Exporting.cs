using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Input;
using SellingInteractive.Output;
using SellingInteractive.Pages;

namespace SellingInteractive.Commands;

/// <summary>Writes the file that --out names. A path that will not do is refused before anything is solved.</summary>
internal static class Exporting
{
    /// <summary>The explanation and the charts.</summary>
    public const int ProbesOfAReport = 2;

    public static Note Run(Job job)
    {
        var path = Destination(job);
        if (job.Arguments.Has(Flags.PriceList))
        {
            return WritePriceList(job, path);
        }

        if (job.Arguments.Has(Flags.Market) || HasEnding(path, ".market"))
        {
            return WriteMarket(job, job.Own.Market);
        }

        if (Recommending.Applies(job))
        {
            return WriteRecommendation(job, () => Recommending.WithWarnings(job, Recommending.LastOrNew(job)));
        }

        if (HasEnding(path, ".html", ".htm"))
        {
            return WriteReport(job, job.Continued.Market, () =>
                job.LastOrNewSolution(ProbesOfAReport).ToReport(cancellationToken: job.CancellationToken)
            );
        }

        var force = job.Arguments.Has(Flags.Force);
        Saving.CheckSolutionPath(job.Continued.Market, path, force, Surface.CommandLine);
        var solution = job.LastOrNewSolution();
        job.Heartbeat.Begin("writing");
        Saving.Save(solution, path, force, Surface.CommandLine, job.CancellationToken);
        return Wrote("the solution for", job.Continued.Memory.Market, path);
    }

    public static Note WriteRecommendation(Job job, Func<Forecast> recommend)
    {
        var path = Destination(job);
        if (HasEnding(path, ".html", ".htm"))
        {
            return WriteReport(job, job.Continued.Market, () => recommend().ToReport(job.CancellationToken));
        }

        var force = job.Arguments.Has(Flags.Force);
        Saving.CheckForecastPath(job.Continued.Market, path, force, Surface.CommandLine);
        var forecast = recommend();
        job.CancellationToken.ThrowIfCancellationRequested();
        Saving.Save(forecast, path, force, Surface.CommandLine, job.CancellationToken);
        return Wrote("the recommendation for", job.Continued.Memory.Market, path);
    }

    /// <summary>Solves, and saves the proof if the options ask for it.</summary>
    public static Solution WithProof(Job job, Func<Solution> solve)
    {
        if (job.Arguments.Text(Flags.ProofOut) is not { } path)
        {
            return solve();
        }

        InputGuard.CheckProof([.. job.Own.Market.Inputs(), .. job.OtherInputs], path);
        if (job.Arguments.Text(Flags.Out) is { } other && AtomicFile.Target(other) == AtomicFile.Target(path))
        {
            throw new MarketException($"{Flags.ProofOut.Name} and {Flags.Out.Name} name the same file; a proof holds the solution too");
        }

        var solution = solve();
        job.CancellationToken.ThrowIfCancellationRequested();
        job.Heartbeat.Begin("writing the proof");
        Saving.WriteProof(solution, path, job.Warn, job.CancellationToken);
        return solution;
    }

    public static Note WriteMarket(Job job, Market market)
    {
        var path = Destination(job);
        job.Heartbeat.Begin("writing");
        Saving.Save(market, path, job.Arguments.Has(Flags.Force), Surface.CommandLine, job.CancellationToken);
        return Wrote("the products and buyers of", market, path);
    }

    public static Note WriteSweep(Job job, Func<Sweep> run)
    {
        var path = Destination(job);
        var force = job.Arguments.Has(Flags.Force);
        if (HasEnding(path, ".html", ".htm"))
        {
            return WriteReport(job, job.Own.Market, () => Report.Page(run()));
        }

        Saving.CheckSweepPath(job.Own.Market, path, force, Surface.CommandLine);
        var sweep = run();
        job.CancellationToken.ThrowIfCancellationRequested();
        Saving.Save(sweep, path, force, Surface.CommandLine, job.CancellationToken);
        return Wrote("the sweep of", sweep.Market, path);
    }

    public static Note WriteReport(Job job, Market market, Func<string> makePage)
    {
        var path = Destination(job);
        if (!HasEnding(path, ".html", ".htm"))
        {
            throw new MarketException($"a report is a web page, so '{path}' should end in .html");
        }

        InputGuard.Check(market.Inputs(), path, job.Arguments.Has(Flags.Force), Surface.CommandLine);
        var page = makePage();
        job.CancellationToken.ThrowIfCancellationRequested();
        AtomicFile.WriteText(path, writer => writer.Write(page));
        return Wrote("the report on", market, path);
    }

    private static Note WritePriceList(Job job, string path)
    {
        job.Arguments.Forbid($"cannot go with {Flags.PriceList.Name}; write one at a time", Flags.Market);
        var force = job.Arguments.Has(Flags.Force);
        Saving.CheckPriceListPath(job.Continued.Market, path, force, Surface.CommandLine);
        var isRecommended = Recommending.Applies(job);
        var prices = isRecommended
            ? PriceList.Of(Recommending.WithWarnings(job, Recommending.LastOrNew(job)))
            : PriceList.Of(job.LastOrNewSolution());
        Saving.Save(prices, path, force, Surface.CommandLine, job.CancellationToken);
        if (prices.Omission is { } omission)
        {
            job.Warn(omission);
        }

        return Wrote($"the {(isRecommended ? "recommended " : "")}price list for", job.Continued.Memory.Market, path);
    }

    private static string Destination(Job job)
    {
        var path = job.Arguments.Text(Flags.Out) ?? throw new MarketException($"say which file to write, with {Flags.Out}");
        InputGuard.Check(job.OtherInputs, path, job.Arguments.Has(Flags.Force), Surface.CommandLine);
        return path;
    }

    private static bool HasEnding(string path, params string[] endings) =>
        endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static Note Wrote(string what, Market market, string path) => new(new Paragraph($"Wrote {what} {market.Called()} to {path}"));
}
