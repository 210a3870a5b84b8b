using System.Diagnostics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>Millions of buyers on two products, beside the plainest things that touch as much data.</summary>
internal static class KernelSection
{
    public static Table Run()
    {
        var config = ManualConfig
            .CreateMinimumViable()
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(11))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .WithArtifactsPath(Path.Combine(Inputs.Repository, "artifacts", "BenchmarkDotNet"));
        var measured = BenchmarkRunner
            .Run([typeof(SortKernel), typeof(SolveKernel), typeof(CsvKernel)], config)
            .SelectMany(summary => summary.Reports)
            .ToDictionary(
                report => report.BenchmarkCase.Parameters["Input"] as string ?? report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report =>
                    (
                        Seconds: report.ResultStatistics.Median / 1e9,
                        Bytes: (double)report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)
                    )
            );

        var table = new Table("Work", "Ours", "Beside", "Ratio");
        void Row(string work, double ours, string beside, double theirs) =>
            table.Add(work, Time(ours), $"{beside}, {Time(theirs)}", Times(ours / theirs));

        var random = measured["random 10000000"];
        Row("10 million buyers: solve, allocate and check", random.Seconds, "`Array.Sort` of as many doubles", measured["Sort"].Seconds);
        foreach (
            var (order, work) in new[]
            {
                ("sorted", "The same, sorted by ratio"),
                ("reversed", "The same, reversed"),
                ("tied", "The same, all tied"),
                ("ticked", "The same, with tick 0.01"),
            }
        )
        {
            Row(work, measured[$"{order} 10000000"].Seconds, "the random case", random.Seconds);
        }

        foreach (var (order, work) in new[] { ("random", "Memory beyond the market"), ("tied", "The same, all tied") })
        {
            var perBuyer = measured[$"{order} 10000000"].Bytes / 1e7;
            table.Add(work, $"{Figure(perBuyer)} bytes a buyer", "", "");
        }

        foreach (var buyers in new[] { 1_000_000, 10_000_000 })
        {
            var (large, small) = (measured[$"random {buyers}"], measured[$"random {buyers / 10}"]);
            Row($"{buyers:N0} buyers: time", large.Seconds, $"{buyers / 10:N0}", small.Seconds);
            var growth = large.Bytes / small.Bytes;
            table.Add(
                $"{buyers:N0} buyers: memory",
                $"{Figure(large.Bytes / 1e6)} MB",
                $"{buyers / 10:N0}, {Figure(small.Bytes / 1e6)} MB",
                Times(growth)
            );
        }

        Row(
            "A million-row CSV, read and solved",
            measured["ReadAndSolve"].Seconds,
            "Sep parsing the same cells",
            measured["SepToDoubles"].Seconds
        );
        if (!OperatingSystem.IsWindows())
        {
            var tool = Path.Combine(AppContext.BaseDirectory, "selling.dll");
            var runs = Enumerable
                .Range(0, 11)
                .Select(_ =>
                    (
                        Ours: WholeProcess($"dotnet '{tool}' solve '{Inputs.MillionRows}'"),
                        Sort: WholeProcess($"LC_ALL=C sort --parallel=1 -t, -k2,2n '{Inputs.MillionRows}'")
                    )
                )
                .ToList();
            Row(
                "`selling solve` on that file, whole process",
                Timing.Median(runs.ConvertAll(run => run.Ours)),
                "`sort`",
                Timing.Median(runs.ConvertAll(run => run.Sort))
            );
        }

        return table;
    }

    private static double WholeProcess(string command) =>
        Timing
            .Once(() =>
            {
                using var process = Process.Start("/bin/sh", ["-c", command + " > /dev/null"]);
                process.WaitForExit();
                return process.ExitCode == 0 ? 0 : throw new InvalidOperationException($"`{command}` failed.");
            })
            .Seconds;
}
