using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>The least prices of whole units, with their checked proof, beside solvers that find only the allocation.</summary>
internal static class UnitSection
{
    // The flow takes minutes on more buyers.
    private const int MostBuyersForPeers = 1_000_000;

    private static readonly SolveOptions Unhurried = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    private static readonly UnitShape[] Shapes =
    [
        new(100_000, 4, 4, 0.8, IsCorrelated: true),
        new(1_000_000, 4, 4, 0.8, IsCorrelated: true),
        new(10_000_000, 4, 4, 0.8, IsCorrelated: true),
        new(100_000, 900, 10, 0.8, IsCorrelated: false),
        new(100_000, 900, 10, 0.8, IsCorrelated: true),
        new(5_000, 5_000, 40, 1, IsCorrelated: false),
        new(5_000, 5_000, 40, 1, IsCorrelated: true),
        new(800, 800, 800, 1, IsCorrelated: false),
        new(800, 800, 800, 1, IsCorrelated: true),
    ];

    public static Table Run()
    {
        var table = new Table(
            "Buyers × products",
            "Wants each",
            "Values",
            "Time",
            "Allocated",
            "Min-cost flow",
            "Assignment",
            "Sooner",
            "Whole process"
        );

        // The runtime compiles a method fully only after some dozens of calls, and each of the large markets gets just a few.
        foreach (var shape in (UnitShape[])[new(300, 300, 40, 1, IsCorrelated: true), new(2_000, 10, 10, 0.8, IsCorrelated: true)])
        {
            var market = shape.Build();
            Timing.Warm(() => market.Solve());
        }

        foreach (var shape in Shapes)
        {
            table.Add(Measure(shape));
        }

        return table;
    }

    private static string[] Measure(UnitShape shape)
    {
        var market = shape.Build();
        var (solution, seconds) = Timing.Warm(() => market.Solve(Unhurried));
        var before = GC.GetTotalAllocatedBytes(precise: true);
        var isProven = market.Solve(Unhurried) is { Status: SolutionStatus.Optimal, Proof: ProofStatus.Checked };
        var allocated = GC.GetTotalAllocatedBytes(precise: true) - before;

        var worth = solution.Utility + solution.Revenue;
        var flow = shape.Buyers <= MostBuyersForPeers ? Median(() => TransportPeers.MinCostFlow(market)) : null;
        var assignment = shape.Buyers == shape.Products ? Median(() => TransportPeers.Assignment(market)) : null;
        string Peer((Rational Worth, double Seconds)? run) =>
            run is not { } done ? ""
            : done.Worth == worth ? Time(done.Seconds)
            : $"{Time(done.Seconds)}, {(done.Worth < worth ? "less" : "MORE")} value";
        return
        [
            $"{shape.Buyers:N0} × {shape.Products:N0}",
            $"{shape.Wants:N0}",
            shape.IsCorrelated ? "correlated" : "independent",
            isProven ? Time(seconds) : "unproven",
            $"{Figure(allocated / 1e6)} MB",
            Peer(flow),
            Peer(assignment),
            new[] { flow?.Seconds, assignment?.Seconds }.Min() is { } fastest ? Times(fastest / seconds) : "",
            shape.Products == 4 ? CatalogueSection.WholeProcess(market) : "",
        ];
    }

    // Of five runs, unless one takes half a second.
    private static (Rational Worth, double Seconds)? Median(Func<(Rational Worth, double Seconds)?> peer)
    {
        var first = peer();
        return first is { Seconds: < 0.5 } quick
            ? (quick.Worth, Timing.Median([.. Enumerable.Range(0, 5).Select(_ => peer().Value.Seconds)]))
            : first;
    }
}
