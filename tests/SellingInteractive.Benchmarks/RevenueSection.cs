using static SellingInteractive.Benchmarks.Table;

namespace SellingInteractive.Benchmarks;

/// <summary>The most revenue from buyers of whole units, at the default time limit. Our times include the check of the proof.</summary>
/// <param name="only">Runs the rows whose part or name holds one of these words; all if there is none.</param>
/// <param name="peers">Any of <see cref="PeerNames"/>.</param>
/// <param name="peerLimit">Null gives the peers what each row's goal asks for.</param>
internal sealed class RevenueSection(string[] only, string[] peers, TimeSpan? peerLimit)
{
    public static readonly string[] PeerNames = ["SCIP", "HiGHS", "CP-SAT"];

    private const double Share = 0.8;
    private const double OurSeconds = 10;
    private const double PeerSecondsWhenWide = 60;

    /// <summary>Where we find a proof, peers get at least this many times as long.</summary>
    private const double Lead = 110;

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

    private static readonly (int Buyers, int Products)[] Medium = [(1_000, 6), (300, 10)];

    private static readonly (int Buyers, int Products, double Share)[] Large =
    [
        (1_000_000, 2, Share),
        (1_000_000, 2, 0),
        (100_000, 4, Share),
        (100_000, 4, 0),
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

    private readonly Table _table = new(["Market", "Revenue", "Time", "Proven gap", "Proof", "Note", .. peers]);

    public Table Run()
    {
        foreach (
            var (buyers, products, share, step) in Small.Where(row => IsChosen("small", Describe(row.Buyers, row.Products, row.Share)))
        )
        {
            var market = Surveys.Few(buyers, products, share, step);
            var run = Timing.Warm(() => market.Solve());
            Add(Describe(buyers, products, share), run, Math.Max(OurSeconds, Math.Ceiling(Lead * run.Seconds)));
        }

        foreach (var (buyers, products) in Medium.Where(row => IsChosen("medium", Describe(row.Buyers, row.Products, Share))))
        {
            var market = Surveys.Few(buyers, products, Share, 1);
            Add(Describe(buyers, products, Share), Timing.Once(() => market.Solve()), OurSeconds);
        }

        // The peers' program would have millions of rows, and they find no good answer at a thousand buyers.
        foreach (var (buyers, products, share) in Large.Where(row => IsChosen("large", Describe(row.Buyers, row.Products, row.Share))))
        {
            var market = Surveys.Few(buyers, products, share, 1);
            var note = $"whole process {CatalogueSection.WholeProcess(market)}";
            Add(Describe(buyers, products, share), Timing.Once(() => market.Solve()), peerSeconds: null, note);
        }

        foreach (var (name, best) in Published.Where(row => IsChosen("published", row.Name)))
        {
            AddPublished(name, best);
        }

        if (IsChosen("wide", Describe(10_000, 500, Share)))
        {
            var market = Surveys.Many(10_000, 500, wants: 10, Share);
            Add(Describe(10_000, 500, Share), Timing.Once(() => market.Solve()), PeerSecondsWhenWide, "ten wants each");
        }

        return _table;
    }

    public static string Describe(int buyers, int products, double share) =>
        $"{buyers:N0} × {products}, {(share > 0 ? $"stock for {share * 100}%" : "unlimited")}";

    public static string Describe(PeerClaim peer, Solution ours, double seconds)
    {
        var answer = peer.Revenue is { } revenue ? Shortfall(revenue, ours.Revenue.ToDouble()) : "no answer";
        var ratio = ours.Status == SolutionStatus.Optimal ? $": {(peer.IsProven ? "" : "over ")}{Times(peer.Seconds / seconds)}" : "";
        return $"{answer}, {(peer.IsProven ? "proven in" : "stopped after")} {Time(peer.Seconds)}{ratio}";
    }

    public static string Shortfall(double revenue, double best)
    {
        var percent = Math.Round(100 * (1 - (revenue / best)), 3);
        return percent == 0 ? "level" : $"{Figure(Math.Abs(percent))}% {(percent > 0 ? "short" : "ahead")}";
    }

    private bool IsChosen(string part, string name) =>
        only.Length == 0 || only.Any(word => word == part || name.Contains(word, StringComparison.Ordinal));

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
        Add($"`{name}`", run, OurSeconds, $"beside the published best: {Shortfall(run.Result.Revenue.ToDouble(), best)}");
    }

    private void Add(string name, (Solution Solution, double Seconds) run, double? peerSeconds, string note = "")
    {
        var (ours, seconds) = run;
        var claims = peers.Select(peer =>
            peerSeconds is { } limit
                ? Describe(EnvyFreePeer.Run(peer, ours.Market, peerLimit ?? TimeSpan.FromSeconds(limit)), ours, seconds)
                : "not run"
        );
        _table.Add([
            name,
            $"{ours.Revenue.ToDouble():#,0.##}",
            Time(seconds),
            Gap(ours),
            $"{ours.Proof}".ToLowerInvariant(),
            note,
            .. claims,
        ]);
    }
}
