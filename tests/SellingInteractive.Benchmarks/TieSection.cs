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
            .. new[] { "todd-24", "ties-coarse-300" }.Select(name => ($"`{name}`", Inputs.Case(name + ".csv"))),
        ];
        var table = new Table("Tie class", "Ours, to the proof", "Allocated", "CP-SAT", "Knapsack solver", "Sooner by");
        List<double> ratios = [];
        foreach (var (name, market) in inputs)
        {
            var before = GC.GetTotalAllocatedBytes(precise: true);
            var ours = market.Solve();
            var bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
            var seconds = Timing.Warm(() => market.Solve()).Seconds;
            var core = new SubsetSumPeers(ours);
            PeerRun[] peers = [core.CpSat(peerLimit), core.Knapsack(peerLimit)];
            ratios.Add(peers.Min(peer => peer.SecondsToProve(ours, peerLimit)) / seconds);
            table.Add([name, Time(seconds), $"{Figure(bytes / 1e6)} MB", .. peers.Select(peer => peer.Describe(ours)), Times(ratios[^1])]);
        }

        table.Add("Median", "", "", "", "", Times(Timing.Median(ratios)));
        return table;
    }
}
