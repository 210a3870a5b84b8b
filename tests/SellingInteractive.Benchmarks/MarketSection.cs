using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>The markets from public data, beside general solvers.</summary>
internal static class MarketSection
{
    private static readonly string[] Solvers = ["SCIP", "HiGHS", "CP-SAT"];

    public static Table Run(TimeSpan peerLimit)
    {
        var table = new Table(["Market", "Optimum", "Ours, to the proof", .. Solvers, "Sooner by"]);
        foreach (var name in new[] { "wholesale-2", "retail-2", "wholesale-6", "courses-23", "retail-20" })
        {
            if (Inputs.PublicMarket(name) is not { } market)
            {
                Console.Error.WriteLine($"Skipped {name}: ../shared/data is not beside this checkout.");
                continue;
            }

            var (ours, seconds) = Timing.Warm(() => market.Solve());

            // With two products the relaxation's prices are all but the answer, so there the peers get half of them.
            var leastPrices = ours
                .Relaxation.Prices.Select(price => price.ToDouble() * (market.ProductCount == 2 ? 0.5 : 1 - 1e-9))
                .ToArray();
            var peers = Array.ConvertAll(Solvers, solver => MixedIntegerPeer.Run(solver, market, leastPrices, peerLimit));
            var sooner = peers.Min(peer => peer.SecondsToProve(ours, peerLimit)) / seconds;
            table.Add([
                $"`{name}`, {market.BuyerCount:N0} × {market.ProductCount}",
                $"{ours.Utility:N2}",
                ours.Status == SolutionStatus.Optimal ? Time(seconds) : "unproven",
                .. peers.Select(peer => peer.Describe(ours)),
                Times(sooner),
            ]);
        }

        return table;
    }
}
