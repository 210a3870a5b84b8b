namespace SellingInteractive.Benchmarks;

/// <summary>What a peer did. The utility is what our checker found for its allocation; null if it had none that passes.</summary>
internal sealed record PeerRun(string Solver, double Seconds, bool ClaimsProof, Rational? Utility, string Failure = "no answer")
{
    /// <summary>Gives the allocation its exact least prices, so that a peer loses nothing to its own rounding.</summary>
    public static PeerRun Checked(string solver, double seconds, bool claimsProof, Market market, int[] choices)
    {
        var buyers = market
            .Buyers.Zip(choices, (buyer, own) => (buyer.Name, buyer.Budget, Values: buyer.Values.ToArray(), Own: own))
            .ToList();
        var prices = market
            .Products.Select(
                (product, index) =>
                    product.Allowed(Rational.Sum(buyers.Where(buyer => buyer.Own == index).Select(buyer => buyer.Budget)) / product.Supply)
            )
            .ToArray();
        for (var (round, hasRisen) = (0, true); hasRisen && round < prices.Length + 100; round++)
        {
            hasRisen = false;
            foreach (var (_, _, values, own) in buyers.Where(buyer => buyer.Own >= 0 || (market.KeepMoney && buyer.Budget > 0)))
            {
                for (var other = 0; other < prices.Length; other++)
                {
                    if ((own < 0 ? values[other] : prices[own] * values[other] / values[own]) is var needed && needed > prices[other])
                    {
                        (prices[other], hasRisen) = (market.Products[other].Allowed(needed), true);
                    }
                }
            }
        }

        var verdict = market.Check(
            new Outcome(
                market.Products.Zip(prices).ToDictionary(pair => pair.First.Name, pair => pair.Second),
                buyers.Where(buyer => buyer.Own >= 0).ToDictionary(buyer => buyer.Name, buyer => market.Products[buyer.Own].Name)
            )
        );
        return new PeerRun(solver, seconds, claimsProof, verdict.Utility, "fails the checker");
    }

    /// <summary>A claim of proof counts only when the answer is the optimum.</summary>
    public double SecondsToProve(Solution optimum, TimeSpan limit) =>
        ClaimsProof && Utility == optimum.Utility ? Math.Min(Seconds, limit.TotalSeconds) : limit.TotalSeconds;

    public string Describe(Solution ours)
    {
        var quality =
            Utility is not { } utility ? Failure
            : utility == ours.Utility ? "the optimum"
            : utility > ours.Utility ? "**better than ours**"
            : $"{(1 - (utility / ours.Utility)).ToDouble() * 100:G2}% short".Replace("E-0", "e-").Replace("E-", "e-");
        return !ClaimsProof ? (Utility is null ? quality : $"{quality}, unproven")
            : Utility == ours.Utility ? $"proven in {Table.Time(Seconds)}"
            : $"{quality}, called optimal in {Table.Time(Seconds)}";
    }
}
