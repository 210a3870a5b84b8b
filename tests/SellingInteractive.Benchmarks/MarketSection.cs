using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>Markets beside general solvers: those from public data, with and without selling rules, and one catalogue.</summary>
internal static class MarketSection
{
    public static Table WithoutRules(TimeSpan peerLimit) =>
        Run(
            [
                .. Inputs.PublicNames.Select(name => (name, "", Inputs.PublicMarket(name))),
                ("dense-50", "", Catalogues.Named("dense-50").Build()),
            ],
            peerLimit
        );

    public static Table WithRules(TimeSpan peerLimit)
    {
        static (string, string, Market) Ruled(string name, decimal tick, bool keepMoney = false) =>
            (name, $", tick {tick}{(keepMoney ? ", money kept" : "")}", Inputs.PublicMarket(name)?.WithTick(tick).WithKeepMoney(keepMoney));

        return Run(
            [
                .. Inputs.PublicNames.Select(name => Ruled(name, 0.01m)),
                Ruled("retail-20", 0.05m),
                Ruled("retail-2", 0.01m, true),
                Ruled("retail-20", 0.01m, true),
            ],
            peerLimit
        );
    }

    private static Table Run((string Name, string Rules, Market Market)[] inputs, TimeSpan peerLimit)
    {
        var table = new Table("Market", "Optimum", "Ours, to the proof", "SCIP", "HiGHS", "CP-SAT", "Sooner by");
        foreach (var (name, rules, market) in inputs)
        {
            if (market is null)
            {
                Console.Error.WriteLine($"Skipped {name}: ../shared/data is not beside this checkout.");
                continue;
            }

            var (ours, seconds) = Timing.Warm(() => market.Solve());

            // The first two use one core each.
            var scip = Task.Run(() => MixedIntegerPeer.Run("SCIP", ours, peerLimit));
            var highs = MixedIntegerPeer.Run("HiGHS", ours, peerLimit);
            PeerRun[] peers = [scip.Result, highs, MixedIntegerPeer.Run("CP-SAT", ours, peerLimit)];
            var theirs = peers.Min(peer => peer.SecondsToProve(ours, peerLimit));
            table.Add([
                $"`{name}`, {market.BuyerCount:N0} × {market.ProductCount}{rules}",
                $"{ours.Utility:N2}",
                ours.Status == SolutionStatus.Optimal ? Time(seconds) : "unproven",
                .. peers.Select(peer => peer.Describe(ours)),
                (theirs < peerLimit.TotalSeconds ? "" : "over ") + Times(theirs / seconds),
            ]);
        }

        return table;
    }
}
