using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>The most revenue from buyers of whole units, at the default time limit. Our times include the check of the proof.</summary>
internal sealed class RevenueSection(TimeSpan? peerLimit)
{
    private static readonly string[] PeerNames = ["SCIP", "HiGHS", "CP-SAT"];

    private static readonly (int Buyers, int Products, double Share, int Step)[] Small =
    [
        (60, 4, 0.6, 5),
        (1_000, 3, 0, 1),
        (1_000, 4, 0, 1),
        (1_000, 4, 0.8, 1),
        (1_000, 4, 0.4, 1),
        (200, 6, 0.8, 5),
        (200, 6, 0, 5),
    ];

    // The best revenues of Fernandes, Ferreira, Franco and Schouery (Discrete Optimization, 2016).
    private static readonly (string Name, double Best)[] Published =
    [
        ("characteristics-100", 8_617.08),
        ("characteristics-200", 16_784.0),
        ("neighborhood-100", 39_055.4),
        ("neighborhood-200", 107_357),
        ("popularity-100", 2_141.40),
        ("popularity-200", 4_308.28),
        ("dense-100", 101_270),
    ];

    private readonly Table _table = new([
        "Market",
        "Revenue",
        "Time",
        "Proven gap",
        "Proof",
        "Note",
        .. peerLimit is null ? [] : PeerNames,
    ]);

    public Table Run()
    {
        foreach (var (buyers, products, share, step) in Small)
        {
            var market = Surveys.Few(buyers, products, share, step);
            Add(Describe(market, share), Timing.Warm(() => market.Solve()));
        }

        foreach (var market in new[] { Surveys.Few(1_000, 6, 0.8, 1), Surveys.Few(300, 10, 0.8, 1) })
        {
            Add(Describe(market, 0.8), Timing.Once(() => market.Solve()));
        }

        foreach (var (buyers, products, share) in new[] { (1_000_000, 2, 0.8), (100_000, 4, 0.8), (100_000, 4, 0) })
        {
            var market = Surveys.Few(buyers, products, share, 1);
            var note = $"whole process {CatalogueSection.WholeProcess(market)}";
            Add(Describe(market, share), Timing.Once(() => market.Solve()), note, suitsPeers: false);
        }

        foreach (var (name, best) in Published)
        {
            AddPublished(name, best);
        }

        var wide = Surveys.Many(10_000, 500, wants: 10, share: 0.8);
        Add($"{Describe(wide, 0.8)}, ten wants each", Timing.Once(() => wide.Solve()));
        return _table;
    }

    private static string Describe(Market market, double share) =>
        $"{market.BuyerCount:N0} × {market.ProductCount}, {(share > 0 ? $"stock for {share * 100}%" : "unlimited")}";

    private static string Describe(PeerClaim peer, Solution ours, double seconds) =>
        peer.Revenue is not { } revenue ? "no answer"
        : peer.IsProven ? $"{Shortfall(revenue, ours.Revenue.ToDouble())}, proven in {Time(peer.Seconds)}: {Times(peer.Seconds / seconds)}"
        : Shortfall(revenue, ours.Revenue.ToDouble());

    private static string Shortfall(double revenue, double best)
    {
        var percent = Math.Round(100 * (1 - (revenue / best)), 3);
        return percent == 0 ? "level" : $"{Figure(Math.Abs(percent))}% {(percent > 0 ? "short" : "ahead")}";
    }

    private void AddPublished(string name, double best)
    {
        var path = Path.Combine(Inputs.Repository, "..", "shared", "data", "envy-free", name + ".csv");
        if (!File.Exists(path))
        {
            Console.Error.WriteLine($"Skipped {name}: ../shared/data is not beside this checkout.");
            return;
        }

        var cells = File.ReadLines(path).Skip(1).Select(line => line.Split(',')).ToList();
        var builder = new MarketBuilder().WholeUnits().Tick(0.0001m);
        foreach (var product in cells.Select(cell => cell[1]).Distinct())
        {
            builder.UnlimitedProduct(product);
        }

        foreach (var buyer in cells.GroupBy(cell => cell[0], cell => (cell[1], Rational.Parse(cell[2]))))
        {
            builder.Buyer(buyer.Key, buyer);
        }

        var market = builder.Build();
        var run = Timing.Once(() => market.Solve());
        Add($"`{name}`", run, $"beside the published best: {Shortfall(run.Result.Revenue.ToDouble(), best)}");
    }

    private void Add(string name, (Solution Solution, double Seconds) run, string note = "", bool suitsPeers = true)
    {
        var (ours, seconds) = run;
        var peers = peerLimit is { } limit
            ? PeerNames.Select(peer => suitsPeers ? Describe(EnvyFreePeer.Run(peer, ours.Market, limit), ours, seconds) : "not run")
            : [];
        _table.Add([name, $"{ours.Revenue:#,0.##}", Time(seconds), Gap(ours), $"{ours.Proof}".ToLowerInvariant(), note, .. peers]);
    }
}
