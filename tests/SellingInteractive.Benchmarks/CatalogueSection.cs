using System.Diagnostics;
using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>Many products with few buyers for each, at the default time limit.</summary>
internal static class CatalogueSection
{
    public static Table Run()
    {
        var table = new Table(
            "Market",
            "Buyers × products",
            "Wishes each",
            "Values to",
            "Time",
            "Proven gap",
            "With tick 0.01",
            "Whole process"
        );
        foreach (var catalogue in Catalogues.All)
        {
            var market = catalogue.Build();
            var (solution, seconds) = Measure(market);
            var (ticked, tickedSeconds) = Measure(market.WithTick(0.01));
            table.Add(
                $"`{catalogue.Name}`",
                $"{catalogue.Buyers:N0} × {catalogue.Products:N0}",
                $"{catalogue.Wishes:N0}",
                $"{catalogue.GreatestValue:N0}",
                Time(seconds),
                Gap(solution),
                $"{Time(tickedSeconds)}, {Gap(ticked)}",
                catalogue.Name.StartsWith("sparse", StringComparison.Ordinal) ? WholeProcess(market) : ""
            );
        }

        return table;
    }

    /// <summary>The median of three, unless the search runs into its limit.</summary>
    public static (Solution Solution, double Seconds) Measure(Market market)
    {
        var first = Timing.Once(() => market.Solve());
        return first.Result.ReachedTimeLimit
            ? first
            : (first.Result, Timing.Median([.. Enumerable.Range(0, 3).Select(_ => Timing.Once(() => market.Solve()).Seconds)]));
    }

    public static string WholeProcess(Market market, bool mustProve = true)
    {
        var path = Path.Combine(Inputs.Repository, "artifacts", market.Name + ".csv");
        market.Save(path);
        var (watch, peak) = (Stopwatch.StartNew(), 0L);
        using var tool = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "selling.dll"), "solve", path])
            {
                RedirectStandardOutput = true,
            }
        );
        var output = tool.StandardOutput.ReadToEndAsync();
        try
        {
            for (; !tool.WaitForExit(10); tool.Refresh())
            {
                peak = Math.Max(peak, tool.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException)
        {
            // It ended between two looks.
        }

        return output.Result.Contains("Proven optimal", StringComparison.Ordinal) || (!mustProve && tool.ExitCode == 0)
            ? $"{Time(watch.Elapsed.TotalSeconds)}, {Figure(peak / 1e6)} MB"
            : "unproven";
    }
}
