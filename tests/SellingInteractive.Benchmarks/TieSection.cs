using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>Hard tie classes, beside solvers that are handed the subset-sum core.</summary>
internal static class TieSection
{
    public static Table Run(TimeSpan peerLimit)
    {
        (string Name, Market Market)[] inputs =
        [
            .. new[] { 30, 40, 50 }.Select(count => ($"{count} budgets of 15 digits", Inputs.FifteenDigitTies(count))),
            .. new[] { "todd-24", "ties-coarse-300" }.Select(name => ($"`{name}`", Inputs.Case(name))),
        ];
        var table = new Table("Tie class", "Ours, to the proof", "Allocated", "CP-SAT", "Knapsack solver", "Sooner by", "Goal");
        List<double> ratios = [];
        foreach (var (name, market) in inputs)
        {
            var before = GC.GetTotalAllocatedBytes(precise: true);
            var (ours, firstSeconds) = Timing.Once(() => market.Solve());
            var bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
            var seconds = Timing.Warm(() => market.Solve()).Seconds;
            var core = new SubsetSumPeers(ours);
            PeerRun[] peers = [core.CpSat(peerLimit), core.Knapsack(peerLimit)];
            ratios.Add(peers.Min(peer => peer.SecondsToProve(ours, peerLimit)) / seconds);
            var isMet = ours.Status == SolutionStatus.Optimal && firstSeconds <= 10 && bytes <= 1e9 && !peers.Any(peer => peer.Utility > ours.Utility);
            table.Add([name, Time(seconds), $"{Figure(bytes / 1e6)} MB", .. peers.Select(peer => peer.Describe(ours)), Times(ratios[^1]), Goal("10 s and 1 GB", isMet)]);
        }

        table.Add("Median", "", "", "", "", Times(Timing.Median(ratios)), Goal("10×", Timing.Median(ratios) >= 10));
        return table;
    }
}
