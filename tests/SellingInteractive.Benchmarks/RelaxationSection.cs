using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

internal static class RelaxationSection
{
    public static Table Run(TimeSpan peerLimit)
    {
        var market = Inputs.ManyProducts(100_000, 20, greatestValue: 1_000_000);
        var (ours, seconds) = Timing.Warm(() => market.Relax());
        var peer = ProportionalResponse.Run(market, [.. ours.Prices.Select(price => price.ToDouble())], peerLimit);
        var table = new Table("Relaxation", "Ours, exact", "Proportional response", "Sooner by");
        table.Add(
            "100,000 × 20",
            Time(seconds),
            $"{Time(peer.Seconds)}, {peer.Rounds:N0} rounds, prices within {peer.Error:0.0e0}",
            Times(peer.Seconds / seconds)
        );
        return table;
    }
}
